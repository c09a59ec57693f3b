import { createHash } from 'node:crypto';
import { sql } from '../db/drizzle.ts';
import type { SqlRunner } from '../db/sql-runner.ts';

/**
 * Returns 12 hexadecimal digits that tell this blog's tables from those of any other blog. They
 * depend on when and where the tables were created, and not on an address or on content. So a
 * restored copy, or an empty blog that was made in place of a lost one, has another id.
 */
export async function readDatabaseId(runner: SqlRunner): Promise<string> {
  const { origin } = await runner.one(sql<{ origin: string }>`
    select concat_ws(' ', extract(epoch from applied_at), tableoid,
      (select oid from pg_database where datname = current_database())) as origin
    from inkgraph_migrations order by number limit 1`);
  return createHash('sha256').update(origin).digest('hex').slice(0, 12);
}
