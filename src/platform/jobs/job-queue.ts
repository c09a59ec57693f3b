/** A job as its queue's `run` gets it. */
export interface Job {
  /** The same on every attempt, so that a repeat can be recognized. */
  readonly id: string;
  /** Another release may have written it, so `run` must parse it. */
  readonly payload: unknown;
  /** The number of failed attempts. */
  readonly attempts: number;
}

/** `{ pauseMs }` retries the job too, and no job of the queue runs for that long. */
export type JobOutcome = 'done' | 'retry' | { readonly pauseMs: number };

/** A kind of background work. Its jobs run one at a time, each at least once, on any instance. */
export interface JobQueue {
  /** The name that jobs are added under. It is stored, so it must hold no secret. */
  readonly name: string;
  /** For log messages, as in "Sending mail failed, and is retried." */
  readonly description: string;
  /** When a job fails, the queue's jobs that are older than this are deleted. */
  readonly giveUpAfterMs: number;
  /**
   * Returning nothing means 'done'. Throwing means 'retry', and logs the error.
   *
   * `signal` aborts when the server stops, or when another instance has taken the queue over. Then
   * throw or return 'retry' soon: the job runs again, and the attempt is not counted.
   */
  run(job: Job, signal: AbortSignal): Promise<JobOutcome | void>;
}
