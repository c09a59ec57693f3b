import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Listen, Listener } from '../db/listener.ts';
import { ExplainedError } from '../domain/errors.ts';
import type { NumberedEvent } from '../domain/event.ts';
import type { Logger } from '../logger.ts';
import { EVENT_CHANNEL, EventRepository, PROBE_CHANNEL } from './event-repository.ts';
import { pause } from './pause.ts';

const PROBE_MS = 1_500;
const PING_MS = 5_000;
const POLL_MS = 500;
const MOST_POLLS_BETWEEN_PROBES = 60;
const BATCH = 1_000;

interface StreamEvents {
  /** Every event once, in order, whichever process wrote it. */
  event: [event: NumberedEvent];
  /** From now on each event after `position` arrives as soon as it is committed. */
  live: [epoch: string, position: number];
  /** Events may now arrive late. They still all arrive, from the table. */
  lost: [];
}

class DeafError extends ExplainedError {
  constructor() {
    super(
      'LISTEN hears nothing, as happens through a transaction pooler: set DATABASE_LISTEN_URL to a direct connection to the same database.',
    );
  }
}

/** The one stream that the cache, subscriptions, webhooks and the scheduler feed on. */
export class EventStream extends EventEmitter<StreamEvents> {
  isLive = false;
  #position = 0;
  /** The database's epoch, and the name that we give its present run of numbers. */
  #epoch = { ofDatabase: '', name: '' };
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
    const stop = this.#stop.signal;
    let polls = 1;
    while (!stop.aborted) {
      try {
        await this.#follow();
      } catch (error) {
        if (stop.aborted) return;
        this.#report(error);
        // A broken connection is worth trying again at once. A pooler will still be there.
        polls = error instanceof DeafError ? Math.min(polls * 2, MOST_POLLS_BETWEEN_PROBES) : 1;
        for (let poll = 0; poll < polls && !stop.aborted; poll++) {
          await this.#catchUp().catch(() => {});
          await pause(POLL_MS, stop);
        }
      }
    }
  }

  /** Listens until the stream is stopped, and throws if anything may have been missed. */
  async #follow(): Promise<void> {
    const probe = randomUUID();
    const heard = new AbortController();
    const broken = new AbortController();
    const breakOff = () => {
      if (!broken.signal.aborted) this.#suspend();
      broken.abort();
    };
    const early: NumberedEvent[] = [];
    const take = (event: NumberedEvent | null) => {
      if (broken.signal.aborted) return;
      if (event && !this.isLive) early.push(event);
      else if (event && event.number <= this.#position + 1) this.#deliver(event);
      else breakOff();
    };
    const listener = await this.listen([EVENT_CHANNEL, PROBE_CHANNEL], {
      onNotify(channel, payload) {
        if (channel === EVENT_CHANNEL) take(parseNotification(payload));
        else if (payload === probe) heard.abort();
      },
      onClose: breakOff,
    });
    try {
      // LISTEN through a transaction pooler succeeds and then hears nothing. Only a test can tell.
      await this.events.probe(probe);
      await pause(PROBE_MS, this.#stop.signal, heard.signal, broken.signal);
      if (!heard.signal.aborted && !broken.signal.aborted) throw new DeafError();
      await this.#catchUp();
      if (!broken.signal.aborted) this.#goLive();
      early.splice(0).forEach(take);
      await this.#keepWatch(listener, broken.signal);
    } finally {
      breakOff();
      await listener.close();
    }
  }

  /** A connection can die without closing, and tables can be replaced without an event. */
  async #keepWatch(listener: Listener, broken: AbortSignal): Promise<void> {
    const events = new EventRepository(listener.session);
    for (;;) {
      await pause(PING_MS, this.#stop.signal, broken);
      if (this.#stop.signal.aborted) return;
      if (broken.aborted) throw new ExplainedError('The connection for events was interrupted.');
      const position = this.#position;
      const head = await events.head();
      if (head.epoch !== this.#epoch.ofDatabase || head.latest < position) {
        throw new ExplainedError('The database was restored or replaced.');
      }
    }
  }

  /** Reads what was missed from the table. */
  async #catchUp(): Promise<void> {
    const { latest, epoch } = await this.events.head();
    // The numbers go back when the database is restored, and must then not pass for the old ones.
    if (epoch !== this.#epoch.ofDatabase) this.#epoch = { ofDatabase: epoch, name: epoch };
    else if (latest < this.#position) this.#epoch.name = randomUUID();
    this.#position = Math.min(this.#position, latest);
    while (this.#position < latest) {
      const batch = await this.events.after(this.#position, BATCH);
      if (batch.length === 0) this.#position = latest;
      for (const event of batch) this.#deliver(event);
    }
  }

  #deliver(event: NumberedEvent): void {
    if (event.number <= this.#position) return;
    this.#position = event.number;
    this.emit('event', event);
  }

  #goLive(): void {
    if (this.#lastProblem) this.log.info('Events arrive at once again, and the cache is back on.');
    this.#lastProblem = '';
    this.isLive = true;
    this.emit('live', this.#epoch.name, this.#position);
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
    const meanwhile = 'Until events arrive again, the cache is off and live updates are slower.';
    this.log.warn({ err }, `${problem} ${meanwhile}`);
  }
}

/** Null for what is not an event, since any user of the database can NOTIFY. */
function parseNotification(payload: string): NumberedEvent | null {
  try {
    const event: unknown = JSON.parse(payload);
    return isNumberedEvent(event) ? event : null;
  } catch {
    return null;
  }
}

/** Any type passes, because a newer instance may know more of them. */
function isNumberedEvent(value: unknown): value is NumberedEvent {
  if (!(value instanceof Object && 'number' in value && 'data' in value)) return false;
  return Number.isSafeInteger(value.number) && value.data instanceof Object && 'type' in value.data;
}
