import type postgres from 'postgres';
import { lostTooManyRaces } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { connect } from './connect.ts';
import { schemaSettings, setForEachStatement, setLocally } from './connection-settings.ts';
import { DatabaseError, translateError } from './database-errors.ts';
import { SqlRunner } from './sql-runner.ts';
import type { Target } from './target.ts';

export interface DatabaseOptions {
  readonly target: Target;
  /** A server limits each statement's time. A command, such as an import, takes what it needs. */
  readonly timeLimited: boolean;
}

/** A snapshot sees the database as it was at its first statement, and writes nothing. */
export type TransactionMode = 'write' | 'snapshot';

const ATTEMPTS = 5;

/**
 * Three pools. Lone statements are pipelined over a few shared connections, which beat a larger pool.
 * Transactions have their own, so that writers waiting on a lock never hold up a reader. So do
 * searches, which anyone can ask for and which take as long as they have matches.
 */
export class Database {
  readonly runner: SqlRunner;
  readonly searchRunner: SqlRunner;
  readonly #shared: postgres.Sql;
  readonly #searches: postgres.Sql;
  readonly #transactions: postgres.Sql;
  /** What follows BEGIN where connections do not keep their settings. */
  readonly #afterBegin: string;
  readonly #closingSeconds: number;

  constructor({ target, timeLimited }: DatabaseOptions) {
    const { prepare, keepsSettings, wakeSeconds } = target;
    const seconds = timeLimited ? LIMITS.statementSeconds : 0;
    // The driver's limits are for a server that is silent. They include the time to connect.
    const patience = seconds && seconds + wakeSeconds;
    const limits = { query_timeout: patience && patience + 0.5, queue_timeout: patience };
    const settings = {
      statement_timeout: seconds * 1000,
      // A frozen process must not keep its locks for ever.
      idle_in_transaction_session_timeout: seconds * 6000,
      // The default, meant for spinning disks, makes a look-up by id scan a small table.
      random_page_cost: 1.1,
      jit: 'off',
      ...schemaSettings(target),
    };
    // With `limit $1`, PostgreSQL would otherwise plan every page anew.
    const loneSettings = { ...settings, ...(prepare && { plan_cache_mode: 'force_generic_plan' }) };
    const connectLone = (max: number) => {
      // PgBouncer takes the server away after one statement's answer, and loses that of the next.
      const options = { ...limits, max, ...(!prepare && { max_pipeline: 1 }) };
      return keepsSettings
        ? connect(target, { ...options, connection: loneSettings })
        : setForEachStatement(connect(target, options), target, loneSettings);
    };
    this.#shared = connectLone(3);
    this.#searches = connectLone(2);
    this.#transactions = connect(target, {
      ...limits,
      max: 5,
      idle_timeout: 60,
      connection: keepsSettings ? settings : {},
    });
    this.#afterBegin = keepsSettings ? '' : `; ${setLocally(target, settings)}`;
    this.runner = new SqlRunner(this.#shared, LIMITS.statementsWaiting);
    this.searchRunner = new SqlRunner(this.#searches, LIMITS.statementsWaiting);
    // A command has work under way at its close only after Ctrl-C, and that must not go on to commit.
    this.#closingSeconds = timeLimited ? 2 : 0;
  }

  /**
   * Commits if `work` returns, and rolls back if it throws. `work` runs once.
   *
   * Unlike the driver's `begin`, this sends BEGIN with the first statement and COMMIT with any that
   * were deferred, so a short write takes two round trips and not five.
   */
  async transaction<T>(mode: TransactionMode, work: (runner: SqlRunner) => Promise<T>): Promise<T> {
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

/** Runs a transaction again when it loses a race, so that it can answer from the new state. */
export async function retryLostRaces<T>(transaction: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await transaction();
    } catch (error) {
      if (!(error instanceof DatabaseError && error.lostRace)) throw error;
      if (attempt === ATTEMPTS) throw lostTooManyRaces(error);
    }
  }
}

function throwTranslated(error: unknown): never {
  throw translateError(error);
}
