import { sql } from 'drizzle-orm';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { Statement } from '../../platform/db/statement.ts';
import { isPublishedPost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { DateCount } from './archive.ts';

const counts = Statement.of(
  sql<DateCount>`
  select case when date_trunc('month', utc - interval '16 hours') = date_trunc('month', utc + interval '16 hours')
    then date_trunc('month', utc) + interval '14 days' else utc end at time zone 'UTC' as date, count(*)::int as count
  from (select ${posts.sortDate} at time zone 'UTC' as utc from ${posts} where ${isPublishedPost}) dates
  group by 1 order by 1 desc`,
  true,
);

export class ArchiveRepository {
  constructor(private readonly runner: SqlRunner) {}

  /**
   * Counts the published posts by date, newest first. Those that are in the same month in every time
   * zone share one date. The caller applies the zone, since PostgreSQL may know it by other rules.
   */
  counts(): Promise<DateCount[]> {
    return this.runner.run(counts);
  }
}
