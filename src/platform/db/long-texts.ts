import { type AnyColumn, type Placeholder, type SQL, sql, type SQLWrapper } from './drizzle.ts';
import { isAnyOf, prepare, type Statement } from './statement.ts';

export interface TextRow {
  readonly key: number;
  readonly text: string | null;
}

/**
 * Selects a long column as `text`, but gives null once the rows add up to more than `maxBytes`. A
 * batch of a thousand bodies can then be rejected without being read into memory.
 */
export function textWithin(column: SQLWrapper, maxBytes: Placeholder): SQL<string | null> {
  return sql`case when sum(octet_length(${column})) over (rows unbounded preceding) <= ${maxBytes}::int
    then ${column} end`;
}

/** Returns each key's text, or null if it has no row. Returns null if `maxBytes` was exceeded. */
export function toTexts(keys: readonly number[], rows: TextRow[]): (string | null)[] | null {
  if (rows.some((row) => row.text === null)) return null;
  const texts = new Map(rows.map((row) => [row.key, row.text]));
  return keys.map((key) => texts.get(key) ?? null);
}

type Values = { ids: readonly number[]; maxBytes: number };

/** Prepares a statement that reads `column` with `textWithin`, for the rows with the given ids. */
export function selectTexts(id: AnyColumn, column: SQLWrapper): (v: Values) => Statement<TextRow> {
  return prepare(
    (p) => sql`select ${id} as key, ${textWithin(column, p.maxBytes)} as text
      from ${id.table} where ${isAnyOf(id, p.ids)}`,
  );
}
