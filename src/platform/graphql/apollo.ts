import {
  ApolloServer,
  type ApolloServerPlugin,
  type GraphQLRequestListener,
  type GraphQLResponse,
  HeaderMap,
} from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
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

/** One HTTP request, as Apollo Server's context. Apollo copies it, so results go in `outcome`. */
export interface Exchange {
  readonly caller: Caller;
  readonly dependencies: CacheDependencies | undefined;
  readonly outcome: {
    document?: CheckedDocument;
    /** Set once the request got as far as an answer of ours. */
    result?: ExecutionResult;
    /** A query that ran without an error, and did not register a persisted query. */
    isRepeatable?: boolean;
  };
}

const NOTHING: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/**
 * Apollo Server speaks GraphQL over HTTP, keeps persisted queries and serves Sandbox. Checking and
 * running an operation are plugged in, so that sockets share them, limits and all.
 */
export async function startApollo(parts: {
  documents: Documents;
  executor: Executor;
  log: Logger;
  sandbox: boolean;
}): Promise<ApolloServer<Exchange>> {
  const apollo = new ApolloServer<Exchange>({
    schema: parts.executor.schema,
    logger: parts.log,
    documentStore: null,
    persistedQueries: { cache: persistedQueryCache() },
    // It guards cookies, of which there are none, and would block the GET queries that a CDN needs.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    stringifyResult: (result) => JSON.stringify(result),
    formatError: blameTheRequest,
    plugins: [
      executionPlugin(parts.documents, parts.executor),
      parts.sandbox ? sandboxPlugin() : ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

function executionPlugin(documents: Documents, executor: Executor): ApolloServerPlugin<Exchange> {
  const listener: GraphQLRequestListener<Exchange> = {
    // Apollo skips its own parsing and validation for a request that already has a document.
    didResolveSource(request) {
      const document = documents.check(request.source);
      request.contextValue.outcome.document = document;
      Object.assign(request, { document: 'ast' in document ? document.ast : NOTHING });
      return Promise.resolve();
    },

    async responseForOperation({ contextValue, request, metrics }): Promise<GraphQLResponse> {
      const { caller, dependencies, outcome } = contextValue;
      const { operationName, variables } = request;
      const document = outcome.document ?? { errors: [] };
      const operation = executor.admit({ document, operationName, variables });
      let result: ExecutionResult;
      if ('errors' in operation) {
        result = operation;
      } else if (operation.node.operation === OperationTypeNode.SUBSCRIPTION) {
        const message = 'Subscriptions need a WebSocket to this address, with graphql-ws.';
        result = executor.refuse([new RequestError('BAD_USER_INPUT', message)]);
      } else {
        result = await executor.run(operation, caller, dependencies);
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
      // Apollo takes it on trust that the hash is a text.
      const persisted: unknown = request.extensions?.persistedQuery;
      if (persisted && typeof Reflect.get(Object(persisted), 'sha256Hash') !== 'string') {
        request.extensions = undefined;
      }
      return Promise.resolve(listener);
    },
  };
}

/** Apollo gives its complaints about a persisted query's hash or version no code of their own. */
function blameTheRequest(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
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
