import { type AnyColumn, type SQL, sql } from 'drizzle-orm';
import { tooComplex } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';

/**
 * Selects a long column as `text`, but gives null once the batch's rows add up to more than an
 * answer may hold. A batch of a thousand bodies is then refused without being read into memory.
 */
export function withinAnswerLimit(column: AnyColumn): SQL.Aliased<string | null> {
  const limit = sql.raw(String(LIMITS.returnedBytes));
  return sql<string | null>`case
    when sum(octet_length(${column})) over (rows unbounded preceding) <= ${limit}
    then ${column} end`.as('text');
}

/** The text of a row from `withinAnswerLimit`. */
export function textOf(row: { readonly text: string | null }): string {
  if (row.text === null) throw tooComplex('The answer', LIMITS.returnedBytes / 2 ** 20, 'MB');
  return row.text;
}
