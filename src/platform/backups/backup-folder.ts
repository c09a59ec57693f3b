import { access, constants, mkdir, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import { explainFileError } from '../system/explain-file-error.ts';
import { ignoreMissing, isSystemError } from '../system/system-error.ts';

/** Follows a backup's name until the backup has been verified. */
export const UNVERIFIED = '.unverified';

const TIME = String.raw`\d{4}-\d\d-\d\dT\d{6}Z`;

/** `replaceFile` adds the second part while it writes. */
const UNFINISHED = String.raw`\.unverified(\.[\da-f]+\.partial)?`;

/**
 * One database's daily backups, with names like `inkgraph-2030-01-31T041500Z-0a1b2c3d4e5f.backup`.
 * A file whose name has another form or another database's id is never touched.
 */
export class BackupFolder {
  constructor(
    private readonly path: string,
    private readonly databaseId: string,
  ) {}

  /** Creates the folder if it is missing, and deletes the files that a killed process left. */
  async prepare(): Promise<void> {
    await mkdir(this.path, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
      if (!isSystemError(error, 'EEXIST')) throw error;
      throw notAFolder(this.path);
    });
    const unfinished = await this.#list(UNFINISHED);
    for (const file of unfinished) await rm(file, { force: true });
  }

  pathAt(time: number): string {
    const stamp = new Date(time).toISOString().replace(/:|\.\d+/g, '');
    return join(this.path, `inkgraph-${stamp}-${this.databaseId}.backup`);
  }

  /** In bytes, or 0 if there is no backup. */
  async sizeOfNewest(): Promise<number> {
    const [newest] = await this.#list();
    return newest ? (await stat(newest)).size : 0;
  }

  /** Leaves `keep` backups. `newFile` is one of them, even if a wrong clock dated others later. */
  async deleteOldBackups(newFile: string, keep: number): Promise<void> {
    const others = (await this.#list()).filter((file) => file !== newFile);
    for (const file of others.slice(keep - 1)) await rm(file, { force: true });
  }

  /** The files that have a backup's name and then the pattern `suffix`, newest first. */
  async #list(suffix = ''): Promise<string[]> {
    const pattern = new RegExp(String.raw`^inkgraph-${TIME}-${this.databaseId}\.backup${suffix}$`);
    const entries = await readdir(this.path, { withFileTypes: true });
    const ours = entries.filter((entry) => entry.isFile() && pattern.test(entry.name));
    const files = ours.map(({ name }) => join(this.path, name));
    return files.sort().reverse();
  }
}

/** Throws unless this user can write in the folder at `path`, or create it. Changes nothing. */
export async function requireWritableFolder(path: string): Promise<void> {
  try {
    const stats = await stat(path).catch(ignoreMissing);
    if (!stats && dirname(path) !== path) return await requireWritableFolder(dirname(path));
    if (!stats?.isDirectory()) throw notAFolder(path);
    await access(path, constants.W_OK | constants.X_OK);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

function notAFolder(path: string): ExplainedError {
  return new ExplainedError(`${path} is not a folder: set BACKUP_DIR to one.`);
}
