import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Listen, Listener } from '../db/listener.ts';
import { ExplainedError } from '../domain/errors.ts';
import type { NumberedEvent } from '../domain/event.ts';
import type { Logger } from '../logger.ts';
import { EVENT_CHANNEL, type EventRepository, PROBE_CHANNEL } from './event-repository.ts';

const PROBE_MS = 1_500;
const PING_MS = 5_000;
const RETRY_MS = 500;
const BATCH = 1_000;

interface StreamEvents {
  /** Every event once, in order, whichever process wrote it. */
  event: [event: NumberedEvent];
  /** From now on each event after `position` arrives as soon as it is committed. */
  live: [epoch: string, position: number];
  /** Events may now arrive late. They still all arrive, from the table. */
  lost: [];
}

/** The one stream that the cache, subscriptions, webhooks and the scheduler feed on. */
export class EventStream extends EventEmitter<StreamEvents> {
  isLive = false;
  #position = 0;
  #lastProblem = '';
  #running: Promise<void> | undefined;
  readonly #stop = new AbortController();

  constructor(
    private readonly events: EventRepository,
    private readonly listen: Listen,
    private readonly log: Logger,
  ) {
    super();
  }

  /** Returns once the stream is live, or has failed to be and fallen back on polling. */
  async start(): Promise<void> {
    this.#position = (await this.events.head()).latest;
    await new Promise<void>((settled) => {
      this.once('live', () => settled()).once('lost', settled);
      this.#running = this.#run();
    });
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#running;
  }

  async #run(): Promise<void> {
    while (!this.#stop.signal.aborted) {
      try {
        await this.#follow();
      } catch (error) {
        if (this.#stop.signal.aborted) return;
        this.#report(error);
        await this.#catchUp().catch(() => {});
        await this.#pause(RETRY_MS);
      }
    }
  }

  /** Listens until the stream is stopped, and throws if anything may have been missed. */
  async #follow(): Promise<void> {
    const probe = randomUUID();
    const heard = new AbortController();
    const broken = new AbortController();
    const early: NumberedEvent[] = [];
    const take = (event: NumberedEvent) => {
      if (event.number <= this.#position + 1) return this.#deliver(event);
      this.#suspend();
      broken.abort();
    };
    const listener = await this.listen([EVENT_CHANNEL, PROBE_CHANNEL], (channel, payload) => {
      if (channel === PROBE_CHANNEL) return payload === probe ? heard.abort() : undefined;
      const event = parseNotification(payload);
      if (this.isLive) take(event);
      else early.push(event);
    });
    void listener.lost.then(() => {
      if (!broken.signal.aborted) this.#suspend();
      broken.abort();
    });
    try {
      await this.#requireEcho(probe, heard.signal);
      const epoch = await this.#catchUp();
      for (const event of early.splice(0)) take(event);
      if (!broken.signal.aborted) this.#goLive(epoch);
      await this.#keepAlive(listener, broken.signal);
    } finally {
      broken.abort();
      this.isLive = false;
      await listener.close();
    }
  }

  /** LISTEN through a transaction pooler succeeds and then hears nothing. Only a test can tell. */
  async #requireEcho(probe: string, heard: AbortSignal): Promise<void> {
    await this.events.probe(probe);
    await this.#pause(PROBE_MS, heard);
    if (heard.aborted) return;
    throw new ExplainedError(
      'LISTEN hears nothing, as happens through a transaction pooler: set DATABASE_LISTEN_URL to a direct connection to the same database.',
    );
  }

  async #keepAlive(listener: Listener, broken: AbortSignal): Promise<void> {
    for (;;) {
      await this.#pause(PING_MS, broken);
      if (this.#stop.signal.aborted) return;
      if (broken.aborted) throw new ExplainedError('The connection for events was interrupted.');
      await listener.ping();
    }
  }

  /** Reads what was missed from the table, and returns the database's epoch. */
  async #catchUp(): Promise<string> {
    const { latest, epoch } = await this.events.head();
    // The numbers go back when the database is restored from an earlier time.
    this.#position = Math.min(this.#position, latest);
    while (this.#position < latest) {
      const batch = await this.events.after(this.#position, BATCH);
      if (batch.length === 0) this.#position = latest;
      for (const event of batch) this.#deliver(event);
    }
    return epoch;
  }

  #deliver(event: NumberedEvent): void {
    if (event.number <= this.#position) return;
    this.#position = event.number;
    this.emit('event', event);
  }

  #goLive(epoch: string): void {
    if (this.#lastProblem) this.log.info('Events arrive at once again, and the cache is back on.');
    this.#lastProblem = '';
    this.isLive = true;
    this.emit('live', epoch, this.#position);
  }

  #suspend(): void {
    this.isLive = false;
    this.emit('lost');
  }

  #report(error: unknown): void {
    this.#suspend();
    const problem = error instanceof Error ? error.message : String(error);
    if (problem === this.#lastProblem) return;
    this.#lastProblem = problem;
    const err = error instanceof ExplainedError ? error.cause : error;
    this.log.warn({ err }, `${problem} Meanwhile the cache is off and live updates are slower.`);
  }

  /** Waits, but not past a stop or `signal`. */
  async #pause(ms: number, signal?: AbortSignal): Promise<void> {
    const done = new AbortController();
    const end = () => done.abort();
    for (const each of [this.#stop.signal, signal]) {
      if (each?.aborted) end();
      each?.addEventListener('abort', end, { signal: done.signal });
    }
    await sleep(ms, undefined, { signal: done.signal }).catch(() => {});
    end();
  }
}

/** Anyone with the database's password can NOTIFY. What is not an event counts as a gap. */
function parseNotification(payload: string): NumberedEvent {
  try {
    const event: unknown = JSON.parse(payload);
    if (isNumberedEvent(event)) return event;
  } catch {
    // Falls through to the gap.
  }
  return { number: Infinity, data: { type: 'blog.loaded' } };
}

function isNumberedEvent(value: unknown): value is NumberedEvent {
  return typeof value === 'object' && value !== null && 'number' in value && 'data' in value;
}
