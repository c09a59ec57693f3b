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
import { LIMITS } from '../../domain/limits.ts';
import type { CacheDependencies } from '../cache/cache-tags.ts';
import { InFlight } from '../system/in-flight.ts';
import type { Logger } from '../system/logger.ts';
import type { Metrics } from '../system/metrics.ts';
import { WeightedSemaphore } from '../system/weighted-semaphore.ts';
import { CompiledQueries } from './compiled-queries.ts';
import type { Variables } from './conditions.ts';
import type { CheckedDocument, Documents, ValidDocument } from './documents.ts';
import {
  ConnectionClosedError,
  isOutage,
  isTooComplex,
  maskErrors,
  MissingRowError,
  withCode,
} from './errors.ts';
import { FairScheduler } from './fairness/fair-scheduler.ts';
import type { Pacer } from './fairness/pacer.ts';
import { AnswerSize } from './limits/answer-size.ts';
import { checkValueCount } from './limits/check-value-count.ts';
import { measure, type Size } from './limits/measure.ts';
import { maxHeapOf, mayBeLarge, MemoryBudget, OperationBudget } from './limits/operation-budget.ts';
import { type Caller, OperationContext, type SharedContext } from './operation-context.ts';

/** A request that has passed every check that can be made before it runs. */
export interface Operation {
  readonly document: ValidDocument;
  readonly node: OperationDefinitionNode;
  /** The variables as they were sent, before coercion. */
  readonly variables: Variables;
  readonly coerced: Variables;
  readonly size: Size;
}

type Request = { readonly operationName?: string | null; readonly variables?: Variables | null };
type ErrorResult = { readonly errors: readonly GraphQLError[] };

interface RunOptions {
  readonly caller: Caller;
  readonly dependencies?: CacheDependencies;
  /** These two are set for an event of a subscription, whose socket is already authenticated. */
  readonly actor?: Actor;
  readonly rootValue?: object;
}

/** Runs operations within the limits, the same way for HTTP and for sockets. It never throws. */
export class Executor {
  readonly #compiled: CompiledQueries;
  readonly #memory = new MemoryBudget();
  readonly #events = new WeightedSemaphore();
  readonly scheduler: FairScheduler;
  /** Each transport tracks its operations here, because one can outlive its connection. */
  readonly inFlight = new InFlight();

  constructor(
    readonly schema: GraphQLSchema,
    private readonly shared: SharedContext,
    private readonly parts: { log: Logger; metrics: Metrics; roundTripMs: () => number },
  ) {
    this.#compiled = new CompiledQueries(schema);
    const { roundTripMs } = parts;
    this.scheduler = new FairScheduler({ maxHeap: this.#memory.total, roundTripMs });
  }

  /** Checks a document. One that is slow to check waits for its client's turn, as a query does. */
  async check(documents: Documents, source: string, caller: Caller): Promise<CheckedDocument> {
    if (!documents.isSlowToCheck(source)) return documents.check(source);
    try {
      return await this.scheduler.runCheck(caller, () => documents.check(source));
    } catch (error) {
      return { errors: [error] };
    }
  }

  validate(document: CheckedDocument, request: Request): Operation | ErrorResult {
    const { operationName } = request;
    if ('errors' in document) return this.reportErrors(document.errors);
    const node = getOperationAST(document.ast, operationName);
    if (!node) {
      const message = operationName
        ? `Unknown operation named "${operationName}".`
        : 'Must provide operation name if query contains multiple operations.';
      const extensions = { code: 'OPERATION_RESOLUTION_FAILURE' };
      return this.reportErrors([new GraphQLError(message, { extensions })]);
    }
    const variables = request.variables ?? {};
    try {
      checkValueCount(variables);
      const definitions = node.variableDefinitions ?? [];
      const values = getVariableValues(this.schema, definitions, variables, { maxErrors: 20 });
      if (values.errors) return this.reportErrors(withCode('BAD_USER_INPUT', values.errors));
      const size = measure(this.schema, document.fragments, node, values.coerced);
      return { document, node, variables, coerced: values.coerced, size };
    } catch (error) {
      return this.reportErrors([error]);
    }
  }

  async run(operation: Operation, options: RunOptions): Promise<ExecutionResult> {
    const { node, size } = operation;
    const answer = (pacer: Pacer) => this.#answer(operation, options, pacer);
    try {
      return await (node.operation === OperationTypeNode.MUTATION
        ? this.scheduler.runMutation(options.caller, mayBeLarge(size), answer)
        : this.scheduler.runQuery(options.caller, maxHeapOf(size), answer));
    } catch (error) {
      return this.reportErrors([error]);
    }
  }

  /**
   * Answers one event of a subscription. One write can start thousands of these, so they wait in a
   * queue and are never rejected. They do not count towards the limit on requests in flight.
   */
  runEvent(operation: Operation, options: RunOptions): Promise<ExecutionResult> {
    const shareOfHeap = maxHeapOf(operation.size) / (this.#memory.total / 4);
    const share = Math.max(shareOfHeap, 1 / LIMITS.eventsInFlight);
    return this.#events.run(share, () => this.#answer(operation, options));
  }

  /** Masks, logs and counts errors. Every error of an operation passes through here. */
  reportErrors(causes: readonly unknown[]): ErrorResult {
    const errors = maskErrors(causes, this.parts.log);
    // No one gets this error, and counting it would make a client's leaving look like an outage.
    if (causes[0] instanceof ConnectionClosedError) return { errors };
    for (const { extensions } of errors) this.parts.metrics.countError(String(extensions.code));
    return { errors };
  }

  createContext(
    options: RunOptions,
    actor = ANONYMOUS,
    isCompiled = false,
    pacer?: Pacer,
  ): OperationContext {
    const { caller, dependencies } = options;
    const budget = new OperationBudget(this.#memory);
    return new OperationContext(
      this.shared,
      caller,
      actor,
      budget,
      dependencies,
      isCompiled,
      pacer,
    );
  }

  async #answer(
    operation: Operation,
    options: RunOptions,
    pacer?: Pacer,
  ): Promise<ExecutionResult> {
    try {
      const actor = options.actor ?? (await this.#authenticate(options.caller));
      if (pacer?.isPaced()) await pacer.steps.enter();
      const { document, node, size, coerced } = operation;
      const compiled = await this.#compiled.get(document, node, size, coerced);
      const attempt = (query?: CompiledQuery): Promise<ExecutionResult> => {
        const context = this.createContext(options, actor, query !== undefined, pacer);
        return context.budget.run(size, document.source.length, () =>
          query
            ? query.query(undefined, context, operation.variables)
            : execute({ ...this.argumentsOf(operation, context), rootValue: options.rootValue }),
        );
      };
      let result = await (compiled ? attempt(compiled).catch(asResult) : attempt());
      if (result.errors && node.operation === OperationTypeNode.QUERY) {
        const causes = result.errors.map((error) => error.originalError);
        // After an outage or a limit, a client would mistake a partial answer for missing data.
        const fatal = causes.find((cause) => isTooComplex(cause) || isOutage(cause));
        if (fatal) throw fatal;
        // A query changes nothing, so it is run again if a row disappeared while it ran, or if it
        // was compiled, because only graphql-js may produce the errors that clients see.
        const isRowMissing = causes.some((cause) => cause instanceof MissingRowError);
        if (compiled || isRowMissing) result = await attempt();
      }
      AnswerSize.check(result.data);
      return result.errors ? { ...result, ...this.reportErrors(result.errors) } : result;
    } catch (error) {
      return this.reportErrors([error]);
    }
  }

  /** A front end's server sends one token with all its requests, which then share one look-up. */
  async #authenticate({ authorization }: Caller): Promise<Actor> {
    if (!authorization) return ANONYMOUS;
    const read = async () => [await this.shared.authenticate(authorization)];
    const key = JSON.stringify({ authorization });
    const [actor = ANONYMOUS] = await this.shared.sharedReads.read(key, [null], read);
    return actor;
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

/** Treats a compiled run that was stopped like a run in which a field failed. */
function asResult(cause: unknown): ExecutionResult {
  return { errors: [locatedError(cause, undefined)] };
}
