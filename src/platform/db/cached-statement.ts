import { type SQL, sql } from './drizzle.ts';
import { Statement } from './statement.ts';

// Filters, orders and cursors combine into thousands of shapes, and each prepared one uses memory
// in PostgreSQL. A real front end uses a few dozen. Further shapes are built and planned each time.
const MAX_PREPARED_SHAPES = 300;
const statements = new Map<string, Statement<never>>();

/** Builds a statement once for each `shape`, which must identify its SQL. */
export function cachedStatement<Row>(shape: string, build: () => SQL): Statement<Row> {
  const known = statements.get(shape);
  if (known) return known;
  const statement = Statement.of(sql<never>`${build()}`, statements.size < MAX_PREPARED_SHAPES);
  if (statement.isPrepared) statements.set(shape, statement);
  return statement;
}
