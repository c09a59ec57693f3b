import { eq, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, prepare, query } from '../../platform/db/statement.ts';
import { rateLimits } from './auth-tables.ts';

interface WindowCount {
  readonly count: number;
  readonly secondsLeft: number;
}

// This uses the database's clock, so that all instances agree on when a window ends.
const hasEnded = sql`${rateLimits.resetsAt} <= now()`;

const add = prepare((p: Params<{ key: string; seconds: number }>) =>
  query
    .insert(rateLimits)
    .values({ key: p.key, count: 1, resetsAt: sql`now() + make_interval(secs => ${p.seconds})` })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        count: sql`case when ${hasEnded} then 1 else ${rateLimits.count} + 1 end`,
        resetsAt: sql`case when ${hasEnded} then excluded.resets_at else ${rateLimits.resetsAt} end`,
      },
    })
    .returning({
      count: rateLimits.count,
      secondsLeft: sql<number>`ceil(extract(epoch from resets_at - now()))::int`.as('seconds_left'),
    }),
);

export class RateLimitRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Increments the count in the key's time window, which starts with the first attempt. */
  add(key: string, seconds: number): Promise<WindowCount> {
    return this.runner.one(add({ key, seconds }));
  }

  async subtract(key: string): Promise<void> {
    const count = sql`greatest(${rateLimits.count} - 1, 0)`;
    await this.runner.run(query.update(rateLimits).set({ count }).where(eq(rateLimits.key, key)));
  }

  async deleteEnded(): Promise<void> {
    await this.runner.run(query.delete(rateLimits).where(hasEnded));
  }
}
