import type { Clock } from '../../domain/clock.ts';
import { ExplainedError } from '../../domain/errors.ts';
import type { Target } from '../db/target.ts';
import { BackgroundTask } from '../jobs/background-task.ts';
import type { JobRepository } from '../jobs/job-repository.ts';
import { QueueLease } from '../jobs/queue-lease.ts';
import { HOUR, MINUTE } from '../system/durations.ts';
import type { Logger } from '../system/logger.ts';
import type { Metrics } from '../system/metrics.ts';
import { requireWritableFolder } from './backup-folder.ts';
import { msUntilDue, waitAfterFailuresMs, waitAfterStartMs } from './backup-schedule.ts';
import { BACKUP_QUEUE, type BackupStateRepository } from './backup-state-repository.ts';

/** A backup's statements have no time limit, so this ends one whose connection hangs. */
const MAX_HOURS = 6;

export interface BackupSettings {
  readonly folder: string;
  /** How many backups stay. At least 1. */
  readonly keep: number;
}

interface Parts {
  readonly target: Target;
  readonly backupState: BackupStateRepository;
  readonly jobs: JobRepository;
  readonly metrics: Metrics;
  readonly log: Logger;
  readonly clock: Clock;
}

/** Makes a backup whenever one is due, unless another instance makes it. */
export class DailyBackups {
  readonly #task: BackgroundTask;
  readonly #lease: QueueLease;
  readonly #startedAt: number;
  readonly #countFailure: () => void;
  // Failures are not shared, so that an instance whose folder works need not wait.
  #failures = 0;
  #retryAt = 0;
  #hasCheckedFolder = false;
  #isStopping = false;
  #attempt: AbortController | undefined;

  constructor(
    private readonly settings: BackupSettings,
    private readonly parts: Parts,
  ) {
    this.#task = new BackgroundTask('Scheduling the daily backup', () => this.#step(), parts);
    this.#lease = new QueueLease(BACKUP_QUEUE, parts.jobs);
    this.#startedAt = this.#now();
    const { metrics } = parts;
    metrics.gauge('inkgraph_backup_age_seconds', 'The age of the last good daily backup.', () =>
      this.#ageSeconds(),
    );
    this.#countFailure = metrics.counter('inkgraph_backup_failures_total', 'Failed daily backups.');
  }

  async start(): Promise<void> {
    // This keeps the state from being pruned after days without a server.
    await this.parts.backupState.update({});
    this.#task.wake();
  }

  /** Abandons a backup in progress, and removes its file. */
  stop(): Promise<void> {
    this.#isStopping = true;
    this.#attempt?.abort();
    return this.#task.stop();
  }

  /** Makes at most one backup, and returns the milliseconds until the next step. */
  async #step(): Promise<number> {
    if (!this.#hasCheckedFolder) await this.#checkFolder();
    const waitMs = await this.#msUntilAttempt();
    if (waitMs > 0) return waitMs;
    // The instance that has the lease may fail or be killed, so ask again.
    if (!(await this.#lease.take())) return MINUTE;
    try {
      // Another instance may have finished a backup since the state was read.
      const isDue = (await this.#msUntilAttempt()) === 0;
      if (isDue && !this.#isStopping) await this.#runAttempt();
    } finally {
      await this.#lease.release();
    }
    return 0;
  }

  /** Warns at start-up, when the operator is watching. A bad folder must not stop the server. */
  async #checkFolder(): Promise<void> {
    this.#hasCheckedFolder = true;
    await requireWritableFolder(this.settings.folder).catch((err: unknown) =>
      this.parts.log.warn({ err }, 'Daily backups will fail until their folder can be written.'),
    );
  }

  async #msUntilAttempt(): Promise<number> {
    const { backupState } = this.parts;
    const state = await backupState.read();
    const dueInMs = msUntilDue(state, this.#now());
    if (dueInMs > 0) {
      this.#failures = 0;
      return dueInMs;
    }
    const readyAt = this.#startedAt + waitAfterStartMs(state, this.#startedAt);
    if (readyAt > this.#now() && state.postponedAt === null) {
      await backupState.update({ postponedAt: this.#now() });
    }
    return Math.max(Math.max(readyAt, this.#retryAt) - this.#now(), 0);
  }

  async #runAttempt(): Promise<void> {
    const attempt = (this.#attempt = new AbortController());
    const { signal } = attempt;
    const abort = (reason: string) => attempt.abort(new ExplainedError(reason));
    const stopRenewing = this.#lease.keep(() => abort('Another instance took the backup over.'));
    const cancelLimit = this.parts.clock.setTimer(MAX_HOURS * HOUR, () =>
      abort(`The backup did not end within ${MAX_HOURS} hours.`),
    );
    try {
      await this.#backUp(signal);
    } catch (error) {
      if (!this.#isStopping) this.#noteFailure(signal.aborted ? signal.reason : error);
    } finally {
      cancelLimit();
      await stopRenewing();
    }
  }

  async #backUp(signal: AbortSignal): Promise<void> {
    const { target, backupState, log } = this.parts;
    const began = this.#now();
    // If the backup kills the process, the next start then waits its full time.
    await backupState.update({ postponedAt: null });
    const { makeBackup } = await import('./make-backup.ts');
    const { folder, file } = await makeBackup(target, this.settings.folder, began, signal);
    // This comes before any deletion, so that no restart can delete a second backup in a day.
    await backupState.update({ lastGoodAt: began, postponedAt: null });
    await folder.deleteOldBackups(file, this.settings.keep).catch((err: unknown) => {
      this.#countFailure();
      log.error({ err }, 'An old daily backup could not be deleted.');
    });
    const seconds = Math.round((this.#now() - began) / 1000);
    log.info({ file, seconds }, 'Made and verified the daily backup.');
  }

  #noteFailure(err: unknown): void {
    const waitMs = waitAfterFailuresMs(++this.#failures);
    this.#retryAt = this.#now() + waitMs;
    this.#countFailure();
    const message = `The daily backup failed, and is retried in ${waitMs / MINUTE} minutes.`;
    this.parts.log.error({ err }, message);
  }

  /** Infinite until the first backup, so that an alert on the age also covers having none. */
  async #ageSeconds(): Promise<number> {
    const { lastGoodAt } = await this.parts.backupState.read();
    return lastGoodAt === null ? Infinity : Math.max(this.#now() - lastGoodAt, 0) / 1000;
  }

  #now(): number {
    return this.parts.clock.now().getTime();
  }
}
