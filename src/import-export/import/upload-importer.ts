import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import { cleanFileName } from '../../modules/media/file-name.ts';
import { RefusedFile } from '../../modules/media/formats/refused-file.ts';
import type { MediaRepository } from '../../modules/media/media-repository.ts';
import type { UploadService } from '../../modules/media/upload-service.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { explainFileError } from '../../platform/system/explain-file-error.ts';
import { TempFile } from '../../platform/system/temp-file.ts';
import type { BlogUpload } from '../blog-model.ts';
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

class UnusableFile extends ExplainedError {}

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
    if (wanted.length === 0) {
      if (mediaDir !== undefined) report.skip('the uploads', 'This source lists none');
      return;
    }
    const stored = new Set(
      (
        await media.byKeys(
          wanted.map(({ key }) => key),
          tx,
        )
      ).map(({ key }) => key),
    );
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
    for await (const chunk of this.#read(folder, upload.path)) await file.write(chunk);
    const digest = await file.digest();
    // An address never gives other bytes.
    if ((upload.digest ?? digest) !== digest)
      throw new UnusableFile('It has changed since the export.');
    const fileName = cleanFileName(upload.fileName);
    const createdAt = normalizer.date(upload.createdAt) ?? this.now;
    const fields = {
      ...(await uploads.prepare(file, fileName)),
      ...normalizer.imageTexts(upload),
      ...{ key: upload.key, fileName, sentDigest: upload.sentDigest ?? digest },
      ...{ createdAt, updatedAt: normalizer.date(upload.updatedAt) ?? createdAt },
      uploaderId: this.authorIdOf(upload.uploaderKey),
    };
    if (!dryRun) await uploads.storeWithin(tx, file, fields);
  }

  /** Someone else may have written the source, so its paths must stay within the folder. */
  async *#read(folder: string, relative: string): AsyncGenerator<Buffer> {
    const path = join(folder, relative.replaceAll('\0', ''));
    try {
      const isInside = (await realpath(path)).startsWith(join(await realpath(folder), sep));
      const stats = await stat(path);
      if (!isInside || !stats.isFile())
        throw new UnusableFile(`${path} is not a file within ${folder}.`);
      this.parts.uploads.checkSize(stats.size);
      yield* createReadStream(path);
    } catch (error) {
      const explained = explainFileError(error, 'read', path);
      throw explained instanceof ExplainedError ? new UnusableFile(explained.message) : explained;
    }
  }
}
