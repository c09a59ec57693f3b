import { eq, gt, sql } from 'drizzle-orm';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';
import { authors } from '../../modules/authors/author-tables.ts';
import { comments } from '../../modules/comments/comment-tables.ts';
import {
  postHtml,
  postPaths,
  posts,
  postSlugs,
  revisions,
} from '../../modules/posts/post-tables.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, query } from '../../platform/db/statement.ts';
import { groupBy } from '../batches.ts';

export type AuthorRow = Omit<typeof authors.$inferSelect, 'passwordHash'>;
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

  authors(): Promise<AuthorRow[]> {
    const columns = columnsExcept(authors, 'passwordHash');
    return this.runner.run(query.select(columns).from(authors).orderBy(authors.id));
  }

  /** Yields each post's id and the approximate memory that its `WholePost` takes, in bytes. */
  async *postSizes(): AsyncGenerator<{ id: number; bytes: number }> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const rows = await this.#postSizesAfter(after);
      yield* rows;
      after = rows.at(-1)?.id;
    }
  }

  async wholePosts(ids: readonly number[]): Promise<WholePost[]> {
    const wanted = query.select().from(posts).where(isAnyOf(posts.id, ids)).orderBy(posts.id);
    const [rows, html, versions, slugs, paths, discussions] = await Promise.all([
      this.runner.run(wanted),
      this.#rowsByPost(postHtml, postHtml.postId, ids),
      this.#rowsByPost(revisions, revisions.version, ids),
      this.#rowsByPost(postSlugs, postSlugs.slug, ids),
      this.#rowsByPost(postPaths, postPaths.path, ids),
      this.#rowsByPost(comments, comments.id, ids),
    ]);
    return rows.map((post) => ({
      post,
      html: html(post.id)[0]?.html ?? '',
      revisions: versions(post.id),
      slugs: slugs(post.id).map(({ slug }) => slug),
      oldPaths: paths(post.id).map(({ path }) => path),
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
    const sizeIn = (table: typeof revisions | typeof comments) => sql`(
      select coalesce(sum(500 + 2 * octet_length(content)), 0)::float8
      from ${table} where ${eq(table.postId, posts.id)})`;
    return this.runner.run(sql<{ id: number; bytes: number }>`
      select id, ${sizeIn(revisions)} + ${sizeIn(comments)} as bytes
      from ${posts} where ${gt(posts.id, id)} order by id limit ${PAGE_SIZE}`);
  }
}
