import { type AnyColumn, Param, Placeholder, type SQL, sql, type SQLWrapper } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/postgres-js';

/**
 * drizzle builds and types every query, and a `SqlRunner` runs it. Letting drizzle run them as well
 * would cost a fifth of a nested query's time, put parameters into error messages, and tie each
 * prepared statement to the pool rather than to the transaction at hand.
 *
 * Rows come back keyed by column name in camel case, so an expression needs `.as('its_name')`.
 */
export const query = drizzle.mock({ casing: 'snake_case' });

const dialect = new PgDialect({ casing: 'snake_case' });

/** A drizzle builder, or `sql<Row>` for what the builder cannot say. */
export type Query<Row> = (SQLWrapper & PromiseLike<Row[]>) | SQL<Row>;

/** The values of a statement's `slot`s. */
export type Values = Readonly<Record<string, unknown>>;

/** A value that is given each time the statement runs. */
export function slot(name: string): SQL {
  return sql`${sql.placeholder(name)}`;
}

/** Unlike drizzle's `inArray`, gives the same SQL for any number of values. */
export function isAnyOf(column: AnyColumn, values: SQL | readonly unknown[]): SQL {
  return sql`${column} = any(${Array.isArray(values) ? sql.param(values) : values})`;
}

/**
 * A `slot` for ids, in a statement that runs in transactions. The planner cannot see how many there
 * are, so it keeps one plan and does not make a new one at each run.
 */
export function idsSlot(name: string): SQL {
  return sql`(select ${slot(name)}::int[])::int[]`;
}

/** A query whose SQL is built once and prepared once a connection. For what runs often. */
export class Statement<Row> {
  /** Carries the row type, and is never set. */
  declare readonly row?: Row;
  readonly text: string;
  readonly #parameters: readonly unknown[];

  constructor(
    source: Query<Row>,
    readonly prepare = true,
  ) {
    const built = dialect.sqlToQuery(source.getSQL());
    this.text = built.sql;
    this.#parameters = built.params.map((item): unknown =>
      item instanceof Param ? item.value : item,
    );
  }

  bind(values: Values): unknown[] {
    return this.#parameters.map((item) =>
      item instanceof Placeholder ? values[String(item.name)] : item,
    );
  }
}
