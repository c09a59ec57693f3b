import type { Renderer } from '../../content/renderer.ts';
import type { Site } from '../../domain/site.ts';
import type { RedirectRepository } from '../../modules/addresses/redirect-repository.ts';
import type { RecipientRepository } from '../../modules/mail/recipient-repository.ts';
import type { MediaLinkService } from '../../modules/media/media-link-service.ts';
import { MediaLinks } from '../../modules/media/media-links.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { StoredFile } from '../../modules/media/media.ts';
import type { FileRepository } from '../../modules/media/storage/file-repository.ts';
import type { StorageService } from '../../modules/media/storage/storage-service.ts';
import type { MenuRepository } from '../../modules/menus/menu-repository.ts';
import { flatten } from '../../modules/menus/menu.ts';
import type { SiteService } from '../../modules/site/site-service.ts';
import type { BlockListRepository } from '../../modules/spam/block-list-repository.ts';
import type { SpamExampleRepository } from '../../modules/spam/spam-example-repository.ts';
import type { PostTagRepository } from '../../modules/tags/post-tag-repository.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import type { BlogExport, BlogUpload, ExportedPost } from '../blog-model.ts';
import { prefetch } from '../prefetch.ts';
import { unlessEmpty } from '../unless-empty.ts';
import type { ExportRepository } from './export-repository.ts';
import {
  type KeysById,
  keysById,
  toBlogAuthor,
  toBlogMenuItem,
  toBlogUpload,
  toDeclaredTag,
  toExportedPost,
} from './to-blog-items.ts';

interface Repositories {
  readonly exports: ExportRepository;
  readonly postTags: PostTagRepository;
  readonly media: MediaRepository;
  readonly files: FileRepository;
  readonly menus: MenuRepository;
  readonly redirects: RedirectRepository;
  readonly blockList: BlockListRepository;
  readonly spamExamples: SpamExampleRepository;
  readonly recipients: RecipientRepository;
}

const BATCH_BYTES = 2 * 1024 * 1024;

/** Exports the whole blog. Only the operator can do this: the API does not expose it. */
export class ExportService {
  constructor(
    private readonly transactions: Transactions,
    private readonly from: Repositories,
    private readonly sites: SiteService,
    private readonly storage: StorageService,
    private readonly mediaLinks: MediaLinkService,
    private readonly renderer: Renderer,
  ) {}

  /** Passes one snapshot of the blog to `write`. The posts can be read only until `write` ends. */
  run(write: (blog: BlogExport) => Promise<void>): Promise<void> {
    return this.transactions.snapshot(async (snapshot) => {
      const site = await this.sites.read(snapshot);
      const authors = await this.from.exports.in(snapshot).authors();
      const authorKeys = keysById(authors);
      const links = new MediaLinks(this.mediaLinks.baseUrl, await this.from.media.all(snapshot));
      const originals = new Map(
        (await this.from.files.originals(snapshot)).map((file) => [file.mediaId, file]),
      );
      const uploads = links.uploads.flatMap((media) => {
        const file = originals.get(media.id);
        return file ? { file, record: toBlogUpload(media, file, authorKeys) } : [];
      });
      await write({
        site: {
          ...(await this.#readSite(snapshot, site)),
          ...(await this.#readModerationData(snapshot)),
          uploads: unlessEmpty(uploads.map(({ record }) => record)),
        },
        authors: authors.map(toBlogAuthor),
        posts: eachOf(prefetch(this.#postBatches(snapshot, authorKeys, site))),
        files: this.#filesOf(uploads),
        currentAddress: (address) => links.originalUrl(address),
        htmlWithMore: async ({ key: uid, content, format }) => {
          const source = {
            uid,
            content,
            format,
            language: site.settings.language,
            keepsMore: true,
          };
          return (await this.renderer.post(source)).html;
        },
      });
    });
  }

  async *#filesOf(
    uploads: readonly { file: StoredFile; record: BlogUpload }[],
  ): BlogExport['files'] {
    for (const { file, record } of uploads) {
      yield {
        path: record.path,
        content: (await this.storage.isLost(file)) ? null : this.storage.read(file),
      };
    }
  }

  async #readSite(snapshot: SqlRunner, site: Site): Promise<BlogExport['site']> {
    const exports = this.from.exports.in(snapshot);
    const [tags, menus, redirects] = await Promise.all([
      exports.declaredTags(),
      this.from.menus.all(snapshot),
      this.from.redirects.all(snapshot),
    ]);
    const postIds = menus
      .flatMap((menu) => flatten(menu.allItems))
      .flatMap(({ postId }) => postId ?? []);
    const postKeys = keysById(await exports.postUids(postIds));
    const tagSlugs = new Map(tags.map(({ id, slug }) => [id, slug]));
    return {
      ...site.settings,
      addressHistory: site.history,
      tags: tags.map((row) => toDeclaredTag(row, tagSlugs)),
      menus: menus.map(({ name, allItems }) => ({
        name,
        items: allItems.map((item) => toBlogMenuItem(item, postKeys, tagSlugs)),
      })),
      redirects,
    };
  }

  async #readModerationData(snapshot: SqlRunner) {
    return {
      blockList: unlessEmpty(await this.from.blockList.entries(snapshot)),
      spamExamples: unlessEmpty(await this.from.spamExamples.ofDeletedSpam(snapshot)),
      mailRecipients: unlessEmpty(await this.from.recipients.confirmedGuests(snapshot)),
    };
  }

  async *#postBatches(
    snapshot: SqlRunner,
    authors: KeysById,
    site: Site,
  ): AsyncGenerator<ExportedPost[]> {
    const exports = this.from.exports.in(snapshot);
    for await (const batch of inBatches(exports.postSizes(), BATCH_BYTES, ({ bytes }) => bytes)) {
      const wholes = await exports.wholePosts(batch.map(({ id }) => id));
      const tags = await this.from.postTags.ofPosts(
        wholes.map(({ post }) => post.id),
        snapshot,
      );
      const all = wholes.map((whole, index) => ({
        row: whole.post,
        post: toExportedPost(whole, tags[index] ?? [], authors, site),
      }));
      const copies = new Map(
        all.map(({ row, post }) => [
          row.originalId,
          { ...post, baseVersion: row.baseVersion ?? 1 },
        ]),
      );
      yield all
        .filter(({ row }) => row.originalId === null)
        .map(({ row, post }) => ({ ...post, workingCopy: copies.get(row.id) }));
    }
  }
}

async function* eachOf<Item>(batches: AsyncIterable<Item[]>): AsyncGenerator<Item> {
  for await (const batch of batches) yield* batch;
}
