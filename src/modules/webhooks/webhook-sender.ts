import { randomUUID } from 'node:crypto';
import type { Clock } from '../../domain/clock.ts';
import type { Site } from '../../domain/site.ts';
import type { EventRepository } from '../../platform/events/event-repository.ts';
import { BackgroundTask } from '../../platform/jobs/background-task.ts';
import type { Logger } from '../../platform/system/logger.ts';
import type { Failure, Receiver } from './receiver.ts';
import { webhookBody } from './webhook-body.ts';
import type { WebhookDelivery, WebhookRepository } from './webhook-repository.ts';

const SECOND = 1_000;
const HOUR = 3_600 * SECOND;

// The lease is short and is renewed during a request, so that a killed instance delays little.
const LEASE_MS = 5 * SECOND;
const RENEW_MS = SECOND;
const STOP_GRACE_MS = SECOND;
const GIVE_UP_MS = 24 * HOUR;
// A pause must be short enough that a delivery gets another attempt before it expires.
const MAX_PAUSE_MS = 12 * HOUR;
const BATCH_SIZE = 500;

export interface SenderParts {
  readonly events: EventRepository;
  readonly webhooks: WebhookRepository;
  /** The types of event to send. */
  readonly types: readonly string[];
  readonly site: Site;
  readonly log: Logger;
  readonly clock: Clock;
}

/** The delay after a number of failures: 1 s, 2 s, 4 s and so on, up to an hour. */
export function retryDelayMs(failures: number): number {
  return Math.min(2 ** (failures - 1) * SECOND, HOUR);
}

/** Sends one receiver its webhooks, one at a time. A lease excludes the other instances. */
export class WebhookSender {
  readonly #id = randomUUID();
  readonly #task: BackgroundTask;
  readonly #stopped = new AbortController();
  #hasLease = false;
  #lastProblem: string | null = null;
  /** The time until which the receiver's Retry-After header forbids sending. */
  #pausedUntil = 0;

  constructor(
    private readonly receiver: Receiver,
    private readonly parts: SenderParts,
  ) {
    const name = `Sending webhooks to ${receiver.host}`;
    this.#task = new BackgroundTask(name, () => this.#step(), parts);
  }

  /**
   * Every write after this call is sent. Queued deliveries are retried at once, because a restart
   * is often the fix, and for at least an hour, because the receiver may be starting up too.
   */
  async start(): Promise<void> {
    await this.#lease();
    await this.parts.webhooks.makeAllDue(this.receiver.id, GIVE_UP_MS - HOUR);
    this.wake();
  }

  wake(): void {
    this.#task.wake();
  }

  /** A request that outlasts the grace period is aborted, and is retried later. */
  async stop(): Promise<void> {
    const grace = setTimeout(() => this.#stopped.abort(), STOP_GRACE_MS);
    await this.#task.stop();
    clearTimeout(grace);
    // If the database is unreachable, the lease expires by itself.
    if (this.#hasLease) await this.#release().catch(() => {});
  }

  /** Sends at most one webhook, and returns the milliseconds until the next step. */
  async #step(): Promise<number> {
    const pauseMs = this.#pausedUntil - this.parts.clock.now().getTime();
    if (pauseMs > 0) return pauseMs;
    const position = await this.#lease();
    if (position === null) return RENEW_MS;
    const hasMoreEvents = await this.#enqueueAfter(position);
    const next = await this.parts.webhooks.next(this.receiver.id);
    if (next && next.dueInMs <= 0) await this.#attempt(next);
    else if (!hasMoreEvents) {
      await this.#release();
      return next?.dueInMs ?? Infinity;
    }
    return 0;
  }

  async #enqueueAfter(position: number): Promise<boolean> {
    const { webhooks, site, types } = this.parts;
    const events = await this.parts.events.after(position, BATCH_SIZE);
    const last = events.at(-1);
    if (!last) return false;
    const items = events.flatMap(({ number, data, createdAt }) => {
      const body = types.includes(data.type) ? webhookBody(data, createdAt, site) : null;
      return body === null ? [] : { number, body };
    });
    await webhooks.enqueue(this.receiver.id, { from: position, to: last.number }, items);
    return events.length === BATCH_SIZE;
  }

  async #attempt(delivery: WebhookDelivery): Promise<void> {
    const { receiver } = this;
    const { webhooks } = this.parts;
    const { signal } = this.#stopped;
    // If the renewal fails, at worst another instance sends this webhook too.
    const renewal = setInterval(() => void this.#lease().catch(() => {}), RENEW_MS);
    const failure = await receiver
      .post(`msg_${delivery.id}`, delivery.body, signal)
      .finally(() => clearInterval(renewal));
    if (failure && signal.aborted) return;
    this.#logOutcome(failure);
    if (!failure || failure.isFinal) return webhooks.delete(delivery.id);

    await webhooks.postpone(delivery, retryDelayMs(delivery.attempts + 1));
    if (failure.retryAfterMs > 0) await this.#pause(Math.min(failure.retryAfterMs, MAX_PAUSE_MS));
    const count = await webhooks.deleteOlderThan(receiver.id, GIVE_UP_MS);
    if (count > 0) {
      this.parts.log.error({ count }, `Gave up on webhooks to ${receiver.host} after a day.`);
    }
  }

  /** Retry-After applies to the receiver, so all its deliveries are delayed on every instance. */
  async #pause(ms: number): Promise<void> {
    this.#pausedUntil = this.parts.clock.now().getTime() + ms;
    await this.parts.webhooks.postponeAll(this.receiver.id, ms);
    await this.#release();
  }

  /** Logs changes only, so that a dead receiver does not fill the log. */
  #logOutcome(failure: Failure | null): void {
    const problem = failure?.reason ?? null;
    if (problem === this.#lastProblem) return;
    this.#lastProblem = problem;
    const { log } = this.parts;
    const { host } = this.receiver;
    if (!failure) return log.info(`Webhooks reach ${host} again.`);
    const outcome = failure.isFinal ? 'is not sent again' : 'is retried for a day';
    log.warn(`A webhook to ${host} failed (${problem}), and ${outcome}.`);
  }

  async #lease(): Promise<number | null> {
    const position = await this.parts.webhooks.lease(this.receiver.id, this.#id, LEASE_MS);
    this.#hasLease = position !== null;
    return position;
  }

  #release(): Promise<void> {
    this.#hasLease = false;
    return this.parts.webhooks.release(this.receiver.id, this.#id);
  }
}
