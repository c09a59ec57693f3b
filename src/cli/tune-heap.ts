import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Call it once the server has started. It changes the whole process, so only the command does. */
export function tuneHeap(): void {
  limitGrowth();
  setTimeout(releaseStartUpGarbage, 1_000).unref();
}

/**
 * On a machine with much memory, V8 lets garbage grow to three times the live heap before it collects.
 * Half of that saves a busy server a quarter of its memory, for a few percent of its speed.
 */
function limitGrowth(): void {
  if (process.execArgv.some((flag) => /^--heap[-_]growing[-_]percent/.test(flag))) return;
  setFlagsFromString('--heap-growing-percent=150');
}

/**
 * On Node 22, loading the modules leaves about 50 MB of garbage, which an idle server would keep.
 * Collecting it takes a tenth of a second. Node 20 leaves little, and does only a quick pass here.
 */
function releaseStartUpGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc({ type: "major", execution: "sync", flavor: "last-resort" })');
}
