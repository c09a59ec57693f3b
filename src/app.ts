import type { Config } from './config.ts';
import { Renderer } from './content/renderer.ts';
import { Stemmer } from './content/search/stemmer.ts';
import { type Clock, SYSTEM_CLOCK } from './domain/clock.ts';
import { Site } from './domain/site.ts';
import { ExportRepository } from './import-export/export/export-repository.ts';
import { ExportService } from './import-export/export/export-service.ts';
import { ImportRepository } from './import-export/import/import-repository.ts';
import { ImportService } from './import-export/import/import-service.ts';
import { AccountService } from './modules/accounts/account-service.ts';
import { AuthService } from './modules/auth/auth-service.ts';
import { CredentialRepository } from './modules/auth/credential-repository.ts';
import { RateLimitRepository } from './modules/auth/rate-limit-repository.ts';
import { RateLimitService } from './modules/auth/rate-limit-service.ts';
import { AuthorRepository } from './modules/authors/author-repository.ts';
import { AuthorService } from './modules/authors/author-service.ts';
import { CommentListRepository } from './modules/comments/comment-list-repository.ts';
import { CommentRepository } from './modules/comments/comment-repository.ts';
import { CommentService } from './modules/comments/comment-service.ts';
import { CommentingService } from './modules/comments/commenting-service.ts';
import type { Services } from './modules/context.ts';
import { FeedRepository } from './modules/feeds/feed-repository.ts';
import { FeedService } from './modules/feeds/feed-service.ts';
import { SitemapService } from './modules/feeds/sitemap-service.ts';
import { PostBodyRepository } from './modules/posts/post-body-repository.ts';
import { PostVersionService } from './modules/posts/post-version-service.ts';
import { RerenderRepository } from './modules/rendering/rerender-repository.ts';
import { RerenderService } from './modules/rendering/rerender-service.ts';
import { SearchIndexRepository } from './modules/search/search-index-repository.ts';
import { PostListRepository } from './modules/posts/post-list-repository.ts';
import { PostRepository } from './modules/posts/post-repository.ts';
import { PostSavingService } from './modules/posts/post-saving-service.ts';
import { PostService } from './modules/posts/post-service.ts';
import { PublishingService } from './modules/posts/publishing-service.ts';
import { RevisionRepository } from './modules/posts/revision-repository.ts';
import { SearchRepository } from './modules/search/search-repository.ts';
import { TagRepository } from './modules/tags/tag-repository.ts';
import { WebhookRepository } from './modules/webhooks/webhook-repository.ts';
import { Database } from './platform/db/database.ts';
import { listenAt } from './platform/db/listener.ts';
import { migrate } from './platform/db/migrate.ts';
import { openDatabase } from './platform/db/open-database.ts';
import { EventRepository } from './platform/events/event-repository.ts';
import { Transactions } from './platform/events/transactions.ts';
import { JobRepository } from './platform/jobs/job-repository.ts';
import { Cleanups } from './platform/system/cleanups.ts';

/** The database and the services, without a server. A command needs nothing more. */
export type App = Readonly<Awaited<ReturnType<typeof createApp>>>;

type Use = 'server' | 'command';
type AppOptions = { readonly stop?: AbortSignal; readonly clock?: Clock };

/** Starts or joins the database, migrates it, and wires the services by hand. */
export async function openApp(config: Config, use: Use, options: AppOptions = {}): Promise<App> {
  const cleanups = new Cleanups();
  return cleanups.guard(() => createApp(config, use, options, cleanups));
}

async function createApp(config: Config, use: Use, options: AppOptions, cleanups: Cleanups) {
  const { stop, clock = SYSTEM_CLOCK } = options;
  const opened = await openDatabase(config, stop);
  cleanups.add(() => opened.close());
  const { url, target, listenTarget, embedded } = opened;
  // Migrations use separate connections, because they may exceed the time limit on statements.
  const migrationsApplied = await opened.use((bare) => bare.transaction('write', migrate));

  const database = new Database({ target, timeLimited: use === 'server' });
  cleanups.add(() => database.close());
  const { SITE_LANGUAGE: language, INLINE_MATH: inlineMath, EMBED_HOSTS: embedHosts } = config;
  const stemmer = new Stemmer(language);
  const renderer = new Renderer({ language, inlineMath, embedHosts });
  cleanups.add(() => renderer.close());

  const transactions = new Transactions(database);
  const repositories = createRepositories(database, stemmer);
  const services = createServices(config, transactions, repositories, renderer, clock);
  return {
    config,
    clock,
    databaseUrl: url,
    embedded,
    migrationsApplied,
    database,
    listen: listenAt(listenTarget),
    transactions,
    repositories,
    renderer,
    stemmer,
    services: services satisfies Services,
    close: () => cleanups.run(),
  };
}

type Repositories = ReturnType<typeof createRepositories>;

function createRepositories({ runner, searchRunner }: Database, stemmer: Stemmer) {
  return {
    authors: new AuthorRepository(runner),
    bodies: new PostBodyRepository(runner),
    comments: new CommentRepository(runner),
    commentLists: new CommentListRepository(runner),
    credentials: new CredentialRepository(runner),
    events: new EventRepository(runner),
    exports: new ExportRepository(runner),
    feeds: new FeedRepository(runner),
    imports: new ImportRepository(runner, stemmer),
    jobs: new JobRepository(runner),
    posts: new PostRepository(runner),
    postLists: new PostListRepository(runner),
    rateLimits: new RateLimitRepository(runner),
    rerender: new RerenderRepository(runner),
    revisions: new RevisionRepository(runner),
    search: new SearchRepository(searchRunner),
    searchIndex: new SearchIndexRepository(stemmer),
    tags: new TagRepository(runner),
    webhooks: new WebhookRepository(runner),
  };
}

function createServices(
  config: Config,
  transactions: Transactions,
  repositories: Repositories,
  renderer: Renderer,
  clock: Clock,
) {
  const { authors, bodies, comments, credentials, feeds, posts, revisions, tags } = repositories;
  const { rerender, searchIndex } = repositories;
  const { MODERATION: moderation } = config;
  const site = new Site({
    title: config.SITE_TITLE,
    description: config.SITE_DESCRIPTION,
    url: config.SITE_URL,
    publicUrl: config.PUBLIC_URL ?? null,
    language: config.SITE_LANGUAGE,
    timeZone: config.SITE_TIME_ZONE,
    postPath: config.POST_PATH,
    pagePath: config.PAGE_PATH,
  });
  const rateLimits = new RateLimitService(repositories.rateLimits, config.RATE_LIMIT);
  const authorService = new AuthorService(transactions, authors, rateLimits, clock);
  const saving = new PostSavingService(transactions, renderer);
  const versions = new PostVersionService(posts, revisions, bodies, tags, searchIndex, clock);
  return {
    site,
    accounts: new AccountService(transactions, authors, posts, comments, authorService, clock),
    auth: new AuthService(
      transactions,
      credentials,
      authors,
      authorService,
      rateLimits,
      config.SIGN_UP === 'open',
      clock,
    ),
    authors: authorService,
    commenting: new CommentingService(
      transactions,
      comments,
      posts,
      authors,
      renderer,
      rateLimits,
      moderation,
      clock,
    ),
    comments: new CommentService(transactions, comments, posts, renderer, moderation, clock),
    exports: new ExportService(transactions, repositories.exports, tags, site),
    feeds: new FeedService(feeds, repositories.postLists, authors, tags, site),
    imports: new ImportService(transactions, repositories.imports, comments, renderer, site),
    posts: new PostService(transactions, posts, revisions, authors, tags, versions, saving, clock),
    publishing: new PublishingService(transactions, posts, authors, credentials, site, clock),
    rerender: new RerenderService(transactions, rerender, bodies, tags, searchIndex, renderer),
    sitemap: new SitemapService(feeds, site),
  };
}
