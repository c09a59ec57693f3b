import { Worker } from 'node:worker_threads';
import { RequestError } from '../domain/errors.ts';
import type { Effort, Source } from './source.ts';

interface RenderThreadOptions {
  readonly kind: 'post' | 'comment';
  /** How long one source may take before it is rendered as plain text instead. */
  readonly budgetMs: number;
  /** How long the thread stays alive with nothing to do. */
  readonly idleMs: number;
  readonly heapMb: number;
  /** How much content may be queued. */
  readonly queueCharacters: number;
}

/** A message to the worker, which sends `null` when it is ready and then each result in order. */
export interface RenderRequest<Task> {
  readonly task: Task;
  readonly effort: Effort;
}

interface Job<Result> {
  request: RenderRequest<Source>;
  readonly weight: number;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/** The path goes through `dist/` because tests load this file from `src/`, which Node cannot run. */
const WORKER_URL = new URL('../../dist/content/render-worker.js', import.meta.url);
/** Jobs are sent ahead, so that the worker does not sit idle while the main thread is busy. */
const MAX_IN_FLIGHT = 32;
/** Even an empty source takes up room in the queue. */
const MIN_WEIGHT = 250;
/** The limit for start-up and for plain text. No content makes those slow, only a broken thread. */
const STUCK_TIMEOUT_MS = 60_000;

/** A queue in front of one worker thread, which starts on demand and is replaced when it is stuck. */
export class RenderThread<Result> {
  /** The jobs in order of arrival. The first job is the one being rendered. */
  readonly #jobs: Job<Result>[] = [];
  #queuedWeight = 0;
  #inFlight = 0;
  #worker: Worker | undefined;
  #ready = false;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(private readonly options: RenderThreadOptions) {}

  async render(task: Source): Promise<Result> {
    const { kind, queueCharacters } = this.options;
    const weight = Math.max(task.content.length, MIN_WEIGHT);
    if (this.#closed) throw stoppingError();
    if (this.#queuedWeight >= queueCharacters) {
      const message = `Too many ${kind}s are waiting to be saved: try again in a moment.`;
      throw new RequestError('SERVICE_UNAVAILABLE', message, { retryAfterSeconds: 1 });
    }
    return new Promise((resolve, reject) => {
      this.#jobs.push({ request: { task, effort: 'full' }, weight, resolve, reject });
      this.#queuedWeight += weight;
      this.#send();
      if (this.#jobs.length === 1) this.#restartTimer();
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    while (this.#jobs.length > 0) this.#dequeue()?.reject(stoppingError());
    await this.#stop();
  }

  #send(): void {
    for (const job of this.#jobs.slice(this.#inFlight, MAX_IN_FLIGHT)) {
      this.#worker ??= this.#start();
      this.#worker.postMessage(job.request);
      this.#inFlight++;
    }
  }

  #dequeue(): Job<Result> | undefined {
    const job = this.#jobs.shift();
    this.#queuedWeight -= job?.weight ?? 0;
    return job;
  }

  #start(): Worker {
    const worker = new Worker(WORKER_URL, {
      // Flags such as --input-type and --import are for the main script, and can break a worker.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.options.heapMb },
    });
    worker.on('message', (result: Result | null) => {
      if (worker === this.#worker) this.#receive(result);
    });
    worker.on('error', (error) => {
      if (worker === this.#worker) this.#recover(error, 'crashed');
    });
    return worker;
  }

  #receive(result: Result | null): void {
    this.#ready = true;
    if (result !== null) {
      this.#dequeue()?.resolve(result);
      this.#inFlight--;
      this.#send();
    }
    this.#restartTimer();
  }

  /** Restarts the first job's time limit, or the idle timeout if there is no job. */
  #restartTimer(): void {
    clearTimeout(this.#timer);
    const [job] = this.#jobs;
    if (!job) {
      this.#worker?.unref();
      this.#timer = setTimeout(() => void this.#stop(), this.options.idleMs).unref();
      return;
    }
    const allowedMs = this.#budgetApplies(job) ? this.options.budgetMs : STUCK_TIMEOUT_MS;
    const timer = setTimeout(() => {
      // If the main thread was the one that stalled, the result has arrived and is read first.
      setImmediate(() => {
        if (timer === this.#timer)
          this.#recover(new Error('The rendering thread is stuck.'), 'late');
      });
    }, allowedMs);
    this.#timer = timer;
  }

  #budgetApplies(job: Job<Result>): boolean {
    return this.#ready && job.request.effort !== 'plain';
  }

  /**
   * Replaces a worker that ran out of time or memory, and retries its job with less effort.
   * Highlighting and typesetting limit their own time, but either may have filled the heap.
   */
  #recover(error: unknown, cause: 'late' | 'crashed'): void {
    const [job] = this.#jobs;
    if (job && this.#budgetApplies(job)) {
      const isFullPost = this.options.kind === 'post' && job.request.effort === 'full';
      job.request = {
        ...job.request,
        effort: isFullPost && cause === 'crashed' ? 'basic' : 'plain',
      };
    } else this.#dequeue()?.reject(error);
    void this.#stop();
    this.#send();
    this.#restartTimer();
  }

  async #stop(): Promise<void> {
    const worker = this.#worker;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#worker = undefined;
    this.#ready = false;
    this.#inFlight = 0;
    await worker?.terminate();
  }
}

function stoppingError(): RequestError {
  return new RequestError('SERVICE_UNAVAILABLE', 'The server is stopping: try again in a moment.');
}
