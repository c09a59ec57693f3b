import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { clientOf } from '../../support/client.ts';
import { HOUR, testClock } from '../../support/clock.ts';
import { startListenerProxy } from '../../support/database-proxy.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { cacheCount, metricOf, untilCached } from '../../support/observe.ts';
import { withPreparedCluster } from '../../support/prepared-cluster.ts';
import { runCli, spawnServer } from '../../support/processes.ts';
import { hasProgram } from '../../support/programs.ts';
import { startPgBouncer } from '../../support/services.ts';
import { subscribeAt, until } from '../../support/sockets.ts';
import { hang, sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const POSTS = 'subscription { postPublished { slug } }';
const slugsOf = (results) => results.map(({ data }) => data.postPublished.slug);
const countAt = async ({ url }) =>
  (await clientOf(url).query('{ posts { totalCount } }')).posts.totalCount;

/** Two real processes on one database, and an admin who writes through the second. */
async function startPair(shared, ofReader = {}) {
  const email = ['--email', 'ada@example.com'];
  const writer = await spawnServer(shared);
  const [reader] = await Promise.all([
    spawnServer({ ...shared, ...ofReader }),
    runCli(['author', 'add', '--name', 'Ada', '--role', 'admin', ...email], shared),
  ]);
  const { stdout } = await runCli(['token', 'create', ...email], shared);
  const admin = clientOf(writer.url, stdout.trim());
  const cached = () => untilCached(reader, admin, () => countAt(reader));
  return { reader, writer, admin, cached };
}

async function expectCommentToCross({ reader, admin }) {
  const post = await admin.createPost();
  const count = () => clientOf(reader.url).query(`{ post(id: "${post.id}") { commentCount } }`);
  const query = `subscription { commentAdded(postId: "${post.id}") { content } }`;
  const subscription = await subscribeAt(reader.url, query);
  await count();
  await admin.addComment(post, { content: 'Across' });
  expect(await subscription.take(1)).toEqual([{ data: { commentAdded: { content: 'Across' } } }]);
  // There is no wait here: a client that receives an event can immediately read the change.
  expect(await count()).toEqual({ post: { commentCount: 1 } });
}

it('announces each scheduled post once, though two instances wake for it', async () => {
  const receiver = await startReceiver();
  const first = await startBlog(sendingTo(receiver));
  const { clock, databaseUrl: DATABASE_URL } = first;
  const second = await startBlog({ ...sendingTo(receiver), DATABASE_URL }, { clock });
  const admin = await first.as('ADMIN');
  const subscriptions = [await subscribeAt(first.url, POSTS), await subscribeAt(second.url, POSTS)];
  const slugs = ['due-1', 'due-2', 'due-3'];
  const at = clock.in(HOUR);
  for (const slug of slugs) {
    const { id } = await admin.createPost({ slug, publish: false });
    const { post } = await admin.must('publishPost', { id, at }, 'post { status }');
    expect(post.status).toBe('SCHEDULED');
  }
  clock.advance(HOUR);
  await subscriptions[0].take(3);
  await admin.createPost({ slug: 'last' });

  for (const each of subscriptions) {
    expect(slugsOf(await each.take(4)).sort()).toEqual([...slugs, 'last']);
  }
  await until(() => receiver.requests.some(({ body }) => body.includes('"last"')));
  expect((await receiver.take(4)).map(({ data }) => data.slug).sort()).toEqual([...slugs, 'last']);
});

it('keeps two blogs in two schemas of one database apart', async () => {
  const url = await createDatabase({ migrated: false });
  const sql = connectTo(url);
  const blogs = [];
  for (const schema of ['public', 'first', 'second']) {
    await sql`create schema if not exists ${sql(schema)}`;
    // A stopped clock keeps checks of the listener from correcting for a misdirected event.
    const clock = testClock({ stopped: true });
    const blog = await startBlog({ DATABASE_URL: `${url}?schema=${schema}` }, { clock });
    const [admin, news] = [await blog.as('ADMIN'), await subscribeAt(blog.url, POSTS)];
    blogs.push({ ...blog, schema, admin, news });
  }
  // Each write has the number of the one that the next blog is about to make.
  for (const round of [1, 2]) {
    for (const blog of blogs) {
      await untilCached(blog, blog.admin, () => countAt(blog));
      if (blog === blogs[0]) await blog.admin.createPost({ publish: false });
      else await blog.admin.createPost({ slug: `${blog.schema}-${round}` });
    }
  }
  for (const blog of blogs.slice(1)) {
    expect(slugsOf(await blog.news.take(2))).toEqual([`${blog.schema}-1`, `${blog.schema}-2`]);
    expect(await countAt(blog)).toBe(2);
  }

  await blogs[1].app.database.transaction('write', async (runner) => {
    await runner.lock('slug shared');
    expect(await blogs[2].admin.createPost({ title: 'Shared' })).toMatchObject({ slug: 'shared' });
  });
});

describe('two processes', async () => {
  const DATABASE_URL = await createDatabase();
  const sql = connectTo(DATABASE_URL);
  const proxy = await startListenerProxy(DATABASE_URL);
  const receiver = await startReceiver();
  const pair = await startPair(
    { DATABASE_URL, ...sendingTo(receiver) },
    { DATABASE_LISTEN_URL: proxy.url },
  );
  const { reader, writer, admin, cached } = pair;
  const untilLiveIs = (value) =>
    until(async () => (await metricOf(reader, admin, 'inkgraph_events_live')) === value);

  it('carry a comment written through one to a subscriber on the other', async () => {
    await expectCommentToCross(pair);
  });

  it('see a write from the command line', async () => {
    const find = () => clientOf(reader.url).query('{ author(slug: "bo") { name } }');
    await untilCached(reader, admin, find);
    await runCli(['author', 'add', '--name', 'Bo', '--email', 'bo@example.com'], { DATABASE_URL });
    await expect.poll(find).toEqual({ author: { name: 'Bo' } });
  });

  it('see an import, and announce none of it', async () => {
    const folder = tempFolder();
    writeFileSync(join(folder, 'imported.md'), '---\ntitle: Old\ndate: 2020-01-01\n---\nText.');
    const subscription = await subscribeAt(reader.url, POSTS);
    const before = await countAt(writer);
    await cached();
    expect(await runCli(['import', folder], { DATABASE_URL })).toMatchObject({ code: 0 });
    await admin.createPost({ slug: 'written' });
    expect(slugsOf(await subscription.take(1))).toEqual(['written']);
    expect(await countAt(reader)).toBe(before + 2);
    await until(() => receiver.requests.some(({ body }) => body.includes('"written"')));
    expect(receiver.requests.filter(({ body }) => body.includes('imported'))).toEqual([]);
  });

  it('serve nothing stale and lose no event while the listener is cut, or afterwards', async () => {
    const subscription = await subscribeAt(reader.url, POSTS);
    const before = await countAt(writer);
    await cached();
    proxy.down();
    await untilLiveIs(0);
    await admin.createPost({ slug: 'while-cut' });
    expect(await countAt(reader)).toBe(before + 1);
    await subscription.take(1);

    proxy.up();
    await cached();
    expect(await countAt(reader)).toBe(before + 1);
    await admin.createPost({ slug: 'mended' });
    expect(slugsOf(await subscription.take(2))).toEqual(['while-cut', 'mended']);
    expect(await countAt(reader)).toBe(before + 2);
  });

  it('notice a listener that has gone silent without closing', async () => {
    const before = await countAt(writer);
    await cached();
    proxy.stall();
    await admin.createPost();
    await expect.poll(() => countAt(reader)).toBe(before + 1);
    await cached();
  });

  it.each([
    ['a gap in the numbers', '{"number":1000000,"data":{"type":"draft.changed"}}'],
    ['a notification that is no event', '{"number":"1","data":null}'],
  ])('invalidate every answer after %s', async (_, payload) => {
    await cached();
    const before = await countAt(reader);
    await sql`update posts set kind = 'PAGE' where id = (select min(id) from posts where kind = 'POST')`;
    await sql`update event_counter set latest = latest + 1`;
    await sql`select pg_notify('inkgraph_events', ${payload})`;
    await expect.poll(() => countAt(reader)).toBe(before - 1);
    await cached();
    expect(await countAt(reader)).toBe(before - 1);
  });
});

it('invalidates every answer when the event numbers go back, as after a restore', async () => {
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');
  await admin.createPost();
  await untilCached(blog, admin, () => countAt(blog));
  await blog.sql`delete from posts; delete from events; update event_counter set latest = 0`.simple();
  await expect.poll(() => countAt(blog)).toBe(0);
  await untilCached(blog, admin, () => countAt(blog));
  expect(await countAt(blog)).toBe(0);
});

it('records no event for a write that fails, and numbers concurrent writes without a gap', async () => {
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');
  const slugs = ['a', 'a', 'a', 'b', 'c', 'd', 'e'];
  const inputs = slugs.map((slug) => ({ slug, title: slug, content: '' }));
  await Promise.all(inputs.map((input) => admin.outcome('createPost', { input })));
  const rows = await blog.sql`select number::int from events order by number`;
  expect(rows.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6]);
});

it('leaves no stale answer and keeps subscriptions when PostgreSQL restarts', async () => {
  const DATA_DIR = withPreparedCluster(tempFolder());
  const { reader, writer, admin, cached } = await startPair({ DATA_DIR });
  const subscription = await subscribeAt(reader.url, POSTS);
  await cached();
  const postmaster = parseInt(readFileSync(join(DATA_DIR, 'postgres/postmaster.pid'), 'utf8'));
  process.kill(postmaster, 'SIGINT');
  await until(() => [reader, writer].every(({ output }) => output.stderr.includes('cache is off')));

  const input = { slug: 'after', idempotencyKey: 'once' };
  await until(() => admin.createPost(input).catch(() => false));
  expect(slugsOf(await subscription.take(1))).toEqual(['after']);
  expect([await countAt(reader), await countAt(writer)]).toEqual([1, 1]);
  await cached();
  expect(await countAt(reader)).toBe(1);
});

describe.runIf(hasProgram('pgbouncer'))('through PgBouncer in transaction mode', () => {
  it('everything works with the documented settings', async () => {
    const direct = await createDatabase({ migrated: false });
    const receiver = await startReceiver();
    // This is more requests than the pooler has connections.
    const dead = [await startReceiver(hang), await startReceiver(hang), await startReceiver(hang)];
    const pair = await startPair({
      DATABASE_URL: await startPgBouncer(direct),
      DATABASE_PREPARE: 'false',
      DATABASE_LISTEN_URL: direct,
      ...sendingTo(receiver, ...dead),
    });
    await expectCommentToCross(pair);
    const write = async () => pair.admin.addComment(await pair.admin.createPost());
    await Promise.all(Array.from({ length: 20 }, write));
    await pair.cached();
    await expect.poll(() => countAt(pair.reader)).toBe(21);
    await receiver.take(42);
    expect(new Set(receiver.requests.map(({ id }) => id)).size).toBe(42);
    expect(pair.reader.output.stderr).not.toContain('cache is off');
  });

  it('the server does not start without DATABASE_PREPARE=false, and says so', async () => {
    const DATABASE_URL = await startPgBouncer(await createDatabase());
    const { code, stderr } = await runCli(['serve', '--port', '0'], { DATABASE_URL });
    expect(code).toBe(1);
    expect(stderr).toMatch(/pooler.*DATABASE_PREPARE=false.*DATABASE_LISTEN_URL/);
  });

  it('the server warns without DATABASE_LISTEN_URL, and serves nothing stale', async () => {
    const DATABASE_URL = await startPgBouncer(await createDatabase());
    const pair = await startPair({ DATABASE_URL, DATABASE_PREPARE: 'false' });
    const { reader, admin } = pair;
    expect(reader.output.stderr).toMatch(/transaction pooler: set DATABASE_LISTEN_URL/);
    for (let count = 0; count < 5; count++) {
      expect(await countAt(reader)).toBe(count);
      await admin.createPost();
    }
    await expectCommentToCross(pair);
    expect(await cacheCount(reader, admin, 'hit')).toBe(0);
  });
});
