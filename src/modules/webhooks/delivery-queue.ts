import { z } from 'zod';
import { DAY_MS } from '../../domain/time.ts';
import type { Job, JobOutcome, JobQueue } from '../../platform/jobs/job-queue.ts';
import type { Logger } from '../../platform/system/logger.ts';
import type { Failure, Receiver } from './receiver.ts';

// The body is stored as text, so that every attempt sends the same bytes.
const delivery = z.object({ body: z.string() });

export type Delivery = z.infer<typeof delivery>;

/** Waiting deliveries are stored under this name, so it must never change. */
export function deliveryQueueName(receiverId: string): string {
  return `webhooks/${receiverId}`;
}

/** Sends one receiver its webhooks. */
export class DeliveryQueue implements JobQueue {
  readonly name: string;
  readonly description: string;
  readonly giveUpAfterMs = DAY_MS;
  #lastProblem: string | null = null;

  constructor(
    private readonly receiver: Receiver,
    private readonly log: Logger,
  ) {
    this.name = deliveryQueueName(receiver.id);
    this.description = `Sending webhooks to ${receiver.host}`;
  }

  async run({ id, payload }: Job, signal: AbortSignal): Promise<JobOutcome> {
    const failure = await this.receiver.post(`msg_${id}`, delivery.parse(payload).body, signal);
    if (failure) signal.throwIfAborted();
    this.#logOutcome(failure);
    if (!failure || failure.isFinal) return 'done';
    return failure.retryAfterMs > 0 ? { pauseMs: failure.retryAfterMs } : 'retry';
  }

  /** Logs changes only, so that a dead receiver does not fill the log. */
  #logOutcome(failure: Failure | null): void {
    const problem = failure?.reason ?? null;
    if (problem === this.#lastProblem) return;
    this.#lastProblem = problem;
    const { host } = this.receiver;
    if (!failure) return this.log.info(`Webhooks reach ${host} again.`);
    const outcome = failure.isFinal ? 'is not sent again' : 'is retried for a day';
    this.log.warn(`A webhook to ${host} failed (${problem}), and ${outcome}.`);
  }
}
