import { expect, it } from 'vitest';
import { ANONYMOUS } from '../../../src/domain/actor.ts';
import { defineConnection } from '../../../src/platform/graphql/connection.ts';
import {
  MemoryBudget,
  OperationBudget,
} from '../../../src/platform/graphql/limits/operation-budget.ts';
import {
  createLoaders,
  defineLoader,
  defineTextLoader,
  withInput,
} from '../../../src/platform/graphql/loaders.ts';
import { SharedReadBatcher } from '../../../src/platform/graphql/shared-read-batcher.ts';

const writer = (id) => ({ id, role: 'WRITER', readOnly: false, sessionId: null });

/** Returns the loaders of operations that run at the same time, one operation for each actor. */
function operations(definitions, ...actors) {
  const sharedReads = new SharedReadBatcher();
  const budget = { readPages: (_maxRows, read) => read() };
  return actors.map((actor) => createLoaders(definitions, { actor, budget, sharedReads }));
}

/** A read that says whom it was made for, and counts its calls. */
function recordingRead(label = 'row') {
  const read = async (keys, actor) => {
    read.calls++;
    return keys.map((key) => `${label} ${JSON.stringify(key)} for ${actor.id}`);
  };
  return Object.assign(read, { calls: 0 });
}

it('keeps a loader that declares nothing private to its actor', async () => {
  const read = recordingRead();
  const all = operations(
    { rows: defineLoader({ read }) },
    writer(1),
    writer(2),
    ANONYMOUS,
    writer(1),
  );
  expect(await Promise.all(all.map(({ rows }) => rows.load(7)))).toEqual([
    'row 7 for 1',
    'row 7 for 2',
    'row 7 for null',
    'row 7 for 1',
  ]);
  expect(read.calls).toBe(3);
});

it('makes a read that is the same for everyone once, as the anonymous actor', async () => {
  const read = recordingRead();
  const all = operations(
    { rows: defineLoader({ sameForEveryone: true, read }) },
    writer(1),
    writer(2),
  );
  expect(await Promise.all(all.map(({ rows }) => rows.load(7)))).toEqual([
    'row 7 for null',
    'row 7 for null',
  ]);
  expect(read.calls).toBe(1);
});

it('shares no read between loaders, inputs or keys that differ', async () => {
  const define = () => withInput(({ word }) => defineLoader({ read: recordingRead(word) }));
  const upper = withInput(({ word }) => defineLoader({ read: recordingRead(word.toUpperCase()) }));
  const [one, other] = operations({ lower: define(), upper }, ANONYMOUS, ANONYMOUS);
  expect(
    await Promise.all([
      one.lower({ word: 'a' }).load({ version: 1 }),
      other.lower({ word: 'a' }).load({ version: 2 }),
      other.lower({ word: 'b' }).load({ version: 1 }),
      other.upper({ word: 'a' }).load({ version: 1 }),
    ]),
  ).toEqual([
    'a {"version":1} for null',
    'a {"version":2} for null',
    'b {"version":1} for null',
    'A {"version":1} for null',
  ]);
});

it('shares no read between inputs whose texts are equal when joined', async () => {
  const rows = withInput((a) =>
    withInput((b) => defineLoader({ read: recordingRead(`${a}/${b}`) })),
  );
  const [one, other] = operations({ rows }, ANONYMOUS, ANONYMOUS);
  expect(await Promise.all([one.rows(1)(23).load(7), other.rows(12)(3).load(7)])).toEqual([
    '1/23 7 for null',
    '12/3 7 for null',
  ]);
});

it('reserves no memory for a text that is read outside an operation, as for an event', async () => {
  const memory = new MemoryBudget();
  const budget = new OperationBudget(memory);
  const { text } = createLoaders(
    { text: defineTextLoader({ read: async () => ['A body'] }) },
    { actor: ANONYMOUS, budget, sharedReads: new SharedReadBatcher() },
  );
  expect([await text.load(1), memory.used]).toEqual(['A body', 0]);
});

it('keeps the pages and the count of a list private, and separate for each argument', async () => {
  const list = defineConnection(({ kind }) => ({
    sortKey: 'name',
    list: (actor) => ({
      pages: async (owners, { size }) => owners.map(() => `${size} ${kind} for ${actor.id}`),
      counts: async (owners) => owners.map(() => `all ${kind} for ${actor.id}`),
    }),
  }));
  const [one, other] = operations({ list }, writer(1), writer(2));
  const connections = [
    one.list({ kind: 'posts', first: 1 }),
    one.list({ kind: 'posts', first: 2 }),
    one.list({ kind: 'pages', first: 1 }),
    other.list({ kind: 'posts', first: 1 }),
  ].map((loader) => loader.load(0));
  expect(await Promise.all(connections.map((it) => Promise.all([it.page(), it.count()])))).toEqual([
    ['1 posts for 1', 'all posts for 1'],
    ['2 posts for 1', 'all posts for 1'],
    ['1 pages for 1', 'all pages for 1'],
    ['1 posts for 2', 'all posts for 2'],
  ]);
});

it('answers a key again from its cache, and still reads the next one', async () => {
  const read = recordingRead();
  const [{ rows }] = operations({ rows: defineLoader({ read }) }, ANONYMOUS);
  await rows.load(1);
  expect([await rows.load(1), read.calls]).toEqual(['row 1 for null', 1]);
  expect(await rows.load(2)).toBe('row 2 for null');
});
