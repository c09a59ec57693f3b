import { randomUUID } from 'node:crypto';
import type { JobRepository } from './job-repository.ts';

// The lease is short and is renewed while a job runs, so that a killed instance delays little.
const LEASE_MS = 5_000;
export const RENEW_MS = 1_000;

/** One worker's right to work a queue. Only one worker has it at a time, on any instance. */
export class QueueLease {
  readonly #worker = randomUUID();
  #isHeld = false;

  constructor(
    private readonly queue: string,
    private readonly jobs: JobRepository,
  ) {}

  /** Takes or renews the lease. Null if another worker has it. */
  async take(): Promise<{ pausedForMs: number } | null> {
    const lease = await this.jobs.lease(this.queue, this.#worker, LEASE_MS);
    this.#isHeld = lease !== null;
    return lease;
  }

  /** Renews the lease until the returned function is called. */
  keep(onLost: () => void): () => Promise<void> {
    let renewal: Promise<void> | undefined;
    const renew = async () => {
      // If the database is unreachable the job goes on, and at worst another instance runs it too.
      const isLost = await this.take().then(
        (lease) => !lease,
        () => false,
      );
      if (isLost) onLost();
      renewal = undefined;
    };
    const timer = setInterval(() => void (renewal ??= renew()), RENEW_MS);
    return async () => {
      clearInterval(timer);
      // A renewal that arrived after the release would take the lease again.
      await renewal;
    };
  }

  /** Does nothing if this worker does not have the lease. */
  async release(): Promise<void> {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    await this.jobs.release(this.queue, this.#worker);
  }
}
