import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import { percentDecode } from '../../domain/web-url.ts';
import { cleanFileName, nameToSave } from '../../modules/media/file-name.ts';
import { findFileType, HEAD_BYTES } from '../../modules/media/formats/file-types.ts';
import { RefusedFile } from '../../modules/media/formats/refused-file.ts';
import type { UploadService } from '../../modules/media/upload-service.ts';
import { explainFileError } from '../../platform/system/explain-file-error.ts';
import { TempFile } from '../../platform/system/temp-file.ts';
import { WeightedSemaphore } from '../../platform/system/weighted-semaphore.ts';
import { DownloadError, type Downloader } from './downloader.ts';

/** An upload's key and path, or why there is none. */
export type Outcome =
  | { readonly key: string; readonly path: string }
  | { readonly reason: string; readonly cause?: string };

/** Checks a file, and stores it unless the library has its bytes. Throws `RefusedFile`. */
export type AddFile = (
  file: TempFile,
  fileName: string,
) => Promise<{ key: string; path: string; isNew: boolean }>;

export class UnusableFile extends ExplainedError {}

const FILES_AT_ONCE = 4;

/** Brings files into the library, a few at a time. Each path or URL is read only once. */
export class FileImporter {
  /** The keys of the uploads that it has added. */
  readonly addedKeys = new Set<string>();
  filesRead = 0;
  readonly #outcomes = new Map<string, Promise<Outcome>>();
  readonly #semaphore = new WeightedSemaphore();
  readonly #failure = new AbortController();

  constructor(
    private readonly add: AddFile,
    private readonly uploads: UploadService,
    private readonly downloader: Downloader,
    private readonly onFileRead: () => void,
  ) {}

  fromPath(path: string): Promise<Outcome> {
    return this.#import(path, basename(path), (file) => readInto(file, path, this.uploads));
  }

  fromUrl(url: URL): Promise<Outcome> {
    const name = percentDecode(url.pathname.split('/').findLast(Boolean) ?? '');
    return this.#import(url.href, name, (file) => this.downloader.download(url, file));
  }

  #import(source: string, name: string, fill: (file: TempFile) => Promise<void>): Promise<Outcome> {
    const outcome =
      this.#outcomes.get(source) ??
      this.#semaphore.run(1 / FILES_AT_ONCE, () => this.#importNow(cleanFileName(name), fill));
    this.#outcomes.set(source, outcome);
    return outcome;
  }

  async #importNow(name: string, fill: (file: TempFile) => Promise<void>): Promise<Outcome> {
    // If the library itself has failed, the files that are waiting would only fail too.
    this.#failure.signal.throwIfAborted();
    try {
      const { key, path, isNew } = await TempFile.use(async (file) => {
        await fill(file);
        return this.add(file, await nameWithTrueExtension(file, name));
      });
      if (isNew) this.addedKeys.add(key);
      this.filesRead++;
      this.onFileRead();
      return { key, path };
    } catch (error) {
      if (error instanceof DownloadError)
        return {
          reason: 'A file cannot be downloaded, so its address stays',
          cause: error.message,
        };
      if (error instanceof RefusedFile || error instanceof UnusableFile)
        return { reason: 'A file cannot be used, so its address stays', cause: error.message };
      this.#failure.abort(error);
      throw error;
    }
  }
}

/** Copies a file that is not too large for the library. Throws `RefusedFile` or `UnusableFile`. */
export async function readInto(
  file: TempFile,
  path: string,
  uploads: UploadService,
): Promise<void> {
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      uploads.checkSize((await stat(path)).size);
      yield* createReadStream(path, { highWaterMark: 256 * 1024 });
    } catch (error) {
      const explained = explainFileError(error, 'read', path);
      throw explained instanceof ExplainedError ? new UnusableFile(explained.message) : explained;
    }
  }
  for await (const chunk of chunks()) await file.write(chunk);
}

/** Browsers show a PNG that is named `.jpg`, so old sites have many wrong extensions. */
async function nameWithTrueExtension(file: TempFile, name: string): Promise<string> {
  if (file.size === 0) return name;
  const head = await file.read(0, HEAD_BYTES);
  const { mediaType } = await findFileType(head, name).catch((refusal: unknown) =>
    findFileType(head, '').catch(() => {
      throw refusal;
    }),
  );
  return cleanFileName(nameToSave(name, mediaType));
}
