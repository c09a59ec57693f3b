import { groupBy } from '../../domain/group-by.ts';
import { authors, formerAuthorSlugs } from '../../modules/authors/author-tables.ts';
import { comments } from '../../modules/comments/comment-tables.ts';
import { menuItems } from '../../modules/menus/menu-tables.ts';
import { isNoWorkingCopy } from '../../modules/posts/post-rows.ts';
import {
  postDates,
  postFields,
  postHtml,
  postPaths,
  posts,
  postSlugs,
  revisions,
} from '../../modules/posts/post-tables.ts';
import { formerTagSlugs, postTags, tags } from '../../modules/tags/tag-tables.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { and, eq, gt, or, type PgColumn, type PgTable, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';

export type AuthorRow = Omit<typeof authors.$inferSelect, 'passwordHash'> & {
  readonly formerSlugs: readonly string[];
};
export type TagRow = typeof tags.$inferSelect & {
  readonly formerSlugs: readonly (typeof formerTagSlugs.$inferSelect)[];
};
export type CommentRow = typeof comments.$inferSelect;

/** A post with all of its related rows except tags. */
export interface WholePost {
  readonly post: typeof posts.$inferSelect;
  readonly html: string;
  /** The oldest revision comes first. */
  readonly revisions: readonly (typeof revisions.$inferSelect)[];
  /** The current slug and the former ones. */
  readonly slugs: readonly string[];
  readonly oldPaths: readonly string[];
  readonly formerDates: readonly Date[];
  /** As JSON. */
  readonly customFields: string | undefined;
  readonly comments: readonly CommentRow[];
}

const PAGE_SIZE = 1_000;

/** Reads every row, without visibility rules. Rows are ordered by id, which breaks ties. */
export class ExportRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Returns a repository that reads from `snapshot`. */
  in(snapshot: SqlRunner): ExportRepository {
    return new ExportRepository(snapshot);
  }

  async authors(): Promise<AuthorRow[]> {
    const columns = columnsExcept(authors, 'passwordHash');
    const rows = await this.runner.run(query.select(columns).from(authors).orderBy(authors.id));
    const former = await this.runner.run(
      query.select().from(formerAuthorSlugs).orderBy(formerAuthorSlugs.slug),
    );
    const byAuthor = groupBy(former, ({ authorId }) => authorId);
    return rows.map((row) => ({
      ...row,
      formerSlugs: byAuthor.get(row.id)?.map(({ slug }) => slug) ?? [],
    }));
  }

  /** The tags that an import could not make again from the posts alone. */
  async declaredTags(): Promise<TagRow[]> {
    const isIn = (table: typeof postTags | typeof menuItems | typeof formerTagSlugs) =>
      sql`exists (select from ${table} where ${table.tagId} = ${tags.id})`;
    const isDeclared = or(
      tags.isKept,
      isIn(menuItems),
      isIn(formerTagSlugs),
      sql`not ${isIn(postTags)}`,
    );
    const rows = await this.runner.run(
      query.select().from(tags).where(isDeclared).orderBy(tags.slug),
    );
    const former = await this.runner.run(
      query.select().from(formerTagSlugs).orderBy(formerTagSlugs.slug, formerTagSlugs.taxonomy),
    );
    const byTag = groupBy(former, ({ tagId }) => tagId);
    return rows.map((row) => ({ ...row, formerSlugs: byTag.get(row.id) ?? [] }));
  }

  postUids(ids: readonly number[]): Promise<{ id: number; uid: string }[]> {
    return this.runner.run(
      query.select({ id: posts.id, uid: posts.uid }).from(posts).where(isAnyOf(posts.id, ids)),
    );
  }

  /** Yields each post's id and the approximate memory that its `WholePost` takes, in bytes. Skips working copies. */
  async *postSizes(): AsyncGenerator<{ id: number; bytes: number }> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const rows = await this.#postSizesAfter(after);
      yield* rows;
      after = rows.at(-1)?.id;
    }
  }

  /** Returns these posts and their working copies. */
  async wholePosts(postIds: readonly number[]): Promise<WholePost[]> {
    const isWanted = or(isAnyOf(posts.id, postIds), isAnyOf(posts.originalId, postIds));
    const rows = await this.runner.run(
      query.select().from(posts).where(isWanted).orderBy(posts.id),
    );
    const ids = rows.map(({ id }) => id);
    const [html, versions, slugs, paths, dates, fields, discussions] = await Promise.all([
      this.#rowsByPost(postHtml, postHtml.postId, ids),
      this.#rowsByPost(revisions, revisions.version, ids),
      this.#rowsByPost(postSlugs, postSlugs.slug, ids),
      this.#rowsByPost(postPaths, postPaths.path, ids),
      this.#rowsByPost(postDates, postDates.date, ids),
      this.#rowsByPost(postFields, postFields.postId, ids),
      this.#rowsByPost(comments, comments.id, ids),
    ]);
    return rows.map((post) => ({
      post,
      html: html(post.id)[0]?.html ?? '',
      revisions: versions(post.id),
      slugs: slugs(post.id).map(({ slug }) => slug),
      oldPaths: paths(post.id).map(({ path }) => path),
      formerDates: dates(post.id).map(({ date }) => date),
      customFields: fields(post.id)[0]?.fields,
      comments: discussions(post.id),
    }));
  }

  async #rowsByPost<Row extends { postId: number }>(
    table: PgTable & { postId: PgColumn; $inferSelect: Row },
    order: PgColumn,
    ids: readonly number[],
  ): Promise<(postId: number) => Row[]> {
    const rows = await this.runner.run(sql<Row>`
      select * from ${table} where ${isAnyOf(table.postId, ids)} order by ${order}`);
    const groups = groupBy(rows, (row) => row.postId);
    return (postId) => groups.get(postId) ?? [];
  }

  #postSizesAfter(id: number): Promise<{ id: number; bytes: number }[]> {
    const sizeIn = (
      table: typeof revisions | typeof comments | typeof postFields,
      text: PgColumn,
    ) => sql`(
      select coalesce(sum(500 + 2 * octet_length(${text})), 0)::float8
      from ${table} where ${eq(table.postId, posts.id)})`;
    return this.runner.run(sql<{ id: number; bytes: number }>`
      select id, ${sizeIn(revisions, revisions.content)} + ${sizeIn(comments, comments.content)}
        + ${sizeIn(postFields, postFields.fields)} as bytes
      from ${posts} where ${and(gt(posts.id, id), isNoWorkingCopy)} order by id limit ${PAGE_SIZE}`);
  }
}
