import type { AddressService } from '../../modules/addresses/address-service.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { UploadService } from '../../modules/media/upload-service.ts';
import type { SiteService } from '../../modules/site/site-service.ts';
import type { Transaction, Transactions } from '../../platform/events/transactions.ts';
import type { ImportedBlog } from '../import/imported-blog.ts';
import type { ImportReport } from '../import/import-report.ts';
import { fileSteps } from '../import/next-steps.ts';
import { Downloader } from './downloader.ts';
import { type AddFile, FileImporter } from './file-importer.ts';
import { FileResolver, type FileSources } from './file-resolver.ts';
import type { RelinkRepository } from './relink-repository.ts';
import type { RelinkedPostService } from './relinked-post-service.ts';

export interface RelinkOptions extends FileSources {
  /** Where the operator says that the old site is. Only this host may have a private address. */
  readonly baseUrl?: string;
  /** Called with the fraction of the posts that are done, and the number of files that have been read. */
  readonly onFileProgress?: (share: number, files: number) => void;
}

/**
 * Copies an imported blog's files into the library, and replaces the old site's addresses. It works on the
 * stored posts, in many short transactions, so a later run goes on where this one has failed or stopped.
 */
export class RelinkService {
  constructor(
    private readonly transactions: Transactions,
    private readonly repositories: { relinks: RelinkRepository; media: MediaRepository },
    private readonly relinkedPosts: RelinkedPostService,
    private readonly uploads: UploadService,
    private readonly addresses: AddressService,
    private readonly sites: SiteService,
  ) {}

  /** With `dryRunTx`, it reads within that transaction, checks each file and changes nothing. */
  async run(
    blog: ImportedBlog,
    report: ImportReport,
    options: RelinkOptions,
    dryRunTx?: Transaction,
  ): Promise<void> {
    const { old } = blog;
    if (!old) return;
    const { transactions, relinkedPosts, uploads, addresses, sites } = this;
    const { relinks, media } = this.repositories;
    // This loads a Markdown parser, which a server's main thread does not need.
    const { Relinker } = await import('./relinker.ts');
    const downloader = new Downloader(options.baseUrl, (bytes) => uploads.checkSize(bytes));
    let share = 0;
    const showProgress = () => options.onFileProgress?.(share, importer.filesRead);
    const importer: FileImporter = new FileImporter(
      dryRunTx ? this.#checkOnly(dryRunTx) : this.#add,
      uploads,
      downloader,
      showProgress,
    );
    const files = new FileResolver(old, importer, options, report);
    await new Relinker(blog, {
      transactions,
      relinkedPosts,
      addresses,
      sites,
      media,
      files,
      report,
      dryRunTx,
      old,
      site: await sites.read(dryRunTx),
      relinks: dryRunTx ? relinks.in(dryRunTx) : relinks,
      onProgress(done) {
        share = done;
        showProgress();
      },
    }).run();

    const counted = new Set([...importer.addedKeys, ...blog.uploadKeys]);
    report.uploads.created += importer.addedKeys.size;
    report.uploads.unchanged += [...files.keys].filter((key) => !counted.has(key)).length;
    report.elsewhere.onOldSite = files.onOldSite.size + files.ofOtherTypes.size;
    report.elsewhere.onOtherSites = files.onOtherSites.size;
    report.nextSteps.unshift(...fileSteps(files, options));
  }

  readonly #add: AddFile = async (file, fileName) => {
    const { media, isNew } = await this.uploads.add(
      file,
      { fileName, alt: null, caption: null },
      null,
    );
    return { key: media.key, path: media.path(), isNew };
  };

  /** A file that would be new gets its digest in place of a key. */
  #checkOnly(tx: Transaction): AddFile {
    return async (file, fileName) => {
      const digest = await file.digest();
      await this.uploads.prepare(file, fileName);
      const known = await this.repositories.media.byDigest(digest, tx);
      return { key: known?.key ?? digest, path: '', isNew: !known };
    };
  }
}
