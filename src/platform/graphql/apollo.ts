import {
  ApolloServer,
  type ApolloServerPlugin,
  type GraphQLRequestListener,
  type GraphQLResponse,
  HeaderMap,
} from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import {
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  Kind,
  OperationTypeNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { RequestError } from '../../domain/errors.ts';
import type { CacheDependencies } from '../cache/cache-tags.ts';
import type { Logger } from '../system/logger.ts';
import type { CheckedDocument, Documents } from './documents.ts';
import type { Executor } from './executor.ts';
import type { Caller } from './operation-context.ts';
import { sandboxPlugin } from './sandbox.ts';

/** The context of one HTTP request. Apollo copies it shallowly, so results go in `outcome`. */
export interface ApolloContext {
  readonly caller: Caller;
  readonly dependencies: CacheDependencies | undefined;
  readonly outcome: {
    document?: CheckedDocument;
    /** Set if the request reached the executor. */
    result?: ExecutionResult;
    /** Whether this was a query that ran without an error and registered no persisted query. */
    isRepeatable?: boolean;
  };
}

const EMPTY_DOCUMENT: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/**
 * Apollo Server implements GraphQL over HTTP, stores persisted queries and serves Sandbox. A plugin
 * replaces its validation and execution, so that HTTP and sockets share them and their limits.
 */
export async function startApollo(
  documents: Documents,
  executor: Executor,
  log: Logger,
): Promise<ApolloServer<ApolloContext>> {
  const apollo = new ApolloServer<ApolloContext>({
    schema: executor.schema,
    logger: log,
    documentStore: null,
    persistedQueries: { cache: persistedQueryCache() },
    // There are no cookies to protect, and this would block the GET queries that a CDN needs.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    stringifyResult: (result) => JSON.stringify(result),
    formatError: addMissingCode,
    plugins: [
      executionPlugin(documents, executor),
      documents.allowIntrospection
        ? sandboxPlugin()
        : disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
      disabled.ApolloServerPluginInlineTraceDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

function executionPlugin(
  documents: Documents,
  executor: Executor,
): ApolloServerPlugin<ApolloContext> {
  const listener: GraphQLRequestListener<ApolloContext> = {
    // Apollo skips its own parsing and validation for a request that already has a document.
    async didResolveSource(request) {
      const document = await executor.check(documents, request.source, request.contextValue.caller);
      request.contextValue.outcome.document = document;
      Object.assign(request, { document: 'ast' in document ? document.ast : EMPTY_DOCUMENT });
    },

    async responseForOperation({ contextValue, request, metrics }): Promise<GraphQLResponse> {
      const { caller, dependencies, outcome } = contextValue;
      const operation = executor.validate(outcome.document ?? { errors: [] }, request);
      let result: ExecutionResult;
      if ('errors' in operation) {
        result = operation;
      } else if (operation.node.operation === OperationTypeNode.SUBSCRIPTION) {
        const message = 'Subscriptions need a WebSocket to this address, with graphql-ws.';
        result = executor.reportErrors([new RequestError('BAD_USER_INPUT', message)]);
      } else {
        result = await executor.run(operation, { caller, dependencies });
        const isQuery = operation.node.operation === OperationTypeNode.QUERY;
        outcome.isRepeatable = isQuery && !result.errors && !metrics.persistedQueryRegister;
      }
      outcome.result = result;
      const singleResult = { data: result.data, errors: result.errors?.map((e) => e.toJSON()) };
      return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
    },
  };
  return {
    requestDidStart({ request }) {
      // Apollo does not check that the hash is a string.
      const persisted: unknown = request.extensions?.persistedQuery;
      if (persisted && typeof Reflect.get(Object(persisted), 'sha256Hash') !== 'string') {
        request.extensions = undefined;
      }
      return Promise.resolve(listener);
    },
  };
}

/** Apollo's errors about a persisted query's hash or version have no code of their own. */
function addMissingCode(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const isUncoded = error instanceof GraphQLError && !error.extensions.code && !error.originalError;
  return isUncoded ? { ...formatted, extensions: { code: 'BAD_REQUEST' } } : formatted;
}

function persistedQueryCache() {
  const texts = new LRUCache<string, string>({
    maxSize: 5_000_000,
    maxEntrySize: 100_000,
    sizeCalculation: (text) => text.length + 100,
  });
  return {
    get: (hash: string) => Promise.resolve(texts.get(hash)),
    set: (hash: string, text: string) => Promise.resolve(void texts.set(hash, text)),
    delete: (hash: string) => Promise.resolve(texts.delete(hash)),
  };
}
