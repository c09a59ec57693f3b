import { type Config, fixedSiteSettings, storeSettingOf } from './config.ts';
import type { Renderer } from './content/renderer.ts';
import type { Clock } from './domain/clock.ts';
import { ExportService } from './import-export/export/export-service.ts';
import { ImportService } from './import-export/import/import-service.ts';
import { RelinkService } from './import-export/relink/relink-service.ts';
import { RelinkedPostService } from './import-export/relink/relinked-post-service.ts';
import { AccountService } from './modules/accounts/account-service.ts';
import { PasswordLinkService } from './modules/accounts/password-link-service.ts';
import { SetupService } from './modules/accounts/setup-service.ts';
import { AddressService } from './modules/addresses/address-service.ts';
import { RedirectService } from './modules/addresses/redirect-service.ts';
import { AuthService } from './modules/auth/auth-service.ts';
import { RateLimitService } from './modules/auth/rate-limit-service.ts';
import { AuthorService } from './modules/authors/author-service.ts';
import { CommentService } from './modules/comments/comment-service.ts';
import { CommentingService } from './modules/comments/commenting-service.ts';
import { ModerationService } from './modules/comments/moderation-service.ts';
import { FeedService } from './modules/feeds/feed-service.ts';
import { SitemapService } from './modules/feeds/sitemap-service.ts';
import { GuestService } from './modules/guests/guest-service.ts';
import { GuestTokenService } from './modules/guests/guest-token-service.ts';
import { OutboxService } from './modules/mail/outbox-service.ts';
import { RecipientService } from './modules/mail/recipient-service.ts';
import { DownloadService } from './modules/media/download-service.ts';
import { MediaLinkService } from './modules/media/media-link-service.ts';
import { MediaService } from './modules/media/media-service.ts';
import { PictureQueue } from './modules/media/picture-queue.ts';
import { FileStores } from './modules/media/storage/file-stores.ts';
import { MoveService } from './modules/media/storage/move-service.ts';
import { S3UpkeepService } from './modules/media/storage/s3-upkeep-service.ts';
import { StorageService } from './modules/media/storage/storage-service.ts';
import { UploadService } from './modules/media/upload-service.ts';
import { MenuService } from './modules/menus/menu-service.ts';
import { NoticeMailService } from './modules/notices/notice-mail-service.ts';
import { NoticeService } from './modules/notices/notice-service.ts';
import { PostInputService } from './modules/posts/post-input-service.ts';
import { PostSavingService } from './modules/posts/post-saving-service.ts';
import { PostService } from './modules/posts/post-service.ts';
import { PostVersionService } from './modules/posts/post-version-service.ts';
import { PublishingService } from './modules/posts/publishing-service.ts';
import { RerenderService } from './modules/rendering/rerender-service.ts';
import { SiteService } from './modules/site/site-service.ts';
import { BlockListService } from './modules/spam/block-list-service.ts';
import { OldSpamService } from './modules/spam/old-spam-service.ts';
import { ScreeningService } from './modules/spam/screening-service.ts';
import { SpamFilterService } from './modules/spam/spam-filter-service.ts';
import { SpamTrainingService } from './modules/spam/spam-training-service.ts';
import { TagService } from './modules/tags/tag-service.ts';
import { TrashService } from './modules/trash/trash-service.ts';
import { WorkingCopyService } from './modules/working-copies/working-copy-service.ts';
import type { Transactions } from './platform/events/transactions.ts';
import { localOrigin } from './platform/http/local-origin.ts';
import { keyOfVariables } from './platform/s3/s3-url.ts';
import type { Repositories } from './repositories.ts';

/** What every group of services is made from. */
interface Base {
  readonly config: Config;
  readonly transactions: Transactions;
  readonly repositories: Repositories;
  readonly renderer: Renderer;
  readonly clock: Clock;
}

export function createServices(base: Base) {
  const { config, transactions, repositories, renderer, clock } = base;
  const { authors, bodies, credentials, customFields, feeds, media, menus, posts } = repositories;
  const { postLists, postTags, redirects, rerender, revisions, searchIndex, tags } = repositories;
  const site = new SiteService(transactions, repositories.site, media, fixedSiteSettings(config));
  const mediaServices = createMediaServices(base);
  const { mediaLinks, storage, uploads } = mediaServices;
  const baseUrl = () => mediaLinks.baseUrl;
  const addresses = new AddressService(repositories.addresses, redirects, site);
  const rateLimits = new RateLimitService(repositories.rateLimits, config.RATE_LIMIT);
  const mailServices = createMailServices(base, baseUrl);
  const discussionServices = createDiscussionServices(base, rateLimits, site, mailServices.notices);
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
    ...mailServices,
    ...discussionServices,
    ...createAccountServices(base, rateLimits, site, mailServices.outbox, baseUrl),
    addresses,
    exports: new ExportService(transactions, repositories, site, storage, mediaLinks, renderer),
    feeds: new FeedService(feeds, postLists, authors, postTags, addresses, site, mediaLinks),
    imports: new ImportService(transactions, repositories, renderer, {
      ...discussionServices,
      site,
      uploads,
      relinks,
    }),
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
    publicUrl: config.PUBLIC_URL ?? null,
    renderSettings: renderer.settings,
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

function createAccountServices(
  { transactions, repositories, clock }: Base,
  rateLimits: RateLimitService,
  site: SiteService,
  outbox: OutboxService,
  baseUrl: () => string,
) {
  const { authors, comments, credentials, links, media, posts, recipients } = repositories;
  const authorService = new AuthorService(transactions, authors, media, rateLimits, clock);
  const auth = new AuthService(
    transactions,
    credentials,
    links,
    authors,
    authorService,
    rateLimits,
    site,
    clock,
  );
  const linkParts = { transactions, authors, links, recipients, auth, rateLimits, outbox };
  return {
    accounts: new AccountService(transactions, authors, posts, comments, authorService, clock),
    auth,
    authors: authorService,
    passwordLinks: new PasswordLinkService({ ...linkParts, baseUrl, clock }),
    setup: new SetupService(transactions, repositories, authorService, auth, clock),
  };
}

function createMailServices(
  { config, transactions, repositories, clock }: Base,
  baseUrl: () => string,
) {
  const outbox = new OutboxService(repositories.jobs, config.SMTP_URL !== undefined);
  const recipients = new RecipientService(
    transactions,
    repositories.recipients,
    repositories.posts,
    outbox,
    baseUrl,
    clock,
  );
  const queueUrl = () => (config.ADMIN ? `${baseUrl()}/admin/comments` : null);
  return {
    noticeMails: new NoticeMailService(repositories, recipients, queueUrl),
    notices: new NoticeService(transactions, repositories.notices, recipients, outbox, clock),
    outbox,
    recipients,
  };
}

function createDiscussionServices(
  { config, transactions, repositories, renderer, clock }: Base,
  rateLimits: RateLimitService,
  site: SiteService,
  notices: NoticeService,
) {
  const { authors, comments, guests, posts, spamExamples } = repositories;
  const blockList = new BlockListService(transactions, repositories.blockList);
  const spamFilter = new SpamFilterService(transactions, spamExamples, clock);
  const spamTraining = new SpamTrainingService(transactions, spamExamples, clock);
  const parts = {
    ...{ transactions, authors, comments, posts, renderer, rateLimits, notices, site, clock },
    guestTokens: new GuestTokenService(guests, clock),
    screening: new ScreeningService(authors, blockList, spamFilter),
  };
  return {
    blockList,
    commenting: new CommentingService(parts),
    comments: new CommentService(parts),
    guests: new GuestService(transactions, repositories, spamTraining, config.GRAVATAR, clock),
    moderation: new ModerationService(transactions, repositories, spamTraining, notices, clock),
    oldSpam: new OldSpamService(transactions, repositories, clock),
    spamFilter,
    spamTraining,
  };
}

function createMediaServices({ config, transactions, repositories, clock }: Base) {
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
