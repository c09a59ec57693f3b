import { rename, rm } from 'node:fs/promises';
import { backUp } from '../db/backup/back-up.ts';
import { Database } from '../db/database.ts';
import type { Target } from '../db/target.ts';
import { explainFileError } from '../system/explain-file-error.ts';
import { flushFolder } from '../system/flush-folder.ts';
import { BackupFolder, UNVERIFIED } from './backup-folder.ts';
import { readDatabaseId } from './read-database-id.ts';
import { requireFreeSpace } from './require-free-space.ts';
import { verifyBackup } from './verify-backup.ts';

/**
 * Adds a verified backup, named after `time`, to the folder at `path`. A failure or an abort leaves
 * no file. The caller must have the backups' lease.
 */
export async function makeBackup(
  target: Target,
  path: string,
  time: number,
  signal: AbortSignal,
): Promise<{ folder: BackupFolder; file: string }> {
  signal.throwIfAborted();
  // The server's own connections are for requests, and limit each statement's time.
  const database = new Database({ target, timeLimited: false });
  const close = () => void database.close();
  signal.addEventListener('abort', close);
  try {
    const folder = new BackupFolder(path, await database.transaction('snapshot', readDatabaseId));
    await folder.prepare();
    await requireFreeSpace(path, await folder.sizeOfNewest());
    const file = folder.pathAt(time);
    await writeAndVerify(database, path, file, signal);
    return { folder, file };
  } catch (error) {
    throw explainFileError(error, 'write', path);
  } finally {
    signal.removeEventListener('abort', close);
    await database.close();
  }
}

/** The file gets its name last, so every file with a backup's name has been verified. */
async function writeAndVerify(
  database: Database,
  folder: string,
  file: string,
  signal: AbortSignal,
): Promise<void> {
  const unverified = `${file}${UNVERIFIED}`;
  try {
    await backUp(database, unverified, (bytes) => requireFreeSpace(folder, bytes));
    await verifyBackup(unverified, signal);
    await rename(unverified, file);
    await flushFolder(folder);
  } finally {
    await rm(unverified, { force: true });
  }
}
