import type { List } from '../../domain/paging.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { and, eq, sql } from '../../platform/db/drizzle.ts';
import { KeysetList, OWNER } from '../../platform/db/keyset-list.ts';
import { type TextRow, textWithin, toTexts } from '../../platform/db/long-texts.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { revisions } from './post-tables.ts';
import type { Revision, VersionKey } from './post.ts';

type RevisionRow = typeof revisions.$inferSelect;

const contents = prepare(
  (p: Params<{ postIds: number[]; versions: number[]; maxBytes: number }>) => sql<TextRow>`
    select place::int - 1 as key, ${textWithin(revisions.content, p.maxBytes)} as text
    from unnest(${p.postIds}::int[], ${p.versions}::int[])
      with ordinality wanted (post_id, version, place)
    join ${revisions} using (post_id, version)`,
);

const hasKey = ({ postId, version }: VersionKey) =>
  and(eq(revisions.postId, postId), eq(revisions.version, version));

/** Stores the source of every version of every post. */
export class RevisionRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Each post's versions, newest first. */
  list(): List<Revision> {
    return new KeysetList<Revision, Revision>(this.runner, {
      shape: 'revisions',
      build: () => ({
        columns: columnsExcept(revisions, 'content'),
        from: revisions,
        where: eq(revisions.postId, OWNER),
        key: revisions.version,
        id: revisions.postId,
        descending: true,
      }),
      values: {},
      toNode: (row) => row,
      positionOf: (row) => ({ key: row.version, id: row.postId }),
    });
  }

  /** See `toTexts` for the result. A key has no row if its post has just been deleted. */
  async contents(keys: readonly VersionKey[], maxBytes: number): Promise<(string | null)[] | null> {
    const postIds = keys.map((key) => key.postId);
    const versions = keys.map((key) => key.version);
    const rows = await this.runner.run(contents({ postIds, versions, maxBytes }));
    return toTexts([...keys.keys()], rows);
  }

  find(tx: Transaction, key: VersionKey): Promise<RevisionRow | null> {
    return tx.first(query.select().from(revisions).where(hasKey(key)));
  }

  async delete(tx: Transaction, key: VersionKey): Promise<void> {
    await tx.run(query.delete(revisions).where(hasKey(key)));
  }

  /** Makes an autosave an ordinary revision, which the next autosave does not replace. */
  async keep(tx: Transaction, key: VersionKey): Promise<void> {
    await tx.run(query.update(revisions).set({ isAutosave: false }).where(hasKey(key)));
  }

  async insert(tx: Transaction, revision: RevisionRow): Promise<void> {
    await tx.run(query.insert(revisions).values(revision));
  }
}
