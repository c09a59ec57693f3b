import {
  customType,
  getTableColumns,
  integer,
  type PgColumn,
  type PgTable,
  type SQL,
  sql,
  timestamp,
  uuid,
} from './drizzle.ts';

/** Stores milliseconds, like `Date`. With microseconds, a cursor would fall between two rows. */
export const time = () => timestamp({ withTimezone: true, precision: 3 });

export const identity = () => integer().primaryKey().generatedByDefaultAsIdentity();

export const entityColumns = () => ({
  id: identity(),
  uid: uuid().notNull(),
  createdAt: time().notNull(),
  updatedAt: time().notNull(),
});

/** Text that sorts by code point, so that the order does not depend on the database's locale. */
export const exactText = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' });
export const bytes = customType<{ data: Buffer }>({ dataType: () => 'bytea' });
/** drizzle's own `jsonb` turns a value into text, which the driver would encode a second time. */
export const json = <Data>() => customType<{ data: Data }>({ dataType: () => 'jsonb' })();
export const tsvector = customType<{ data: string }>({ dataType: () => 'tsvector' });

/** A table's columns without the named ones, so that a new column is selected with no further edit. */
export function columnsExcept<Table extends PgTable, Name extends keyof Table['_']['columns']>(
  table: Table,
  ...names: Name[]
): Omit<Table['_']['columns'], Name> {
  const columns = { ...getTableColumns(table) };
  for (const name of names) delete columns[name];
  return columns;
}

/** Writes the values into the SQL, so they must be the code's own and never a user's. */
export function oneOf(column: PgColumn, values: readonly string[]): SQL {
  if (values.length === 0) return sql`false`;
  return sql`${column} in (${sql.raw(values.map((value) => `'${value}'`).join(', '))})`;
}

export function lengthBetween(column: PgColumn, min: number, max: number): SQL {
  return sql`char_length(${column}) between ${sql.raw(`${min} and ${max}`)}`;
}
