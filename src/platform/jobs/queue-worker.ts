import type { Clock } from '../../domain/clock.ts';
import { HOUR, SECOND } from '../system/durations.ts';
import type { Logger } from '../system/logger.ts';
import { BackgroundTask } from './background-task.ts';
import type { Job, JobOutcome, JobQueue } from './job-queue.ts';
import type { JobRepository } from './job-repository.ts';
import { QueueLease, RENEW_MS } from './queue-lease.ts';

const STOP_GRACE_MS = SECOND;

export interface WorkerParts {
  readonly jobs: JobRepository;
  readonly log: Logger;
  readonly clock: Clock;
}

/** The delay after a number of failures: 1 s, 2 s, 4 s and so on, up to an hour. */
export function retryDelayMs(failures: number): number {
  return Math.min(2 ** (failures - 1) * SECOND, HOUR);
}

/** Runs one queue's jobs, one at a time. A lease excludes the workers of other instances. */
export class QueueWorker {
  readonly #lease: QueueLease;
  readonly #task: BackgroundTask;
  /** The ids of the jobs whose error has been logged, so that their retries do not fill the log. */
  readonly #logged = new Set<string>();
  #isStopping = false;
  #attempt: AbortController | undefined;

  constructor(
    private readonly queue: JobQueue,
    private readonly parts: WorkerParts,
  ) {
    this.#lease = new QueueLease(queue.name, parts.jobs);
    this.#task = new BackgroundTask(queue.description, () => this.#step(), parts);
  }

  /**
   * Waiting jobs are retried at once, because a restart is often the fix, and for at least an hour,
   * because what they depend on may be starting up too.
   */
  async start(): Promise<void> {
    const { name, giveUpAfterMs } = this.queue;
    // Leasing marks the queue as used, so that it is not pruned after days without a server.
    await this.#lease.take();
    await this.parts.jobs.makeAllDue(name, Math.max(giveUpAfterMs - HOUR, 0));
    this.wake();
  }

  wake(): void {
    this.#task.wake();
  }

  /** A job that outlasts the grace period is aborted, and runs again later. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    const grace = setTimeout(() => this.#attempt?.abort(), STOP_GRACE_MS);
    await this.#task.stop();
    clearTimeout(grace);
    // If the database is unreachable, the lease expires by itself.
    await this.#lease.release().catch(() => {});
  }

  /** Runs at most one job, and returns the milliseconds until the next step. */
  async #step(): Promise<number> {
    const lease = await this.#lease.take();
    // The instance that has the lease may be killed, so keep asking.
    if (!lease) return RENEW_MS;
    const job = await this.parts.jobs.next(this.queue.name);
    if (!job) this.#logged.clear();
    const waitMs = job ? Math.max(job.dueInMs, lease.pausedForMs) : Infinity;
    if (!job || waitMs > 0 || this.#isStopping) {
      await this.#lease.release();
      return waitMs;
    }
    const outcome = await this.#run(job);
    if (outcome === 'done') await this.#finish(job);
    else if (outcome !== 'aborted')
      await this.#retry(job, outcome === 'retry' ? 0 : outcome.pauseMs);
    return 0;
  }

  async #run(job: Job): Promise<JobOutcome | 'aborted'> {
    const attempt = (this.#attempt = new AbortController());
    const { signal } = attempt;
    const stopRenewing = this.#lease.keep(() => attempt.abort());
    try {
      const outcome = (await this.queue.run(job, signal)) ?? 'done';
      return outcome !== 'done' && signal.aborted ? 'aborted' : outcome;
    } catch (error) {
      if (signal.aborted) return 'aborted';
      if (!this.#logged.has(job.id)) {
        this.parts.log.warn({ err: error }, `${this.queue.description} failed, and is retried.`);
      }
      this.#logged.add(job.id);
      return 'retry';
    } finally {
      await stopRenewing();
    }
  }

  async #finish({ id }: Job): Promise<void> {
    await this.parts.jobs.delete(id);
    this.#logged.delete(id);
  }

  async #retry(job: Job, askedPauseMs: number): Promise<void> {
    const { jobs, log } = this.parts;
    const { name, description, giveUpAfterMs } = this.queue;
    // A pause must be short enough that a job gets another attempt before it is too old.
    const pauseMs = Math.min(askedPauseMs, giveUpAfterMs / 2);
    if (pauseMs > 0) await jobs.pause(name, pauseMs);
    // If the pause covers the job's own delay, the queue resumes in its present order.
    const delayMs = retryDelayMs(job.attempts + 1);
    await jobs.recordFailure(job, pauseMs >= delayMs ? null : delayMs);

    const dropped = await jobs.deleteOlderThan(name, giveUpAfterMs);
    if (dropped.length === 0) return;
    for (const id of dropped) this.#logged.delete(id);
    log.error(
      { count: dropped.length },
      `${description} failed for too long. Gave up on old jobs.`,
    );
  }
}
