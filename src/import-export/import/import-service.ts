import type { Renderer } from '../../content/renderer.ts';
import { ExplainedError } from '../../domain/errors.ts';
import type { RedirectRepository } from '../../modules/addresses/redirect-repository.ts';
import type { CommentRepository } from '../../modules/comments/comment-repository.ts';
import type { RecipientRepository } from '../../modules/mail/recipient-repository.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import { StoreFailure } from '../../modules/media/storage/store-errors.ts';
import type { UploadService } from '../../modules/media/upload-service.ts';
import type { MenuRepository } from '../../modules/menus/menu-repository.ts';
import type { SiteService } from '../../modules/site/site-service.ts';
import type { BlockListService } from '../../modules/spam/block-list-service.ts';
import type { SpamTrainingService } from '../../modules/spam/spam-training-service.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { BlogItem, ImportNotes } from '../blog-model.ts';
import type { RelinkOptions, RelinkService } from '../relink/relink-service.ts';
import { ImportReport } from './import-report.ts';
import type { ImportRepository } from './import-repository.ts';
import type { ImportedBlog } from './imported-blog.ts';

/** Each call reads the source again from its start. */
type BlogSource = (notes: ImportNotes) => AsyncIterable<BlogItem>;

interface ImportOptions extends RelinkOptions {
  /** The author of posts that name none. By default, the import creates an author. */
  readonly ownerId?: number;
  /** Whether to apply the site's settings, if the source has them. */
  readonly appliesSettings?: boolean;
  /** Runs the whole import and rolls it back, so that the report is that of a real import. */
  readonly dryRun?: boolean;
}

interface Repositories {
  readonly imports: ImportRepository;
  readonly comments: CommentRepository;
  readonly media: MediaRepository;
  readonly menus: MenuRepository;
  readonly recipients: RecipientRepository;
  readonly redirects: RedirectRepository;
}

interface Services {
  readonly site: SiteService;
  readonly uploads: UploadService;
  readonly relinks: RelinkService;
  readonly blockList: BlockListService;
  readonly spamTraining: SpamTrainingService;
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
    private readonly services: Services,
  ) {}

  /**
   * The first step stores the content in one transaction, which is retried if a concurrent write takes one
   * of its slugs. The second copies the files and replaces the old site's addresses.
   */
  async run(source: BlogSource, options: ImportOptions = {}): Promise<ImportReport> {
    if (options.dryRun) return this.#dryRun(source, options);
    const { report, blog } = await this.transactions.run((tx) =>
      this.runWithin(tx, source, options),
    );
    await this.#vacuum(report);
    await this.services.relinks.run(blog, report, options).catch(explainUnfinished);
    return report;
  }

  /** Runs the first step as part of the caller's transaction. */
  async runWithin(
    tx: Transaction,
    source: BlogSource,
    options: ImportOptions = {},
  ): Promise<{ report: ImportReport; blog: ImportedBlog }> {
    const { ownerId, mediaDir, baseUrl } = options;
    const { appliesSettings = false, downloadsMedia = false, dryRun = false } = options;
    const { comments, media, menus, recipients, redirects } = this.repositories;
    const { site: sites, uploads, blockList, spamTraining } = this.services;
    // A server seldom imports, so its start does not load the importers.
    const { BlogImporter } = await import('./blog-importer.ts');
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
      sites,
      site: await sites.read(tx),
      appliesSettings,
      baseUrl,
      downloadsMedia,
      uploads,
      blockList,
      spamTraining,
      recipients,
      mediaDir,
      dryRun,
      ownerId: ownerId ?? null,
      storedAuthors: await imports.authors(),
      postIdsByUid: await imports.postIdsByUid(),
    });
    return { report, blog: await importer.run(source(report)) };
  }

  async #dryRun(source: BlogSource, options: ImportOptions): Promise<ImportReport> {
    const report = await this.transactions
      .run(async (tx) => {
        const { report, blog } = await this.runWithin(tx, source, options);
        await this.services.relinks.run(blog, report, options, tx);
        throw new DryRunRollback(report);
      })
      .catch((error: unknown) => {
        if (error instanceof DryRunRollback) return error.report;
        throw error;
      });
    await this.#vacuum(report);
    return report;
  }

  /** The transaction has ended, so an error here must not fail the import. Autovacuum catches up. */
  async #vacuum({ createdAnything }: ImportReport): Promise<void> {
    if (createdAnything) await this.repositories.imports.vacuum().catch(() => {});
  }
}

function explainUnfinished(thrown: unknown): never {
  const error = thrown instanceof StoreFailure ? thrown.cause : thrown;
  throw new ExplainedError(
    `The posts are imported, but not all of their files: run this again to go on. The cause: ${error instanceof Error ? error.message : String(error)}`,
    { cause: error },
  );
}
