import type { Renderer } from '../../content/renderer.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import type { Site } from '../../domain/site.ts';
import type { CommentRepository } from '../../modules/comments/comment-repository.ts';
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
  /** Runs the whole import and rolls it back, so that the report is that of a real import. */
  readonly dryRun?: boolean;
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
    private readonly imports: ImportRepository,
    private readonly comments: CommentRepository,
    private readonly renderer: Renderer,
    private readonly site: Site,
  ) {}

  /** Imports in one transaction, which is retried if a concurrent write takes one of its slugs. */
  async run(source: BlogSource, { ownerId, dryRun }: ImportOptions = {}): Promise<ImportReport> {
    const report = await this.transactions
      .run(async (tx) => {
        const report = await this.runWithin(tx, source, ownerId);
        if (dryRun) throw new DryRunRollback(report);
        return report;
      })
      .catch((error: unknown) => {
        if (error instanceof DryRunRollback) return error.report;
        throw error;
      });
    // The transaction has ended, so an error here must not fail the import. Autovacuum catches up.
    if (report.createdAnything) await this.imports.vacuum().catch(() => {});
    return report;
  }

  /** Imports as part of the caller's transaction. */
  async runWithin(tx: Transaction, source: BlogSource, ownerId?: number): Promise<ImportReport> {
    const imports = await this.imports.begin(tx);
    const report = new ImportReport();
    const importer = new BlogImporter({
      imports,
      recountReplies: (parentIds) => this.comments.recountReplies(tx, parentIds),
      report,
      renderer: this.renderer,
      site: this.site,
      ownerId: ownerId ?? null,
      storedAuthors: await imports.authors(),
      postIdsByUid: await imports.postIdsByUid(),
    });
    await importer.run(source(report));
    if (report.createdAnything) tx.record(BLOG_LOADED);
    return report;
  }
}
