import { describe, expect, it, vi } from 'vitest';
import { CompressedCopies } from '../../../src/platform/cache/compressed-copies.ts';
import { openCacheStore } from '../../../src/platform/cache/open-cache-store.ts';
import { Compressor } from '../../../src/platform/system/compressor.ts';
import { startBlog } from '../../support/blog.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { encodedRequest, postOf } from '../../support/encoded-request.ts';
import { hasProgram } from '../../support/programs.ts';
import { startRedis } from '../../support/services.ts';
import { until } from '../../support/sockets.ts';

function countCompressions() {
  const compress = vi.spyOn(Compressor.prototype, 'compress');
  defer(() => compress.mockRestore());
  return () => compress.mock.calls.map(([, encoding]) => encoding).sort();
}

const URLS = {
  memory: () => 'memory',
  file: () => `file:${tempFolder()}`,
  ...(hasProgram('redis-server') && { Redis: async () => (await startRedis()).url }),
};

it.each(Object.keys(URLS))(
  'an answer in the %s store is compressed once for each encoding, until it changes',
  async (kind) => {
    const blog = await startBlog({ CACHE_URL: await URLS[kind]() });
    const admin = await blog.as('ADMIN');
    const compressions = countCompressions();
    const options = postOf('{ posts { totalCount nodes { content } } }');
    const encodings = Array.from(
      { length: 12 },
      (_, index) => [undefined, 'br', 'gzip'][index % 3],
    );
    async function expectAnswers(totalCount) {
      const answers = await Promise.all(encodings.map((it) => encodedRequest(blog, it, options)));
      expect(answers.map(({ encoding }) => encoding)).toEqual(encodings);
      for (const { text } of answers)
        expect(JSON.parse(text).data.posts.totalCount).toBe(totalCount);
    }

    await admin.createPost({ content: 'word '.repeat(10_000) });
    for (let round = 0; round < 3; round++) await expectAnswers(1);
    expect(compressions()).toEqual(['br', 'gzip']);
    await admin.createPost();
    for (let round = 0; round < 3; round++) await expectAnswers(2);
    expect(compressions()).toEqual(['br', 'br', 'gzip', 'gzip']);
  },
);

describe('a compressed copy', () => {
  const KEY = 'a'.repeat(64);
  const entryOf = (etag) => ({
    ...{ seen: 1, cacheTags: [], contentType: 'application/json', etag },
    body: Buffer.alloc(2_000, etag),
  });

  async function openCopies() {
    const store = await openCacheStore({ kind: 'file', path: tempFolder() }, 2 ** 20);
    defer(() => store.close());
    const copies = new CompressedCopies(store, new Compressor());
    const stored = async () => Object.keys((await store.get(KEY))?.compressed ?? {}).sort();
    return { store, copies, stored };
  }

  it('is added to an entry that is still being written, and is found there later', async () => {
    const { store, copies, stored } = await openCopies();
    const compressions = countCompressions();
    const entry = entryOf('"a"');
    const getBoth = (from) => Promise.all(['br', 'gzip'].map((it) => from.get(KEY, entry, it)));
    const made = getBoth(copies);
    await copies.waitFor(
      KEY,
      made.then(() => store.set(KEY, entry)),
    );
    await until(async () => (await stored()).length === 2);
    expect(await getBoth(new CompressedCopies(store, new Compressor()))).toEqual(await made);
    expect(compressions()).toEqual(['br', 'gzip']);
  });

  it('is never mixed up with that of another answer under the same key', async () => {
    const { store, copies, stored } = await openCopies();
    const [older, newer] = [entryOf('"a"'), entryOf('"b"')];
    await store.set(KEY, { ...newer, compressed: { br: Buffer.from('newer') } });
    expect(String(await copies.get(KEY, older, 'br'))).not.toBe('newer');
    await copies.get(KEY, newer, 'gzip');
    await until(async () => (await stored()).includes('gzip'));
    expect(String((await store.get(KEY)).compressed.br)).toBe('newer');
  });
});
