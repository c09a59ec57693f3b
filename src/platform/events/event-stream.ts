import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Clock } from '../../domain/clock.ts';
import { ExplainedError } from '../../domain/errors.ts';
import type { NumberedEvent } from '../../domain/event.ts';
import type { Listen, Listener } from '../db/listener.ts';
import type { Logger } from '../system/logger.ts';
import { EventRepository } from './event-repository.ts';
import { ListenerCheck } from './listener-check.ts';
import { pause } from './pause.ts';

const PROBE_MS = 1_500;
const WATCH_MS = 5_000;
// A connection that is lost after this long with no request may have been closed to let the database sleep.
const IDLE_AFTER_MS = 60_000;
const POLL_MS = 500;
const MAX_POLLS_BETWEEN_PROBES = 60;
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

interface StreamParts {
  readonly events: EventRepository;
  readonly listen: Listen;
  /** Subscribers wait for events without sending requests, so the stream stays awake for them. */
  readonly hasSubscribers: () => boolean;
  readonly clock: Clock;
  readonly log: Logger;
}

/**
 * The one stream that the cache, subscriptions, webhooks and the scheduler feed on.
 *
 * While nothing needs it, it sends no statement and does not reconnect, so that a database which
 * sleeps when idle can. It catches up from the table when it is next needed.
 */
export class EventStream extends EventEmitter<StreamEvents> {
  #position = 0;
  /** The database's epoch, and the name that we give its present run of numbers. */
  #epoch = { ofDatabase: '', name: '' };
  /** Set while the stream is live. */
  #check: ListenerCheck | undefined;
  /** The latest event that this process wrote since the stream last made sure of its position. */
  #written = 0;
  #wokenAt = 0;
  #mustCatchUp = false;
  #lastProblem = '';
  #running: Promise<void> | undefined;
  readonly #stop = new AbortController();

  constructor(private readonly parts: StreamParts) {
    super();
  }

  get isLive(): boolean {
    return this.#check !== undefined;
  }

  /** Returns once the stream is live, or has failed to be and fallen back on polling. */
  async start(): Promise<void> {
    this.#position = (await this.parts.events.head()).latest;
    this.wake();
    await new Promise<void>((settled) => {
      this.once('live', () => settled()).once('lost', settled);
      this.#running = this.#run();
    });
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#running;
  }

  /** Tells the stream that the server is in use. If it is not live, it soon catches up. */
  wake(): void {
    this.#wokenAt = this.parts.clock.now().getTime();
    this.#mustCatchUp = true;
  }

  /** Tells the stream of an event that this process wrote, so that it notices if it does not hear it. */
  expect({ number }: NumberedEvent): void {
    this.#written = Math.max(this.#written, number);
  }

  /** Whether every event up to a moment ago is known to have been delivered. */
  isCurrent(): boolean {
    return this.#check?.passedRecently() ?? false;
  }

  /** Like `isCurrent`, but first asks the database if it has not been asked lately. */
  async confirm(): Promise<boolean> {
    return (await this.#check?.confirm()) ?? false;
  }

  get #isAwaited(): boolean {
    return this.#written > this.#position || this.parts.hasSubscribers();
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
        polls = error instanceof DeafError ? Math.min(polls * 2, MAX_POLLS_BETWEEN_PROBES) : 1;
        this.#mustCatchUp = this.parts.clock.now().getTime() - this.#wokenAt < IDLE_AFTER_MS;
        await this.#poll(polls);
      }
    }
  }

  /** Reads the table `count` times, each only once something needs it. */
  async #poll(count: number): Promise<void> {
    const stop = this.#stop.signal;
    for (
      let done = 0;
      done < count && !stop.aborted;
      await pause(this.parts.clock, POLL_MS, stop)
    ) {
      if (!this.#mustCatchUp && !this.#isAwaited) continue;
      this.#mustCatchUp = false;
      await this.#catchUp().catch(() => this.wake());
      done++;
    }
  }

  /** Listens until the stream is stopped, and throws if anything may have been missed. */
  async #follow(): Promise<void> {
    const { events, listen, clock } = this.parts;
    const stop = this.#stop.signal;
    const channels = await events.channels();
    const probe = randomUUID();
    const heard = new AbortController();
    const broken = new AbortController();
    const breakOff = (cause?: unknown) => {
      if (!broken.signal.aborted) this.#suspend();
      broken.abort(cause ?? new ExplainedError('The connection for events was interrupted.'));
    };
    const early: NumberedEvent[] = [];
    const take = (event: NumberedEvent | null) => {
      if (broken.signal.aborted) return;
      if (event && !this.isLive) early.push(event);
      else if (event && event.number <= this.#position + 1) this.#deliver(event);
      else breakOff();
    };
    const listener = await listen([channels.events, channels.probes], {
      onNotify(channel, payload) {
        if (channel === channels.events) take(parseNotification(payload));
        else if (payload === probe) heard.abort();
      },
      onClose: () => breakOff(),
    });
    try {
      // LISTEN through a transaction pooler succeeds and then hears nothing. Only a test can tell.
      await events.probe(probe);
      await pause(clock, PROBE_MS, stop, heard.signal, broken.signal);
      if (!heard.signal.aborted && !broken.signal.aborted) throw new DeafError();
      await this.#catchUp();
      broken.signal.throwIfAborted();
      const check = new ListenerCheck(() => this.#verify(listener), breakOff, clock);
      this.#goLive(check);
      early.splice(0).forEach(take);
      for (;;) {
        await pause(clock, WATCH_MS, stop, broken.signal);
        if (stop.aborted) return;
        broken.signal.throwIfAborted();
        if (this.#isAwaited) await check.run();
      }
    } finally {
      breakOff();
      await listener.close();
    }
  }

  /** A connection can die without closing, and tables can be replaced without an event. */
  async #verify(listener: Listener): Promise<void> {
    const known = Math.max(this.#position, this.#written);
    const events = new EventRepository(listener.runner);
    const head = await events.head();
    if (head.epoch !== this.#epoch.ofDatabase || head.latest < known) {
      throw new ExplainedError('The database was restored or replaced.');
    }
    // A connection may answer and yet have lost its LISTEN, as one through a proxy can.
    if (!(await this.#readUpTo(head.latest, events))) {
      throw new ExplainedError('Some events were never heard.');
    }
  }

  /** Reads what was missed from the table. */
  async #catchUp(): Promise<void> {
    const { events } = this.parts;
    this.#written = 0;
    const { latest, epoch } = await events.head();
    // The numbers go back when the database is restored, and must then not pass for the old ones.
    if (epoch !== this.#epoch.ofDatabase) this.#epoch = { ofDatabase: epoch, name: epoch };
    else if (latest < this.#position) this.#epoch.name = randomUUID();
    this.#position = Math.min(this.#position, latest);
    if (!(await this.#readUpTo(latest, events))) this.#position = latest;
  }

  /** Delivers events from the table. False if they are not all there any more. */
  async #readUpTo(latest: number, events: EventRepository): Promise<boolean> {
    while (this.#position < latest) {
      const batch = await events.after(this.#position, BATCH);
      if (batch.length === 0) return false;
      for (const event of batch) this.#deliver(event);
    }
    return true;
  }

  #deliver(event: NumberedEvent): void {
    if (event.number <= this.#position) return;
    this.#position = event.number;
    this.emit('event', event);
  }

  #goLive(check: ListenerCheck): void {
    if (this.#lastProblem)
      this.parts.log.info('Events arrive at once again, and the cache is back on.');
    this.#lastProblem = '';
    this.#check = check;
    this.emit('live', this.#epoch.name, this.#position);
  }

  #suspend(): void {
    this.#check = undefined;
    this.emit('lost');
  }

  #report(error: unknown): void {
    this.#suspend();
    const problem = error instanceof Error ? error.message : String(error);
    if (problem === this.#lastProblem) return;
    this.#lastProblem = problem;
    const err = error instanceof ExplainedError ? error.cause : error;
    const meanwhile = 'Until events arrive again, the cache is off and live updates are slower.';
    this.parts.log.warn({ err }, `${problem} ${meanwhile}`);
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
