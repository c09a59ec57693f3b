import type { Renderer } from '../../content/renderer.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import type { RedirectRepository } from '../../modules/addresses/redirect-repository.ts';
import type { CommentRepository } from '../../modules/comments/comment-repository.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { UploadService } from '../../modules/media/upload-service.ts';
import type { MenuRepository } from '../../modules/menus/menu-repository.ts';
import type { SiteService } from '../../modules/site/site-service.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { BlogItem, ImportNotes } from '../blog-model.ts';
import { BlogImporter } from './blog-importer.ts';
import { ImportReport } from './import-report.ts';
import type { ImportRepository } from './import-repository.ts';

/** Each call reads the source again from its start. */
export type BlogSource = (notes: ImportNotes) => AsyncIterable<BlogItem>;

export interface ImportOptions {
  /** The author of posts that name none. By default, the import creates an author. */
  readonly ownerId?: number;
  /** Whether to apply the site's settings, if the source has them. */
  readonly appliesSettings?: boolean;
  /** The folder with the files of the source's uploads. */
  readonly mediaDir?: string;
  /** Runs the whole import and rolls it back, so that the report is that of a real import. */
  readonly dryRun?: boolean;
}

interface Repositories {
  readonly imports: ImportRepository;
  readonly comments: CommentRepository;
  readonly media: MediaRepository;
  readonly menus: MenuRepository;
  readonly redirects: RedirectRepository;
}

/** Thrown to roll back the transaction of a dry run. */
class DryRunRollback extends Error {
  constructor(readonly report: ImportReport) {
    super('A dry run has ended.');
  }
}

/** Imports a blog. Only the operator can do this: the API does not expose it. */
export class ImportService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: Repositories,
    private readonly renderer: Renderer,
    private readonly sites: SiteService,
    private readonly uploads: UploadService,
  ) {}

  /** Imports in one transaction, which is retried if a concurrent write takes one of its slugs. */
  async run(source: BlogSource, options: ImportOptions = {}): Promise<ImportReport> {
    const report = await this.transactions
      .run(async (tx) => {
        const report = await this.runWithin(tx, source, options);
        if (options.dryRun) throw new DryRunRollback(report);
        return report;
      })
      .catch((error: unknown) => {
        if (error instanceof DryRunRollback) return error.report;
        throw error;
      });
    // The transaction has ended, so an error here must not fail the import. Autovacuum catches up.
    if (report.createdAnything) await this.repositories.imports.vacuum().catch(() => {});
    return report;
  }

  /** Imports as part of the caller's transaction. */
  async runWithin(
    tx: Transaction,
    source: BlogSource,
    { ownerId, appliesSettings = false, mediaDir, dryRun = false }: ImportOptions = {},
  ): Promise<ImportReport> {
    const { comments, media, menus, redirects } = this.repositories;
    const imports = await this.repositories.imports.begin(tx);
    const report = new ImportReport();
    const importer = new BlogImporter({
      tx,
      imports,
      media,
      menus,
      redirects,
      recountReplies: (parentIds) => comments.recountReplies(tx, parentIds),
      report,
      renderer: this.renderer,
      sites: this.sites,
      site: await this.sites.read(tx),
      appliesSettings,
      uploads: this.uploads,
      mediaDir,
      dryRun,
      ownerId: ownerId ?? null,
      storedAuthors: await imports.authors(),
      postIdsByUid: await imports.postIdsByUid(),
    });
    if (await importer.run(source(report))) tx.record(BLOG_LOADED);
    return report;
  }
}
