import type { Site } from '../domain/site.ts';
import type { ExportService } from '../import-export/export/export-service.ts';
import type { ImportService } from '../import-export/import/import-service.ts';
import type { Repositories } from '../platform/events/transactions.ts';
import type { AuthService } from './auth/auth-service.ts';
import type { AuthorService } from './authors/author-service.ts';
import type { CommentService } from './comments/comment-service.ts';
import type { CommentingService } from './comments/commenting-service.ts';
import type { FeedService } from './feeds/feed-service.ts';
import type { SitemapService } from './feeds/sitemap-service.ts';
import type { PostService } from './posts/post-service.ts';
import type { PublishingService } from './posts/publishing-service.ts';

/** What `app.ts` makes, and what GraphQL, HTTP and the command line call. */
export interface Services {
  readonly site: Site;
  /** For loaders. A read has no rule but who may see a row, and repositories put that in the SQL. */
  readonly reads: Repositories;
  readonly auth: AuthService;
  readonly authors: AuthorService;
  readonly commenting: CommentingService;
  readonly comments: CommentService;
  readonly exports: ExportService;
  readonly imports: ImportService;
  readonly feeds: FeedService;
  readonly sitemap: SitemapService;
  readonly posts: PostService;
  readonly publishing: PublishingService;
}
