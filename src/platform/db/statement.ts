import { drizzle } from 'drizzle-orm/postgres-js';
import {
  type AnyColumn,
  Param,
  PgDialect,
  Placeholder,
  type SQL,
  sql,
  type SQLWrapper,
} from './drizzle.ts';

/**
 * drizzle builds and types every query, and a `SqlRunner` runs it. Letting drizzle run them as well
 * would cost a fifth of a nested query's time, put parameters into error messages, and tie each
 * prepared statement to the pool rather than to the current transaction.
 *
 * Rows come back keyed by column name in camel case, so an expression needs `.as('its_name')`.
 */
export const query = drizzle.mock({ casing: 'snake_case' });

const dialect = new PgDialect({ casing: 'snake_case' });

/** A drizzle builder, or `sql<Row>` for what the builder cannot express. */
export type Query<Row> = (SQLWrapper & PromiseLike<Row[]>) | SQL<Row>;

/** Stands for `Values` while a statement's SQL is built. A misspelt name does not compile. */
export type Params<Values> = { readonly [Name in keyof Values]-?: Placeholder };

/** Unlike drizzle's `inArray`, gives the same SQL for any number of values. */
export function isAnyOf(column: AnyColumn, values: SQLWrapper | readonly unknown[]): SQL {
  return sql`${column} = any(${Array.isArray(values) ? sql.param(values) : values})`;
}

/**
 * Hides the length of an array of ids from the planner, which then keeps one plan instead of making
 * a new one at each run. For statements that run in transactions, where no generic plan is forced.
 */
export function opaqueIds(ids: Placeholder): SQL {
  return sql`(select ${ids}::int[])::int[]`;
}

/** SQL text with its parameters. With `isPrepared`, each connection prepares the text once. */
export class Statement<Row> {
  /** Carries the row type, and is never set. */
  declare readonly row?: Row;

  private constructor(
    readonly text: string,
    readonly parameters: readonly unknown[],
    readonly isPrepared: boolean,
  ) {}

  static of<Row>(source: Query<Row>, isPrepared = false): Statement<Row> {
    const { sql: text, params } = dialect.sqlToQuery(source.getSQL());
    const parameters = params.map((item): unknown => (item instanceof Param ? item.value : item));
    return new Statement(text, parameters, isPrepared);
  }

  /** Replaces each placeholder with the property of `values` that has its name. */
  bind(values: object): Statement<Row> {
    const parameters = this.parameters.map((item): unknown =>
      item instanceof Placeholder ? Reflect.get(values, String(item.name)) : item,
    );
    return new Statement(this.text, parameters, this.isPrepared);
  }
}

/**
 * Builds the SQL once, for a statement that runs often. The result takes the values for one run:
 *
 *     const byIds = prepare((p: Params<{ ids: number[] }>) => select(isAnyOf(posts.id, p.ids)));
 *     await runner.run(byIds({ ids }));
 */
export function prepare<Row, Values extends object>(
  build: (params: Params<Values>) => Query<Row>,
): (values: Values) => Statement<Row> {
  const statement = Statement.of(build(placeholders()), true);
  return (values) => statement.bind(values);
}

/** Gives a placeholder for any name. Only the type limits the names, so this needs a cast. */
export function placeholders<Values>(): Params<Values> {
  return new Proxy({}, { get: (_, name) => sql.placeholder(String(name)) }) as Params<Values>;
}
