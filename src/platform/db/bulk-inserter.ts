import { getTableColumns, type PgTable, type SQL, sql } from './drizzle.ts';
import type { SqlRunner } from './sql-runner.ts';
import { query, Statement } from './statement.ts';

type Rows<Table extends PgTable> = readonly Table['$inferInsert'][];

const ROWS_PER_STATEMENT = 2_000;
const ROWS_BEFORE_FIRST_ANALYSIS = 200;

/** Adds many rows within one transaction. */
export class BulkInserter {
  readonly #growth = new Map<PgTable, { rows: number; nextAnalysis: number }>();

  /**
   * `referencedKeys` has the columns that are looked up during the inserts, as by a foreign key.
   */
  constructor(
    private readonly runner: SqlRunner,
    private readonly referencedKeys: ReadonlyMap<PgTable, SQL>,
  ) {}

  /** Sends every statement immediately, so inserts happen in the order of the calls. */
  async insert<Table extends PgTable>(table: Table, rows: Rows<Table>): Promise<void> {
    const sent = [];
    for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
      const batch = rows.slice(start, start + ROWS_PER_STATEMENT);
      sent.push(this.runner.run(Statement.of(insertRows(table, batch), true)));
      sent.push(this.#analyzeIfGrown(table, batch.length));
    }
    await Promise.all(sent);
  }

  /**
   * PostgreSQL plans the check of a foreign key once. A plan made while the table was small scans
   * it for every new row, until new statistics make PostgreSQL plan it again.
   */
  async #analyzeIfGrown(table: PgTable, added: number): Promise<void> {
    const keys = this.referencedKeys.get(table);
    if (!keys) return;
    const growth = this.#growth.get(table) ?? { rows: 0, nextAnalysis: ROWS_BEFORE_FIRST_ANALYSIS };
    this.#growth.set(table, growth);
    growth.rows += added;
    if (growth.rows < growth.nextAnalysis) return;
    growth.nextAnalysis = growth.rows * 4;
    await this.runner.run(sql`analyze ${table} (${keys})`);
  }
}

/**
 * Inserts any number of rows with one array per column, which is several times quicker to build and
 * to plan than a list of values. No default applies: a field that is left out is null.
 */
export function insertRows<Table extends PgTable>(table: Table, rows: Rows<Table>): SQL {
  const arrays = Object.entries(getTableColumns<PgTable>(table))
    .filter(([, column]) => column.generated === undefined)
    .map(([field, column]) => {
      const values = rows.map((row: Record<string, unknown>) => row[field] ?? null);
      const type = column.getSQLType().replace(/ COLLATE .*/, '');
      if (type !== 'jsonb') return sql`${sql.param(values)}::${sql.raw(type)}[]`;
      // As text, because the driver would take a JSON array for a second dimension.
      const texts = values.map((value) => (value === null ? null : JSON.stringify(value)));
      return sql`${sql.param(texts)}::text[]::jsonb[]`;
    });
  return query
    .insert<PgTable>(table)
    .select(sql`select * from unnest(${sql.join(arrays, sql`, `)})`)
    .getSQL();
}
