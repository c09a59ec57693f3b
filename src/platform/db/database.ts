import type postgres from 'postgres';
import { LIMITS } from '../../domain/limits.ts';
import { connect } from './connect.ts';
import { schemaSettings, setForEachStatement, setLocally } from './connection-settings.ts';
import { translateError } from './database-errors.ts';
import { SqlRunner } from './sql-runner.ts';
import type { Target } from './target.ts';

/** A snapshot sees the database as it was at its first statement, and writes nothing. */
type Mode = 'write' | 'snapshot';

/**
 * Has three connection pools. Statements outside transactions are pipelined over a few shared
 * connections, which is faster than a larger pool. Transactions have a pool, so that writers
 * waiting for a lock never block readers. Searches have a pool, because anyone can request a slow
 * one.
 */
export class Database {
  readonly runner: SqlRunner;
  readonly searchRunner: SqlRunner;
  readonly #shared: postgres.Sql;
  readonly #searches: postgres.Sql;
  readonly #transactions: postgres.Sql;
  /** The SQL that follows BEGIN if connections do not keep their settings, as behind a pooler. */
  readonly #afterBegin: string;
  readonly #closingSeconds: number;

  /** `timeLimited` limits each statement's time. A server sets it, and a command does not. */
  constructor({ target, timeLimited }: { target: Target; timeLimited: boolean }) {
    const { prepare, keepsSettings, wakeSeconds } = target;
    const seconds = timeLimited ? LIMITS.statementSeconds : 0;
    // The driver's timeouts detect an unresponsive server. They include the time to connect.
    const timeout = seconds && seconds + wakeSeconds;
    const limits = { query_timeout: timeout && timeout + 0.5, queue_timeout: timeout };
    const settings = {
      statement_timeout: seconds * 1000,
      // A frozen process must not keep its locks for ever.
      idle_in_transaction_session_timeout: seconds * 6000,
      // The default, meant for spinning disks, makes a look-up by id scan a small table.
      random_page_cost: 1.1,
      jit: 'off',
      ...schemaSettings(target),
    };
    // With `limit $1`, PostgreSQL would otherwise plan the statement again for every page.
    const autocommitSettings = {
      ...settings,
      ...(prepare && { plan_cache_mode: 'force_generic_plan' }),
    };
    const connectAutocommit = (max: number) => {
      // PgBouncer releases the connection after one result, and loses the next pipelined one.
      const options = { ...limits, max, ...(!prepare && { max_pipeline: 1 }) };
      return keepsSettings
        ? connect(target, { ...options, connection: autocommitSettings })
        : setForEachStatement(connect(target, options), target, autocommitSettings);
    };
    this.#shared = connectAutocommit(3);
    this.#searches = connectAutocommit(2);
    this.#transactions = connect(target, {
      ...limits,
      max: 5,
      idle_timeout: 60,
      connection: keepsSettings ? settings : {},
    });
    this.#afterBegin = keepsSettings ? '' : `; ${setLocally(target, settings)}`;
    this.runner = new SqlRunner(this.#shared, LIMITS.statementsWaiting);
    this.searchRunner = new SqlRunner(this.#searches, LIMITS.statementsWaiting);
    // A command closes with statements running only after Ctrl-C, and those must not commit.
    this.#closingSeconds = timeLimited ? 2 : 0;
  }

  /**
   * Commits if `work` returns, and rolls back if it throws. `work` runs once.
   *
   * Unlike the driver's `begin`, this sends BEGIN with the first statement and COMMIT with any that
   * were deferred, so a short write takes two round trips and not five.
   */
  async transaction<T>(mode: Mode, work: (runner: SqlRunner) => Promise<T>): Promise<T> {
    const isolation = mode === 'write' ? 'read committed' : 'repeatable read read only';
    const connection = await this.#transactions.reserve().catch(throwTranslated);
    const command = (text: string) => connection.unsafe(text).catch(throwTranslated);
    const runner = new SqlRunner(connection);
    try {
      runner.defer(command(`begin isolation level ${isolation}${this.#afterBegin}`));
      const result = await work(runner);
      const [, outcome] = await Promise.all([runner.end(), command('commit')]);
      if (outcome.command !== 'COMMIT') throw new Error('A transaction went on after an error.');
      return result;
    } catch (error) {
      // If the rollback fails too, the driver closes the connection, which has the same effect.
      const [deferred] = await Promise.allSettled([runner.end(), command('rollback')]);
      // A deferred statement's failure is the cause of any that came after it.
      if (deferred.status === 'rejected') throw deferred.reason;
      throw error;
    } finally {
      connection.release();
    }
  }

  async close(): Promise<void> {
    const timeout = this.#closingSeconds;
    const pools = [this.#shared, this.#searches, this.#transactions];
    await Promise.all(pools.map((pool) => pool.end({ timeout })));
  }
}

function throwTranslated(error: unknown): never {
  throw translateError(error);
}
