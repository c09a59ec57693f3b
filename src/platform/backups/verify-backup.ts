import { ExplainedError } from '../../domain/errors.ts';
import { BackupFile } from '../db/backup/backup-file.ts';

const NEWLINE = 0x0a;

/**
 * Reads a whole backup as a restore would, and throws unless its checksum is right and each table
 * unpacks to as many rows as the database counted.
 */
export async function verifyBackup(path: string, signal: AbortSignal): Promise<void> {
  const backup = await BackupFile.open(path, signal);
  try {
    for (const table of backup.manifest.tables) {
      let rows = 0;
      for await (const chunk of backup.rowsOf(table)) {
        signal.throwIfAborted();
        rows += countLines(chunk);
      }
      if (rows !== table.rows) {
        throw new ExplainedError(`${path} has ${rows} of the ${table.rows} rows of ${table.name}.`);
      }
    }
  } finally {
    await backup.close();
  }
}

/** COPY escapes the newlines in values, so each line is one row. */
function countLines(chunk: Buffer): number {
  let lines = 0;
  for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) lines++;
  return lines;
}
