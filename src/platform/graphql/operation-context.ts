import type { Actor } from '../../domain/actor.ts';
import type { RequestError } from '../../domain/errors.ts';
import type { Services } from '../../modules/context.ts';
import { Loaders } from '../../modules/posts/post-loaders.ts';
import type { CacheDependencies } from '../cache/cache-tags.ts';
import type { OperationBudget } from './limits/operation-budget.ts';
import { Batches } from './loaders.ts';
import type { SharedReadBatcher } from './shared-read-batcher.ts';
import type { SubscriptionEvents } from './subscription-events.ts';

/** What the transport knows of whoever sent an operation. */
export interface Caller {
  /** The `Authorization` header, or its twin in a socket's connection parameters. */
  readonly authorization: string | undefined;
  /** For rate limits. */
  address(): string;
}

export interface ContextOptions {
  readonly services: Services;
  readonly subscriptionEvents: SubscriptionEvents;
  readonly sharedReads: SharedReadBatcher;
  readonly caller: Caller;
  readonly actor: Actor;
  readonly budget: OperationBudget;
  /** Set when the answer may be cached, to learn what it depends on. */
  readonly dependencies?: CacheDependencies;
  /** Whether graphql-jit runs the operation, and not graphql-js. */
  readonly isCompiled?: boolean;
}

/** What resolvers get. It lives for one operation, or for one event of a subscription. */
export class Context {
  readonly services: Services;
  readonly subscriptionEvents: SubscriptionEvents;
  readonly caller: Caller;
  readonly budget: OperationBudget;
  readonly dependencies: CacheDependencies | undefined;
  readonly isCompiled: boolean;
  actor: Actor;
  loaders: Loaders;
  /** Why a mutation field could not be served. The later ones then fail without waiting for it. */
  outage: RequestError | undefined;
  readonly #sharedReads: SharedReadBatcher;
  #hasMutated = false;

  constructor(options: ContextOptions) {
    this.services = options.services;
    this.subscriptionEvents = options.subscriptionEvents;
    this.caller = options.caller;
    this.budget = options.budget;
    this.dependencies = options.dependencies;
    this.isCompiled = options.isCompiled ?? false;
    this.actor = options.actor;
    this.#sharedReads = options.sharedReads;
    this.loaders = this.#newLoaders();
  }

  /** An earlier mutation of the same request may have ended the session or changed the role. */
  async beginMutation(): Promise<void> {
    if (this.outage) throw this.outage;
    if (this.#hasMutated) {
      this.actAs(await this.services.auth.authenticate(this.caller.authorization));
    }
    this.#hasMutated = true;
  }

  /** Holds until the next mutation field. Forgets all that was loaded. */
  actAs(actor: Actor): void {
    this.actor = actor;
    this.loaders = this.#newLoaders();
  }

  #newLoaders(): Loaders {
    return new Loaders(this.services, this.actor, new Batches(this.#sharedReads), this.budget);
  }
}
