import { sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, prepare, Statement } from '../../platform/db/statement.ts';
import { isPublishedPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import { countsPublishedPosts } from '../totals/total-rows.ts';
import { totals } from '../totals/total-tables.ts';
import type { MonthCount, MonthStart } from './archive.ts';

const isMonthTotal = sql`${totals.scope} = 'month' and ${countsPublishedPosts}`;

const monthsInUtc = Statement.of(
  sql<{ month: number }>`select ${totals.scopeId} as month from ${totals} where ${isMonthTotal}
    group by 1 having sum(${totals.amount}) > 0`,
  true,
);

const countBetween = (from: string, before: string) => sql`(select count(*) from ${posts}
  where ${isPublishedPost} and ${posts.sortDate} >= ${sql.raw(from)} and ${posts.sortDate} < ${sql.raw(before)})`;

const counts = prepare(
  (p: Params<{ months: number[]; inUtc: Date[]; inZone: Date[] }>) => sql<MonthCount>`
  select (select coalesce(sum(${totals.amount}), 0)::int from ${totals}
      where ${isMonthTotal} and ${totals.scopeId} = month) as count_in_utc,
    case when in_zone < in_utc then ${countBetween('in_zone', 'in_utc')}
      when in_zone > in_utc then -${countBetween('in_utc', 'in_zone')} else 0 end::int as gained
  from unnest(${p.months}::int[], ${p.inUtc}::timestamptz[], ${p.inZone}::timestamptz[])
    with ordinality starts (month, in_utc, in_zone, place)
  order by place`,
);

/** The caller applies the time zone, since PostgreSQL may know it by other rules. */
export class ArchiveRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** The months in UTC that have a published post. */
  async monthsInUtc(): Promise<number[]> {
    return (await this.runner.run(monthsInUtc)).map(({ month }) => month);
  }

  /** Reads only the posts between each month's two starts, which are hours apart. */
  counts(starts: readonly MonthStart[]): Promise<MonthCount[]> {
    return this.runner.run(
      counts({
        months: starts.map(({ month }) => month),
        inUtc: starts.map(({ inUtc }) => inUtc),
        inZone: starts.map(({ inZone }) => inZone),
      }),
    );
  }
}
