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
const CHECK_INTERVAL_MS = 5_000;
// After this long with no request, a lost connection may mean that the database has gone to sleep.
const IDLE_AFTER_MS = 60_000;
const POLL_MS = 500;
const MAX_POLLS_BETWEEN_PROBES = 60;
const BATCH_SIZE = 1_000;
const NO_NOTIFICATIONS =
  'LISTEN hears nothing, as happens through a transaction pooler: set DATABASE_LISTEN_URL to a direct connection to the same database.';

interface StreamEvents {
  /** Emitted once for every event, in order, whichever process wrote it. */
  event: [event: NumberedEvent];
  /** From now on each event after `position` arrives as soon as it is committed. */
  live: [epoch: string, position: number];
  /** Events may now arrive late. They still all arrive, from the table. */
  lost: [];
}

interface StreamParts {
  readonly events: EventRepository;
  readonly listen: Listen;
  /** Subscribers send no requests while they wait, so the stream stays connected for them. */
  readonly hasSubscribers: () => boolean;
  readonly clock: Clock;
  readonly log: Logger;
}

/**
 * Delivers the database's events to the cache, subscriptions, job workers and scheduled tasks.
 *
 * While the server is idle, the stream sends no statement and does not reconnect, so that the
 * database can go to sleep. It reads the missed events from the table when it is next needed.
 */
export class EventStream extends EventEmitter<StreamEvents> {
  #position = 0;
  /** The database's own epoch, and our name for its current sequence of event numbers. */
  #epoch = { ofDatabase: '', name: '' };
  /** Set while the stream is live. */
  #check: ListenerCheck | undefined;
  /** The latest event that this process wrote since the stream last caught up. */
  #written = 0;
  #wokenAt = 0;
  #mustCatchUp = false;
  #lastProblem = '';
  #running: Promise<void> | undefined;
  readonly #stop = new AbortController();

  constructor(private readonly parts: StreamParts) {
    super();
    // Each cache, task and queue adds a listener, and Node warns of a leak above ten.
    this.setMaxListeners(100);
  }

  get isLive(): boolean {
    return this.#check !== undefined;
  }

  /** Returns once the stream is live, or has fallen back to polling. */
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

  /** Registers an event that this process wrote, so that a missing notification is detected. */
  expect({ number }: NumberedEvent): void {
    this.#written = Math.max(this.#written, number);
  }

  /** Whether every event up to a moment ago is known to have been delivered. */
  isCurrent(): boolean {
    return this.#check?.passedRecently() ?? false;
  }

  /** Like `isCurrent`, but first checks the connection if it was not checked recently. */
  async confirm(): Promise<boolean> {
    return (await this.#check?.confirm()) ?? false;
  }

  get #isExpectingEvents(): boolean {
    return this.#written > this.#position || this.parts.hasSubscribers();
  }

  async #run(): Promise<void> {
    const stop = this.#stop.signal;
    let polls = 1;
    while (!stop.aborted) {
      try {
        await this.#listen();
      } catch (error) {
        if (stop.aborted) return;
        this.#report(error);
        // Retry a broken connection soon. Back off from a pooler, which will still be there.
        polls =
          this.#lastProblem === NO_NOTIFICATIONS
            ? Math.min(polls * 2, MAX_POLLS_BETWEEN_PROBES)
            : 1;
        this.#mustCatchUp = this.parts.clock.now().getTime() - this.#wokenAt < IDLE_AFTER_MS;
        await this.#poll(polls);
      }
    }
  }

  /** Reads the table `count` times, and waits before each read until events are needed. */
  async #poll(count: number): Promise<void> {
    const stop = this.#stop.signal;
    let done = 0;
    while (done < count && !stop.aborted) {
      if (this.#mustCatchUp || this.#isExpectingEvents) {
        this.#mustCatchUp = false;
        await this.#catchUp().catch(() => this.wake());
        done++;
      }
      await pause(this.parts.clock, POLL_MS, stop);
    }
  }

  /** Listens until the stream is stopped, and throws if anything may have been missed. */
  async #listen(): Promise<void> {
    const { events, listen, clock, log } = this.parts;
    const stop = this.#stop.signal;
    const channels = await events.channels();
    const probe = randomUUID();
    const probed = new AbortController();
    const broken = new AbortController();
    const disconnect = (cause?: unknown) => {
      if (!broken.signal.aborted) this.#suspend();
      broken.abort(cause ?? new ExplainedError('The connection for events was interrupted.'));
    };
    const early: NumberedEvent[] = [];
    const receive = (event: NumberedEvent | null) => {
      if (broken.signal.aborted) return;
      if (event && !this.isLive) early.push(event);
      else if (event && event.number <= this.#position + 1) this.#deliver(event);
      else disconnect();
    };
    const listener = await listen([channels.events, channels.probes], {
      onNotify(channel, payload) {
        if (channel === channels.events) receive(parseNotification(payload));
        else if (payload === probe) probed.abort();
      },
      onClose: () => disconnect(),
    });
    try {
      // Through a transaction pooler, LISTEN succeeds but receives nothing. A probe detects that.
      await events.probe(probe);
      await pause(clock, PROBE_MS, stop, probed.signal, broken.signal);
      if (!probed.signal.aborted && !broken.signal.aborted)
        throw new ExplainedError(NO_NOTIFICATIONS);
      await this.#catchUp();
      broken.signal.throwIfAborted();
      const check = new ListenerCheck(() => this.#verify(listener), disconnect, clock);
      if (this.#lastProblem) log.info('Events arrive at once again, and the cache is back on.');
      this.#lastProblem = '';
      this.#check = check;
      this.emit('live', this.#epoch.name, this.#position);
      early.splice(0).forEach(receive);
      for (;;) {
        await pause(clock, CHECK_INTERVAL_MS, stop, broken.signal);
        if (stop.aborted) return;
        broken.signal.throwIfAborted();
        if (this.#isExpectingEvents) await check.run();
      }
    } finally {
      disconnect();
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
    // A restore lowers the event numbers, and the new ones must not be mistaken for the old.
    if (epoch !== this.#epoch.ofDatabase) this.#epoch = { ofDatabase: epoch, name: epoch };
    else if (latest < this.#position) this.#epoch.name = randomUUID();
    this.#position = Math.min(this.#position, latest);
    if (!(await this.#readUpTo(latest, events))) this.#position = latest;
  }

  /** Delivers events from the table. False if they are not all there any more. */
  async #readUpTo(latest: number, events: EventRepository): Promise<boolean> {
    while (this.#position < latest) {
      const batch = await events.after(this.#position, BATCH_SIZE);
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

/** Returns null for a payload that is not an event, since any database user can NOTIFY. */
function parseNotification(payload: string): NumberedEvent | null {
  try {
    const event: unknown = JSON.parse(payload);
    return isNumberedEvent(event) ? event : null;
  } catch {
    return null;
  }
}

/** Accepts any event type, because a newer instance may have more types. */
function isNumberedEvent(value: unknown): value is NumberedEvent {
  if (!(value instanceof Object && 'number' in value && 'data' in value)) return false;
  return Number.isSafeInteger(value.number) && value.data instanceof Object && 'type' in value.data;
}
