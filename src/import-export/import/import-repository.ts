import { COMMENT_RENDERER_VERSION } from '../../content/render-settings.ts';
import type { RenderedPost } from '../../content/source.ts';
import { groupBy } from '../../domain/group-by.ts';
import { parseSlug, type Slug } from '../../domain/slug.ts';
import type { NewRule } from '../../modules/addresses/redirect-rule.ts';
import { redirects } from '../../modules/addresses/redirect-tables.ts';
import { toAuthorRow } from '../../modules/authors/author-rows.ts';
import { authors, formerAuthorSlugs } from '../../modules/authors/author-tables.ts';
import type { Author } from '../../modules/authors/author.ts';
import type { CommentCounts } from '../../modules/comments/comment-counts.ts';
import { comments } from '../../modules/comments/comment-tables.ts';
import { mediaUses } from '../../modules/media/media-tables.ts';
import { uploadKeysOf } from '../../modules/media/media-uses.ts';
import { toCoverColumns, toHtmlRow, toSeoColumn } from '../../modules/posts/post-rows.ts';
import {
  postDates,
  postFields,
  postHtml,
  postPaths,
  posts,
  postSlugs,
  revisions,
} from '../../modules/posts/post-tables.ts';
import {
  type EditorialFields,
  type Revision,
  summaryOf,
  type WorkingCopyFields,
} from '../../modules/posts/post.ts';
import { bodyRows, headRows } from '../../modules/search/passage-rows.ts';
import { passages } from '../../modules/search/search-tables.ts';
import { tagListings, tagTotals } from '../../modules/tags/tag-listing-tables.ts';
import { tagColumns, toTagRow } from '../../modules/tags/tag-rows.ts';
import { formerTagSlugs, postTags, tags } from '../../modules/tags/tag-tables.ts';
import type { TagFields } from '../../modules/tags/tag.ts';
import { totals } from '../../modules/totals/total-tables.ts';
import { BulkInserter, insertRows } from '../../platform/db/bulk-inserter.ts';
import { and, eq, isNull, ne, type PgTable, type SQL, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query, Statement } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { AuthorWithoutPassword } from './next-steps.ts';
import type { NormalizedComment } from './normalize-comments.ts';
import type { NormalizedPost } from './normalize-post.ts';
import type { Place, Placed } from './place-in-thread.ts';

export interface NewPost
  extends Omit<NormalizedPost, 'revisions'>, EditorialFields, WorkingCopyFields, CommentCounts {
  readonly uid: string;
  /** Names the post in notes. */
  readonly item: string;
  /** Its own language, or else the site's. */
  readonly language: string;
  readonly revisions: readonly (Omit<Revision, 'postId'> & { readonly content: string })[];
  readonly rendered: RenderedPost;
}

export type FormerAuthorSlug = typeof formerAuthorSlugs.$inferInsert;
export type FormerTagSlug = typeof formerTagSlugs.$inferInsert;
export type NewComment = NormalizedComment & { readonly html: string };
export type StoredAuthor = Pick<AuthorRow, 'id' | 'uid' | 'slug' | 'emailKey' | 'role'>;
type AuthorRow = typeof authors.$inferSelect;
type PostSlug = typeof postSlugs.$inferInsert;

const TABLES = [
  authors,
  posts,
  revisions,
  postHtml,
  passages,
  postSlugs,
  postPaths,
  tags,
  postTags,
  tagListings,
  tagTotals,
  comments,
  totals,
];
const REFERENCED_KEYS = new Map<PgTable, SQL>([
  [authors, sql`id`],
  [posts, sql`id`],
  [tags, sql`id`],
  [comments, sql`id, post_id, parent_id, uid`],
]);

/** Reads and writes in bulk, without visibility rules. The caller must keep the counts right. */
export class ImportRepository {
  readonly #bulk: BulkInserter;

  constructor(private readonly runner: SqlRunner) {
    this.#bulk = new BulkInserter(runner, REFERENCED_KEYS);
  }

  /** Waits for any other import to end, and returns a repository that works in `tx`. */
  async begin(tx: Transaction): Promise<ImportRepository> {
    await tx.lock('import');
    return new ImportRepository(tx);
  }

  /** Gives each item the id of a new row. Ids rise in the items' order. */
  async withIds<Item>(
    table: 'authors' | 'posts' | 'comments' | 'tags' | 'redirects',
    items: readonly Item[],
  ): Promise<(Item & { id: number })[]> {
    if (items.length === 0) return [];
    const ids = await this.runner.nextIds(
      { authors, posts, comments, tags, redirects }[table],
      items.length,
    );
    return ids.flatMap((id, index) => {
      const item = items[index];
      return item ? { ...item, id } : [];
    });
  }

  authors(): Promise<StoredAuthor[]> {
    const { id, uid, slug, emailKey, role } = authors;
    return this.runner.run(query.select({ id, uid, slug, emailKey, role }).from(authors));
  }

  /** Those of the authors who may write, and cannot sign in. */
  withoutPassword(ids: readonly number[]): Promise<AuthorWithoutPassword[]> {
    const { id, slug, email, role, passwordHash } = authors;
    const isWanted = and(isAnyOf(id, ids), isNull(passwordHash), ne(role, 'MEMBER'));
    return this.runner.run(query.select({ slug, email }).from(authors).where(isWanted).orderBy(id));
  }

  tags(): Promise<TagFields[]> {
    return this.runner.run(query.select(tagColumns).from(tags).orderBy(tags.id));
  }

  formerTagSlugs(): Promise<FormerTagSlug[]> {
    return this.runner.run(query.select().from(formerTagSlugs));
  }

  /** Returns the current and former slugs of all posts. */
  async postSlugs(): Promise<Slug[]> {
    return (await this.runner.run(query.select().from(postSlugs))).map((row) => row.slug);
  }

  async postIdsByUid(): Promise<Map<string, number>> {
    const rows = await this.runner.run(query.select({ id: posts.id, uid: posts.uid }).from(posts));
    return new Map(rows.map((row) => [row.uid, row.id]));
  }

  async postIdsBySlug(slugs: readonly Slug[]): Promise<Map<string, number>> {
    const found = query.select().from(postSlugs).where(isAnyOf(postSlugs.slug, slugs));
    return new Map((await this.runner.run(found)).map((row) => [row.slug, row.postId]));
  }

  async postIdsByOldPath(paths: readonly string[]): Promise<Map<string, number>> {
    const found = query.select().from(postPaths).where(isAnyOf(postPaths.path, paths));
    return new Map((await this.runner.run(found)).map((row) => [row.path, row.postId]));
  }

  /** Finds which of the comments are stored, including deleted ones, by post id and then by uid. */
  async commentPlaces(
    wanted: readonly { postId: number; uid: string }[],
  ): Promise<Map<number, Map<string, Place>>> {
    if (wanted.length === 0) return new Map();
    const rows = await this.runner.run(sql<Place & { postId: number; uid: string }>`
      select post_id, uid, id, parent_id, depth, path
      from unnest(
        ${sql.param(wanted.map(({ postId }) => postId))}::int[],
        ${sql.param(wanted.map(({ uid }) => uid))}::uuid[]
      ) wanted (post_id, uid) join ${comments} using (post_id, uid)`);
    const byPost = [...groupBy(rows, (row) => row.postId)];
    return new Map(byPost.map(([id, list]) => [id, new Map(list.map((row) => [row.uid, row]))]));
  }

  async insertAuthors(
    made: readonly { uid: string; author: Author; formerSlugs: readonly Slug[] }[],
  ): Promise<void> {
    const rows = made.map(({ uid, author }) => ({ ...toAuthorRow(author), id: author.id, uid }));
    await this.#bulk.insert(authors, rows);
    await this.#bulk.insert(
      formerAuthorSlugs,
      made.flatMap(({ author, formerSlugs }) =>
        formerSlugs.map((slug) => ({ slug, authorId: author.id })),
      ),
    );
  }

  /** Leaves out those that are stored already. */
  async addFormerAuthorSlugs(rows: readonly FormerAuthorSlug[]): Promise<void> {
    if (rows.length === 0) return;
    await this.runner.run(sql`${insertRows(formerAuthorSlugs, rows)} on conflict do nothing`);
  }

  /** Inserts posts with their bodies and search index, and temporary slugs until `setSlugs`. */
  async insertPosts(made: readonly (NewPost & { id: number })[]): Promise<void> {
    const rows = made.map((post) => ({
      ...post,
      slug: parseSlug(`importing-${post.id}-${post.uid}`),
      ...summaryOf(post.rendered),
      ...toCoverColumns(post.coverImage),
      customSeo: toSeoColumn(post.customSeo),
    }));
    const versions = made.flatMap((post) =>
      post.revisions.map((it) => ({ ...it, postId: post.id })),
    );
    const html = made.map(({ id, rendered }) => toHtmlRow(id, rendered));
    const index = made.flatMap((post) => [
      ...headRows({ ...post, tagNames: post.tags.map(({ name }) => name) }),
      ...bodyRows(post.id, post.rendered.passages),
    ]);
    const dates = made.flatMap(({ id, formerDates }) =>
      formerDates.map((date) => ({ postId: id, date })),
    );
    const fields = made
      .filter(({ customFields }) => customFields.length > 0)
      .map(({ id, customFields }) => ({ postId: id, fields: JSON.stringify(customFields) }));
    const uses = made.flatMap((post) =>
      uploadKeysOf(post, post).map((key) => ({ postId: post.id, key })),
    );
    await Promise.all([
      this.#bulk.insert(posts, rows),
      this.#bulk.insert(postDates, dates),
      this.#bulk.insert(postFields, fields),
      this.#bulk.insert(mediaUses, uses),
      this.#bulk.insert(revisions, versions),
      this.#bulk.insert(postHtml, html),
      this.#bulk.insert(passages, index),
    ]);
  }

  /** Inserts the paths that are free, and returns each of those with the id of its post. */
  async claimOldPaths(
    wanted: readonly { path: string; postId: number }[],
  ): Promise<Map<string, number>> {
    if (wanted.length === 0) return new Map();
    const claim = Statement.of(
      sql<{ path: string; postId: number }>`
      ${insertRows(postPaths, wanted)} on conflict do nothing returning path, post_id`,
      true,
    );
    return new Map((await this.runner.run(claim)).map((row) => [row.path, row.postId]));
  }

  /** `reserved` has every slug that a post gets for itself, current or former. */
  async setSlugs(
    current: readonly (PostSlug & { lastPublicSlug: Slug | null })[],
    reserved: readonly PostSlug[],
  ): Promise<void> {
    await this.runner.run(sql`
      update ${posts} set slug = given.slug, last_public_slug = given.last_public_slug
      from unnest(
        ${sql.param(current.map(({ postId }) => postId))}::int[],
        ${sql.param(current.map(({ slug }) => slug))}::text[],
        ${sql.param(current.map(({ lastPublicSlug }) => lastPublicSlug))}::text[]
      ) given (id, slug, last_public_slug) where ${posts.id} = given.id`);
    await this.#bulk.insert(postSlugs, reserved);
  }

  /** Parents must come before their children. */
  async insertTags(
    made: readonly TagFields[],
    former: readonly FormerTagSlug[],
    links: readonly (typeof postTags.$inferInsert)[],
  ): Promise<void> {
    await this.#bulk.insert(tags, made.map(toTagRow));
    await this.#bulk.insert(formerTagSlugs, former);
    await this.#bulk.insert(postTags, links);
  }

  async insertRedirects(rules: readonly NewRule[]): Promise<void> {
    await this.#bulk.insert(redirects, await this.withIds('redirects', rules));
  }

  /** Parents must come before their replies. */
  async insertComments(placed: readonly Placed<NewComment & { postId: number }>[]): Promise<void> {
    // `Object.assign` is several times faster here than spreading.
    const rows = placed.map(({ comment, id, parentId, depth, path, replyCount }) => {
      const { name: guestName, email: guestEmail, website: guestWebsite } = comment.guest ?? {};
      const row = { id, parentId, depth, path, replyCount, guestName, guestEmail, guestWebsite };
      return Object.assign(row, comment, { renderVersion: COMMENT_RENDERER_VERSION });
    });
    await this.#bulk.insert(comments, rows);
  }

  /** Locks the posts, as any write to their comments does, and sets their counts of comments. */
  async recountComments(postIds: readonly number[]): Promise<void> {
    const isWanted = isAnyOf(posts.id, postIds);
    const wanted = query.select({ id: posts.id }).from(posts).where(isWanted);
    await this.runner.run(wanted.orderBy(posts.id).for('no key update'));
    await this.runner.run(sql`
      update ${posts} set (comment_count, pending_count, spam_count) = (
        select count(*) filter (where status = 'APPROVED'), count(*) filter (where status = 'PENDING'),
          count(*) filter (where status = 'SPAM')
        from ${comments} where ${eq(comments.postId, posts.id)})
      where ${isWanted}`);
  }

  /**
   * Must run outside a transaction. Updates the planner's statistics, and marks the new pages as
   * all-visible, which PostgreSQL needs in order to count rows with an index-only scan.
   */
  async vacuum(): Promise<void> {
    await this.runner.run(sql`vacuum (analyze, skip_locked) ${sql.join(TABLES, sql`, `)}`);
  }
}
