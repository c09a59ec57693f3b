import { hash } from 'node:crypto';
import { createSourceEventStream, type ExecutionResult } from 'graphql';
import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import type { Executor, Operation } from './executor.ts';
import type { Caller } from './operation-context.ts';
import { type Delivery, toDelivery } from './subscription-events.ts';

// An event's time is taken just before its commit, which may take this long.
const COMMIT_MS = 1_000;

export interface Subscriber extends Caller {
  /** Who the socket's token belongs to now, or null if it no longer works. */
  actor(): Promise<Actor | null>;
  /** Each subscription is in here until it is ended. */
  readonly subscriptions: Set<AsyncIterator<unknown>>;
}

/** graphql-js's `subscribe`, with a fresh context for each event and one run for like subscribers. */
export async function subscribe(
  executor: Executor,
  operation: Operation,
  subscriber: Subscriber,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  const context = executor.createContext(subscriber, ANONYMOUS);
  const stream = await createSourceEventStream(executor.argumentsOf(operation, context));
  if (!(Symbol.asyncIterator in stream)) return executor.refuse(stream.errors ?? []);
  const since = performance.now() - COMMIT_MS;
  const items = stream[Symbol.asyncIterator]();
  const { document, node, variables } = operation;
  const operationKey = hash(
    'sha256',
    JSON.stringify([document.source, node.name?.value, variables]),
  );

  async function answer(delivery: Delivery, actor: Actor): Promise<ExecutionResult | null> {
    try {
      delivery.rootValue ??= delivery.source.load(executor.createContext(subscriber, ANONYMOUS));
      const rootValue = await delivery.rootValue;
      return rootValue && (await executor.runEvent(operation, subscriber, { actor, rootValue }));
    } catch (error) {
      return executor.refuse([error]);
    }
  }

  // Not a generator, whose `return` would wait for the next event before it let go of the channel.
  const results: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => results,
    async next() {
      for (;;) {
        const item = await items.next();
        if (item.done) return { done: true, value: undefined };
        const delivery = toDelivery(item.value);
        // An idle server catches up only now, on events from before this subscription.
        if (delivery.happenedAt < since) continue;
        const actor = await subscriber.actor();
        if (!actor) continue;
        const key = `${actor.id} ${actor.readOnly} ${operationKey}`;
        const shared = delivery.results.get(key) ?? answer(delivery, actor);
        delivery.results.set(key, shared);
        const value = await shared;
        if (value) return { done: false, value };
      }
    },
    async return() {
      subscriber.subscriptions.delete(results);
      await items.return?.();
      return { done: true, value: undefined };
    },
  };
  subscriber.subscriptions.add(results);
  return results;
}
