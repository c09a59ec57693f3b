import { randomBytes } from 'node:crypto';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import { explainFileError } from './explain-file-error.ts';
import { flushFolder } from './flush-folder.ts';
import { ignoreMissing } from './system-error.ts';

/**
 * Replaces a file atomically and durably: `path` holds either its old content or everything that
 * `fill` wrote. Only the owner can read the new file.
 */
export async function replaceFile<T>(
  path: string,
  fill: (file: FileHandle) => Promise<T>,
): Promise<T> {
  try {
    const target = await findTarget(path);
    const temporary = `${target}.${randomBytes(4).toString('hex')}.partial`;
    const file = await open(temporary, 'wx', 0o600);
    try {
      const result = await fill(file);
      await file.sync();
      await file.close();
      await rename(temporary, target);
      await flushFolder(dirname(target));
      return result;
    } finally {
      await file.close();
      await rm(temporary, { force: true });
    }
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

/** A rename would replace a link or a device such as /dev/null, rather than write to it. */
async function findTarget(path: string): Promise<string> {
  const existing = await stat(path).catch(ignoreMissing);
  if (existing && !existing.isFile()) {
    throw new ExplainedError(`${path} is a folder, a pipe or a device: give the path of a file.`);
  }
  return existing ? realpath(path) : path;
}
