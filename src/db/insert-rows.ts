import { getTableColumns, type SQL, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { query } from './statement.ts';

/**
 * Inserts any number of rows with one array a column, which is several times quicker to build and
 * to plan than a list of values. No default applies: a field that is left out is null.
 */
export function insertRows<Table extends PgTable>(
  table: Table,
  rows: readonly Table['$inferInsert'][],
): SQL {
  const arrays = Object.entries(getTableColumns<PgTable>(table))
    .filter(([, column]) => column.generated === undefined)
    .map(([field, column]) => {
      const values = rows.map((row: Record<string, unknown>) => row[field] ?? null);
      const type = column.getSQLType().replace(/ COLLATE .*/, '');
      return sql`${sql.param(values)}::${sql.raw(type)}[]`;
    });
  return query
    .insert<PgTable>(table)
    .select(sql`select * from unnest(${sql.join(arrays, sql`, `)})`)
    .getSQL();
}
