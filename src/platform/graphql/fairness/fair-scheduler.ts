import { LRUCache } from 'lru-cache';
import { overloaded } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { ConnectionClosedError } from '../errors.ts';
import type { Caller } from '../operation-context.ts';
import { Client, type Waiter } from './client.ts';
import type { Pacer } from './pacer.ts';
import { SharedTime } from './shared-time.ts';

type Work<T> = (pacer: Pacer) => Promise<T>;

/**
 * How much measured work a client may have running at once, in milliseconds. In the benchmark,
 * allowing more made a client no faster, even when it was alone.
 */
const WORK_AT_ONCE_MS = { alone: 25, withOthers: 4 };
// A client that is alone may run this many however slow they are, to keep the database busy too.
const MIN_RUNNING_ALONE = 4;
/** A burst starts with this many queries, whose cost is yet unknown. Each answer allows one more. */
const FIRST_QUERIES = 8;
/** A query that costs more than this is heavy, and so is a client whose average query does. */
const HEAVY_MS = 10;
/** How long one step of a heavy query should take. */
const STEP_MS = 2;
// A query on a distant database takes long without using anything, so all times allow for this.
const ROUND_TRIPS_PER_QUERY = 8;
/** How long a client counts as active after its last request. */
const ACTIVE_MS = 1_000;
const MAX_REMEMBERED_CLIENTS = 10_000;

/**
 * Shares the server between clients. Each has a queue of its own, and runs as many queries at once
 * as their measured cost allows: many while it is alone, and few while another client is active.
 */
export class FairScheduler {
  readonly #clients = new LRUCache<string, Client>({ max: MAX_REMEMBERED_CLIENTS });
  readonly #time = new SharedTime();
  /** The last two clients to be active, which is enough to tell whether any client is alone. */
  #latest: Client | undefined;
  #previous: Client | undefined;
  #running = 0;
  #waiting = 0;

  constructor(
    /** `maxHeap` is what one client's queries may need together, by their estimates. */
    private readonly parts: { maxHeap: number; roundTripMs(): number },
  ) {}

  /** Marks a client as active after a request that needs no turn, such as a cache hit. */
  noteRequest(address: () => string): void {
    if (this.#time.queries > 0) this.#markActive(this.#clientAt(address()));
  }

  /** Runs `work` in the client's turn. Rejects under overload, or if the caller has left by then. */
  runQuery<T>(caller: Caller, heap: number, work: Work<T>): Promise<T> {
    return this.#runInTurn(caller, heap, work, (client, ms) => client.addQuery(ms));
  }

  /** Like `runQuery`, for parsing and validating a document. */
  runCheck<T>(caller: Caller, check: () => T): Promise<T> {
    const work = async (pacer: Pacer) => {
      if (pacer.isPaced()) await pacer.steps.enter();
      return check();
    };
    return this.#runInTurn(caller, 0, work, (client, ms) => client.addCheck(ms));
  }

  /**
   * A mutation may wait long for a lock or a rendering thread, so it neither takes a turn nor is
   * measured. Only the reads for a large answer are paced.
   */
  async runMutation<T>(caller: Caller, isLarge: boolean, work: Work<T>): Promise<T> {
    const client = this.#admit(caller);
    const pacer = this.#pacerOf(
      client,
      () => isLarge,
      () => false,
    );
    this.#running++;
    try {
      return await work(pacer);
    } finally {
      this.#running--;
    }
  }

  async #runInTurn<T>(
    caller: Caller,
    heap: number,
    work: Work<T>,
    charge: (client: Client, ms: number) => void,
  ): Promise<T> {
    const client = this.#admit(caller);
    let startedAt: number;
    if (client.waiting.size === 0 && this.#hasRoom(client, heap)) {
      startedAt = this.#start(client, heap);
    } else {
      startedAt = await this.#wait(client, caller, heap);
    }
    const cost = () => this.#time.now() - startedAt;
    const isHeavy = () => Math.max(client.averageMs, cost()) > this.#withRoundTrips(HEAVY_MS);
    try {
      return await work(this.#pacerOf(client, isHeavy, () => caller.hasLeft()));
    } finally {
      // Finishing at once would let any number of queries that read nothing run without a pause.
      setImmediate(() => {
        charge(client, cost());
        this.#finish(client, heap);
      });
    }
  }

  /** Waiting queries count only against their own client, so no other is refused because of them. */
  #admit(caller: Caller): Client {
    const client = this.#clientAt(caller.address());
    // Otherwise a client that gives up and sends again would fill its queue, and the heap.
    for (const waiter of client.waiting) this.#dropIfLeft(client, waiter);
    if (this.#running + client.waiting.size >= LIMITS.operationsInFlight) throw overloaded();
    if (client.running === 0 && performance.now() - client.activeAt > ACTIVE_MS)
      client.finished = 0;
    this.#markActive(client);
    return client;
  }

  #hasRoom(client: Client, heap: number): boolean {
    const { running, averageMs } = client;
    if (running === 0) return true;
    if (running >= Math.min(FIRST_QUERIES + client.finished, LIMITS.queriesPerClient)) return false;
    if (client.heap + heap > this.parts.maxHeap) return false;
    const isAlone = !this.#areOthersActive(client);
    if (isAlone && running < MIN_RUNNING_ALONE) return true;
    const allowed = this.#withRoundTrips(WORK_AT_ONCE_MS[isAlone ? 'alone' : 'withOthers']);
    return (running + 1) * averageMs <= allowed;
  }

  #wait(client: Client, caller: Caller, heap: number): Promise<number> {
    if (this.#waiting >= LIMITS.queriesWaiting) throw overloaded();
    this.#waiting++;
    caller.onQueued?.();
    return new Promise((start, drop) => client.waiting.add({ caller, heap, start, drop }));
  }

  #start(client: Client, heap: number): number {
    this.#running++;
    client.running++;
    client.heap += heap;
    return this.#time.join();
  }

  #finish(client: Client, heap: number): void {
    this.#time.leave();
    this.#running--;
    client.running--;
    client.heap -= heap;
    this.#markActive(client);
    for (const waiter of client.waiting) {
      if (this.#dropIfLeft(client, waiter)) continue;
      if (!this.#hasRoom(client, waiter.heap)) return;
      client.waiting.delete(waiter);
      this.#waiting--;
      waiter.start(this.#start(client, waiter.heap));
    }
  }

  #dropIfLeft(client: Client, waiter: Waiter): boolean {
    if (!waiter.caller.hasLeft()) return false;
    client.waiting.delete(waiter);
    this.#waiting--;
    waiter.drop(new ConnectionClosedError());
    return true;
  }

  #pacerOf(client: Client, isHeavy: () => boolean, isAbandoned: () => boolean): Pacer {
    return {
      isAbandoned,
      isPaced: () => this.#areOthersActive(client) && isHeavy(),
      stepMs: this.#withRoundTrips(STEP_MS),
      steps: client.steps,
    };
  }

  #withRoundTrips(ms: number): number {
    return ms + ROUND_TRIPS_PER_QUERY * this.parts.roundTripMs();
  }

  #clientAt(address: string): Client {
    let client = this.#clients.get(address);
    if (!client) this.#clients.set(address, (client = new Client()));
    return client;
  }

  #markActive(client: Client): void {
    client.activeAt = performance.now();
    if (client === this.#latest) return;
    this.#previous = this.#latest;
    this.#latest = client;
  }

  /** Whether another client has a query running, or has just been active. */
  #areOthersActive(client: Client): boolean {
    if (this.#time.queries > client.running) return true;
    const other = client === this.#latest ? this.#previous : this.#latest;
    return other !== undefined && performance.now() - other.activeAt < ACTIVE_MS;
  }
}
