import {
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  type GraphQLSchema,
  locatedError,
  type OperationDefinitionNode,
  OperationTypeNode,
} from 'graphql';
import type { CompiledQuery } from 'graphql-jit';
import { type Actor, ANONYMOUS } from '../../domain/actor.ts';
import { overloaded, RequestError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { CacheDependencies } from '../cache/cache-tags.ts';
import type { Logger } from '../system/logger.ts';
import type { Metrics } from '../system/metrics.ts';
import { WeightedSemaphore } from '../system/weighted-semaphore.ts';
import { CompiledQueries } from './compiled-queries.ts';
import type { Variables } from './conditions.ts';
import type { CheckedDocument, ValidDocument } from './documents.ts';
import { isOutage, maskErrors, VanishedError, withCode } from './errors.ts';
import { AnswerSize } from './limits/answer-size.ts';
import { checkValueCount } from './limits/json-size.ts';
import { measure, type Size } from './limits/measure.ts';
import { maxHeapOf, MemoryBudget, OperationBudget } from './limits/operation-budget.ts';
import {
  type Caller,
  type ContextOptions,
  OperationContext,
  type SharedContext,
} from './operation-context.ts';
import { SharedReadBatcher } from './shared-read-batcher.ts';

export interface Request {
  readonly document: CheckedDocument;
  readonly operationName?: string | null;
  readonly variables?: Readonly<Record<string, unknown>> | null;
}

/** A request that has passed every check that can be made before it runs. */
export interface Operation {
  readonly document: ValidDocument;
  readonly node: OperationDefinitionNode;
  /** As they were sent. */
  readonly variables: Readonly<Record<string, unknown>>;
  readonly coerced: Variables;
  readonly size: Size;
}

export interface Refused {
  readonly errors: readonly GraphQLError[];
}

/** Who a subscriber is, and what the event is about. */
export interface SubscriptionEvent {
  readonly actor: Actor;
  readonly rootValue: object;
}

interface RunOptions {
  readonly dependencies?: CacheDependencies;
  readonly event?: SubscriptionEvent;
}

/** Runs operations within the limits, the same way for HTTP and for sockets. It never throws. */
export class Executor {
  readonly #compiled: CompiledQueries;
  readonly #sharedReads = new SharedReadBatcher();
  readonly #memory = new MemoryBudget();
  readonly #events = new WeightedSemaphore();
  #inFlight = 0;

  constructor(
    readonly schema: GraphQLSchema,
    private readonly shared: SharedContext,
    private readonly parts: { log: Logger; metrics: Metrics },
  ) {
    this.#compiled = new CompiledQueries(schema);
  }

  admit({ document, operationName, variables: given }: Request): Operation | Refused {
    if ('errors' in document) return this.refuse(document.errors);
    const node = getOperationAST(document.ast, operationName);
    if (!node) {
      const message = operationName
        ? `Unknown operation named "${operationName}".`
        : 'Must provide operation name if query contains multiple operations.';
      return this.refuse(withCode('OPERATION_RESOLUTION_FAILURE', [new GraphQLError(message)]));
    }
    const variables = given ?? {};
    try {
      checkValueCount(variables);
      const definitions = node.variableDefinitions ?? [];
      const values = getVariableValues(this.schema, definitions, variables, { maxErrors: 20 });
      if (values.errors) return this.refuse(withCode('BAD_USER_INPUT', values.errors));
      const size = measure(this.schema, document.fragments, node, values.coerced);
      return { document, node, variables, coerced: values.coerced, size };
    } catch (error) {
      return this.refuse([error]);
    }
  }

  async run(
    operation: Operation,
    caller: Caller,
    dependencies?: CacheDependencies,
  ): Promise<ExecutionResult> {
    if (this.#inFlight >= LIMITS.operationsInFlight) return this.refuse([overloaded()]);
    this.#inFlight++;
    try {
      return await this.#answer(operation, caller, { dependencies });
    } finally {
      this.#inFlight--;
    }
  }

  /**
   * Answers one event of a subscription. One write can start thousands of these, so they wait in a
   * queue and are never refused. They do not count towards the limit on requests in flight.
   */
  runEvent(
    operation: Operation,
    caller: Caller,
    event: SubscriptionEvent,
  ): Promise<ExecutionResult> {
    const shareOfHeap = maxHeapOf(operation.size) / (this.#memory.total / 4);
    const share = Math.max(shareOfHeap, 1 / LIMITS.eventsInFlight);
    return this.#events.run(share, () => this.#answer(operation, caller, { event }));
  }

  /** The one way that errors leave the server. */
  refuse(causes: readonly unknown[]): Refused {
    const errors = maskErrors(causes, this.parts.log);
    for (const { extensions } of errors) this.parts.metrics.countError(String(extensions.code));
    return { errors };
  }

  createContext(
    caller: Caller,
    actor: Actor,
    options: Pick<ContextOptions, 'dependencies' | 'isCompiled'> = {},
  ): OperationContext {
    const budget = new OperationBudget(this.#memory);
    const sharedReads = this.#sharedReads;
    return new OperationContext(this.shared, { ...options, caller, actor, budget, sharedReads });
  }

  async #answer(
    operation: Operation,
    caller: Caller,
    options: RunOptions,
  ): Promise<ExecutionResult> {
    try {
      const actor = options.event?.actor ?? (await this.#authenticate(caller));
      const { document, node, size, coerced } = operation;
      const compiled = this.#compiled.get(document, node, size, coerced);
      const attempt = (query?: CompiledQuery) =>
        this.#attempt(operation, caller, actor, options, query);
      let result = await (compiled ? attempt(compiled).catch(asResult) : attempt());
      if (result.errors && isQuery(operation)) {
        // Half an answer would pass for a missing post.
        const fatal = findFatal(result.errors);
        if (fatal) throw fatal;
        // A query changes nothing, so it can run again: if a row vanished under it, and if it was
        // compiled, so that graphql-js shapes every error that a client sees.
        const vanished = result.errors.some(
          (error) => error.originalError instanceof VanishedError,
        );
        if (compiled || vanished) result = await attempt();
      }
      AnswerSize.check(result.data);
      return result.errors ? { ...result, ...this.refuse(result.errors) } : result;
    } catch (error) {
      return this.refuse([error]);
    }
  }

  /** A front end's server sends one token with all its requests, which then share one look-up. */
  async #authenticate({ authorization }: Caller): Promise<Actor> {
    if (!authorization) return ANONYMOUS;
    const read = async () => [await this.shared.authenticate(authorization)];
    const [actor = ANONYMOUS] = await this.#sharedReads.read(
      JSON.stringify({ authorization }),
      [null],
      read,
    );
    return actor;
  }

  #attempt(
    operation: Operation,
    caller: Caller,
    actor: Actor,
    { dependencies, event }: RunOptions,
    compiled?: CompiledQuery,
  ): Promise<ExecutionResult> {
    const context = this.createContext(caller, actor, {
      dependencies,
      isCompiled: compiled !== undefined,
    });
    return context.budget.run(operation.size, operation.document.source.length, () =>
      compiled
        ? compiled.query(undefined, context, operation.variables)
        : execute({ ...this.argumentsOf(operation, context), rootValue: event?.rootValue }),
    );
  }

  argumentsOf({ document, node, variables }: Operation, context: OperationContext): ExecutionArgs {
    return {
      schema: this.schema,
      document: document.ast,
      operationName: node.name?.value,
      variableValues: variables,
      contextValue: context,
    };
  }
}

function isQuery({ node }: Operation): boolean {
  return node.operation === OperationTypeNode.QUERY;
}

/** For a compiled run that was stopped, which is then treated like one in which a field failed. */
function asResult(cause: unknown): ExecutionResult {
  return { errors: [locatedError(cause, undefined)] };
}

/** The database's failure or the limit that was passed, if that is why the operation failed. */
function findFatal(errors: readonly GraphQLError[]): RequestError | undefined {
  return errors
    .map((error) => error.originalError)
    .filter((cause) => cause instanceof RequestError)
    .find((cause) => cause.code === 'QUERY_TOO_COMPLEX' || isOutage(cause));
}
