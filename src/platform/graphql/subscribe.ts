import { hash } from 'node:crypto';
import { createSourceEventStream, type ExecutionResult } from 'graphql';
import type { Actor } from '../../domain/actor.ts';
import type { Executor, Operation } from './executor.ts';
import type { Caller } from './operation-context.ts';
import { type Delivery, toDelivery } from './subscription-events.ts';

// An event's time is taken just before its commit, which may take this long.
const COMMIT_MS = 1_000;

export interface Subscriber extends Caller {
  /** Who the socket's token belongs to now, or null if it no longer works. */
  actor(): Promise<Actor | null>;
  /** The subscriptions that have not ended. */
  readonly subscriptions: Set<AsyncIterator<unknown>>;
}

/** Like graphql-js's `subscribe`, but each event gets a new context and may share its result. */
export async function subscribe(
  executor: Executor,
  operation: Operation,
  caller: Subscriber,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  const context = executor.createContext({ caller });
  const stream = await createSourceEventStream(executor.argumentsOf(operation, context));
  if (!(Symbol.asyncIterator in stream)) return executor.reportErrors(stream.errors ?? []);
  const since = performance.now() - COMMIT_MS;
  const items = stream[Symbol.asyncIterator]();
  const { document, node, variables } = operation;
  const request = JSON.stringify([document.source, node.name?.value, variables]);
  const operationKey = hash('sha256', request);

  async function answer(delivery: Delivery, actor: Actor): Promise<ExecutionResult | null> {
    try {
      delivery.rootValue ??= delivery.source.load(executor.createContext({ caller }));
      const rootValue = await delivery.rootValue;
      return rootValue && (await executor.runEvent(operation, { caller, actor, rootValue }));
    } catch (error) {
      return executor.reportErrors([error]);
    }
  }

  // A generator's `return` would wait for the next event before it unsubscribed from the channel.
  const results: AsyncIterableIterator<ExecutionResult> = {
    [Symbol.asyncIterator]: () => results,
    async next() {
      for (;;) {
        const item = await items.next();
        if (item.done) return { done: true, value: undefined };
        const delivery = toDelivery(item.value);
        // A server that was idle may now be catching up on events from before this subscription.
        if (delivery.happenedAt < since) continue;
        const actor = await caller.actor();
        if (!actor) continue;
        const key = operationKey + JSON.stringify(actor);
        const shared =
          delivery.results.get(key) ?? executor.inFlight.track(answer(delivery, actor));
        delivery.results.set(key, shared);
        const value = await shared;
        if (value) return { done: false, value };
      }
    },
    async return() {
      caller.subscriptions.delete(results);
      await items.return?.();
      return { done: true, value: undefined };
    },
  };
  caller.subscriptions.add(results);
  return results;
}
