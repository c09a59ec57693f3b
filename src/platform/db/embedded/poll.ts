import { setTimeout as sleep } from 'node:timers/promises';

const INTERVAL_MS = 20;

/** Returns the first truthy result of `check`, or `undefined` if there was none in time. */
export async function poll<T>(
  seconds: number,
  check: () => T | Promise<T>,
): Promise<T | undefined> {
  const deadline = performance.now() + seconds * 1000;
  do {
    const answer = await check();
    if (answer) return answer;
    await sleep(INTERVAL_MS);
  } while (performance.now() < deadline);
  return undefined;
}
