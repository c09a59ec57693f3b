import fs from 'node:fs/promises';
import { ExplainedError } from '../../domain/errors.ts';

const MB = 2 ** 20;
const MIN_RESERVE = 64 * MB;
/** As much as the embedded database's write-ahead log may take. */
const MAX_RESERVE = 2048 * MB;

/** Throws unless `bytes` more fit in `folder` and leave a reserve: a tenth of the disk, within bounds. */
export async function requireFreeSpace(folder: string, bytes: number): Promise<void> {
  const { bsize, blocks, bavail } = await fs.statfs(folder);
  // Some network file systems report no size.
  if (blocks === 0) return;
  const reserve = Math.min(Math.max((blocks * bsize) / 10, MIN_RESERVE), MAX_RESERVE);
  const free = bavail * bsize;
  if (free - bytes >= reserve) return;
  throw new ExplainedError(
    `The disk of ${folder} has too little space for a backup, which must leave ${Math.round(reserve / MB)} MB free: delete old backups and lower BACKUP_KEEP, or set BACKUP_DIR to a larger disk.`,
  );
}
