import type { Site } from '../../domain/site.ts';
import type { TagRepository } from '../../modules/tags/tag-repository.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import { oneAhead } from '../batches.ts';
import type { BlogAuthor, BlogExport, BlogImage, BlogTag, ExportedPost } from '../blog-model.ts';
import { addressOf } from '../old-paths.ts';
import type { AuthorRow, CommentRow, ExportRepository, WholePost } from './export-repository.ts';

type KeysById = ReadonlyMap<number | null, string>;

const BATCH_BYTES = 2 * 1024 * 1024;

/** Takes the whole blog out. For the operator: nothing here is reachable through the API. */
export class ExportService {
  constructor(
    private readonly transactions: Transactions,
    private readonly exports: ExportRepository,
    private readonly tags: TagRepository,
    private readonly site: Site,
  ) {}

  /** Gives `write` the blog as it was at one moment. Its posts can be read until `write` ends. */
  run(write: (blog: BlogExport) => Promise<void>): Promise<void> {
    return this.transactions.snapshot(async (snapshot) => {
      const authors = await this.exports.in(snapshot).authors();
      const posts = eachOf(oneAhead(this.#postBatches(snapshot, keysById(authors))));
      await write({ site: this.site, authors: authors.map(toBlogAuthor), posts });
    });
  }

  async *#postBatches(snapshot: SqlRunner, authors: KeysById): AsyncGenerator<ExportedPost[]> {
    const sizes = this.exports.in(snapshot).postSizes();
    for await (const batch of inBatches(sizes, BATCH_BYTES, ({ bytes }) => bytes)) {
      const ids = batch.map(({ id }) => id);
      const [posts, tags] = await Promise.all([
        this.exports.in(snapshot).wholePosts(ids),
        this.tags.ofPosts(ids, snapshot),
      ]);
      yield posts.map((post, index) => this.#toExportedPost(post, tags[index] ?? [], authors));
    }
  }

  #toExportedPost(whole: WholePost, tags: readonly BlogTag[], authors: KeysById): ExportedPost {
    const { post, html, revisions } = whole;
    const { kind, title, slug, format, status, commentsOpen, createdAt, updatedAt } = post;
    const commentKeys = keysById(whole.comments);
    return {
      type: 'post',
      key: post.uid,
      kind,
      title,
      slug,
      format,
      status,
      commentsOpen,
      createdAt,
      updatedAt,
      html,
      url: this.site.urlOf({ kind, slug, date: post.sortDate }),
      content: revisions.at(-1)?.content ?? '',
      customExcerpt: post.customExcerpt ?? undefined,
      coverImage: toBlogImage(post.coverUrl, post.coverAlt),
      publishedAt: post.publishedAt ?? undefined,
      formerPublishedAt: post.formerPublishedAt ?? undefined,
      lastPublicSlug: post.formerPublishedAt ? post.lastPublicSlug : undefined,
      authorKey: authors.get(post.authorId),
      tags: tags.map(({ name, slug }) => ({ name, slug })),
      oldAddresses: whole.oldPaths.map(addressOf),
      formerSlugs: whole.slugs.filter((each) => each !== slug),
      revisions: revisions.map(({ version, title, content, format, createdAt, editorId }) => ({
        version,
        title,
        content,
        format,
        createdAt,
        editorKey: authors.get(editorId),
      })),
      comments: whole.comments.map((row) => toExportedComment(row, commentKeys, authors)),
    };
  }
}

async function* eachOf<Item>(batches: AsyncIterable<Item[]>): AsyncGenerator<Item> {
  for await (const batch of batches) yield* batch;
}

function keysById(rows: readonly { id: number; uid: string }[]): KeysById {
  return new Map(rows.map(({ id, uid }) => [id, uid]));
}

function toBlogAuthor(row: AuthorRow): BlogAuthor {
  const { uid: key, name, slug, role, createdAt, updatedAt } = row;
  return {
    type: 'author',
    key,
    name,
    slug,
    role,
    createdAt,
    updatedAt,
    email: row.email ?? undefined,
    bio: row.bio ?? undefined,
    website: row.website ?? undefined,
    avatar: toBlogImage(row.avatarUrl, row.avatarAlt),
  };
}

function toExportedComment(
  row: CommentRow,
  comments: KeysById,
  authors: KeysById,
): ExportedPost['comments'][number] {
  const { uid: key, content, html, format, status, createdAt, updatedAt, guestName: name } = row;
  const contact = { email: row.guestEmail ?? undefined, website: row.guestWebsite ?? undefined };
  return {
    key,
    content,
    html,
    format,
    status,
    createdAt,
    updatedAt,
    parentKey: comments.get(row.parentId),
    authorKey: authors.get(row.authorId),
    guest: name === null ? undefined : { name, ...contact },
  };
}

function toBlogImage(url: string | null, alt: string | null): BlogImage | undefined {
  return url === null ? undefined : { url, alt: alt ?? undefined };
}
