import { BLOG_LOADED } from '../../domain/event.ts';
import type { EventRepository } from '../../platform/events/event-repository.ts';
import type { Transactions } from '../../platform/events/transactions.ts';
import type { JobRepository } from '../../platform/jobs/job-repository.ts';
import type { ScheduledTask } from '../../platform/jobs/scheduled-tasks.ts';
import type { SiteService } from '../site/site-service.ts';
import { type Delivery, deliveryQueueName } from './delivery-queue.ts';
import { webhookBody } from './webhook-body.ts';
import type { ReceiverPosition, WebhookRepository } from './webhook-repository.ts';

const BATCH_SIZE = 500;

export interface DispatcherParts {
  readonly transactions: Transactions;
  readonly events: EventRepository;
  readonly jobs: JobRepository;
  readonly webhooks: WebhookRepository;
  /** The types of event to send. */
  readonly types: readonly string[];
  readonly site: SiteService;
}

/**
 * Turns stored events into a job for each receiver. A receiver's position moves in the transaction
 * that adds its jobs, so each event is queued exactly once, however many instances do this.
 */
export class WebhookDispatcher implements ScheduledTask {
  readonly name = 'Queueing webhooks';
  readonly wakesOn: readonly string[];
  /** The lowest position last seen. A restore may delete the receivers, which then resume here. */
  #position: number | null = null;

  constructor(
    private readonly receiverIds: readonly string[],
    private readonly parts: DispatcherParts,
  ) {
    this.wakesOn = [...parts.types, BLOG_LOADED.type];
  }

  /** Every write after this call is sent. */
  async register(): Promise<{ receivers: ReceiverPosition[]; lowest: number }> {
    const receivers = await this.parts.webhooks.register(this.receiverIds, this.#position);
    this.#position = Math.min(...receivers.map(({ position }) => position));
    return { receivers, lowest: this.#position };
  }

  /** Queues one batch of events, and asks to run again at once if more may be left. */
  async run(): Promise<number> {
    const { transactions, jobs, webhooks, types } = this.parts;
    const { receivers, lowest } = await this.register();
    const events = await this.parts.events.after(lowest, BATCH_SIZE);
    const last = events.at(-1)?.number;
    if (last === undefined) return Infinity;
    // The site in memory may be older than these events.
    const site = await this.parts.site.read();
    const bodies = events.flatMap(({ number, data, createdAt }) => {
      const body = types.includes(data.type) ? webhookBody(data, createdAt, site) : null;
      return body === null ? [] : [{ number, body }];
    });
    const deliveriesAfter = (position: number): Delivery[] =>
      bodies.filter(({ number }) => number > position).map(({ body }) => ({ body }));

    const isComplete = await transactions.run(async (tx) => {
      for (const receiver of receivers.filter(({ position }) => position < last)) {
        // Another instance was faster, but it may have read fewer events.
        if (!(await webhooks.advance(tx, receiver, last))) return false;
        await jobs.add(tx, deliveryQueueName(receiver.id), deliveriesAfter(receiver.position));
      }
      return true;
    });
    return isComplete && events.length < BATCH_SIZE ? Infinity : 0;
  }
}
