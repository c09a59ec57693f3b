import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Downloader } from '../../../src/import-export/relink/downloader.ts';
import { isPublicAddress } from '../../../src/import-export/relink/public-address.ts';
import { TempFile } from '../../../src/platform/system/temp-file.ts';
import { startOldSite } from '../moved-blog.ts';

const MAX_BYTES = 1000;

/** Returns a function that gives the text at an address, or the message of the failure. */
function downloaderFor(site, silenceMs = 60_000) {
  const checkSize = (bytes) => {
    if (bytes > MAX_BYTES) throw new Error('Too large.');
  };
  const downloader = new Downloader(site.url, checkSize, { retryDelaysMs: [1, 1], silenceMs });
  return (address) =>
    TempFile.use(async (file) => {
      await downloader.download(new URL(address, site.url), file);
      return String(await file.read(0, MAX_BYTES));
    }).catch(({ message }) => message);
}

const redirectTo = (location) => (_request, response) =>
  response.writeHead(302, { location }).end();

test('only addresses on the public internet count as public', () => {
  const others =
    `127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255
    :: ::1 ::7f00:1 ::ffff:10.0.0.1 fe80::1 fd00::1 fec0::1 64:ff9b::a00:1 2002:a00:1::`.split(
      /\s+/,
    );
  expect(others.filter(isPublicAddress)).toEqual([]);
  expect(['93.184.216.34', '2606:2800:220:1::1'].map(isPublicAddress)).toEqual([true, true]);
});

test.each(['127.0.0.1', 'localhost', '2130706433', '127.1', '[::ffff:127.0.0.1]'])(
  'another server at %s is not asked, directly or by a redirect',
  async (host) => {
    const other = await startOldSite({ '/a': 'Secret' });
    const address = `http://${host}:${other.port}/a`;
    const get = downloaderFor(
      await startOldSite({ '/go': redirectTo('/on'), '/on': redirectTo(address) }),
    );
    for (const each of [address, '/go']) expect(await get(each)).toMatch(/is a private address/);
    expect(other.requests).toEqual([]);
  },
);

test('a passing failure is tried again, and a lasting one is not', async () => {
  const answers = [
    (response) => response.writeHead(503).end(),
    (response) =>
      response.writeHead(200, { 'content-length': 100 }).write('Half', () => response.destroy()),
    (response) => response.end('All'),
  ];
  const site = await startOldSite({
    '/flaky': (_, response) => answers.shift()(response),
    '/down': (_, response) => response.writeHead(500).end(),
  });
  const get = downloaderFor(site);
  expect([await get('/flaky'), await get('/gone'), await get('/down')]).toEqual([
    'All',
    expect.stringMatching(/answered 404/),
    expect.stringMatching(/answered 500/),
  ]);
  expect(site.requests).toEqual([...Array(3).fill('/flaky'), '/gone', ...Array(3).fill('/down')]);
});

test('redirects end, and lead only to the web', async () => {
  const get = downloaderFor(
    await startOldSite({
      '/a': redirectTo('/b'),
      '/b': 'Here',
      '/loop': redirectTo('/loop'),
      '/file': redirectTo('file:///a.png'),
    }),
  );
  expect([await get('/a'), await get('/loop'), await get('/file')]).toEqual([
    'Here',
    'It redirects more than 5 times.',
    'It redirects to an address that is not http or https.',
  ]);
});

test('the limit on size holds without a length, and after decompressing', async () => {
  const gzipped = (text) => (_, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(text));
  const get = downloaderFor(
    await startOldSite({
      '/endless': (_, response) => response.write('a'.repeat(2000)),
      '/bomb': gzipped('a'.repeat(50_000)),
      '/svg': gzipped('<svg/>'),
    }),
  );
  expect([await get('/endless'), await get('/bomb'), await get('/svg')]).toEqual([
    'Too large.',
    'Too large.',
    '<svg/>',
  ]);
});

test.each([
  ['answers', () => {}],
  ['finishes', (_, response) => response.write('a')],
])('a server that never %s is given up', async (_name, handler) => {
  expect(await downloaderFor(await startOldSite({ '/a': handler }), 50)('/a')).toMatch(
    /no answer in time|broke off/,
  );
});

test('a host that has hung up on eight files in a row is not asked again', async () => {
  const site = await startOldSite({ '/a': ({ socket }) => socket.destroy() });
  const get = downloaderFor(site);
  for (let file = 0; file < 8; file++) expect(await get('/a')).toMatch(/cannot be reached/);
  expect(await get('/a')).toMatch(/has stopped answering/);
  expect(site.requests).toHaveLength(8 * 3);
});
