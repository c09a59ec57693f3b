import { expect, it } from 'vitest';
import { WeightedSemaphore } from '../../../src/platform/system/weighted-semaphore.ts';

it('runs as much work as fits, in order, runs oversized work alone, and continues after a failure', async () => {
  const semaphore = new WeightedSemaphore();
  const running = new Set();
  const together = [];
  const run = (name, share) =>
    semaphore.run(share, async () => {
      together.push([...running.add(name)].join(''));
      await new Promise(setImmediate);
      running.delete(name);
      if (name === 'C') throw new Error('Failed');
    });
  await Promise.allSettled([
    run('a', 0.5),
    run('b', 0.5),
    run('C', 3),
    run('d', 0.25),
    run('e', 0.25),
  ]);
  expect(together).toEqual(['a', 'ab', 'C', 'd', 'de']);
});
