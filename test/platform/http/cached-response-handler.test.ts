import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, it, vi } from 'vitest';
import { AnswerCache } from '../../../src/platform/cache/answer-cache.ts';
import { startBlog } from '../../support/blog.ts';
import { testClock } from '../../support/clock.ts';
import { cacheCount, metricOf } from '../../support/observe.ts';
import { rawRequest } from '../../support/raw-request.ts';

// The route is the only caller, so this tells whether the route served a request.
const viaRoute = vi.spyOn(AnswerCache.prototype, 'answer');

// After a second with no request, the next one goes through the route, to wait for a check of the listener.
const startSteadyBlog = (settings) => startBlog(settings, { clock: testClock({ stopped: true }) });

const JSON_TYPE = { 'content-type': 'application/json' };
let queries = 0;
const newQuery = () => `{ q${++queries}: post(slug: "café-☕") { id } site { title } }`;
const get = (headers = {}, query = newQuery()) => ({
  path: `/graphql?${new URLSearchParams({ query })}`,
  headers,
});
const post = (headers = {}, query = newQuery()) => ({
  ...{ path: '/graphql', method: 'POST', body: JSON.stringify({ query }) },
  headers: { ...JSON_TYPE, ...headers },
});

async function send({ origin }, options) {
  viaRoute.mockClear();
  const answer = await rawRequest(origin, options);
  delete answer.headers.date;
  return { ...answer, servedBy: viaRoute.mock.calls.length > 0 ? 'route' : 'handler' };
}

describe.each(['*', 'https://a.example,https://b.example'])(
  'with CORS_ORIGINS=%s',
  async (list) => {
    const blog = await startSteadyBlog({ CORS_ORIGINS: list });
    const variants = [
      {},
      { origin: 'https://b.example' },
      { origin: 'https://other.example' },
      { origin: '*' },
      { accept: 'application/graphql-response+json' },
      { connection: 'keep-alive' },
      { authorization: 'Basic c3RhZ2U6c2VjcmV0' },
    ];

    it.each(variants)(
      'a hit has the status, headers and body of the miss, for %j',
      async (headers) => {
        for (const options of [get(headers), post(headers)]) {
          const miss = await send(blog, options);
          expect(miss).toMatchObject({ status: 200, servedBy: 'route' });
          expect(await send(blog, options)).toEqual({ ...miss, servedBy: 'handler' });
        }
      },
    );

    it.each([{}, { 'accept-encoding': 'gzip' }, { 'accept-encoding': 'br', 'if-none-match': '*' }])(
      'a hit that is large enough to compress is the same as the miss, for %j',
      async (headers) => {
        const query = () => `{ q${++queries}: __schema { types { name } } }`;
        for (const options of [get(headers, query()), post(headers, query())]) {
          const miss = await send(blog, options);
          expect(miss.headers.vary).toContain('Accept-Encoding');
          expect(await send(blog, options)).toEqual({ ...miss, servedBy: 'handler' });
        }
      },
    );

    it('a hit is the same 304 as the miss', async () => {
      const options = get({ 'if-none-match': '*', origin: 'https://a.example' });
      const miss = await send(blog, options);
      expect(miss).toMatchObject({ status: 304, text: '', servedBy: 'route' });
      expect(await send(blog, options)).toEqual({ ...miss, servedBy: 'handler' });
    });
  },
);

describe('a request whose answer is cached', async () => {
  const blog = await startSteadyBlog();
  const admin = await blog.as('ADMIN');
  const cached = post();
  const { text: answer } = await send(blog, cached);
  const withHeaders = (headers) => ({ ...cached, headers: { ...cached.headers, ...headers } });

  it('is still rejected for a bad token or the wrong type', async () => {
    expect((await send(blog, withHeaders({ authorization: 'Bearer no' }))).status).toBe(401);
    expect((await send(blog, withHeaders({ 'content-type': 'text/plain' }))).status).toBe(415);
  });

  it('is answered when its body comes in pieces, cut inside a character', async () => {
    const body = Buffer.from(cached.body);
    const cut = body.indexOf('☕') + 1;
    const headers = { ...JSON_TYPE, 'content-length': body.length, expect: '100-continue' };
    const sent = request(blog.url, { method: 'POST', headers, agent: false });
    await once(sent, 'continue');
    await new Promise((written) => sent.write(body.subarray(0, cut), written));
    // The server has read the first piece by the time that it has answered another request.
    await send(blog, get());
    const [response] = await once(sent.end(body.subarray(cut)), 'response');
    expect(await text(response)).toBe(answer);
  });

  it('is counted as one hit and one request', async () => {
    const requests = 'inkgraph_http_request_duration_seconds_count{route="/graphql",status="200"}';
    const counts = () =>
      Promise.all([cacheCount(blog, admin, 'hit'), metricOf(blog, admin, requests)]);
    await send(blog, cached);
    const before = await counts();
    expect((await send(blog, cached)).servedBy).toBe('handler');
    expect(await counts()).toEqual(before.map((count) => count + 1));
  });

  it('is recomputed after a write that changes it', async () => {
    const options = { ...cached, body: JSON.stringify({ query: '{ posts { totalCount } }' }) };
    await send(blog, options);
    expect((await send(blog, options)).servedBy).toBe('handler');
    await admin.createPost();
    expect((await send(blog, options)).text).toBe('{"data":{"posts":{"totalCount":1}}}');
  });

  it('is left to the route while it is large, where unread answers are limited', async () => {
    const { slug } = await admin.createPost({ content: 'word '.repeat(60_000) });
    const query = `{ post(slug: "${slug}") { content } }`;
    const options = { ...cached, body: JSON.stringify({ query }) };
    await send(blog, options);
    const hits = await cacheCount(blog, admin, 'hit');
    expect((await send(blog, options)).servedBy).toBe('route');
    expect(await cacheCount(blog, admin, 'hit')).toBe(hits + 1);

    const compressed = { ...options, headers: { ...JSON_TYPE, 'accept-encoding': 'br' } };
    expect((await send(blog, compressed)).servedBy).toBe('route');
    expect((await send(blog, compressed)).servedBy).toBe('handler');
    expect(await cacheCount(blog, admin, 'hit')).toBe(hits + 3);
  });
});
