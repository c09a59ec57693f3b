import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cleanFileName } from '../../modules/media/file-name.ts';
import { RefusedFile } from '../../modules/media/formats/refused-file.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { UploadService } from '../../modules/media/upload-service.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { TempFile } from '../../platform/system/temp-file.ts';
import type { BlogUpload } from '../blog-model.ts';
import { readInto, UnusableFile } from '../relink/file-importer.ts';
import { fileWithin } from '../source/folder-files.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import type { ImportReport } from './import-report.ts';

export interface UploadParts {
  readonly tx: Transaction;
  readonly media: MediaRepository;
  readonly uploads: UploadService;
  readonly report: ImportReport;
  /** The folder that has the files. */
  readonly mediaDir: string | undefined;
  readonly dryRun: boolean;
}

/** Adds a source's uploads under their own keys, so that its posts find them. A bad file is only reported. */
export class UploadImporter {
  constructor(
    private readonly parts: UploadParts,
    private readonly authorIdOf: (key: string | undefined) => number | null,
    private readonly now: Date,
  ) {}

  /** Call it after the authors are stored. */
  async add(wanted: readonly BlogUpload[]): Promise<void> {
    const { tx, media, report, mediaDir } = this.parts;
    if (wanted.length === 0) return;
    const keys = wanted.map(({ key }) => key);
    const stored = new Set((await media.byKeys(keys, tx)).map(({ key }) => key));
    for (const upload of wanted) {
      const item = `upload "${upload.fileName}"`;
      if (stored.has(upload.key)) report.uploads.unchanged++;
      else if (mediaDir === undefined)
        report.skip(item, 'Its bytes are not in the export: give --media-dir');
      else {
        try {
          await TempFile.use((file) =>
            this.#addOne(file, mediaDir, upload, new ImportNormalizer(item, report)),
          );
          stored.add(upload.key);
          report.uploads.created++;
        } catch (error) {
          if (!(error instanceof RefusedFile || error instanceof UnusableFile)) throw error;
          report.skip(item, 'Its file cannot be used', error.message);
        }
      }
    }
  }

  async #addOne(
    file: TempFile,
    folder: string,
    upload: BlogUpload,
    normalizer: ImportNormalizer,
  ): Promise<void> {
    const { tx, uploads, dryRun } = this.parts;
    const given = join(folder, upload.path);
    const path = fileWithin(folder, given);
    if (path === undefined) {
      throw new UnusableFile(
        existsSync(given)
          ? `${given} is not a file within ${folder}.`
          : `There is no such file as ${given}.`,
      );
    }
    await readInto(file, path, uploads);
    const digest = await file.digest();
    // The upload keeps its address, which clients cache forever, so its bytes must be the same.
    if ((upload.digest ?? digest) !== digest)
      throw new UnusableFile('It has changed since the export.');
    const fileName = cleanFileName(upload.fileName);
    const createdAt = normalizer.date(upload.createdAt) ?? this.now;
    const fields = {
      ...(await uploads.prepare(file, fileName)),
      ...normalizer.imageTexts(upload),
      key: upload.key,
      fileName,
      sentDigest: upload.sentDigest ?? digest,
      createdAt,
      updatedAt: normalizer.date(upload.updatedAt) ?? createdAt,
      uploaderId: this.authorIdOf(upload.uploaderKey),
    };
    if (!dryRun) await uploads.storeWithin(tx, file, fields);
  }
}
