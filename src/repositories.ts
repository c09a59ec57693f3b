import { ExportRepository } from './import-export/export/export-repository.ts';
import { ImportRepository } from './import-export/import/import-repository.ts';
import { RelinkRepository } from './import-export/relink/relink-repository.ts';
import { AddressRepository } from './modules/addresses/address-repository.ts';
import { RedirectRepository } from './modules/addresses/redirect-repository.ts';
import { ArchiveRepository } from './modules/archive/archive-repository.ts';
import { CredentialRepository } from './modules/auth/credential-repository.ts';
import { LinkRepository } from './modules/auth/link-repository.ts';
import { RateLimitRepository } from './modules/auth/rate-limit-repository.ts';
import { AuthorRepository } from './modules/authors/author-repository.ts';
import { CommentListRepository } from './modules/comments/comment-list-repository.ts';
import { CommentRepository } from './modules/comments/comment-repository.ts';
import { FeedRepository } from './modules/feeds/feed-repository.ts';
import { GuestRepository } from './modules/guests/guest-repository.ts';
import { RecipientRepository } from './modules/mail/recipient-repository.ts';
import { MediaRepository } from './modules/media/media-repository.ts';
import { MediaUseRepository } from './modules/media/media-use-repository.ts';
import { FileRepository } from './modules/media/storage/file-repository.ts';
import { S3Repository } from './modules/media/storage/s3-repository.ts';
import { MenuRepository } from './modules/menus/menu-repository.ts';
import { NoticeRepository } from './modules/notices/notice-repository.ts';
import { CustomFieldRepository } from './modules/posts/custom-field-repository.ts';
import { PostBodyRepository } from './modules/posts/post-body-repository.ts';
import { PostListRepository } from './modules/posts/post-list-repository.ts';
import { PostRepository } from './modules/posts/post-repository.ts';
import { RevisionRepository } from './modules/posts/revision-repository.ts';
import { RelatedRepository } from './modules/related/related-repository.ts';
import { RerenderRepository } from './modules/rendering/rerender-repository.ts';
import { SearchIndexRepository } from './modules/search/search-index-repository.ts';
import { SearchRepository } from './modules/search/search-repository.ts';
import { SiteRepository } from './modules/site/site-repository.ts';
import { BlockListRepository } from './modules/spam/block-list-repository.ts';
import { OldSpamRepository } from './modules/spam/old-spam-repository.ts';
import { SpamExampleRepository } from './modules/spam/spam-example-repository.ts';
import { PostTagRepository } from './modules/tags/post-tag-repository.ts';
import { TagListRepository } from './modules/tags/tag-list-repository.ts';
import { TagRepository } from './modules/tags/tag-repository.ts';
import { WebhookRepository } from './modules/webhooks/webhook-repository.ts';
import { BackupStateRepository } from './platform/backups/backup-state-repository.ts';
import { EventRepository } from './platform/events/event-repository.ts';
import { JobRepository } from './platform/jobs/job-repository.ts';
import type { Database } from './platform/db/database.ts';

export type Repositories = ReturnType<typeof createRepositories>;

export function createRepositories({ runner, searchRunner }: Database) {
  const tags = new TagRepository(runner);
  return {
    addresses: new AddressRepository(runner),
    archive: new ArchiveRepository(runner),
    authors: new AuthorRepository(runner),
    backupState: new BackupStateRepository(runner),
    blockList: new BlockListRepository(runner),
    bodies: new PostBodyRepository(runner),
    comments: new CommentRepository(runner),
    commentLists: new CommentListRepository(runner, searchRunner),
    credentials: new CredentialRepository(runner),
    customFields: new CustomFieldRepository(runner),
    events: new EventRepository(runner),
    exports: new ExportRepository(runner),
    feeds: new FeedRepository(runner),
    files: new FileRepository(runner),
    guests: new GuestRepository(runner),
    imports: new ImportRepository(runner),
    jobs: new JobRepository(runner),
    links: new LinkRepository(runner),
    media: new MediaRepository(runner),
    mediaUses: new MediaUseRepository(runner),
    menus: new MenuRepository(runner),
    notices: new NoticeRepository(runner),
    oldSpam: new OldSpamRepository(runner),
    posts: new PostRepository(runner),
    postLists: new PostListRepository(runner),
    postTags: new PostTagRepository(runner, tags),
    rateLimits: new RateLimitRepository(runner),
    recipients: new RecipientRepository(runner),
    redirects: new RedirectRepository(runner),
    related: new RelatedRepository(runner),
    relinks: new RelinkRepository(runner),
    rerender: new RerenderRepository(runner),
    revisions: new RevisionRepository(runner),
    s3: new S3Repository(runner),
    search: new SearchRepository(searchRunner),
    searchIndex: new SearchIndexRepository(),
    site: new SiteRepository(runner),
    spamExamples: new SpamExampleRepository(runner),
    tags,
    tagLists: new TagListRepository(runner),
    webhooks: new WebhookRepository(runner),
  };
}
