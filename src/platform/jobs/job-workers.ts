import { isJobsAdded } from '../../domain/event.ts';
import type { EventStream } from '../events/event-stream.ts';
import type { JobQueue } from './job-queue.ts';
import { QueueWorker, type WorkerParts } from './queue-worker.ts';

/** Runs a worker for each queue, so that a slow queue delays no other. */
export class JobWorkers {
  readonly #workers: ReadonlyMap<string, QueueWorker>;

  constructor(queues: readonly JobQueue[], parts: WorkerParts) {
    this.#workers = new Map(queues.map((queue) => [queue.name, new QueueWorker(queue, parts)]));
  }

  /** The stream only wakes the workers, which read the jobs from the database. */
  async start(stream: EventStream): Promise<void> {
    stream.on('event', ({ data }) => {
      if (isJobsAdded(data)) this.#workers.get(data.queue)?.wake();
    });
    for (const worker of this.#workers.values()) await worker.start();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers.values()].map((worker) => worker.stop()));
  }
}
