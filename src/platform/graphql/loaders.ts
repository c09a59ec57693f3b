import DataLoader from 'dataloader';
import type { SharedReadBatcher, Read } from './shared-read-batcher.ts';

export interface BatchOptions<Key, Value> {
  /** For keys that are objects. */
  readonly keyOf?: (key: Key) => string | number;
  /**
   * Wait until no other batch is under way. A query that wants authors at three depths then reads
   * them in one statement and not three, and is no slower: the last depth had to wait anyway.
   */
  readonly last?: boolean;
  /** Wraps this operation's part of a read, to count it against its budget. */
  readonly charge?: (keys: readonly Key[], read: Read<Key, Value>) => Promise<readonly Value[]>;
}

/** The DataLoaders of one operation, each made when first used, and the order that they run in. */
export class Batches {
  readonly #loaders = new Map<string, unknown>();
  readonly #waiting: (() => void)[] = [];
  #underWay = 0;

  constructor(private readonly sharedReads: SharedReadBatcher) {}

  /** `name` must tell apart any two reads, in any operation, that could differ for one key. */
  loader<Key, Value>(
    name: string,
    read: Read<Key, Value>,
    options: BatchOptions<Key, Value> = {},
  ): DataLoader<Key, Value, unknown> {
    // One name always comes with the same types, which a Map cannot say.
    let loader = this.#loaders.get(name) as DataLoader<Key, Value, unknown> | undefined;
    if (!loader) this.#loaders.set(name, (loader = this.#create(name, read, options)));
    return loader;
  }

  #create<Key, Value>(name: string, alone: Read<Key, Value>, options: BatchOptions<Key, Value>) {
    const { keyOf, last, charge } = options;
    const shared: Read<Key, Value> = (keys) => this.sharedReads.read(name, keys, alone, keyOf);
    const read: Read<Key, Value> = charge ? (keys) => charge(keys, shared) : shared;
    if (last) {
      return new DataLoader<Key, Value, unknown>(read, {
        cacheKeyFn: keyOf,
        batchScheduleFn: (dispatch) => {
          this.#waiting.push(dispatch);
          this.#releaseWhenIdle();
        },
      });
    }
    const counted: Read<Key, Value> = async (keys) => {
      this.#underWay++;
      try {
        return await read(keys);
      } finally {
        this.#finishOne();
      }
    };
    return new DataLoader<Key, Value, unknown>(counted, {
      cacheKeyFn: keyOf,
      batchScheduleFn: (dispatch) => {
        // Counted apart from the read: a batch whose keys are all cached never gets to one.
        this.#underWay++;
        afterResolvers(() => {
          dispatch();
          this.#finishOne();
        });
      },
    });
  }

  #finishOne(): void {
    this.#underWay--;
    this.#releaseWhenIdle();
  }

  #releaseWhenIdle(): void {
    if (this.#underWay > 0) return;
    afterResolvers(() => {
      if (this.#underWay === 0) for (const dispatch of this.#waiting.splice(0)) dispatch();
    });
  }
}

/** Once every resolver that can run without I/O has run. A tick queued by a microtask is then. */
function afterResolvers(callback: () => void): void {
  queueMicrotask(() => process.nextTick(callback));
}
