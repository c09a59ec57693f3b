import { Worker } from 'node:worker_threads';
import { RequestError } from '../domain/errors.ts';
import { packageFile } from '../platform/system/package-files.ts';
import type { Source } from './source.ts';

export interface RenderThreadOptions {
  readonly kind: 'post' | 'comment';
  /** How long one source may take before it is rendered as plain text instead. */
  readonly budgetMs: number;
  /** How long the thread lives with nothing to do. */
  readonly idleMs: number;
  readonly heapMb: number;
  /** How much content may wait. */
  readonly queueCharacters: number;
}

/** What the worker is sent. It answers each in order, after a first `null` to say that it is ready. */
export interface RenderRequest {
  readonly kind: RenderThreadOptions['kind'];
  readonly source: Source;
  readonly asPlainText: boolean;
}

interface Job<Result> {
  request: RenderRequest;
  readonly weight: number;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/** Jobs are sent ahead, so that the worker does not sit idle while the main thread is busy. */
const SENT_AHEAD = 32;
/** Even an empty source takes room in the queue. */
const MIN_WEIGHT = 250;
/** For starting and for plain text, which no content makes slow: only a broken thread exceeds it. */
const PATIENCE_MS = 60_000;

/** A queue in front of one worker thread, which starts on demand and is replaced when it is stuck. */
export class RenderThread<Result> {
  readonly #options: RenderThreadOptions;
  /** In order. The first is the one being rendered. */
  readonly #jobs: Job<Result>[] = [];
  #weight = 0;
  #sent = 0;
  #worker: Worker | undefined;
  #ready = false;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: RenderThreadOptions) {
    this.#options = options;
  }

  async render({ content, format }: Source): Promise<Result> {
    const { kind, queueCharacters } = this.#options;
    const weight = Math.max(content.length, MIN_WEIGHT);
    if (this.#closed) throw stopping();
    if (this.#weight >= queueCharacters) {
      const message = `Too many ${kind}s are waiting to be saved: try again in a moment.`;
      throw new RequestError('SERVICE_UNAVAILABLE', message, { retryAfterSeconds: 1 });
    }
    return new Promise((resolve, reject) => {
      const request = { kind, source: { content, format }, asPlainText: false };
      this.#jobs.push({ request, weight, resolve, reject });
      this.#weight += weight;
      this.#send();
      if (this.#jobs.length === 1) this.#watch();
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    while (this.#jobs.length > 0) this.#take()?.reject(stopping());
    await this.#stop();
  }

  #send(): void {
    for (const job of this.#jobs.slice(this.#sent, SENT_AHEAD)) {
      this.#worker ??= this.#start();
      this.#worker.postMessage(job.request);
      this.#sent++;
    }
  }

  #take(): Job<Result> | undefined {
    const job = this.#jobs.shift();
    this.#weight -= job?.weight ?? 0;
    return job;
  }

  #start(): Worker {
    const worker = new Worker(packageFile('dist/content/render-worker.js'), {
      // Flags such as --input-type and --import are for the main script, and can break a worker.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.#options.heapMb },
    });
    worker.on('message', (result: Result | null) => {
      if (worker === this.#worker) this.#receive(result);
    });
    worker.on('error', (error) => {
      if (worker === this.#worker) this.#recover(error);
    });
    return worker;
  }

  #receive(result: Result | null): void {
    this.#ready = true;
    if (result !== null) {
      this.#take()?.resolve(result);
      this.#sent--;
      this.#send();
    }
    this.#watch();
  }

  /** Restarts the clock: of the first job if there is one, and of idleness if not. */
  #watch(): void {
    clearTimeout(this.#timer);
    const [job] = this.#jobs;
    if (!job) {
      this.#worker?.unref();
      this.#timer = setTimeout(() => void this.#stop(), this.#options.idleMs).unref();
      return;
    }
    const allowedMs = this.#isOnBudget(job) ? this.#options.budgetMs : PATIENCE_MS;
    const timer = setTimeout(() => {
      // If it was this thread that stalled, the answer is already waiting and is read first.
      setImmediate(() => {
        if (timer === this.#timer) this.#recover(new Error('The rendering thread is stuck.'));
      });
    }, allowedMs);
    this.#timer = timer;
  }

  #isOnBudget(job: Job<Result>): boolean {
    return this.#ready && !job.request.asPlainText;
  }

  /** The worker ran out of time or memory: a new one takes over, and spares the job at fault. */
  #recover(error: unknown): void {
    const [job] = this.#jobs;
    if (job && this.#isOnBudget(job)) job.request = { ...job.request, asPlainText: true };
    else this.#take()?.reject(error);
    void this.#stop();
    this.#send();
    this.#watch();
  }

  async #stop(): Promise<void> {
    const worker = this.#worker;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#worker = undefined;
    this.#ready = false;
    this.#sent = 0;
    await worker?.terminate();
  }
}

function stopping(): RequestError {
  return new RequestError('SERVICE_UNAVAILABLE', 'The server is stopping: try again in a moment.');
}
