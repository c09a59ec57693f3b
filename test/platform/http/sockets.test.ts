import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { createClient } from 'graphql-ws';
import { describe, expect, it, vi } from 'vitest';
import { WebSocket } from 'ws';
import { LIMITS } from '../../../src/domain/limits.ts';
import { UnreadAnswers } from '../../../src/platform/http/unread-answers.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { mutation } from '../../support/client.ts';
import { metricOf } from '../../support/observe.ts';
import { aliased } from '../../support/queries.ts';
import { connectSocket, openSocket, until } from '../../support/sockets.ts';

const POSTS = 'subscription { postPublished { title } }';
const TOO_COMPLEX = [{ extensions: { code: 'QUERY_TOO_COMPLEX' } }];

const blog = await startBlog({ RATE_LIMIT: true, CORS_ORIGINS: 'https://blog.example' });
const admin = await blog.as('ADMIN');
const untilSocketsAre = (count) =>
  until(async () => (await metricOf(blog, admin, 'inkgraph_sockets')) === count);

describe('a socket', () => {
  it('serves queries and mutations to the graphql-ws client', async () => {
    const client = createClient({
      url: blog.url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${admin.token}` },
    });
    defer(() => client.dispose());
    const run = async (query) => (await client.iterate({ query }).next()).value.data;
    await run('mutation { createPost(input: { title: "Hi", content: "" }) { post { id } } }');
    expect(await run('{ posts(filter: { status: [DRAFT] }) { nodes { title } } }')).toEqual({
      posts: { nodes: [{ title: 'Hi' }] },
    });
  });

  it('is dropped when its client stops reading, while other clients are still served', async () => {
    await untilSocketsAre(0);
    const post = await admin.createPost({ content: 'word '.repeat(12_000) });
    const query = (selection) => `subscription { commentAdded(postId: "${post.id}") ${selection} }`;
    const [stalled, reading] = [await openSocket(blog.url), await openSocket(blog.url)];
    await stalled.subscribe(query('{ post { a: content b: content c: content d: content } }'));
    const subscription = await reading.subscribe(query('{ id }'));
    stalled.socket.pause();
    let sent = 0;
    while ((await metricOf(blog, admin, 'inkgraph_sockets')) === 2 && ++sent < 160) {
      await admin.addComment(post);
    }
    expect(sent).toBeLessThan(160);
    expect(await subscription.take(sent)).toHaveLength(sent);
  });

  const large = async (megabytes) => {
    const { id } = await admin.createPost({ content: 'word '.repeat(100_000) });
    return `{ post(id: "${id}") { ${aliased(2 * megabytes, 'content')} } }`;
  };

  it.each([[[20]], [[3, 3, 3, 3]]])('carries answers of %j MB at once', async (sizes) => {
    const socket = await openSocket(blog.url);
    const queries = await Promise.all(sizes.map(large));
    for (const query of await Promise.all(queries.map((query) => socket.subscribe(query)))) {
      await until(() => query.results().length > 0 || socket.socket.readyState !== WebSocket.OPEN);
      expect(query.results()).toMatchObject([{ data: { post: expect.anything() } }]);
    }
    await socket.sync();
    expect(socket.socket.readyState).toBe(WebSocket.OPEN);
  });

  it('is dropped once its large answers fill what the whole server may hold', async () => {
    await untilSocketsAre(0);
    const query = await large(30);
    const { socket, send } = await openSocket(blog.url);
    socket.pause();
    const held = vi.spyOn(UnreadAnswers.prototype, 'hold');
    for (let id = 1; id <= 9; id++) {
      expect(await metricOf(blog, admin, 'inkgraph_sockets')).toBe(1);
      send({ type: 'subscribe', id: `${id}`, payload: { query } });
      await until(() => held.mock.calls.length === id);
    }
    await untilSocketsAre(0);
  });

  it('is closed with "going away" when the server stops', async () => {
    const leaving = await startBlog();
    const socket = await openSocket(leaving.url);
    await socket.subscribe(POSTS);
    await leaving.stop();
    expect(await socket.closed).toBe(1001);
  });

  it('finishes a mutation when the server stops, and refuses one that comes later', async () => {
    const leaving = await startBlog();
    const writer = await leaving.as('WRITER');
    const { id } = await writer.createPost({ title: 'Old' });
    const socket = await openSocket(leaving.url, writer.token);
    const rename = (title) => socket.subscribe(mutation('updatePost', { id, input: { title } }));
    const { first, late, stopped } = await leaving.sql.begin(async (sql) => {
      await sql`select from posts for update`;
      const first = await rename('First');
      const stopped = leaving.stop();
      await until(() =>
        fetch(leaving.url).then(
          () => false,
          () => true,
        ),
      );
      return { first, late: await rename('Late'), stopped };
    });
    await stopped;
    expect(await socket.closed).toBe(1001);
    expect(first.results()).toEqual([{ data: { updatePost: { userErrors: [] } } }]);
    expect(late.results()).toMatchObject([
      { errors: [{ extensions: { code: 'SERVICE_UNAVAILABLE' } }] },
    ]);
    expect(await leaving.sql`select title from posts`).toEqual([{ title: 'First' }]);
  });

  it.each([
    ['is not JSON', 'nonsense', 4400],
    ['is too large', 'x'.repeat(LIMITS.requestBytes + 1), 1009],
    ['subscribes too early', `{"type":"subscribe","id":"1","payload":{"query":"{a}"}}`, 4401],
    [
      'has huge connection parameters',
      `{"type":"connection_init","payload":{"a":"${'x'.repeat(LIMITS.subscriptionBytes)}"}}`,
      1009,
    ],
  ])('is closed when its first message %s', async (_, message, code) => {
    const { socket, closed } = await connectSocket(blog.url);
    socket.send(message);
    expect(await closed).toBe(code);
  });

  it('is closed when it uses an id twice, however long the id', async () => {
    const { send, closed } = await openSocket(blog.url);
    const message = { type: 'subscribe', id: 'é'.repeat(100), payload: { query: POSTS } };
    [message, message].forEach(send);
    expect(await closed).toBe(4409);
  });
});

describe('the limits', () => {
  it('reject an address with too many sockets, until it closes one', async () => {
    await untilSocketsAre(0);
    const sockets = [];
    while (sockets.length < LIMITS.socketsPerAddress) {
      sockets.push(...(await Promise.all(Array.from({ length: 20 }, () => openSocket(blog.url)))));
    }
    await expect(connectSocket(blog.url)).rejects.toThrow('429');
    sockets[0].socket.close();
    await untilSocketsAre(LIMITS.socketsPerAddress - 1);
    expect((await openSocket(blog.url)).messages).toEqual([{ type: 'connection_ack' }]);
  });

  it('refuse one subscription too many, until another ends', async () => {
    await untilSocketsAre(0);
    const socket = await openSocket(blog.url);
    const all = Array.from({ length: LIMITS.operationsPerSocket }, () => socket.subscribe(POSTS));
    const subscriptions = await Promise.all(all);
    expect(subscriptions.flatMap((each) => each.errors())).toEqual([]);
    expect((await socket.subscribe(POSTS)).errors()).toMatchObject(TOO_COMPLEX);
    subscriptions[0].end();
    expect((await socket.subscribe(POSTS)).errors()).toEqual([]);
  });

  it('do not let subscriptions pile up under an id that is used again', async () => {
    const socket = await openSocket(blog.url);
    for (let count = 0; count < 2 * LIMITS.operationsPerSocket; count++) {
      socket.send({ type: 'subscribe', id: 'same', payload: { query: POSTS } });
      socket.send({ type: 'complete', id: 'same' });
    }
    const last = await socket.subscribe(POSTS);
    await admin.createPost();
    await last.take(1);
    expect(socket.messages.filter(({ id }) => id === 'same')).toEqual([]);
  });

  it('refuse a subscription that is too long to keep', async () => {
    const socket = await openSocket(blog.url);
    const long = await socket.subscribe(`${POSTS} #${'x'.repeat(LIMITS.subscriptionBytes)}`);
    expect(long.errors()).toMatchObject(TOO_COMPLEX);
  });
});

describe('an upgrade', () => {
  it('is refused for another path, and for an origin that CORS_ORIGINS does not list', async () => {
    await expect(connectSocket(`${blog.origin}/other`)).rejects.toThrow('404');
    await expect(connectSocket(blog.url, { origin: 'https://a.example' })).rejects.toThrow('403');
    for (const origin of ['https://blog.example', blog.origin]) {
      expect((await connectSocket(blog.url, { origin })).socket.readyState).toBe(WebSocket.OPEN);
    }
  });

  it.each([0, 300_000])('to h2c is declined, and a body of %i bytes more served', async (more) => {
    const headers = { connection: 'Upgrade', upgrade: 'h2c', 'content-type': 'application/json' };
    const body = `${' '.repeat(more)}{"query":"{ site { title } }"}`;
    const [response] = await once(
      request(blog.url, { method: 'POST', headers }).end(body),
      'response',
    );
    expect(await json(response)).toEqual({ data: { site: { title: 'Inkgraph' } } });
  });
});
