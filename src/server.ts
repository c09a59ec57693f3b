import type { App } from './app.ts';
import { startBackgroundWork } from './background-work.ts';
import { fingerprintOf } from './config.ts';
import { deriveUid } from './domain/uid.ts';
import { FIELDS_WITHOUT_SECRETS } from './fields-without-secrets.ts';
import { addAdminRoutes } from './modules/admin/index.ts';
import { isAuthorEvent } from './modules/authors/index.ts';
import type { Services } from './modules/context.ts';
import { addFeedRoutes } from './modules/feeds/index.ts';
import { addMailRoutes } from './modules/mail/index.ts';
import { addMediaRoutes } from './modules/media/index.ts';
import { AnswerCache } from './platform/cache/answer-cache.ts';
import { Freshness } from './platform/cache/freshness.ts';
import { openCacheStore } from './platform/cache/open-cache-store.ts';
import { EventStream } from './platform/events/event-stream.ts';
import { startApollo } from './platform/graphql/apollo.ts';
import { Documents } from './platform/graphql/documents.ts';
import { Executor } from './platform/graphql/executor.ts';
import type { Authenticate } from './platform/graphql/operation-context.ts';
import { readSdl } from './platform/graphql/schema.ts';
import { SecretFields } from './platform/graphql/secret-fields.ts';
import { SharedReadBatcher } from './platform/graphql/shared-read-batcher.ts';
import { SubscriptionEvents } from './platform/graphql/subscription-events.ts';
import { addressFinder } from './platform/http/client-address.ts';
import { drain } from './platform/http/drain.ts';
import { addExplorerRoutes } from './platform/http/explorer-routes.ts';
import { addGraphqlRoute } from './platform/http/graphql-route.ts';
import { createHttp } from './platform/http/http-server.ts';
import { listen } from './platform/http/listen.ts';
import { addOperatorRoutes } from './platform/http/operator-routes.ts';
import { SocketServer } from './platform/http/socket-server.ts';
import { UnreadAnswers } from './platform/http/unread-answers.ts';
import { Cleanups } from './platform/system/cleanups.ts';
import { Compressor } from './platform/system/compressor.ts';
import { createLogger, type Logger } from './platform/system/logger.ts';
import { Metrics } from './platform/system/metrics.ts';
import { packageVersion } from './platform/system/package-files.ts';
import { createSchema, defineLoaders, MODULES } from './schema.ts';

const BACKGROUND_STOP_MS = 5_000;

export interface Server {
  /** The GraphQL endpoint, such as `http://127.0.0.1:4000/graphql`. */
  readonly url: string;
  /** Finishes the requests in flight, then closes the port and the database. */
  stop(): Promise<void>;
}

/**
 * Builds a server for an app and starts it. Stopping the server also closes the app. With
 * `ownsProcess`, the server handles unhandled rejections, which are otherwise left to the host.
 */
export async function serve(app: App, { ownsProcess = false } = {}): Promise<Server> {
  const { config, services, repositories } = app;
  const cleanups = new Cleanups();
  cleanups.add(() => app.close());
  return cleanups.guard(async () => {
    const log = await createLogger(config.LOG_LEVEL);
    const metrics = new Metrics();
    if (ownsProcess) surviveUnhandledRejections(log, metrics);
    const subscriptionEvents = new SubscriptionEvents(MODULES);
    const stream = createEventStream(app, subscriptionEvents, { log, metrics });
    const compressor = new Compressor();
    const cache = await openCache(app, stream, cleanups, { log, metrics, compressor });
    stream.on('event', (event) => subscriptionEvents.publish(event));
    const { site, mediaLinks, downloads, blockList, spamFilter } = services;
    for (const service of [site, mediaLinks, downloads, blockList, spamFilter])
      service.follow(stream);
    await stream.start();
    cleanups.add(() => stream.stop());

    const schema = createSchema();
    const documents = new Documents(schema, config.INTROSPECTION);
    const authenticate: Authenticate = (header) => services.auth.authenticate(header);
    const loaders = defineLoaders(app);
    const sharedReads = new SharedReadBatcher();
    const shared = { services, loaders, subscriptionEvents, sharedReads, authenticate };
    const executor = new Executor(schema, shared satisfies { services: Services }, {
      log,
      metrics,
      roundTripMs: () => app.database.runner.roundTripMs,
    });
    const apollo = await startApollo(documents, executor, log);
    cleanups.add(() => apollo.stop());

    const addressOf = addressFinder(config.TRUST_PROXY);
    const { CORS_ORIGINS: origins, TRUST_PROXY: proxies } = config;
    const unread = new UnreadAnswers();
    const findFile = (path: string) => services.downloads.known(path);
    const http = createHttp({
      origins,
      proxies,
      log,
      metrics,
      cache,
      findFile,
      unread,
      onAnswered: (request) => executor.scheduler.noteRequest(() => addressOf(request)),
    });
    http.addHook('onRequest', (request, _reply, done) => {
      // A frequent health check must not keep a sleeping database awake.
      if (request.routeOptions.url !== '/healthz') stream.wake();
      done();
    });
    const secretFields = new SecretFields(schema, FIELDS_WITHOUT_SECRETS);
    const { inFlight } = executor;
    addGraphqlRoute(http, { apollo, cache, addressOf, compressor, secretFields, inFlight });
    addExplorerRoutes(http, compressor, config.INTROSPECTION, config.PUBLIC_URL);
    addFeedRoutes(http, compressor, services, config.PUBLIC_URL);
    addMediaRoutes(http, services, authenticate);
    addAdminRoutes(http, compressor, config.ADMIN);
    addMailRoutes(http, services);
    addOperatorRoutes(http, { events: repositories.events, authenticate, metrics });
    const sockets = new SocketServer(http.server, {
      documents,
      executor,
      stream,
      addressOf,
      unread,
      authenticate,
      accountChangedBy: (event) => (isAuthorEvent(event) ? event.authorId : null),
      origins,
      limitAddresses: config.RATE_LIMIT,
    });
    metrics.gauge('inkgraph_sockets', 'Open WebSockets.', () => sockets.count);

    await startBackgroundWork(app, stream, cleanups, { log, metrics });

    // Background work may be waiting minutes for a sleeping database. Closing the pools stops it.
    cleanups.add(() => setTimeout(() => void app.database.close(), BACKGROUND_STOP_MS).unref());
    cleanups.add(() => drain(http, sockets, inFlight));
    const origin = await listen(http, config.HOST, config.PORT);
    services.mediaLinks.listenAt(origin);
    return { url: `${origin}/graphql`, stop: () => cleanups.run() };
  });
}

/** By default Node would exit, which would fail the requests of every other client. */
function surviveUnhandledRejections(log: Logger, metrics: Metrics): void {
  process.on('unhandledRejection', (err) => {
    metrics.countUnhandledRejection();
    log.error({ err }, 'Unhandled rejection. This is a bug in Inkgraph, which goes on serving.');
  });
}

/** The stream is not started yet, so that every listener can be added before the first event. */
function createEventStream(
  app: App,
  subscriptionEvents: SubscriptionEvents,
  { log, metrics }: { log: Logger; metrics: Metrics },
): EventStream {
  const { repositories, transactions, clock } = app;
  const hasSubscribers = () => subscriptionEvents.hasSubscribers;
  const { events } = repositories;
  const stream = new EventStream({ events, listen: app.listen, hasSubscribers, clock, log });
  transactions.onCommit((event) => stream.expect(event));
  app.embedded?.supervise({
    onRestart() {
      log.warn('The embedded database had stopped, and was started again.');
      stream.wake();
    },
    onFailure: (err) => log.error({ err }, 'The embedded database cannot be started again.'),
  });
  metrics.gauge('inkgraph_events_live', 'Whether events arrive at once.', () => +stream.isLive);
  return stream;
}

async function openCache(
  { config, transactions, services }: App,
  stream: EventStream,
  cleanups: Cleanups,
  parts: { log: Logger; metrics: Metrics; compressor: Compressor },
): Promise<AnswerCache | null> {
  const cacheStore = await openCacheStore(config.CACHE_URL, config.CACHE_MAX_MB * 2 ** 20);
  if (!cacheStore) return null;
  cleanups.add(() => cacheStore.close());

  const freshness = new Freshness(MODULES.flatMap(({ cacheTags }) => cacheTags ?? []));
  transactions.onCommit((event) => freshness.record(event));
  stream.on('event', (event) => freshness.record(event));
  stream.on('live', (epoch, position) => freshness.resume(epoch, position));
  stream.on('lost', () => freshness.suspend());

  const namespace = deriveUid(packageVersion(), readSdl(), fingerprintOf(config));
  const ownAddress = () => services.mediaLinks.baseUrl;
  return new AnswerCache(cacheStore, freshness, namespace, { ...parts, stream, ownAddress });
}
