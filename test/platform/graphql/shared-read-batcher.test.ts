import { expect, it } from 'vitest';
import { tooComplex } from '../../../src/domain/errors.ts';
import { SharedReadBatcher } from '../../../src/platform/graphql/shared-read-batcher.ts';
import { startBlog } from '../../support/blog.ts';

function doubler(maxKeys = Infinity) {
  const calls = [];
  const read = async (keys) => {
    calls.push([...keys]);
    if (keys.length > maxKeys) throw tooComplex('The batch', maxKeys, 'keys');
    return keys.map((key) => key * 2);
  };
  const sharedReads = new SharedReadBatcher();
  return { calls, ask: (keys, name = 'double') => sharedReads.read(name, keys, read) };
}

it('reads batches of one name together, and gives each its own values', async () => {
  const { calls, ask } = doubler();
  expect(await Promise.all([ask([1, 2]), ask([3, 2]), ask([2], 'other')])).toEqual([
    [2, 4],
    [6, 4],
    [4],
  ]);
  expect(calls).toEqual([[1, 2, 3], [2]]);
});

it('never gives a batch the result of a read that began before it was requested', async () => {
  const sharedReads = new SharedReadBatcher();
  const finishers = [];
  let stored = 'old';
  const read = () => new Promise((resolve) => finishers.push(resolve.bind(null, [stored])));
  const early = sharedReads.read('value', [1], read);
  await expect.poll(() => finishers).toHaveLength(1);
  stored = 'new';
  const late = sharedReads.read('value', [1], read);
  await expect.poll(() => finishers).toHaveLength(2);
  for (const finish of finishers) finish();
  expect([await early, await late]).toEqual([['old'], ['new']]);
});

it('does not reject a batch because another batch is too large', async () => {
  const { ask } = doubler(2);
  const [small, large] = await Promise.allSettled([ask([1]), ask([2, 3, 4])]);
  expect([small.value, large.reason.code]).toEqual([[2], 'QUERY_TOO_COMPLEX']);
});

it('shows each of many simultaneous viewers only what is theirs to see', async () => {
  const blog = await startBlog({ CACHE_URL: 'none' });
  const [owner, other] = [await blog.as('WRITER'), await blog.as('WRITER')];
  const draft = await owner.createPost({ publish: false });
  const held = await blog.guest.addComment(await owner.createPost());
  const text = `{
    nodes(ids: ["${draft.id}", "${held.id}"]) { id }
    posts(filter: { status: [DRAFT] }) { totalCount nodes { id } }
    comments(filter: { status: [PENDING] }) { totalCount nodes { id } }
  }`;
  const viewers = [owner, other, blog.guest];
  const alone = [];
  for (const viewer of viewers) alone.push(await viewer.query(text));
  expect(alone.map(({ posts }) => posts.totalCount)).toEqual([1, 0, 0]);
  const turns = Array.from({ length: 90 }, (_, i) => i % viewers.length);
  expect(await Promise.all(turns.map((i) => viewers[i].query(text)))).toEqual(
    turns.map((i) => alone[i]),
  );
});
