import type { Actor } from '../../domain/actor.ts';
import type { RequestError } from '../../domain/errors.ts';
import { ANY_WRITE, type CacheDependencies } from '../cache/cache-tags.ts';
import type { Pacer } from './fairness/pacer.ts';
import type { OperationBudget } from './limits/operation-budget.ts';
import { createLoaders, type LoaderDefinitions } from './loaders.ts';
import type { SharedReadBatcher } from './shared-read-batcher.ts';
import type { SubscriptionEvents } from './subscription-events.ts';

/** What the transport knows about the sender of an operation. */
export interface Caller {
  /** The `Authorization` header, or the same value in a socket's connection parameters. */
  readonly authorization: string | undefined;
  /** Identifies the client for rate limits, and for sharing the server between clients. */
  address(): string;
  /** Whether the connection has closed. */
  hasLeft(): boolean;
  /** Called when the request has to wait behind others from its address. */
  readonly onQueued?: () => void;
}

/** What the wiring supplies to every operation. */
export interface SharedContext<Services = unknown> {
  readonly services: Services;
  readonly loaders: LoaderDefinitions;
  readonly subscriptionEvents: SubscriptionEvents;
  readonly sharedReads: SharedReadBatcher;
  readonly authenticate: Authenticate;
}

/** Takes the value of an `Authorization` header, and throws UNAUTHENTICATED for a bad token. */
export type Authenticate = (authorization: string | undefined) => Promise<Actor>;

/** What resolvers get. It lives for one operation, or for one event of a subscription. */
export class OperationContext<Services = unknown, Loaders = unknown> {
  readonly services: Services;
  readonly subscriptionEvents: SubscriptionEvents;
  loaders: Loaders;
  /** Set when a mutation field finds the database down. The later ones then fail without waiting. */
  outage: RequestError | undefined;
  #withoutCacheRule: this | undefined;
  #hasMutated = false;

  constructor(
    private readonly shared: SharedContext<Services>,
    readonly caller: Caller,
    public actor: Actor,
    readonly budget: OperationBudget,
    /** Set when the answer may be cached. */
    readonly dependencies?: CacheDependencies,
    /** Whether graphql-jit runs the operation instead of graphql-js. */
    readonly isCompiled = false,
    private readonly pacer?: Pacer,
  ) {
    this.services = shared.services;
    this.subscriptionEvents = shared.subscriptionEvents;
    this.loaders = this.#newLoaders();
  }

  /**
   * The context for a resolver that has no cache rule. Nothing says what such a resolver reads, so
   * its use of any property but `actor` makes the answer depend on every write.
   */
  get withoutCacheRule(): this {
    if (!this.dependencies) return this;
    return (this.#withoutCacheRule ??= new Proxy(this, {
      get: (_target, name): unknown => {
        if (name !== 'actor') this.dependencies?.add([ANY_WRITE]);
        const value: unknown = Reflect.get(this, name);
        return typeof value === 'function' ? value.bind(this) : value;
      },
    }));
  }

  /** Authenticates again, because an earlier mutation of the request may have changed the actor. */
  async beginMutation(): Promise<void> {
    if (this.outage) throw this.outage;
    if (this.#hasMutated) this.actAs(await this.shared.authenticate(this.caller.authorization));
    this.#hasMutated = true;
  }

  /** Changes the actor until the next mutation field, and discards all that was loaded. */
  actAs(actor: Actor): void {
    this.actor = actor;
    this.loaders = this.#newLoaders();
  }

  #newLoaders(): Loaders {
    const { actor, budget, pacer } = this;
    const scope = { actor, budget, pacer, sharedReads: this.shared.sharedReads };
    // The wiring checks the definitions against `Loaders`, which this layer cannot see.
    return createLoaders(this.shared.loaders, scope) as Loaders;
  }
}
