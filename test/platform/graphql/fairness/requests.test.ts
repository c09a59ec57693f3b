import { channel } from 'node:diagnostics_channel';
import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { Client } from '../../../../src/platform/graphql/fairness/client.ts';
import { FairScheduler } from '../../../../src/platform/graphql/fairness/fair-scheduler.ts';
import { startBlog } from '../../../support/blog.ts';
import { clientOf } from '../../../support/client.ts';
import { lockTable } from '../../../support/deployment.ts';
import { aliased, times } from '../../../support/queries.ts';
import { openSocket, until } from '../../../support/sockets.ts';
import { spyOn } from '../../../support/spy-on.ts';
import { recordStatements } from '../../../support/statements.ts';

const blog = await startBlog({ TRUST_PROXY: '127.0.0.1' });
const writer = await blog.as('WRITER');
for (const post of await Promise.all(times(20, (n) => writer.createPost({ title: `Post ${n}` })))) {
  await writer.addComment(post);
}

let serial = 0;
/** Differs from every other request, so that the cache does not have it. */
const distinct = (query) => `${query} # ${++serial}`;
const COUNT = '{ posts { totalCount } }';
const COUNTED = { data: { posts: { totalCount: 20 } } };

function newClient() {
  const headers = { 'x-forwarded-for': `203.0.113.${++serial}` };
  return { headers, ...clientOf(blog.url, undefined, headers) };
}

/** Fills a client's places with searches that wait for a lock. They hold no shared connection. */
async function startBusyClient() {
  const lock = await lockTable(blog.sql, 'passages');
  const turns = spyOn(FairScheduler.prototype, 'runQuery');
  const client = newClient();
  const search = () => client.send(distinct('{ search(query: "words") { totalCount } }'));
  const searches = times(8, search);
  const arrived = (count) => until(() => turns.mock.calls.length >= searches.length + count);
  await arrived(0);
  async function release() {
    await lock.release();
    const found = { data: { search: { totalCount: 20 } } };
    expect(await Promise.all(searches)).toEqual(Array(8).fill(found));
  }
  return { ...client, arrived, release, turns };
}

/** Sends a request, and returns it with the server's end of its connection. */
async function sendRaw({ headers, arrived }, query) {
  let socket;
  const arrivals = channel('http.server.request.start');
  const remember = (message) => (socket = message.socket);
  arrivals.subscribe(remember);
  const sent = request(`${blog.url}?query=${encodeURIComponent(query)}`, { headers, agent: false });
  sent.on('error', () => {}).end();
  await arrived(1);
  arrivals.unsubscribe(remember);
  return { sent, socket };
}

describe('while an address has queries waiting', () => {
  it.each([
    ['over HTTP', async (busy) => busy.send],
    ['on a socket', async ({ headers }) => (await openSocket(blog.url, null, { headers })).execute],
  ])('another is answered before its next query %s', async (_name, connect) => {
    const busy = await startBusyClient();
    const order = [];
    const waiting = (await connect(busy))(distinct(COUNT)).finally(() => order.push('busy'));
    await busy.arrived(1);
    expect(await newClient().send(distinct(COUNT))).toEqual(COUNTED);
    order.push('other');
    await busy.release();
    expect(await waiting).toEqual(COUNTED);
    expect(order).toEqual(['other', 'busy']);
  });

  it('another does not wait for the same query in that queue, but the address itself does', async () => {
    const busy = await startBusyClient();
    const query = distinct(COUNT);
    const waiting = times(3, () => busy.send(query));
    await busy.arrived(1);
    expect(await newClient().send(query)).toEqual(COUNTED);
    await busy.release();
    expect(await Promise.all(waiting)).toEqual([COUNTED, COUNTED, COUNTED]);
    expect(busy.turns).toHaveBeenCalledTimes(8 + 2);
  });

  it('its long documents wait to be checked', async () => {
    const busy = await startBusyClient();
    const checks = spyOn(FairScheduler.prototype, 'runCheck');
    const code = busy.errorCode(`{ ${aliased(200, 'unknown')} }`);
    await until(() => checks.mock.calls.length > 0);
    expect(checks.mock.settledResults).toMatchObject([{ type: 'incomplete' }]);
    await busy.release();
    expect(await code).toBe('GRAPHQL_VALIDATION_FAILED');
  });

  it('its mutations do not wait', async () => {
    const busy = await startBusyClient();
    const signIn = { input: { email: 'no-one@example.com', password: 'a long password' } };
    expect(await busy.outcome('signIn', signIn)).not.toBe('SERVICE_UNAVAILABLE');
    expect(busy.turns).toHaveBeenCalledTimes(8);
    await busy.release();
  });

  it('a waiting connection is not closed for its silence', async () => {
    const busy = await startBusyClient();
    const { socket } = await sendRaw(busy, distinct(COUNT));
    socket.emit('timeout');
    expect(socket.destroyed).toBe(false);
    await busy.release();
  });

  it('a query whose connection has closed never runs', async () => {
    const busy = await startBusyClient();
    const { sent, socket } = await sendRaw(busy, distinct(COUNT));
    sent.destroy();
    await until(() => socket.destroyed);
    const turn = busy.turns.mock.results.at(-1).value;
    await busy.release();
    await expect(turn).rejects.toThrow('The connection has closed.');
  });
});

describe('a heavy query', () => {
  const NESTED = '{ posts { nodes { html comments { nodes { content author { name } } } } } }';

  it('is read in pieces while another client is active, and has the same answer', async () => {
    const other = newClient();
    const expected = await other.query(NESTED);
    spyOn(Client.prototype, 'addQuery').mockImplementation(function () {
      this.averageMs = 1_000;
    });
    const heavy = newClient();
    await heavy.query(distinct(COUNT));
    const busy = await startBusyClient();
    const statements = await recordStatements(async () => {
      expect(await heavy.query(distinct(NESTED))).toEqual(expected);
    });
    await busy.release();
    const bodyReads = statements.filter(({ query }) => query.includes('"post_html"'));
    expect(bodyReads.length).toBeGreaterThan(1);
  });

  it('makes room for a client whose answers all come from the cache, but not for a health check', async () => {
    await newClient().query(COUNT);
    const noted = spyOn(FairScheduler.prototype, 'noteRequest');
    await (await fetch(`${blog.origin}/healthz`)).text();
    const reader = newClient();
    await reader.query(COUNT);
    await until(() => noted.mock.calls.length > 0);
    const addresses = noted.mock.calls.map(([address]) => address());
    expect(addresses).toEqual([reader.headers['x-forwarded-for']]);
  });
});
