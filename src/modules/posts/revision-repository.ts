import { and, eq, sql } from 'drizzle-orm';
import type { List } from '../../domain/paging.ts';
import { KeysetList, OWNER } from '../../platform/db/keyset-list.ts';
import { textOf, withinAnswerLimit } from '../../platform/db/long-texts.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import { postHtml, revisions } from './post-tables.ts';
import type { Revision, VersionKey } from './post.ts';

const contents = prepare(
  (p: Params<{ postIds: number[]; versions: number[] }>) => sql<{
    place: number;
    text: string | null;
  }>`
  select place::int, ${withinAnswerLimit(revisions.content).sql} as text
  from unnest(${p.postIds}::int[], ${p.versions}::int[])
    with ordinality wanted (post_id, version, place)
  join ${revisions} using (post_id, version)`,
);

const htmlOfPosts = prepare((p: Params<{ postIds: readonly number[] }>) =>
  query
    .select({ postId: postHtml.postId, text: withinAnswerLimit(postHtml.html) })
    .from(postHtml)
    .where(isAnyOf(postHtml.postId, p.postIds)),
);

/** The bodies of posts: the source of every version, and the current one rendered. */
export class RevisionRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Each post's versions, newest first. */
  list(): List<Revision> {
    return new KeysetList<Revision, Revision>(this.runner, {
      shape: 'revisions',
      build: () => {
        const { postId, version, title, format, createdAt, editorId } = revisions;
        return {
          columns: { postId, version, title, format, createdAt, editorId },
          from: revisions,
          where: eq(postId, OWNER),
          key: version,
          id: postId,
          descending: true,
        };
      },
      values: {},
      toNode: (row) => row,
      positionOf: (row) => ({ key: row.version, id: row.postId }),
    });
  }

  /** In the keys' order. Null for a post that has just been deleted. */
  async contents(keys: readonly VersionKey[]): Promise<(string | null)[]> {
    const rows = await this.runner.run(
      contents({
        postIds: keys.map((key) => key.postId),
        versions: keys.map((key) => key.version),
      }),
    );
    const texts = keys.map((): string | null => null);
    for (const row of rows) texts[row.place - 1] = textOf(row);
    return texts;
  }

  async html(postIds: readonly number[]): Promise<Map<number, string>> {
    const rows = await this.runner.run(htmlOfPosts({ postIds }));
    return new Map(rows.map((row) => [row.postId, textOf(row)]));
  }

  find(postId: number, version: number): Promise<(Revision & { content: string }) | null> {
    return this.runner.first(
      query
        .select()
        .from(revisions)
        .where(and(eq(revisions.postId, postId), eq(revisions.version, version))),
    );
  }

  async insert(revision: Revision, content: string): Promise<void> {
    await this.runner.run(query.insert(revisions).values({ ...revision, content }));
  }

  async setHtml(postId: number, html: string): Promise<void> {
    await this.runner.run(
      query
        .insert(postHtml)
        .values({ postId, html })
        .onConflictDoUpdate({ target: postHtml.postId, set: { html: sql`excluded.html` } }),
    );
  }
}
