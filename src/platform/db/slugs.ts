import { firstFreeSlug, type Slug, slugStem } from '../../domain/slug.ts';
import { type PgColumn, sql } from './drizzle.ts';
import type { SqlRunner } from './sql-runner.ts';

/**
 * Returns `wanted`, with a suffix if one of the columns already has it. A lock serializes
 * transactions that want the same slug, so ten posts with one title get ten different slugs.
 */
export async function findFreeSlug(
  runner: SqlRunner,
  columns: readonly PgColumn[],
  wanted: Slug,
): Promise<Slug> {
  const stem = slugStem(wanted);
  await runner.lock(`slug ${stem}`);
  // "." follows "-", so the range is every slug that starts with the stem and a hyphen.
  const selects = columns.map(
    (column) => sql`select ${column} from ${column.table}
      where ${column} = ${wanted} or (${column} > ${`${stem}-`} and ${column} < ${`${stem}.`})`,
  );
  const rows = await runner.run(sql<{ slug: string }>`${sql.join(selects, sql` union all `)}`);
  return firstFreeSlug(wanted, new Set(rows.map((row) => row.slug)));
}
