import type { StepQueue } from './step-queue.ts';

/** Tells one running operation how to leave room for other clients. */
export interface Pacer {
  /** Whether its work must now go through `steps`, because it is heavy and others are active. */
  isPaced(): boolean;
  /** Whether it may be stopped, because it is a query whose connection has closed. */
  isAbandoned(): boolean;
  /** How long one step should take. */
  readonly stepMs: number;
  /** All the operations of its client share this queue. */
  readonly steps: StepQueue;
}
