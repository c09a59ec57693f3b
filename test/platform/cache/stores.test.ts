import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, it } from 'vitest';
import { fromBytes, toBytes } from '../../../src/platform/cache/entry-bytes.ts';
import { openCacheStore } from '../../../src/platform/cache/open-cache-store.ts';
import { findFreePort } from '../../../src/platform/db/embedded/ports.ts';
import { startBlog } from '../../support/blog.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { clientOf } from '../../support/client.ts';
import { createDatabase } from '../../support/database.ts';
import { isHit, untilCached } from '../../support/observe.ts';
import { spawnServer } from '../../support/processes.ts';
import { hasProgram } from '../../support/programs.ts';
import { REDIS_PASSWORD, redisUrl, startRedis } from '../../support/services.ts';
import { until } from '../../support/sockets.ts';

const KB = 1024;
const keyOf = (number) => number.toString(16).padStart(64, '0');
const entryOf = (bytes) => ({
  ...{ seen: 7, cacheTags: ['posts'], contentType: 'application/json', etag: '"tag"' },
  body: Buffer.alloc(bytes, 'é\n'),
});

/** A blog with two posts, whose titles `expectRightAnswers` asks for one at a time. */
async function blogWith(settings) {
  const blog = await startBlog(settings);
  const admin = await blog.as('ADMIN');
  for (const title of ['one', 'two']) await admin.createPost({ title });
  const ask = (slug = 'one') => blog.guest.query(`{ post(slug: "${slug}") { title } }`);
  async function expectRightAnswers() {
    for (const title of ['one', 'two']) expect(await ask(title)).toEqual({ post: { title } });
  }
  return { blog, admin, ask, expectRightAnswers, cached: () => untilCached(blog, admin, ask) };
}

describe('an entry as bytes', () => {
  const compressed = { gzip: Buffer.from('one\n'), br: Buffer.from('another') };
  const entry = { ...entryOf(9), compressed };
  const bytes = toBytes(keyOf(1), entry);

  it('comes back whole, under its own key only', () => {
    expect(fromBytes(keyOf(1), bytes)).toEqual(entry);
    expect(fromBytes(keyOf(2), bytes)).toBeUndefined();
  });

  it('is refused if it is cut short or changed at any byte', () => {
    for (const [at, byte] of bytes.entries()) {
      expect(fromBytes(keyOf(1), bytes.subarray(0, at))).toBeUndefined();
      expect(fromBytes(keyOf(1), Buffer.from(bytes).fill(byte ^ 1, at, at + 1))).toBeUndefined();
    }
  });
});

describe.each(['memory', 'file'])('the %s store', (kind) => {
  it('stays within its bytes, and keeps what is in use', async () => {
    const store = await openCacheStore({ kind, path: tempFolder() }, 100 * KB);
    defer(() => store.close());
    for (let number = 0; number < 10; number++) {
      await store.set(keyOf(number), entryOf(30 * KB));
      await store.get(keyOf(0));
    }
    await store.set(keyOf(10), entryOf(101 * KB));
    const kept = [];
    for (let number = 0; number <= 10; number++) {
      if (await store.get(keyOf(number))) kept.push(number);
    }
    expect(kept).toEqual([0, 8, 9]);
  });

  it('counts the compressed copies of an entry', async () => {
    const store = await openCacheStore({ kind, path: tempFolder() }, 100 * KB);
    defer(() => store.close());
    for (const number of [1, 2]) await store.set(keyOf(number), entryOf(30 * KB));
    const compressed = { br: Buffer.alloc(25 * KB), gzip: Buffer.alloc(25 * KB) };
    await store.set(keyOf(2), { ...entryOf(30 * KB), compressed });
    expect(await store.get(keyOf(1))).toBeUndefined();
    expect(await store.get(keyOf(2))).toBeDefined();
  });
});

describe('the file store', () => {
  const pathsIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
  const bytesIn = (folder) => pathsIn(folder).reduce((sum, path) => sum + statSync(path).size, 0);

  it('counts the files of earlier runs, also under a lower limit', async () => {
    const path = tempFolder();
    for (const [run, limit] of [200, 200, 100].entries()) {
      const store = await openCacheStore({ kind: 'file', path }, limit * KB);
      expect(bytesIn(path)).toBeLessThanOrEqual(limit * KB);
      const keys = Array.from({ length: 20 }, (_, number) => keyOf(run * 10 + number));
      await Promise.all(keys.map((key) => store.set(key, entryOf(15 * KB))));
      await store.close();
      expect(readdirSync(path)).toHaveLength(Math.floor(limit / 16));
    }
  });

  it('counts the new size of an entry that is replaced', async () => {
    const path = tempFolder();
    const store = await openCacheStore({ kind: 'file', path }, 100 * KB);
    for (const size of [1, 60]) {
      for (const number of [1, 2]) await store.set(keyOf(number), entryOf(size * KB));
    }
    await store.close();
    expect(readdirSync(path)).toEqual([`${keyOf(2)}.inkgraph`]);
  });

  it('deletes its own unfinished files, and no other files', async () => {
    const path = tempFolder();
    const others = [keyOf(1), `${keyOf(1)}.inkgraph.bak`, 'notes.txt'];
    const own = [`${keyOf(2)}.inkgraph`, `${keyOf(3)}.inkgraph.0123456789abcdef`];
    for (const name of [...others, ...own]) writeFileSync(join(path, name), 'x'.repeat(9 * KB));
    mkdirSync(join(path, `${keyOf(4)}.inkgraph`));
    await (await openCacheStore({ kind: 'file', path }, 8 * KB)).close();
    expect(readdirSync(path).sort()).toEqual([...others, `${keyOf(4)}.inkgraph`].sort());
  });

  it('serves its answers again after a restart, unless the blog changed meanwhile', async () => {
    const settings = { CACHE_URL: `file:${tempFolder()}`, DATABASE_URL: await createDatabase() };
    const count = ({ guest }) => guest.query('{ posts { totalCount } }');
    const first = await startBlog(settings);
    const admin = await first.as('ADMIN');
    await count(first);
    await first.stop();

    const second = await startBlog(settings);
    expect(await isHit(second, admin, () => count(second))).toBe(true);
    await second.withToken(admin.token).createPost();
    await second.stop();
    expect(await count(await startBlog(settings))).toEqual({ posts: { totalCount: 1 } });
  });

  it('costs only speed when its files are swapped, corrupt or missing', async () => {
    const folder = join(tempFolder(), 'new', 'cache');
    const { expectRightAnswers, cached } = await blogWith({ CACHE_URL: `file:${folder}` });
    const damages = [
      ([a, b]) => writeFileSync(a, readFileSync(b)),
      (paths) => paths.forEach((path) => writeFileSync(path, 'rubbish')),
      () => rmSync(folder, { recursive: true, maxRetries: 5 }),
    ];
    await expectRightAnswers();
    await cached();
    for (const damage of damages) {
      const finished = () => pathsIn(folder).filter((path) => path.endsWith('.inkgraph'));
      // An answer is served before its file is written, and the first write makes the folder.
      await until(() => existsSync(folder) && finished().length === 2);
      damage(finished());
      await expectRightAnswers();
      await cached();
    }
  });

  it('costs only speed when its folder cannot be made', async () => {
    const file = join(tempFolder(), 'a-file');
    writeFileSync(file, '');
    const { expectRightAnswers } = await blogWith({ CACHE_URL: `file:${file}/cache` });
    await expectRightAnswers();
  });
});

describe.runIf(hasProgram('redis-server'))('the Redis store', () => {
  function inspect({ url }) {
    const client = new Redis(url);
    defer(() => client.disconnect());
    return client;
  }

  it('shares answers between the instances of one blog with the same settings', async () => {
    const CACHE_URL = (await startRedis()).url;
    const blog = await startBlog({ CACHE_URL });
    const admin = await blog.as('ADMIN');
    const ask = ({ guest }) => guest.query('{ site { title } }');
    await untilCached(blog, admin, () => ask(blog));

    const settings = { CACHE_URL, DATABASE_URL: blog.databaseUrl };
    const twin = await startBlog(settings);
    expect(await isHit(twin, admin, () => ask(twin))).toBe(true);
    const renamed = await startBlog({ ...settings, SITE_TITLE: 'Renamed' });
    expect(await ask(renamed)).toEqual({ site: { title: 'Renamed' } });
  });

  it('keeps two blogs apart, even when their databases are copies of one template', async () => {
    const CACHE_URL = (await startRedis()).url;
    for (const name of ['Ada', 'Bo']) {
      const blog = await startBlog({ CACHE_URL });
      await blog.as('WRITER', { name });
      const { authors } = await blog.guest.query('{ authors { nodes { name } } }');
      expect(authors.nodes).toEqual([{ name }]);
    }
  });

  it('lets its keys expire, and costs only speed when they are swapped or corrupt', async () => {
    const redis = await startRedis();
    const client = inspect(redis);
    const { expectRightAnswers, cached } = await blogWith({ CACHE_URL: redis.url });
    await expectRightAnswers();
    await until(async () => (await client.dbsize()) === 2);
    const [a, b] = await client.keys('inkgraph:*');
    expect(await client.ttl(a)).toBeGreaterThan(0);
    const damages = [
      async () => client.set(a, await client.getBuffer(b)),
      () => client.mset(a, 'rubbish', b, ''),
      () => client.multi().del(a, b).lpush(a, 'list').lpush(b, 'list').exec(),
    ];
    for (const damage of damages) {
      await damage();
      await expectRightAnswers();
      await cached();
    }
  });

  it('serves while Redis is down at the start, dead or frozen, and uses it once it is back', async () => {
    const port = await findFreePort();
    const { expectRightAnswers, cached } = await blogWith({ CACHE_URL: redisUrl(port) });
    await expectRightAnswers();
    const first = await startRedis(port);
    await cached();
    await first.kill();
    await expectRightAnswers();
    const second = await startRedis(port);
    await cached();
    second.suspend();
    await expectRightAnswers();
    second.resume();
    await cached();
  });

  it('stops waiting for a frozen Redis after the first time-out', async () => {
    const redis = await startRedis();
    const store = await openCacheStore({ kind: 'redis', url: redis.url }, 0);
    defer(() => store.close());
    await until(() => store.set(keyOf(1), entryOf(9)).then(Object, () => false));
    redis.suspend();
    await expect(store.get(keyOf(1))).rejects.toThrow('cannot be used (no answer)');
    for (let turn = 0; turn < 20; turn++) {
      const nextTurn = new Promise(setImmediate).then(() => 'waited');
      expect(await Promise.race([store.get(keyOf(1)).catch(() => 'failed'), nextTurn])).toBe(
        'failed',
      );
    }
  });

  it.each([
    ['is wrong', 'WRONG-sesame', [], 'WRONGPASS'],
    ['is quoted back', REDIS_PASSWORD, ['--rename-command', 'AUTH', ''], 'ERR'],
  ])('logs why it fails but not the password, when that %s', async (_, password, args, code) => {
    const { port } = await startRedis(undefined, args);
    const DATABASE_URL = await createDatabase();
    const server = await spawnServer({ DATABASE_URL, CACHE_URL: redisUrl(port, password) });
    expect(await clientOf(server.url).query('{ viewer { id } }')).toEqual({ viewer: null });
    const ended = await server.kill('SIGTERM');
    expect(ended.code).toBe(0);
    expect(ended.stderr).toContain(`The Redis at CACHE_URL cannot be used (${code}).`);
    expect(ended.stdout + ended.stderr).not.toContain('sesame');
  });
});
