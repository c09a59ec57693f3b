import { lostTooManyRaces } from '../../domain/errors.ts';
import type { DomainEvent, NumberedEvent } from '../../domain/event.ts';
import { DatabaseError } from '../db/database-errors.ts';
import type { Database } from '../db/database.ts';
import type { SqlRunner } from '../db/sql-runner.ts';
import { EventRepository } from './event-repository.ts';

const MAX_ATTEMPTS = 5;

/** A repository's writes and locks take one of these, so none can run outside a transaction. */
export interface Transaction extends SqlRunner {
  /** Stores events if the transaction commits. */
  record(...events: DomainEvent[]): void;
}

/** Runs the transactions of services, and stores the events that they record. */
export class Transactions {
  readonly #commitListeners: ((event: NumberedEvent) => void)[] = [];

  constructor(private readonly database: Database) {}

  /** `work` runs again if it loses a race, so it must have no effect outside the transaction. */
  async run<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#runOnce(work);
      } catch (error) {
        if (!(error instanceof DatabaseError && error.lostRace)) throw error;
        if (attempt === MAX_ATTEMPTS) throw lostTooManyRaces(error);
      }
    }
  }

  /** Reads the database as it was at one moment, while writes continue. */
  snapshot<T>(work: (snapshot: SqlRunner) => Promise<T>): Promise<T> {
    return this.database.transaction('snapshot', work);
  }

  /** The listener gets this process's own events before the write returns, possibly out of order. */
  onCommit(listener: (event: NumberedEvent) => void): void {
    this.#commitListeners.push(listener);
  }

  async #runOnce<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const { result, appended } = await this.database.transaction('write', async (runner) => {
      const recorded: DomainEvent[] = [];
      const record = (...events: DomainEvent[]) => void recorded.push(...events);
      const result = await work(Object.assign(runner, { record }));
      if (recorded.length === 0) return { result };
      // Sent together with COMMIT, so that the event counter is not locked during a round trip.
      const appended = new EventRepository(runner).append(recorded);
      runner.defer(appended);
      return { result, appended };
    });
    for (const event of (await appended) ?? []) {
      for (const listener of this.#commitListeners) listener(event);
    }
    return result;
  }
}
