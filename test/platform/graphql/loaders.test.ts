import { describe, expect, it } from 'vitest';
import { Batches } from '../../../src/platform/graphql/loaders.ts';
import { SharedReadBatcher } from '../../../src/platform/graphql/shared-read-batcher.ts';

describe('a loader that goes last', () => {
  it('still runs after a batch that was answered wholly from its cache', async () => {
    const batches = new Batches(new SharedReadBatcher());
    const posts = batches.loader('post', async (ids) => ids.map((id) => `post ${id}`));
    const authors = batches.loader('author', async (ids) => ids.map((id) => `author ${id}`), {
      last: true,
    });
    await posts.load(1);
    expect(await posts.load(1)).toBe('post 1');
    expect(await authors.load(1)).toBe('author 1');
  });
});
