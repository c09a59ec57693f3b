import { hash } from 'node:crypto';
import { serverAudits } from 'graphql-http';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { clientOf } from '../../support/client.ts';
import { spawnServer } from '../../support/processes.ts';
import { rawRequest } from '../../support/raw-request.ts';
import { subscribeAt } from '../../support/sockets.ts';

const blog = await startBlog();
const writer = await blog.as('WRITER');

const JSON_TYPE = { 'content-type': 'application/json' };
const ANSWER = { data: { __typename: 'Query' } };

function get(parameters, headers = {}) {
  const texts = Object.entries(parameters).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  return fetch(`${blog.url}?${new URLSearchParams(texts)}`, { headers });
}

const post = (body, headers = {}) =>
  fetch(blog.url, {
    method: 'POST',
    headers: { ...JSON_TYPE, ...headers },
    body: JSON.stringify(body),
  });

const codeOf = async (response) => (await response.json()).errors[0].extensions.code;

it('passes all 61 server audits of graphql-http', async () => {
  const results = await Promise.all(serverAudits({ url: blog.url }).map(({ fn }) => fn()));
  expect(results).toHaveLength(61);
  expect(results.filter(({ status }) => status !== 'ok')).toEqual([]);
});

describe('GET', () => {
  it('runs a query with variables, and gives 304 until its answer changes', async () => {
    const request = {
      query: 'query A { __typename } query B($slug: String) { post(slug: $slug) { title } }',
      operationName: 'B',
      variables: { slug: 'café' },
    };
    const first = await get(request);
    expect(await first.json()).toEqual({ data: { post: null } });
    expect(first.headers.get('cache-control')).toBe('public, no-cache');
    const known = { 'if-none-match': first.headers.get('etag') };
    expect((await get(request, known)).status).toBe(304);
    await writer.createPost({ title: 'Café' });
    expect(await (await get(request, known)).json()).toEqual({ data: { post: { title: 'Café' } } });
  });

  it('keeps an answer for a token, and any error, out of shared caches', async () => {
    const { headers } = await get(
      { query: '{ viewer { id } }' },
      { authorization: `Bearer ${writer.token}` },
    );
    expect(headers.get('cache-control')).toBe('private, no-cache');
    expect(headers.get('vary')).toContain('Authorization');
    expect((await get({ query: '{ nothing }' })).headers.get('cache-control')).toBe('no-store');
  });

  it('runs no mutation', async () => {
    const { id } = await writer.createPost();
    const query = `mutation { deletePost(id: "${id}") { deletedId } }`;
    const response = await get({ query }, { authorization: `Bearer ${writer.token}` });
    expect([response.status, response.headers.get('allow')]).toEqual([405, 'POST']);
    expect(await writer.query(`{ post(id: "${id}") { id } }`)).toEqual({ post: { id } });
  });
});

describe.each([
  ['POST', post],
  ['GET', get],
])('a persisted query over %s', (method, send) => {
  const extensionsOf = (sha256Hash) => ({ persistedQuery: { version: 1, sha256Hash } });

  it('is unknown, then registered, then run by its hash alone', async () => {
    const query = `query ${method} { __typename }`;
    const extensions = extensionsOf(hash('sha256', query));
    expect(await codeOf(await send({ extensions }))).toBe('PERSISTED_QUERY_NOT_FOUND');
    expect(await (await send({ query, extensions })).json()).toEqual(ANSWER);
    expect(await (await send({ extensions })).json()).toEqual(ANSWER);
  });

  it('is held to the limits', async () => {
    const query = `query ${method}($n: Int) { posts(first: $n) { totalCount } }`;
    const extensions = extensionsOf(hash('sha256', query));
    await send({ query, extensions });
    expect(await codeOf(await send({ extensions, variables: { n: 101 } }))).toBe('BAD_USER_INPUT');
  });

  it.each([
    ["another query's hash", { query: '{ __typename }', extensions: extensionsOf('0'.repeat(64)) }],
    ['an unknown version', { extensions: { persistedQuery: { version: 2 } } }],
    ['a hash that is no text', { extensions: extensionsOf({ toString: 1, valueOf: 1 }) }],
  ])('is a bad request with %s', async (_name, request) => {
    const response = await send(request);
    expect([response.status, await codeOf(response)]).toEqual([400, 'BAD_REQUEST']);
  });
});

describe('the status', () => {
  it('is 401 for a bad token', async () => {
    const response = await post({ query: '{ __typename }' }, { authorization: 'Bearer no' });
    expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
  });

  it.each([
    ['application/json', 200],
    ['application/graphql-response+json', 400],
  ])('of a query over a limit, with Accept: %s, is %i', async (accept, status) => {
    const response = await post({ query: `{ ${'a '.repeat(5_000)} }` }, { accept });
    expect([response.status, await codeOf(response)]).toEqual([status, 'QUERY_TOO_COMPLEX']);
  });
});

describe('CORS', () => {
  const preflight = (url, origin) =>
    fetch(url, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'authorization,content-type',
      },
    });

  it('allows credentials from a listed origin only, on cached answers too', async () => {
    const listed = await startBlog({
      CORS_ORIGINS: 'https://a.example',
      DATABASE_URL: blog.databaseUrl,
    });
    async function credentialsAllowed({ url }, origin) {
      const ask = () => fetch(`${url}?query={site{id}}`, { headers: { origin } });
      const answers = [await preflight(url, origin), await ask(), await ask()];
      return answers.map(({ headers }) => headers.get('access-control-allow-credentials'));
    }
    expect(await credentialsAllowed(listed, 'https://a.example')).toEqual(['true', 'true', 'true']);
    expect(await credentialsAllowed(listed, 'https://b.example')).toEqual([null, null, null]);
    expect(await credentialsAllowed(blog, 'https://a.example')).toEqual([null, null, null]);
    expect(await credentialsAllowed(blog, '*')).toEqual([null, null, null]);
  });

  it('lets any origin send a token, and read errors and Retry-After', async () => {
    const origin = 'https://any.example';
    expect(Object.fromEntries((await preflight(blog.url, origin)).headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'authorization,content-type',
    });
    const failed = await fetch(blog.url, { method: 'POST', headers: { origin }, body: 'text' });
    expect(Object.fromEntries(failed.headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-expose-headers': 'ETag, Retry-After',
    });
  });

  it('answers a preflight for any path, and rejects an incomplete one', async () => {
    const response = await preflight(`${blog.origin}/anything`, 'https://any.example');
    expect(response.status).toBe(204);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'access-control-allow-methods': 'GET, HEAD, POST',
      'access-control-max-age': '86400',
      'content-length': '0',
      vary: 'Access-Control-Request-Headers',
    });
    const incomplete = await fetch(blog.url, { method: 'OPTIONS' });
    expect([incomplete.status, await incomplete.text()]).toEqual([
      400,
      'Invalid Preflight Request',
    ]);
  });

  it('allows only listed origins, on a cached answer too', async () => {
    const { url } = await startBlog({ CORS_ORIGINS: 'https://a.example, https://b.example/' });
    const allowed = ({ headers }) => headers.get('access-control-allow-origin');
    for (const [origin, expected] of [
      ['https://a.example', 'https://a.example'],
      ['https://b.example', 'https://b.example'],
      ['https://a.example.org', null],
    ]) {
      const response = await fetch(`${url}?query={__typename}`, { headers: { origin } });
      expect([allowed(await preflight(url, origin)), allowed(response)]).toEqual([
        expected,
        expected,
      ]);
      expect(response.headers.get('vary')).toContain('Origin');
    }
  });
});

describe('an odd request', () => {
  const sending = (body, headers = JSON_TYPE) => ({
    method: 'POST',
    path: '/graphql',
    headers,
    body,
  });
  const query = '{"query":"{__typename}"}';

  it.each([
    ['an absolute address', { path: 'http://blog.example/graphql?query={__typename}' }],
    ['an encoded path', { path: '/%67raphql?query={__typename}' }],
    ['broken encoding elsewhere', { path: '/graphql?query={__typename}&%E0%A4%A=%' }],
    ['a charset', sending(query, { 'content-type': 'Application/JSON; charset=UTF-8' })],
    ['a chunked body', sending(query, { ...JSON_TYPE, 'transfer-encoding': 'chunked' })],
    ['a byte-order mark', sending(`\uFEFF${query}`)],
    ['a __proto__ key', sending('{"query":"{__typename}","variables":{"__proto__":{"a":1}}}')],
  ])('is answered with %s', async (_name, request) => {
    expect(JSON.parse((await rawRequest(blog.origin, request)).text)).toEqual(ANSWER);
  });

  it.each([
    ['an unknown path', 404, { path: '/graphql/more' }],
    ['a broken path', 400, { path: '/%E0%A4%A' }],
    ['no query', 400, { path: '/graphql' }],
    ['two queries', 400, { path: '/graphql?query={a}&query={b}' }],
    ['broken variables', 400, { path: '/graphql?query={a}&variables={' }],
    ['PUT', 405, { ...sending(query), method: 'PUT' }],
    ['DELETE', 405, { method: 'DELETE', path: '/graphql' }],
    ['PROPFIND', 404, { method: 'PROPFIND', path: '/graphql' }],
    ['no body', 400, sending('')],
    ['half a body', 400, sending('{"query":')],
    ['null', 400, sending('null')],
    ['a batch', 400, sending(`[${query}]`)],
    ['bytes that are no text', 400, sending(Buffer.from([0x1f, 0x8b, 0xff, 0xfe]))],
    ['a form', 415, sending('query=a', { 'content-type': 'application/x-www-form-urlencoded' })],
    ['no type that it can read', 406, sending(query, { ...JSON_TYPE, accept: 'image/png' })],
    [
      'endless chunks',
      413,
      sending(' '.repeat(4 * 2 ** 20 + 1), { ...JSON_TYPE, 'transfer-encoding': 'chunked' }),
    ],
  ])('with %s gets %i and one sentence', async (_name, status, request) => {
    const response = await rawRequest(blog.origin, request);
    expect([response.status, JSON.parse(response.text)]).toEqual([
      status,
      { errors: [{ message: expect.any(String), extensions: { code: 'BAD_REQUEST' } }] },
    ]);
  });

  it('with variables nested 15,000 deep is wrong input', async () => {
    const deep = '['.repeat(15_000) + ']'.repeat(15_000);
    const body = `{"query":"query ($a: [ID!]!) { nodes(ids: $a) { id } }","variables":{"a":${deep}}}`;
    const { errors } = JSON.parse((await rawRequest(blog.origin, sending(body))).text);
    expect(errors[0].extensions.code).toBe('BAD_USER_INPUT');
  });
});

describe('in production', async () => {
  const broken = await startBlog();
  const server = await spawnServer({ DATABASE_URL: broken.databaseUrl, NODE_ENV: 'production' });

  it('a browser gets Sandbox', async () => {
    const response = await fetch(server.url, { headers: { accept: 'text/html,*/*;q=0.8' } });
    expect(response.headers.get('content-type')).toContain('text/html');
    expect(await response.text()).toContain('new window.EmbeddedSandbox(');
  });

  it('an unexpected error gives the client an id, and the log its cause', async () => {
    await broken.sql`alter table post_slugs rename to gone`;
    const response = await fetch(`${server.url}?query={post(slug:"private-word"){id}}`);
    const { errors } = await response.json();
    expect(errors).toMatchObject([
      { message: 'Internal server error.', extensions: { code: 'INTERNAL_SERVER_ERROR' } },
    ]);
    expect(JSON.stringify(errors)).not.toContain('post_slugs');
    await expect.poll(() => server.output.stderr).toContain(errors[0].extensions.requestId);
    expect(server.output.stderr).toContain('post_slugs');
    expect(server.output.stderr).not.toContain('private-word');
  });
});

it('answers the same with a slash at the end of the path', async () => {
  const query = '{ __typename }';
  expect(await clientOf(`${blog.url}/`).send(query)).toEqual(ANSWER);
  expect(await (await fetch(`${blog.url}/?query=${query}`)).json()).toEqual(ANSWER);
  expect(await (await subscribeAt(`${blog.url}/`, query)).take(1)).toEqual([ANSWER]);
  expect((await fetch(`${blog.origin}/healthz/`)).status).toBe(200);
});

it.each([
  ['Basic c3RhZ2U6c2VjcmV0', 200],
  ['digest username="stage", realm="blog"', 200],
  ['Negotiate YIIB', 200],
  ['Bearer wrong', 401],
  ['bearer  wrong', 401],
  ['Bearer', 401],
  ['ink_without_a_scheme', 401],
  ['Token ink_with_another_scheme', 401],
])('takes "Authorization: %s" as anonymous or refuses it: %i', async (authorization, status) => {
  const response = await post({ query: '{ viewer { id } }' }, { authorization });
  expect([response.status, (await response.json()).data]).toEqual([
    status,
    status === 200 ? { viewer: null } : undefined,
  ]);
});
