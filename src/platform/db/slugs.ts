import { sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { firstFreeSlug, type Slug, slugStem } from '../../domain/slug.ts';
import type { Session } from './sql-runner.ts';

/**
 * `wanted`, with a suffix if `column` already has it. Transactions that want the same slug take
 * turns, so ten posts with one title get ten slugs.
 */
export async function findFreeSlug(
  session: Session,
  column: PgColumn,
  wanted: Slug,
): Promise<Slug> {
  const stem = slugStem(wanted);
  await session.lock(`slug ${stem}`);
  // "." follows "-", so the range is every slug that starts with the stem and a hyphen.
  const rows = await session.run(sql<{ slug: string }>`
    select ${column} from ${column.table}
    where ${column} = ${wanted} or (${column} > ${`${stem}-`} and ${column} < ${`${stem}.`})`);
  return firstFreeSlug(wanted, new Set(rows.map((row) => row.slug)));
}
