import { channel } from 'node:diagnostics_channel';
import { describe, expect, it } from 'vitest';
import { openApp } from '../../../src/app.ts';
import { parseConfig } from '../../../src/config.ts';
import { LIMITS } from '../../../src/domain/limits.ts';
import { serve } from '../../../src/server.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { clientOf, mutation } from '../../support/client.ts';
import { startProxy } from '../../support/database-proxy.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { lockTable, logOf, statusOf } from '../../support/deployment.ts';
import { untilCached } from '../../support/observe.ts';
import { spawnServer } from '../../support/processes.ts';

const TITLES = '{ posts { nodes { title } } }';
const BUSY = 'The server is too busy. Try again shortly.';
const UNAVAILABLE = { status: 503, retryAfter: '1', code: 'SERVICE_UNAVAILABLE' };

/** A server process that reaches a blog of one post through a proxy. */
async function startBehindProxy() {
  const blog = await startBlog();
  const { token, createPost } = await blog.as('ADMIN');
  const post = await createPost({ title: 'Tides' });
  await blog.stop();
  const proxy = await startProxy(blog.databaseUrl);
  const server = await spawnServer({ DATABASE_URL: proxy.url });
  const [guest, admin] = [clientOf(server.url), clientOf(server.url, token)];
  return { sql: blog.sql, proxy, server, guest, admin, post };
}

/** Starts a server with no statement time limit, so its queues fill at any request rate. */
async function startServerWithoutTimeLimit() {
  const DATABASE_URL = await createDatabase();
  const app = await openApp(parseConfig({ DATABASE_URL, PORT: 0, LOG_LEVEL: 'error' }), 'command');
  const { url, stop } = await serve(app);
  defer(stop);
  const server = { url, origin: new URL(url).origin };
  return { server, repositories: app.repositories, sql: connectTo(DATABASE_URL) };
}

async function describeFailure(request) {
  const response = await request;
  const { errors } = await response.json();
  const { message, extensions } = errors[0];
  const retryAfter = response.headers.get('retry-after');
  return { status: response.status, retryAfter, code: extensions.code, message };
}

describe('a database that is unreachable', () => {
  it.each(['down', 'hung'])('and %s gives 503s, until it is back', async (fault) => {
    const { proxy, server, guest, admin, post } = await startBehindProxy();
    await admin.addComment(post);
    const comment = { postId: post.id, content: 'Hello', guest: { name: 'Gull' } };

    proxy[fault]();
    const failures = [
      guest.post(TITLES),
      guest.post(mutation('addComment', { input: comment })),
      guest.post(mutation('signIn', { input: { email: 'a@example.com', password: 'a password' } })),
      admin.post('{ viewer { __typename } }'),
      admin.post(mutation('deletePost', { id: post.id })),
    ].map(describeFailure);
    expect(await statusOf(server, '/readyz')).toBe(503);
    expect(await statusOf(server, '/healthz')).toBe(200);
    expect(await Promise.all(failures)).toMatchObject(failures.map(() => UNAVAILABLE));

    proxy.up();
    await expect.poll(() => statusOf(server, '/readyz')).toBe(200);
    await untilCached(server, admin, () => guest.send(TITLES));
    await admin.createPost({ title: 'Moon' });
    expect(await guest.query(TITLES)).toEqual({
      posts: { nodes: [{ title: 'Moon' }, { title: 'Tides' }] },
    });
    expect(logOf(server).filter(({ level }) => level === 'error')).toEqual([]);
  });

  it('frees the locks of a write that it cut off, and does not delay shutdown', async () => {
    const { sql, proxy, server, admin, post } = await startBehindProxy();
    const lock = await lockTable(sql, 'revisions', 'share');
    const edit = admin.post(mutation('updatePost', { id: post.id, input: { title: 'Lost' } }));
    await lock.reached();
    proxy.hung();
    await lock.release();

    const ended = server.kill('SIGTERM');
    expect(await describeFailure(edit)).toMatchObject(UNAVAILABLE);
    expect(await ended).toMatchObject({ code: 0 });
    proxy.down();
    expect(await sql`select title from posts for update`).toEqual([{ title: 'Tides' }]);
  });
});

describe('a database that is slow', () => {
  it('has each statement cut off at the limit, and gets no further statement from that request', async () => {
    const { sql, guest, admin, post } = await startBehindProxy();
    const lock = await lockTable(sql, 'posts');
    // If each field waited for its own ten seconds, the test would time out.
    const fields = Array.from(
      { length: LIMITS.mutationFields },
      (_, index) => `try${index}: deletePost(id: "${post.id}") { __typename }`,
    );
    const requests = [guest.post(TITLES), admin.post(`mutation { ${fields.join(' ')} }`)];
    const message = 'The database did not answer within the limit of 10 seconds.';
    expect(await Promise.all(requests.map(describeFailure))).toEqual([
      { ...UNAVAILABLE, message },
      { ...UNAVAILABLE, message },
    ]);
    await lock.release();
    expect(await guest.query(TITLES)).toEqual({ posts: { nodes: [{ title: 'Tides' }] } });
  });

  it.each([
    ['different requests', (index) => `{ posts { nodes { title } } n${index}: __typename }`, 1],
    ['requests that wait for one cached answer', () => TITLES, 2],
  ])('makes the server shed %s beyond its queue', async (_what, queryAt, queues) => {
    const { sql, server } = await startServerWithoutTimeLimit();
    const guest = clientOf(server.url);
    const lock = await lockTable(sql, 'posts');
    const room = queues * LIMITS.operationsInFlight;
    const outcomes = [];
    for (let index = 0; index < room + 50; index++) {
      void guest.send(queryAt(index)).then(({ errors }) => outcomes.push(errors?.[0].message));
      // This also keeps the many requests from overflowing the kernel's queue of new connections.
      if (index % 100 === 0) expect(await statusOf(server, '/healthz')).toBe(200);
    }
    await expect.poll(() => outcomes).toEqual(Array(50).fill(BUSY));

    await lock.release();
    await expect.poll(() => outcomes.length).toBe(room + 50);
    expect(outcomes.filter(Boolean)).toHaveLength(50);
  });

  it('has a bounded queue of statements, which feeds and every other route share', async () => {
    const { sql, server, repositories } = await startServerWithoutTimeLimit();
    const lock = await lockTable(sql, 'event_counter');
    // The queue is filled as the request arrives. Any sooner, a scheduled task could free a place.
    const arrivals = channel('http.server.request.start');
    let settled;
    arrivals.subscribe(function fill() {
      arrivals.unsubscribe(fill);
      const waiting = Array.from({ length: LIMITS.statementsWaiting }, () =>
        repositories.events.head(),
      );
      settled = Promise.allSettled(waiting);
    });
    const feed = fetch(`${server.origin}/feed.xml`);
    expect(await describeFailure(feed)).toEqual({ ...UNAVAILABLE, message: BUSY });
    await lock.release();
    await settled;
    expect(await statusOf(server, '/feed.xml')).toBe(200);
  });
});
