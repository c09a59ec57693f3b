import DataLoader from 'dataloader';
import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import { PacedReader } from './fairness/paced-reader.ts';
import type { Pacer } from './fairness/pacer.ts';
import { AnswerSize } from './limits/answer-size.ts';
import type { OperationBudget } from './limits/operation-budget.ts';
import type { Read, SharedReadBatcher } from './shared-read-batcher.ts';

/** The part of a DataLoader that resolvers use. */
export interface Loader<Key, Value> {
  load(key: Key): Promise<Awaited<Value>>;
  prime(key: Key, value: Value): this;
  clear(key: Key): this;
}

/** A DataLoader whose batch may give a promise for each key, so that keys can resolve separately. */
class BatchLoader<Key, Value> implements Loader<Key, Value> {
  readonly #loader: DataLoader<Key, Value | Promise<Value>, unknown>;

  constructor(read: Read<Key, Value | Promise<Value>>) {
    this.#loader = new DataLoader(read, { cacheKeyFn });
  }

  load(key: Key): Promise<Awaited<Value>> {
    // This is the same promise, with a type that says that promises do not nest.
    return Promise.resolve(this.#loader.load(key));
  }

  prime(key: Key, value: Value): this {
    this.#loader.prime(key, value);
    return this;
  }

  clear(key: Key): this {
    this.#loader.clear(key);
    return this;
  }
}

/** What the loaders of one operation share. */
interface LoaderScope {
  readonly actor: Actor;
  readonly budget: OperationBudget;
  readonly sharedReads: SharedReadBatcher;
  /** Absent for a subscription. */
  readonly pacer?: Pacer;
}

/**
 * Makes a loader for one operation. Operations share a read when it has the same `readKey`, which
 * starts as the loader's name. The functions below add to it all that they pass to the read.
 */
export type LoaderDefinition<T> = (scope: LoaderScope, readKey: string) => T;

export type LoaderDefinitions = Readonly<Record<string, LoaderDefinition<unknown>>>;

export type LoadersOf<Definitions extends LoaderDefinitions> = {
  readonly [Name in keyof Definitions]: ReturnType<Definitions[Name]>;
};

/** `T`, with `never` in place of what JSON would lose, such as the contents of a Set. */
export type PlainData<T> = T extends Date | string | number | boolean | null | undefined
  ? T
  : T extends (...args: never) => unknown
    ? never
    : { [Name in keyof T]: PlainData<T[Name]> };

interface LoaderOptions<Key, Value> {
  /**
   * Lets all actors share the read, which is then made as the anonymous actor. Without it, rows are
   * shared only between operations of the same actor.
   */
  readonly sameForEveryone?: boolean;
  readonly read: (keys: readonly Key[], actor: Actor) => Promise<readonly Value[]>;
  /** Wraps one operation's part of a shared read, to count it against that operation's budget. */
  readonly charge?: (budget: OperationBudget, read: Read<Key, Value>) => Read<Key, Value>;
}

/** `read` returns one value for each key, in the keys' order. Keys are compared as JSON. */
export function defineLoader<Key, Value>(
  options: LoaderOptions<Key, Value>,
): LoaderDefinition<Loader<Key & PlainData<Key>, Value>> {
  return ({ budget, sharedReads, pacer, ...scope }, readKey) => {
    const { sameForEveryone, read, charge } = options;
    const actor = sameForEveryone ? ANONYMOUS : scope.actor;
    const key = actor === ANONYMOUS ? readKey : `${readKey} ${JSON.stringify(actor)}`;
    const shared: Read<Key, Value> = (keys) =>
      sharedReads.read(key, keys, (all) => read(all, actor), cacheKeyFn);
    const charged = charge ? charge(budget, shared) : shared;
    let paced: PacedReader<Key, Value> | undefined;
    return new BatchLoader<Key, Value>((keys) => {
      if (!pacer?.isPaced()) return charged(keys);
      paced ??= new PacedReader(charged, pacer, budget);
      return Promise.resolve(paced.read(keys));
    });
  };
}

/** For long texts, which count towards the limit on an answer's size. See `AnswerSize.readWithin`. */
export function defineTextLoader<Key>(options: {
  readonly sameForEveryone?: boolean;
  readonly read: (keys: readonly Key[], maxBytes: number) => Promise<(string | null)[] | null>;
}): LoaderDefinition<Loader<Key & PlainData<Key>, string | null>> {
  return defineLoader<Key, string | null>({
    ...options,
    read: (keys) => AnswerSize.readWithin((maxBytes) => options.read(keys, maxBytes)),
    charge: (budget, read) => async (keys) => budget.spendTexts(await read(keys)),
  });
}

/** Parses each text that a loader gives only once, however many aliases ask for it. */
export function withParser<Key, T>(
  define: LoaderDefinition<Loader<Key, string | null>>,
  parse: (text: string | null) => T,
): LoaderDefinition<Loader<Key, T>> {
  return (scope, readKey) => {
    const texts = define(scope, readKey);
    return new BatchLoader<Key, T>((keys) =>
      Promise.resolve(keys.map((key) => texts.load(key).then(parse))),
    );
  };
}

/** For a loader that needs more than its keys, as in `loaders.snippet(query).load(id)`. */
export function withInput<Input, T>(
  define: (input: Input) => LoaderDefinition<T>,
): LoaderDefinition<(input: Input & PlainData<Input>) => T> {
  return (scope, readKey) => {
    const loaders = new Map<string, T>();
    return (input) => {
      const json = JSON.stringify(input);
      let loader = loaders.get(json);
      if (!loader) loaders.set(json, (loader = define(input)(scope, `${readKey} ${json}`)));
      return loader;
    };
  };
}

/** Puts entities in the order of `keys`, with null for a key that none has as its `property`. */
export function inOrderOf<T, Property extends keyof T>(
  property: Property,
  keys: readonly T[Property][],
  entities: readonly T[],
): (T | null)[] {
  const byKey = new Map(entities.map((entity) => [entity[property], entity]));
  return keys.map((key) => byKey.get(key) ?? null);
}

/** The `loaders` of a context. Each is made when it is first used. */
export function createLoaders(definitions: LoaderDefinitions, scope: LoaderScope): object {
  return new Proxy<Record<string, unknown>>(
    {},
    { get: (made, name: string) => (made[name] ??= definitions[name]?.(scope, name)) },
  );
}

function cacheKeyFn(key: unknown): unknown {
  return typeof key === 'object' ? JSON.stringify(key) : key;
}
