import { expect, onTestFinished, test } from 'vitest';
import { CappedTarget } from './capped-target.ts';

function openTarget(caps) {
  const target = new CappedTarget('faulty', {}, caps);
  onTestFinished(() => target.close());
  return target;
}

test('an explained error counts as a refusal, not as a fault', async () => {
  expect(await openTarget().run('refuse')).toEqual({
    outcome: 'refused',
    message: 'It cannot be read.',
    cpuMs: expect.any(Number),
  });
});

test.each([
  ['fail', 'TypeError: A mistake'],
  ['exit', 'It ended the process.'],
  ['fillHeap', 'It took more than 32 MB of heap.'],
  ['fillBuffer', 'It took more than 250 MB.'],
])('the input "%s" is a fault, and the next input still runs', async (input, fault) => {
  const target = openTarget({ heapMb: 32, memoryMb: 250 });
  expect((await target.run(input)).fault).toContain(fault);
  expect(await target.run('read')).toEqual({ outcome: 'read', cpuMs: expect.any(Number) });
});

test('an input that is never answered is a fault', async () => {
  const answer = await openTarget({ seconds: 0.01 }).run('hang');
  expect(answer).toEqual({ fault: 'It took more than 0.01 seconds.' });
});
