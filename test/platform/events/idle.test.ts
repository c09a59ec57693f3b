import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { HOUR, MINUTE, testClock } from '../../support/clock.ts';
import { startListenerProxy, startProxy } from '../../support/database-proxy.ts';
import { createDatabase } from '../../support/database.ts';
import { statusOf } from '../../support/deployment.ts';
import { untilCached } from '../../support/observe.ts';
import { spawnServer } from '../../support/processes.ts';
import { hasProgram } from '../../support/programs.ts';
import { startPgBouncer } from '../../support/services.ts';
import { subscribeAt, until } from '../../support/sockets.ts';
import { countAllStatements } from '../../support/statements.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const POSTS = 'subscription { postPublished { slug } }';
const countAt = async ({ guest }) =>
  (await guest.query('{ posts { totalCount } }')).posts.totalCount;

/** A server whose clock moves only when the test moves it. */
async function startStillBlog(settings) {
  const blog = await startBlog(
    { LOG_LEVEL: 'silent', ...settings },
    { clock: testClock({ stopped: true }) },
  );
  /** Lets `minutes` pass, with turns of the event loop in between for the timers that come due. */
  async function pass(minutes) {
    for (let step = 0; step < minutes * 4; step++) {
      blog.clock.advance(MINUTE / 4);
      await (await fetch(`${blog.origin}/healthz`)).text();
    }
  }
  /** Waits for 20 minutes with no statement, which can come only once the last request's work is done. */
  const untilQuiet = () => until(async () => (await countAllStatements(() => pass(20))) === 0);
  return { ...blog, pass, untilQuiet };
}

/** An idle server that listens through a proxy, and an admin who writes through another server. */
async function startBehindProxy(settings = {}) {
  const writer = await startBlog({}, { clock: testClock({ stopped: true }) });
  const proxy = await startListenerProxy(writer.databaseUrl);
  const blog = await startStillBlog({
    DATABASE_URL: writer.databaseUrl,
    DATABASE_LISTEN_URL: proxy.url,
    ...settings,
  });
  return { blog, proxy, admin: await writer.as('ADMIN') };
}

describe('an idle server', () => {
  async function expectSilenceUntilHeartbeat(settings) {
    const receiver = await startReceiver();
    const blog = await startStillBlog({ ...settings, ...sendingTo(receiver) });
    const admin = await blog.as('ADMIN');
    const { id } = await admin.createPost({ publish: false });
    await admin.must('publishPost', { id, at: blog.clock.in(5 * HOUR) });
    await admin.createPost();
    expect(await countAt(blog)).toBe(1);
    await receiver.take(1);

    await blog.untilQuiet();
    expect(await countAllStatements(() => blog.pass(61))).toBeGreaterThan(0);
    await blog.untilQuiet();
    blog.clock.advance(5 * HOUR);
    await expect.poll(() => countAt(blog)).toBe(2);
  }

  it('sends no statement between its hourly heartbeats', () => expectSilenceUntilHeartbeat({}));

  it.runIf(hasProgram('pgbouncer'))('sends no statement behind a pooler either', async () => {
    const DATABASE_URL = await startPgBouncer(await createDatabase());
    await expectSilenceUntilHeartbeat({ DATABASE_URL, DATABASE_PREPARE: false });
  });

  it('does not reconnect to a database that has closed its connection, until a request comes', async () => {
    const { blog, proxy, admin } = await startBehindProxy();
    await untilCached(blog, admin, () => countAt(blog));
    await blog.untilQuiet();
    const statements = await countAllStatements(async () => {
      proxy.down();
      proxy.up();
      await blog.pass(10);
    });
    expect(statements).toBe(0);

    await admin.createPost({ slug: 'missed' });
    expect(await countAt(blog)).toBe(1);
    await untilCached(blog, admin, () => countAt(blog));
    expect(await countAt(blog)).toBe(1);
  });

  it('is woken by a request for a feed too', async () => {
    const { blog, proxy, admin } = await startBehindProxy();
    await blog.pass(5);
    proxy.down();
    proxy.up();
    const { id } = await admin.createPost({ slug: 'due', publish: false });
    await admin.must('publishPost', { id, at: '2999-01-01T00:00:00Z' });
    await blog.sql`update posts set published_at = '2020-01-01Z'`;
    await expect
      .poll(async () => (await fetch(`${blog.origin}/feed.xml`)).text())
      .toContain('/posts/due');
  });

  it('stops without waiting for a database that is slow to wake', async () => {
    const proxy = await startProxy(await createDatabase());
    const server = await spawnServer({ DATABASE_URL: `${proxy.url}?connect_timeout=600` });
    proxy.down();
    proxy.hung();
    await until(() => server.output.stderr.includes('cache is off'));
    expect(await statusOf(server, '/readyz')).toBe(503);
    expect(await server.kill('SIGTERM')).toMatchObject({ code: 0 });
  });

  it('does not give a new subscriber the old events that it then catches up on', async () => {
    const { blog, proxy, admin } = await startBehindProxy();
    await blog.pass(5);
    proxy.down();
    await admin.createPost({ slug: 'old' });
    await blog.sql`update events set created_at = now() - interval '2 seconds'`;
    const subscription = await subscribeAt(blog.url, POSTS);
    await admin.createPost({ slug: 'new' });
    expect(await subscription.take(1)).toEqual([{ data: { postPublished: { slug: 'new' } } }]);
  });
});

describe('a listener that goes silent', () => {
  it('causes no stale answer for the first request after a pause', async () => {
    const { blog, proxy, admin } = await startBehindProxy();
    await untilCached(blog, admin, () => countAt(blog));
    proxy.stall();
    await admin.createPost();
    blog.clock.advance(1_001);
    expect(await countAt(blog)).toBe(1);
  });

  it('causes no stale answer if it still responds, and has only lost its notifications', async () => {
    const { blog, admin } = await startBehindProxy();
    await admin.createPost();
    await untilCached(blog, admin, () => countAt(blog));
    await blog.sql`update posts set kind = 'PAGE';
      update event_counter set latest = latest + 1;
      insert into events (number, data) select latest, '{"type":"blog.loaded"}' from event_counter`.simple();
    blog.clock.advance(1_001);
    expect(await countAt(blog)).toBe(0);
  });

  it('is noticed for a subscriber, with no request', async () => {
    const { blog, proxy, admin } = await startBehindProxy();
    const subscription = await subscribeAt(blog.url, POSTS);
    proxy.stall();
    await admin.createPost({ slug: 'news' });
    expect(await subscription.take(1)).toEqual([{ data: { postPublished: { slug: 'news' } } }]);
  });

  it("is noticed when the server's own write brings no notification, so that its webhook is sent", async () => {
    const receiver = await startReceiver();
    const { blog, proxy, admin } = await startBehindProxy(sendingTo(receiver));
    await blog.untilQuiet();
    proxy.stall();
    await blog.withToken(admin.token).createPost();
    expect(await receiver.take(1)).toMatchObject([{ type: 'post.published' }]);
  });
});
