import type { DomainEvent } from '../../domain/event.ts';
import type { CacheTags } from '../cache/cache-tags.ts';
import type { OperationContext } from './operation-context.ts';

/** What a feature hands to the GraphQL layer. Its `index.ts` exports one. */
export interface Module {
  readonly resolvers: object;
  /** The cache rules, keyed by type name and then by field name. */
  readonly cacheRules?: Readonly<Partial<Record<string, Partial<Record<string, CacheRule>>>>>;
  readonly cacheTags?: CacheTags;
  /** Says which subscriptions an event is for, or returns null if it is for none of this module's. */
  readonly subscriptionSource?: (event: DomainEvent) => SubscriptionSource | null;
}

/** Returns the cache tags that a field depends on, besides those of the entities that it returns. */
export type CacheRule<Parent = never, Args = never> = (
  parent: Parent,
  args: Args,
  value: unknown,
) => readonly string[];

export interface SubscriptionSource {
  /** The channel that a `subscribe` resolver listens to. */
  readonly channel: string;
  /** Runs once, as the anonymous actor, and gives the root value. Null drops the event. */
  load(context: OperationContext): Promise<object | null>;
}
