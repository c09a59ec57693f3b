import { eq, gt, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import type { NewRule, RedirectRule } from './redirect-rule.ts';
import { redirects } from './redirect-tables.ts';

// "union" drops a rule that was already found, so a loop ends.
const reachableFrom = prepare(
  (p: Params<{ paths: readonly string[] }>) => sql<RedirectRule>`
  with recursive chain as (
    select * from ${redirects} where ${isAnyOf(redirects.fromPath, p.paths)}
    union select next.* from chain cross join lateral (
      select * from ${redirects} where from_path = chain.to_path offset 0) next
  ) select * from chain`,
);

export class RedirectRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Every rule, oldest first. */
  all(runner = this.runner): Promise<RedirectRule[]> {
    return runner.run(query.select().from(redirects).orderBy(redirects.id));
  }

  /** The first `limit` rules whose ids are above `id`. */
  after(id: number, limit: number): Promise<RedirectRule[]> {
    return this.runner.run(
      query.select().from(redirects).where(gt(redirects.id, id)).orderBy(redirects.id).limit(limit),
    );
  }

  /** The rules for these paths and for `/`, and every rule that they may lead to, by `fromPath`. */
  async reachableFrom(
    paths: readonly string[],
    runner = this.runner,
  ): Promise<Map<string, RedirectRule>> {
    const rules = await runner.run(reachableFrom({ paths: [...paths, '/'] }));
    return new Map(rules.map((rule) => [rule.fromPath, rule]));
  }

  /** Serializes the writes to rules, so that two cannot make a loop together. Returns how many there are. */
  async lockAll(tx: Transaction): Promise<number> {
    await tx.lock('redirects');
    const counted = sql<{ count: number }>`select count(*)::int as count from ${redirects}`;
    return (await tx.one(counted)).count;
  }

  /** Creates the rule, or replaces the one for the same path. */
  set(tx: Transaction, rule: NewRule): Promise<RedirectRule> {
    return tx.one(
      query
        .insert(redirects)
        .values(rule)
        .onConflictDoUpdate({ target: redirects.fromPath, set: rule })
        .returning(),
    );
  }

  /** Returns whether there was such a rule. */
  async delete(tx: Transaction, id: number): Promise<boolean> {
    const deletion = query.delete(redirects).where(eq(redirects.id, id));
    return (await tx.first(deletion.returning({ id: redirects.id }))) !== null;
  }
}
