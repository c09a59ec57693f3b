import type { Config } from './config.ts';
import { Renderer } from './content/renderer.ts';
import { type Clock, SYSTEM_CLOCK } from './domain/clock.ts';
import { Site } from './domain/site.ts';
import { ExportService } from './import-export/export/export-service.ts';
import { ImportService } from './import-export/import/import-service.ts';
import { AuthService } from './modules/auth/auth-service.ts';
import { RateLimitService } from './modules/auth/rate-limit-service.ts';
import { AuthorService } from './modules/authors/author-service.ts';
import { CommentService } from './modules/comments/comment-service.ts';
import { CommentingService } from './modules/comments/commenting-service.ts';
import type { Services } from './modules/context.ts';
import { FeedService } from './modules/feeds/feed-service.ts';
import { SitemapService } from './modules/feeds/sitemap-service.ts';
import { PostSavingService } from './modules/posts/post-saving-service.ts';
import { PostService } from './modules/posts/post-service.ts';
import { PublishingService } from './modules/posts/publishing-service.ts';
import { Database } from './platform/db/database.ts';
import type { EmbeddedDatabase } from './platform/db/embedded/embedded-database.ts';
import { type Listen, listenAt } from './platform/db/listener.ts';
import { migrate } from './platform/db/migrate.ts';
import { openDatabase } from './platform/db/open-database.ts';
import { Store } from './platform/events/transactions.ts';
import { Cleanups } from './platform/system/cleanups.ts';

/** The blog without a server round it: all that a command needs. */
export interface App {
  readonly config: Config;
  readonly clock: Clock;
  readonly databaseUrl: string;
  /** Null with `DATABASE_URL`. */
  readonly embedded: EmbeddedDatabase | null;
  readonly migrationsApplied: number;
  readonly database: Database;
  /** Opens a connection that hears the database's notifications. */
  readonly listen: Listen;
  readonly store: Store;
  readonly renderer: Renderer;
  readonly services: Services;
  close(): Promise<void>;
}

/** Starts or joins the database, migrates it, and wires the services by hand. */
export async function openApp(
  config: Config,
  use: 'server' | 'command',
  { stop, clock = SYSTEM_CLOCK }: { stop?: AbortSignal; clock?: Clock } = {},
): Promise<App> {
  const cleanups = new Cleanups();
  return cleanups.guard(async () => {
    const opened = await openDatabase(config, stop);
    cleanups.add(() => opened.close());
    const { url, target, listenTarget, embedded } = opened;
    // On connections of its own, since a migration may take longer than a request's statement may.
    const migrationsApplied = await opened.use((bare) => bare.transaction('write', migrate));

    const database = new Database({ target, timeLimited: use === 'server' });
    cleanups.add(() => database.close());
    const renderer = new Renderer();
    cleanups.add(() => renderer.close());

    const store = new Store(database);
    const services = createServices(config, store, renderer, clock);
    const close = () => cleanups.run();
    return {
      config,
      clock,
      databaseUrl: url,
      embedded,
      migrationsApplied,
      database,
      listen: listenAt(listenTarget),
      store,
      renderer,
      services,
      close,
    };
  });
}

function createServices(config: Config, store: Store, renderer: Renderer, clock: Clock): Services {
  const site = new Site({
    title: config.SITE_TITLE,
    description: config.SITE_DESCRIPTION,
    url: config.SITE_URL,
    language: config.SITE_LANGUAGE,
    postPath: config.POST_PATH,
    pagePath: config.PAGE_PATH,
  });
  const rateLimits = new RateLimitService(store, config.RATE_LIMIT);
  const authors = new AuthorService(store, rateLimits, clock);
  return {
    site,
    reads: store,
    authors,
    auth: new AuthService(store, authors, rateLimits, config.SIGN_UP === 'open', clock),
    commenting: new CommentingService(store, renderer, rateLimits, config.MODERATION, clock),
    comments: new CommentService(store, renderer, config.MODERATION, clock),
    exports: new ExportService(store, site),
    imports: new ImportService(store, renderer, site),
    feeds: new FeedService(store, site),
    sitemap: new SitemapService(store, site),
    posts: new PostService(store, new PostSavingService(store, renderer), clock),
    publishing: new PublishingService(store, site, clock),
  };
}
