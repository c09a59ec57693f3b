import { type Config, fixedSiteSettings, storeSettingOf } from './config.ts';
import { Renderer } from './content/renderer.ts';
import { type Clock, SYSTEM_CLOCK } from './domain/clock.ts';
import { ExportRepository } from './import-export/export/export-repository.ts';
import { ExportService } from './import-export/export/export-service.ts';
import { ImportRepository } from './import-export/import/import-repository.ts';
import { ImportService } from './import-export/import/import-service.ts';
import { RelinkRepository } from './import-export/relink/relink-repository.ts';
import { RelinkService } from './import-export/relink/relink-service.ts';
import { RelinkedPostService } from './import-export/relink/relinked-post-service.ts';
import { AccountService } from './modules/accounts/account-service.ts';
import { AddressRepository } from './modules/addresses/address-repository.ts';
import { AddressService } from './modules/addresses/address-service.ts';
import { RedirectRepository } from './modules/addresses/redirect-repository.ts';
import { RedirectService } from './modules/addresses/redirect-service.ts';
import { ArchiveRepository } from './modules/archive/archive-repository.ts';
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
import { DownloadService } from './modules/media/download-service.ts';
import { MediaLinkService } from './modules/media/media-link-service.ts';
import { MediaRepository } from './modules/media/media-repository.ts';
import { MediaService } from './modules/media/media-service.ts';
import { MediaUseRepository } from './modules/media/media-use-repository.ts';
import { PictureQueue } from './modules/media/picture-queue.ts';
import { FileRepository } from './modules/media/storage/file-repository.ts';
import { FileStores } from './modules/media/storage/file-stores.ts';
import { MoveService } from './modules/media/storage/move-service.ts';
import { S3Repository } from './modules/media/storage/s3-repository.ts';
import { S3UpkeepService } from './modules/media/storage/s3-upkeep-service.ts';
import { StorageService } from './modules/media/storage/storage-service.ts';
import { UploadService } from './modules/media/upload-service.ts';
import { MenuRepository } from './modules/menus/menu-repository.ts';
import { MenuService } from './modules/menus/menu-service.ts';
import { CustomFieldRepository } from './modules/posts/custom-field-repository.ts';
import { PostBodyRepository } from './modules/posts/post-body-repository.ts';
import { PostInputService } from './modules/posts/post-input-service.ts';
import { PostListRepository } from './modules/posts/post-list-repository.ts';
import { PostRepository } from './modules/posts/post-repository.ts';
import { PostSavingService } from './modules/posts/post-saving-service.ts';
import { PostService } from './modules/posts/post-service.ts';
import { PostVersionService } from './modules/posts/post-version-service.ts';
import { PublishingService } from './modules/posts/publishing-service.ts';
import { RevisionRepository } from './modules/posts/revision-repository.ts';
import { RelatedRepository } from './modules/related/related-repository.ts';
import { RerenderRepository } from './modules/rendering/rerender-repository.ts';
import { RerenderService } from './modules/rendering/rerender-service.ts';
import { SearchIndexRepository } from './modules/search/search-index-repository.ts';
import { SearchRepository } from './modules/search/search-repository.ts';
import { SiteRepository } from './modules/site/site-repository.ts';
import { SiteService } from './modules/site/site-service.ts';
import { PostTagRepository } from './modules/tags/post-tag-repository.ts';
import { TagListRepository } from './modules/tags/tag-list-repository.ts';
import { TagRepository } from './modules/tags/tag-repository.ts';
import { TagService } from './modules/tags/tag-service.ts';
import { TrashService } from './modules/trash/trash-service.ts';
import { WebhookRepository } from './modules/webhooks/webhook-repository.ts';
import { WorkingCopyService } from './modules/working-copies/working-copy-service.ts';
import { Database } from './platform/db/database.ts';
import { listenAt } from './platform/db/listener.ts';
import { migrate } from './platform/db/migrate.ts';
import { openDatabase } from './platform/db/open-database.ts';
import { EventRepository } from './platform/events/event-repository.ts';
import { Transactions } from './platform/events/transactions.ts';
import { localOrigin } from './platform/http/local-origin.ts';
import { JobRepository } from './platform/jobs/job-repository.ts';
import { keyOfVariables } from './platform/s3/s3-url.ts';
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
  const { INLINE_MATH: inlineMath, EMBED_HOSTS: embedHosts } = config;
  const renderer = new Renderer({ inlineMath, embedHosts });
  cleanups.add(() => renderer.close());

  const transactions = new Transactions(database);
  const repositories = createRepositories(database);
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
    services: services satisfies Services,
    close: () => cleanups.run(),
  };
}

type Repositories = ReturnType<typeof createRepositories>;

function createRepositories({ runner, searchRunner }: Database) {
  const tags = new TagRepository(runner);
  return {
    addresses: new AddressRepository(runner),
    archive: new ArchiveRepository(runner),
    authors: new AuthorRepository(runner),
    bodies: new PostBodyRepository(runner),
    comments: new CommentRepository(runner),
    commentLists: new CommentListRepository(runner),
    credentials: new CredentialRepository(runner),
    customFields: new CustomFieldRepository(runner),
    events: new EventRepository(runner),
    exports: new ExportRepository(runner),
    feeds: new FeedRepository(runner),
    files: new FileRepository(runner),
    imports: new ImportRepository(runner),
    jobs: new JobRepository(runner),
    media: new MediaRepository(runner),
    mediaUses: new MediaUseRepository(runner),
    menus: new MenuRepository(runner),
    posts: new PostRepository(runner),
    postLists: new PostListRepository(runner),
    postTags: new PostTagRepository(runner, tags),
    rateLimits: new RateLimitRepository(runner),
    redirects: new RedirectRepository(runner),
    related: new RelatedRepository(runner),
    relinks: new RelinkRepository(runner),
    rerender: new RerenderRepository(runner),
    revisions: new RevisionRepository(runner),
    s3: new S3Repository(runner),
    search: new SearchRepository(searchRunner),
    searchIndex: new SearchIndexRepository(),
    site: new SiteRepository(runner),
    tags,
    tagLists: new TagListRepository(runner),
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
  const { authors, bodies, comments, credentials, customFields, feeds, media, menus, posts } =
    repositories;
  const { postLists, postTags, redirects, rerender, revisions, searchIndex, tags } = repositories;
  const site = new SiteService(transactions, repositories.site, media, fixedSiteSettings(config));
  const mediaServices = createMediaServices(config, transactions, repositories, clock);
  const { mediaLinks, storage, uploads } = mediaServices;
  const addresses = new AddressService(repositories.addresses, redirects, site);
  const rateLimits = new RateLimitService(repositories.rateLimits, config.RATE_LIMIT);
  const authorService = new AuthorService(transactions, authors, media, rateLimits, clock);
  const inputs = new PostInputService(posts, authors, tags, media);
  const saving = new PostSavingService(transactions, renderer);
  const versions = new PostVersionService(
    posts,
    revisions,
    bodies,
    customFields,
    postTags,
    searchIndex,
    repositories.mediaUses,
    clock,
  );
  const workingCopies = new WorkingCopyService(posts, authors, versions, saving, site, clock);
  const relinkedPosts = new RelinkedPostService(transactions, repositories, renderer);
  const relinks = new RelinkService(
    transactions,
    repositories,
    relinkedPosts,
    uploads,
    addresses,
    site,
  );
  return {
    ...mediaServices,
    accounts: new AccountService(transactions, authors, posts, comments, authorService, clock),
    addresses,
    auth: new AuthService(
      transactions,
      credentials,
      authors,
      authorService,
      rateLimits,
      site,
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
      site,
      clock,
    ),
    comments: new CommentService(transactions, comments, posts, renderer, site, clock),
    exports: new ExportService(transactions, repositories, site, storage, mediaLinks, renderer),
    feeds: new FeedService(feeds, postLists, authors, postTags, addresses, site, mediaLinks),
    imports: new ImportService(transactions, repositories, renderer, site, uploads, relinks),
    menus: new MenuService(transactions, menus, posts, tags),
    posts: new PostService(posts, revisions, authors, inputs, versions, saving, site, clock),
    publishing: new PublishingService(
      transactions,
      posts,
      authors,
      credentials,
      workingCopies,
      clock,
    ),
    redirects: new RedirectService(transactions, redirects, site),
    rerender: new RerenderService(transactions, rerender, bodies, searchIndex, renderer, site),
    site,
    sitemap: new SitemapService(feeds, site),
    tags: new TagService(
      transactions,
      tags,
      postTags,
      menus,
      media,
      bodies,
      searchIndex,
      site,
      clock,
    ),
    trash: new TrashService(transactions, posts, credentials, versions, clock),
    workingCopies,
  };
}

function createMediaServices(
  config: Config,
  transactions: Transactions,
  repositories: Repositories,
  clock: Clock,
) {
  const { authors, files, media, mediaUses, s3 } = repositories;
  const setting = storeSettingOf('MEDIA_URL', config.MEDIA_URL, config);
  const fileStores = new FileStores(files, s3, clock, { setting, awsKey: keyOfVariables(config) });
  const storage = new StorageService(transactions, files, s3, fileStores, clock);
  const s3Upkeep = new S3UpkeepService(files, s3, fileStores, clock);
  const pictures = new PictureQueue();
  const origin = localOrigin(config.HOST, config.PORT);
  return {
    downloads: new DownloadService(transactions, media, files, storage, pictures),
    fileStores,
    media: new MediaService(transactions, media, mediaUses, storage, clock),
    mediaLinks: new MediaLinkService(transactions, media, config.PUBLIC_URL, origin),
    moves: new MoveService(transactions, media, files, storage, s3Upkeep),
    s3Upkeep,
    storage,
    uploads: new UploadService(
      media,
      files,
      authors,
      storage,
      pictures,
      clock,
      config.MEDIA_MAX_MB * 2 ** 20,
    ),
  };
}
