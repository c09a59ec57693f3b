import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with much memory, V8 lets garbage grow to three times the live heap before it collects.
 * Half of that saves a busy server a quarter of its memory, for a few percent of its speed. This
 * changes the whole process, so only the command calls it. Node's own flag, if given, is kept.
 */
export function limitHeapGrowth(): void {
  if (process.execArgv.some((flag) => /^--heap[-_]growing[-_]percent/.test(flag))) return;
  setFlagsFromString('--heap-growing-percent=150');
}
