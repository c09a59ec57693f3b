import { setImmediate } from 'node:timers/promises';
import { DatabaseError } from '../../platform/db/database-errors.ts';

const MAX_BATCH_SIZE = 64;
/** A batch that waits for no lock delays the next one by at most this long. */
const MAX_DELAY_MS = 100;

/** The one row lock that a batch may wait for. It skips every other row that is locked. */
export type Lock = 'none' | `${'post' | 'author'} ${number}`;

interface Waiting<Item, Result> {
  readonly item: Item;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Keeps a queue of comments for each lock. Those that arrive while a batch is being written form
 * the next batch, so a lone comment is a batch of one and waits for no other.
 */
export class CommentWriteBatcher<Item, Result> {
  readonly #queues = new Map<Lock, Waiting<Item, Result>[]>();

  /** `write` runs one transaction, and returns a result for each item, in the items' order. */
  constructor(private readonly write: (items: Item[], lock: Lock) => Promise<readonly Result[]>) {}

  isWaitingFor(lock: Lock): boolean {
    return this.#queues.has(lock);
  }

  add(item: Item, lock: Lock): Promise<Result> {
    return new Promise((resolve, reject) => {
      const queue = this.#queues.get(lock) ?? [];
      queue.push({ item, resolve, reject });
      if (!this.#queues.has(lock)) void this.#drain(lock, queue);
    });
  }

  async #drain(lock: Lock, queue: Waiting<Item, Result>[]): Promise<void> {
    this.#queues.set(lock, queue);
    while (queue.length > 0) {
      await setImmediate();
      await new Promise<void>((next) => {
        const timer = lock === 'none' ? setTimeout(next, MAX_DELAY_MS) : undefined;
        const batch = queue.splice(0, MAX_BATCH_SIZE);
        void this.#writeBatch(batch, lock, queue).then(() => {
          clearTimeout(timer);
          next();
        });
      });
    }
    this.#queues.delete(lock);
  }

  async #writeBatch(
    batch: Waiting<Item, Result>[],
    lock: Lock,
    queue: typeof batch,
  ): Promise<void> {
    if (batch.length === 0) return;
    try {
      const items = batch.map(({ item }) => item);
      (await this.write(items, lock)).forEach((result, i) => batch[i]?.resolve(result));
    } catch (error) {
      if (!(error instanceof DatabaseError)) {
        // In an outage, each queued batch would otherwise wait for the same timeout in turn.
        for (const { reject } of [...batch, ...queue.splice(0)]) reject(error);
      } else if (batch.length === 1) {
        batch[0]?.reject(error);
      } else {
        // PostgreSQL wrote nothing. Retry each comment alone, so that only the faulty one fails.
        for (const one of batch) await this.#writeBatch([one], lock, queue);
      }
    }
  }
}
