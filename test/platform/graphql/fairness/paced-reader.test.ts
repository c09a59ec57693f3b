import { expect, it } from 'vitest';
import { PacedReader } from '../../../../src/platform/graphql/fairness/paced-reader.ts';
import { StepQueue } from '../../../../src/platform/graphql/fairness/step-queue.ts';
import {
  MemoryBudget,
  OperationBudget,
} from '../../../../src/platform/graphql/limits/operation-budget.ts';
import { times } from '../../../support/queries.ts';
import { spyOn } from '../../../support/spy-on.ts';

/** A reader that doubles its keys, on a clock that only `msOf` and `pass` advance. */
function setUp(msOf, pacing = {}) {
  let now = 0;
  spyOn(performance, 'now').mockImplementation(() => now);
  const sizes = [];
  const read = async (keys) => {
    sizes.push(keys.length);
    now += msOf(keys);
    return keys.map((key) => key * 2);
  };
  const steps = new StepQueue();
  const pacer = { isPaced: () => true, isAbandoned: () => false, stepMs: 2, steps, ...pacing };
  const budget = new OperationBudget(new MemoryBudget());
  const reader = new PacedReader(read, pacer, budget);
  return {
    sizes,
    steps,
    budget,
    pass: (ms) => (now += ms),
    read: (n) => reader.read(times(n, Number)),
  };
}

it('gives each key its value, from pieces that grow until they fill a step', async () => {
  const { read, sizes } = setUp((keys) => keys.length / 32);
  expect(await Promise.all(read(200))).toEqual(times(200, (n) => n * 2));
  expect(sizes).toEqual([8, 32, 64, 64, 32]);
});

it('counts the work on the values as part of their piece', async () => {
  const { read, sizes, pass } = setUp(() => 0);
  // DataLoader passes each value on through a promise of its own.
  await Promise.all(read(14).map((value) => value.then().then(() => pass(1))));
  expect(sizes).toEqual([8, 2, 2, 2]);
});

it('does not repeat for each key a statement that is always slow', async () => {
  const { read, sizes } = setUp(() => 1_000);
  await Promise.all(read(6_400));
  expect(sizes).toHaveLength(64);
});

it('reads the rest at once when no one else is active any more', async () => {
  const { read, sizes } = setUp(() => 2, { isPaced: () => sizes.length === 0 });
  await Promise.all(read(100));
  expect(sizes).toEqual([8, 92]);
});

it('fails only the keys of a piece that fails', async () => {
  const { read } = setUp(([first]) => {
    if (first === 0) throw new Error('No.');
    return 1;
  });
  const outcomes = (await Promise.allSettled(read(9))).map(({ status }) => status);
  expect(outcomes).toEqual([...Array(8).fill('rejected'), 'fulfilled']);
});

it('stops an operation whose connection has closed', async () => {
  const { read, sizes, budget } = setUp(() => 2, { isAbandoned: () => sizes.length > 0 });
  const answer = budget.run({ objects: 1, values: 1 }, 1, () => Promise.all(read(100)));
  await expect(answer).rejects.toThrow('The connection has closed.');
  expect(sizes).toEqual([8]);
});

it('pauses after a step that blocked the event loop, for twice as long', async () => {
  const { steps, pass } = setUp(() => 0);
  const timer = spyOn(globalThis, 'setTimeout').mockImplementation(setImmediate);
  for (const ms of [5, 30]) {
    await steps.enter();
    pass(ms);
  }
  await steps.enter();
  expect(timer.mock.calls.map(([, ms]) => ms)).toEqual([60]);
});
