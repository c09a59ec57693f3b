import type { Renderer } from '../../content/renderer.ts';
import { BLOG_LOADED } from '../../domain/event.ts';
import type { Site } from '../../domain/site.ts';
import type { CommentRepository } from '../../modules/comments/comment-repository.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { BlogItem, ImportNotes } from '../blog-model.ts';
import { BlogImporter } from './blog-importer.ts';
import { ImportReport } from './import-report.ts';
import type { ImportRepository } from './import-repository.ts';

/** Reads a source from its start, each time it is called. */
export type BlogSource = (notes: ImportNotes) => AsyncIterable<BlogItem>;

export interface ImportOptions {
  /** Who gets the posts that name no author. By default, an author made for the import. */
  readonly ownerId?: number;
  /** Does all the work and then undoes it, so that the report is that of a real import. */
  readonly dryRun?: boolean;
}

/** Rolls a dry run back. */
class Rehearsed extends Error {
  constructor(readonly report: ImportReport) {
    super('A dry run has ended.');
  }
}

/** Brings a blog in. For the operator: nothing here is reachable through the API. */
export class ImportService {
  constructor(
    private readonly transactions: Transactions,
    private readonly imports: ImportRepository,
    private readonly comments: CommentRepository,
    private readonly renderer: Renderer,
    private readonly site: Site,
  ) {}

  /** All or nothing. If a write elsewhere takes a slug at the last moment, it starts again. */
  async run(source: BlogSource, { ownerId, dryRun }: ImportOptions = {}): Promise<ImportReport> {
    const report = await this.transactions
      .run(async (tx) => {
        const report = await this.runWithin(tx, source, ownerId);
        if (dryRun) throw new Rehearsed(report);
        return report;
      })
      .catch((error: unknown) => {
        if (error instanceof Rehearsed) return error.report;
        throw error;
      });
    // The outcome is settled, so this must not fail it. Autovacuum does the same, only later.
    if (report.createdAnything) await this.imports.vacuum().catch(() => {});
    return report;
  }

  /** As one part of a larger transaction. */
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
