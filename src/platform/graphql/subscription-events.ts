import { EventEmitter, on } from 'node:events';
import type { ExecutionResult } from 'graphql';
import type { NumberedEvent } from '../../domain/event.ts';
import type { Module, SubscriptionSource } from './module.ts';

/** One event being sent. Subscribers with the same operation and actor share a result. */
export class Delivery {
  rootValue: Promise<object | null> | undefined;
  readonly results = new Map<string, Promise<ExecutionResult | null>>();

  constructor(
    readonly source: SubscriptionSource,
    /** On the scale of `performance.now`. */
    readonly happenedAt: number,
  ) {}
}

/** Routes events to the channels that subscriptions listen to. */
export class SubscriptionEvents {
  readonly #channels = new EventEmitter().setMaxListeners(0);

  constructor(private readonly modules: readonly Module[]) {}

  get hasSubscribers(): boolean {
    return this.#channels.eventNames().some((name) => name !== 'error');
  }

  publish({ data, ageMs = 0 }: NumberedEvent): void {
    const happenedAt = performance.now() - ageMs;
    for (const { subscriptionSource } of this.modules) {
      const source = subscriptionSource?.(data);
      if (source) this.#channels.emit(source.channel, new Delivery(source, happenedAt));
    }
  }

  listen(channel: string): AsyncIterable<unknown> {
    return on(this.#channels, channel);
  }
}

/** Unwraps an item of a channel, which `events.on` gives as a list of arguments. */
export function toDelivery(item: unknown): Delivery {
  if (Array.isArray(item) && item[0] instanceof Delivery) return item[0];
  throw new TypeError('A subscription gave something other than a delivery.');
}
