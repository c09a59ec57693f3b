import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { SlowBodies } from '../../../src/platform/http/slow-bodies.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { createDatabase } from '../../support/database.ts';
import { addAdmin } from '../../support/deployment.ts';
import { download, pathOf, somePdf, somePng, upload } from '../../support/media.ts';
import { spawnServer } from '../../support/processes.ts';
import { rawRequest } from '../../support/raw-request.ts';
import { recordStatements } from '../../support/statements.ts';

let blog, writer;
beforeAll(async () => {
  blog = await startBlog();
  writer = await blog.as('WRITER');
});

test('a file is served as a CDN expects, and HEAD gives the same headers', async () => {
  const { url, size } = await upload(blog, writer, 'Report.pdf', somePdf());
  const send = (method, headers = {}) =>
    rawRequest(blog.origin, { path: pathOf(url), method, headers });
  const { headers } = await send('GET');
  expect(headers).toMatchObject({
    'content-type': 'application/pdf',
    'content-length': String(size),
    'content-disposition': 'inline; filename="Report.pdf"',
    'cache-control': 'public, max-age=31536000, immutable',
    'accept-ranges': 'bytes',
    'x-content-type-options': 'nosniff',
    etag: expect.stringMatching(/^"\w+"$/),
  });
  // The second answer comes from memory, before Fastify sees the request.
  expect((await send('GET')).headers).toEqual({ ...headers, date: expect.any(String) });
  expect(await send('HEAD')).toEqual({
    status: 200,
    text: '',
    headers: { ...headers, date: expect.any(String) },
  });
  for (const tag of [headers.etag, `"other", W/${headers.etag}`]) {
    expect(await send('GET', { 'if-none-match': tag })).toMatchObject({
      status: 304,
      text: '',
      headers: { etag: headers.etag, 'cache-control': headers['cache-control'] },
    });
  }
  expect((await send('GET', { range: 'bytes=0-3', 'if-range': headers.etag })).text).toBe('%PDF');
  expect((await send('GET', { range: 'bytes=0-3', 'if-range': '"other"' })).status).toBe(200);
});

test.each([
  ['../../etc/passwd.pdf', 'passwd.pdf', 'passwd.pdf'],
  ['C:\\Users\\me\\a (1).PDF', 'a (1).PDF', 'a-1.pdf'],
  [
    'a"; filename="b.exe\r\nSet-Cookie: x=1.pdf',
    'a"; filename="b.exeSet-Cookie: x=1.pdf',
    'a-filename-b-exeset-cookie-x-1.pdf',
  ],
  ['Mu\u0308nchen 100%25.pdf', 'München 100%25.pdf', 'munchen-100-25.pdf'],
  ['報告\u202Efdp.😀.pdf', '報告fdp.😀.pdf', 'fdp.pdf'],
  ['..', 'file', 'file.pdf'],
  ['page.xhtml', 'page.xhtml', 'page-xhtml.pdf'],
  [`${'é'.repeat(300)}.pdf`, `${'é'.repeat(251)}.pdf`, `${'e'.repeat(60)}.pdf`],
])('the name %j is safe in the address and in the header', async (name, fileName, inAddress) => {
  const headers = { authorization: `Bearer ${writer.token}` };
  const sent = await fetch(`${blog.origin}/media?name=${encodeURIComponent(name)}`, {
    method: 'POST',
    headers,
    body: somePdf(),
  });
  const record = await sent.json();
  expect([record.fileName, record.url.split('/').at(-1), sent.headers.get('location')]).toEqual([
    fileName,
    inAddress,
    record.url,
  ]);
  const disposition = (await fetch(record.url)).headers.get('content-disposition');
  const [, plain, encoded] =
    /^inline; filename="([\w .()-]+)"(?:; filename\*=UTF-8''([!-~]+))?$/.exec(disposition);
  expect(encoded ? decodeURIComponent(encoded) : plain).toBe(
    /\.pdf$/i.test(fileName) ? fileName : `${fileName}.pdf`,
  );
});

test('a form keeps a name in any script', async () => {
  expect((await upload(blog, writer, '"Цапля" 鷺.png')).fileName).toBe('"Цапля" 鷺.png');
});

test('no other size, name or key is served, and no cache keeps the refusal', async () => {
  const path = pathOf((await upload(blog, writer, 'a.png', await somePng(500, 300))).url);
  const ends = [
    'w321/a.webp',
    'w640/a.webp',
    'w0/a.webp',
    'w0320/a.webp',
    'w320/a.png',
    'a.html',
    'b.png',
    '',
  ];
  const pdf = pathOf((await upload(blog, writer, 'a.pdf', somePdf())).url);
  const others = [
    '/media/logo.png',
    `/media/${'0'.repeat(32)}/a.png`,
    `/media/x${path}`,
    pdf.replace('a.pdf', 'w320/a.webp'),
  ];
  for (const wrong of [...ends.map((end) => path.replace('a.png', end)), ...others]) {
    expect(await rawRequest(blog.origin, { path: wrong })).toMatchObject({
      status: 404,
      headers: { 'cache-control': 'no-store' },
    });
  }
  expect((await fetch(`${blog.origin}${path}?width=20`)).headers.get('content-type')).toBe(
    'image/png',
  );
});

test('a file in demand is served from memory, until it is deleted on any instance', async () => {
  const { id, url } = await upload(blog, writer);
  await download(blog, url);
  expect(await recordStatements(() => download(blog, url))).toEqual([]);
  const other = await startBlog({ DATABASE_URL: blog.databaseUrl });
  await download(other, url);
  await writer.must('deleteMedia', { id });
  expect((await fetch(url)).status).toBe(404);
  await expect.poll(async () => (await fetch(other.origin + pathOf(url))).status).toBe(404);
});

test('an upload may take longer than the time that other requests have', async () => {
  const server = createServer({ requestTimeout: 200, connectionsCheckingInterval: 20 }).listen(
    0,
    '127.0.0.1',
  );
  defer(() => server.close().closeAllConnections());
  server.on('clientError', (_error, socket) => socket.destroy());
  const slowBodies = new SlowBodies(server);
  server.on('request', async (incoming, response) => {
    if (incoming.url === '/upload')
      response.end(await slowBodies.allow(incoming, () => text(incoming)));
  });
  await once(server, 'listening');
  const begin = (path) => {
    const sent = request({
      host: '127.0.0.1',
      port: server.address().port,
      path,
      method: 'POST',
      agent: false,
    });
    sent.write('slow');
    return sent;
  };
  const slow = begin('/upload');
  await once(server, 'request');
  // A request that began later runs out of time.
  await once(begin('/other'), 'error');
  const [response] = await once(slow.end('ly'), 'response');
  expect(await text(response)).toBe('slowly');
});

test('sharp is loaded only when the first picture arrives', async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const client = { token: await addAdmin(env) };
  const report = `process.on('SIGUSR2', () => console.error('sharp', process.report.getReport().sharedObjects.some((it) => it.includes('sharp'))))`;
  const server = await spawnServer(env, {
    nodeFlags: ['--import', `data:text/javascript,${report}`],
  });
  await upload(server, client, 'a.pdf', somePdf());
  server.child.kill('SIGUSR2');
  await expect.poll(() => server.output.stderr).toContain('sharp false');
  await upload(server, client);
  server.child.kill('SIGUSR2');
  await expect.poll(() => server.output.stderr).toContain('sharp true');
});
