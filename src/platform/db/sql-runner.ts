import { pipeline } from 'node:stream/promises';
import type postgres from 'postgres';
import { overloaded } from '../../domain/errors.ts';
import { translateError } from './database-errors.ts';
import { getTableName, type PgTable, type SQL, sql } from './drizzle.ts';
import { type Params, prepare, type Query, Statement } from './statement.ts';

// A lock belongs to the whole database, whose schemas may each hold a blog.
const takeLock = prepare(
  (p: Params<{ name: string }>) => sql`select pg_advisory_xact_lock(
    hashtextextended(concat_ws(' ', 'inkgraph', current_schema(), ${p.name}::text), 0))`,
);

const reserveIds = prepare(
  (p: Params<{ table: string; count: number }>) => sql<{ id: number }>`
    select nextval((${p.table}::text || '_id_seq')::regclass)::int as id
    from generate_series(1, ${p.count}::int) order by id`,
);

/** Runs a repository's statements, either on the shared connections or in one transaction. */
export class SqlRunner {
  readonly #deferred: Promise<unknown>[] = [];
  #waiting = 0;
  #hasEnded = false;
  #quickestMs: number | undefined;

  /** The driver's queue has no bound, so statements beyond `maxWaiting` are rejected. */
  constructor(
    private readonly driver: postgres.ISql,
    private readonly maxWaiting = Infinity,
  ) {}

  /** The time of the quickest statement so far, which shows how far away the database is. */
  get roundTripMs(): number {
    return this.#quickestMs ?? 0;
  }

  /** Sends the statement immediately. Statements sent together share one round trip. */
  async run<Row>(source: Statement<Row> | Query<Row>): Promise<Row[]> {
    if (this.#hasEnded) throw new Error('A statement came after its transaction had ended.');
    if (this.#waiting >= this.maxWaiting) throw overloaded();
    const statement = source instanceof Statement ? source : Statement.of(source);
    // The driver learns each parameter's type from the server, and drizzle inferred the row's.
    const parameters = statement.parameters as postgres.SerializableParameter[];
    this.#waiting++;
    const sentAt = performance.now();
    try {
      const rows = await this.driver
        .unsafe<Row[]>(statement.text, parameters, { prepare: statement.isPrepared, simple: false })
        .execute();
      this.#quickestMs = Math.min(this.#quickestMs ?? Infinity, performance.now() - sentAt);
      return rows;
    } catch (error) {
      throw translateError(error);
    } finally {
      this.#waiting--;
    }
  }

  /** Lets a transaction continue without waiting for a statement. If it fails, the commit fails. */
  defer(statement: Promise<unknown>): void {
    statement.catch(() => {});
    this.#deferred.push(statement);
  }

  /**
   * Waits for deferred statements, and rejects later ones, which would run outside the transaction.
   */
  async end(): Promise<void> {
    this.#hasEnded = true;
    await Promise.all(this.#deferred);
  }

  async first<Row>(source: Statement<Row> | Query<Row>): Promise<Row | null> {
    return (await this.run(source))[0] ?? null;
  }

  /** For a statement that always gives a row, such as a count. */
  async one<Row>(source: Statement<Row> | Query<Row>): Promise<Row> {
    const row = await this.first(source);
    if (row === null) throw new Error('A statement that always gives a row gave none.');
    return row;
  }

  /** Streams `table (columns)` out, a row at a time, in the text format of COPY. */
  async *copyOut(source: SQL): AsyncGenerator<Buffer> {
    const { text } = Statement.of(sql`copy ${source} to stdout`);
    try {
      yield* await this.driver.unsafe(text).readable();
    } catch (error) {
      throw translateError(error);
    }
  }

  /** Streams what `copyOut` gave into `table (columns)`, as data and never as SQL. */
  async copyIn(target: SQL, rows: AsyncIterable<Buffer>): Promise<void> {
    const { text } = Statement.of(sql`copy ${target} from stdin`);
    try {
      await pipeline(rows, await this.driver.unsafe(text).writable());
    } catch (error) {
      throw translateError(error);
    }
  }

  /**
   * Takes a named lock until the transaction ends, which serializes transactions that use the name.
   */
  async lock(name: string): Promise<void> {
    await this.run(takeLock({ name }));
  }

  /** Reserves the id of a new row, so that its entity is complete before it is stored. */
  async nextId(table: PgTable): Promise<number> {
    return (await this.one(reserveIds({ table: getTableName(table), count: 1 }))).id;
  }

  /** Reserves ids, in ascending order. */
  async nextIds(table: PgTable, count: number): Promise<number[]> {
    const rows = await this.run(reserveIds({ table: getTableName(table), count }));
    return rows.map((row) => row.id);
  }
}
