import type { Site } from '../../domain/site.ts';
import type { TagRepository } from '../../modules/tags/tag-repository.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import { inBatches } from '../../platform/system/in-batches.ts';
import { oneAhead } from '../batches.ts';
import type {
  BlogAuthor,
  BlogExport,
  BlogImage,
  BlogTag,
  ExportedComment,
  ExportedPost,
} from '../blog-model.ts';
import { addressOf } from '../old-paths.ts';
import type { AuthorRow, CommentRow, ExportRepository, WholePost } from './export-repository.ts';

type KeysById = ReadonlyMap<number | null, string>;
/** Requires optional fields too, so that a field without a column of its name is not forgotten. */
type Complete<Item> = Item & Record<keyof Item, unknown>;
type WithoutNulls<Row> = {
  [Name in keyof Row]: null extends Row[Name] ? NonNullable<Row[Name]> | undefined : Row[Name];
};

const BATCH_BYTES = 2 * 1024 * 1024;

/** Exports the whole blog. Only the operator can do this: the API does not expose it. */
export class ExportService {
  constructor(
    private readonly transactions: Transactions,
    private readonly exports: ExportRepository,
    private readonly tags: TagRepository,
    private readonly site: Site,
  ) {}

  /** Passes one snapshot of the blog to `write`. The posts can be read only until `write` ends. */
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

  #toExportedPost(whole: WholePost, tags: readonly BlogTag[], authors: KeysById) {
    const { post, html, revisions } = whole;
    const { kind, slug } = post;
    const commentKeys = keysById(whole.comments);
    return {
      ...nullsToUndefined(post),
      type: 'post',
      key: post.uid,
      html,
      url: this.site.urlOf({ kind, slug, date: post.sortDate }),
      content: revisions.at(-1)?.content ?? '',
      coverImage: toBlogImage(post.coverUrl, post.coverAlt),
      lastPublicSlug: post.formerPublishedAt ? post.lastPublicSlug : undefined,
      authorKey: authors.get(post.authorId),
      tags: tags.map(({ name, slug }) => ({ name, slug })),
      oldAddresses: whole.oldPaths.map(addressOf),
      formerSlugs: whole.slugs.filter((each) => each !== slug),
      revisions: revisions.map((row) => ({ ...row, editorKey: authors.get(row.editorId) })),
      comments: whole.comments.map((row) => toExportedComment(row, commentKeys, authors)),
    } satisfies Complete<ExportedPost>;
  }
}

async function* eachOf<Item>(batches: AsyncIterable<Item[]>): AsyncGenerator<Item> {
  for await (const batch of batches) yield* batch;
}

function keysById(rows: readonly { id: number; uid: string }[]): KeysById {
  return new Map(rows.map(({ id, uid }) => [id, uid]));
}

function toBlogAuthor(row: AuthorRow): Complete<BlogAuthor> {
  const avatar = toBlogImage(row.avatarUrl, row.avatarAlt);
  return { ...nullsToUndefined(row), type: 'author', key: row.uid, avatar };
}

function toExportedComment(row: CommentRow, comments: KeysById, authors: KeysById) {
  const fields = nullsToUndefined(row);
  const { guestName: name, guestEmail: email, guestWebsite: website } = fields;
  return Object.assign(fields, {
    key: row.uid,
    parentKey: comments.get(row.parentId),
    authorKey: authors.get(row.authorId),
    guest: name === undefined ? undefined : { name, email, website },
  }) satisfies Complete<ExportedComment>;
}

/** Copies every column, so a new field needs no line here. Each writer picks what it writes. */
function nullsToUndefined<Row extends object>(row: Row): WithoutNulls<Row>;
function nullsToUndefined(row: object): object {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, value ?? undefined]));
}

function toBlogImage(url: string | null, alt: string | null): BlogImage | undefined {
  return url === null ? undefined : { url, alt: alt ?? undefined };
}
