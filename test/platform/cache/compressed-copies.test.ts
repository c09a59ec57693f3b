import { describe, expect, it } from 'vitest';
import { CompressedCopies } from '../../../src/platform/cache/compressed-copies.ts';
import { FileStore } from '../../../src/platform/cache/file-store.ts';
import { GuardedStore } from '../../../src/platform/cache/guarded-store.ts';
import { openCacheStore } from '../../../src/platform/cache/open-cache-store.ts';
import { Compressor } from '../../../src/platform/system/compressor.ts';
import { startBlog } from '../../support/blog.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { encodedRequest, postOf } from '../../support/encoded-request.ts';
import { hasProgram } from '../../support/programs.ts';
import { startRedis } from '../../support/services.ts';
import { until } from '../../support/sockets.ts';
import { spyOn } from '../../support/spy-on.ts';

function countCompressions() {
  const compress = spyOn(Compressor.prototype, 'compress');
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

describe('on a slow disk', () => {
  const options = postOf('{ posts { totalCount nodes { content } } }');

  /** `written` lists the finished writes. `holdRead(n)` delays the nth read from now, until `release`. */
  async function startWithSlowDisk() {
    const blog = await startBlog({ CACHE_URL: `file:${tempFolder()}` });
    const admin = await blog.as('ADMIN');
    await admin.createPost({ content: 'word '.repeat(1_000) });
    const { get, set } = FileStore.prototype;
    const reads = spyOn(FileStore.prototype, 'get');
    const writes = spyOn(FileStore.prototype, 'set');
    const written = [];
    writes.mockImplementation(async function (key, entry) {
      await set.call(this, key, entry);
      const { totalCount } = JSON.parse(entry.body).data.posts;
      written.push([totalCount, ...Object.keys(entry.compressed ?? {})].join(' '));
    });
    const holdRead = (nth) =>
      new Promise((onHeld) => {
        reads.mockImplementation(async function (key) {
          const isHeld = --nth === 0;
          const entry = await get.call(this, key);
          if (isHeld) await new Promise((release) => onHeld(release));
          return entry;
        });
      });
    return { admin, written, holdRead, ask: (encoding) => encodedRequest(blog, encoding, options) };
  }

  it('a request uses the answer that was stored while it read, and undoes no copy', async () => {
    const { written, holdRead, ask } = await startWithSlowDisk();
    const held = holdRead(1);
    const slow = ask(undefined);
    const release = await held;
    const { text } = await ask('br');
    await until(() => written.length === 2);
    release();
    expect((await slow).text).toBe(text);
    await ask('gzip');
    await until(() => written.at(-1).includes('gzip'));
    expect(written).toEqual(['1', '1 br', '1 br gzip']);
  });

  it('the copy of an older answer does not replace a newer answer', async () => {
    const { admin, written, holdRead, ask } = await startWithSlowDisk();
    await ask(undefined);
    await until(() => written.length === 1);
    // The reads are for the answer, for a stored copy, and for the entry to add the new copy to.
    const held = holdRead(3);
    await ask('br');
    const release = await held;
    await admin.createPost();
    await ask(undefined);
    await until(() => written.length === 2);
    release();
    await ask('gzip');
    await until(() => written.at(-1) === '2 gzip');
    expect(written).toEqual(['1', '2', '2 gzip']);
  });
});

describe('a compressed copy', () => {
  const KEY = 'a'.repeat(64);
  const entryOf = (etag) => ({
    ...{ seen: 1, cacheTags: [], contentType: 'application/json', etag },
    body: Buffer.alloc(2_000, etag),
  });

  async function openCopies() {
    const files = await openCacheStore({ kind: 'file', path: tempFolder() }, 2 ** 20);
    defer(() => files.close());
    const store = new GuardedStore(files, console);
    const copies = new CompressedCopies(store, new Compressor());
    const stored = async () => Object.keys((await files.get(KEY))?.compressed ?? {}).sort();
    return { store, copies, stored };
  }

  it('is added to an entry that is still being written, and is found there later', async () => {
    const { store, copies, stored } = await openCopies();
    const compressions = countCompressions();
    const entry = entryOf('"a"');
    const getBoth = (from) => Promise.all(['br', 'gzip'].map((it) => from.get(KEY, entry, it)));
    void store.set(KEY, entry);
    const made = getBoth(copies);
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
