import type { Caller } from '../operation-context.ts';
import { StepQueue } from './step-queue.ts';

export interface Waiter {
  readonly caller: Caller;
  readonly heap: number;
  readonly start: (startedAt: number) => void;
  readonly drop: (cause: Error) => void;
}

/** What a plain read costs, which is assumed of a client until its queries have been measured. */
const FIRST_GUESS_MS = 1;
const WEIGHT_OF_LATEST = 0.2;

/** What `FairScheduler` knows about one address. */
export class Client {
  /** Its queries that have yet to start, in order of arrival. */
  readonly waiting = new Set<Waiter>();
  readonly steps = new StepQueue();
  running = 0;
  /** How many of its queries have ended since it was last idle. */
  finished = 0;
  /** The estimated heap of its running queries. */
  heap = 0;
  activeAt = 0;
  /** The cost of its recent queries, in `SharedTime`. */
  averageMs = FIRST_GUESS_MS;

  addQuery(ms: number): void {
    this.finished++;
    this.#addCost(ms);
  }

  /** A document that is quick to check may be slow to run, so a check never lowers the average. */
  addCheck(ms: number): void {
    if (ms > this.averageMs) this.#addCost(ms);
  }

  #addCost(ms: number): void {
    this.averageMs += (ms - this.averageMs) * WEIGHT_OF_LATEST;
  }
}
