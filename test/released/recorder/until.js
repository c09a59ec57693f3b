import { setTimeout as sleep } from 'node:timers/promises';

/** Returns the first truthy result of `find`. Throws if there is none within a minute. */
export async function until(what, find) {
  const deadline = Date.now() + 60_000;
  while (Date.now() < deadline) {
    const found = await find();
    if (found) return found;
    await sleep(50);
  }
  throw new Error(`Waited in vain for ${what}.`);
}
