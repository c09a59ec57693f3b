import { readFile, stat, writeFile } from 'node:fs/promises';
import { ignoreMissing } from '../../system/system-error.ts';

const MAX_BYTES = 1024 * 1024;
const KEPT_BYTES = MAX_BYTES / 4;

/** Trims a large log to its last lines. This is done in place, since PostgreSQL keeps it open. */
export async function trimLog(path: string): Promise<void> {
  const size = (await stat(path).catch(ignoreMissing))?.size ?? 0;
  if (size <= MAX_BYTES) return;
  const end = (await readFile(path)).subarray(-KEPT_BYTES);
  await writeFile(path, end.subarray(end.indexOf('\n') + 1));
}

/** Patterns for the reason why a program failed, with the most informative first. */
const REASONS = [
  /LOG: +(could not bind .+)/,
  // A client that connects during start-up is also logged as FATAL, and is not the reason.
  /(?:FATAL|PANIC): +(?!the database system is )(.+)/,
  /error: (.+)/,
  /(.+)\s*$/,
];

/** Picks the reason for a failure out of what one of PostgreSQL's programs wrote. */
export function findReason(output: string): string | undefined {
  const reasons = REASONS.map((pattern) => pattern.exec(output)?.[1]);
  return reasons.find(Boolean)?.trim().replace(/\.$/, '');
}
