import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import sharp from 'sharp';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import {
  countRows,
  drawPicture,
  fixture,
  NO_ROWS,
  somePdf,
  somePng,
  tryUpload,
} from '../../support/media.ts';
import { rawRequest } from '../../support/raw-request.ts';

let blog, writer;
beforeAll(async () => {
  blog = await startBlog({ MEDIA_MAX_MB: 1 });
  writer = await blog.as('WRITER');
});
afterEach(async () => expect(await countRows(blog.sql)).toEqual(NO_ROWS));

const refusal = (status, message, code = 'BAD_REQUEST') => ({
  status,
  errors: [{ message: expect.stringMatching(message), extensions: { code } }],
});

async function post(path, body, headers = {}) {
  const all = { authorization: `Bearer ${writer.token}`, ...headers };
  const { status, text } = await rawRequest(blog.origin, {
    method: 'POST',
    path,
    headers: all,
    body,
  });
  return { status, ...JSON.parse(text) };
}

const noisy = (format) =>
  sharp({
    create: {
      width: 200,
      height: 200,
      channels: 3,
      noise: { type: 'gaussian', mean: 128, sigma: 30 },
    },
  })
    .toFormat(format, format === 'avif' ? { effort: 0 } : {})
    .toBuffer();
const heic = Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic\0\0\0\x08meta', 'latin1');
const wav = Buffer.concat([Buffer.from('RIFF\xe0\x03\0\0WAVEfmt ', 'latin1'), Buffer.alloc(984)]);

test.each([
  ['a.png', () => Buffer.alloc(0), 400, /is empty/],
  [
    'a.jpg',
    somePng,
    415,
    /not what its name says: it is PNG, and not JPG. Rename it to end in .png/,
  ],
  ['a.html', somePng, 415, /it is PNG, and not HTML/],
  ['a.png', () => '<html><script>alert(1)</script>', 415, /not what its name says: it is not PNG/],
  ['a.svg', () => '<html><svg></svg></html>', 415, /it is not SVG/],
  ['a.png', () => '<svg xmlns="http://www.w3.org/2000/svg"/>', 415, /it is SVG, and not PNG/],
  ['a.txt', () => 'Words', 415, /type is not supported. Send JPEG, PNG/],
  ['a.tiff', () => drawPicture(8, 8).tiff().toBuffer(), 415, /type \(TIF\) is not supported/],
  ['IMG_1.HEIC', () => heic, 415, /HEIC .* Export the photo as JPEG/],
  ['IMG_1.jpg', () => heic, 415, /HEIC .* Export the photo as JPEG/],
  ['a.pdf', () => somePdf(2 ** 20 + 1), 413, /over the limit of 1 MB \(MEDIA_MAX_MB\)/],
  ['a.pdf', () => somePdf(8 * 2 ** 20), 413, /over the limit of 1 MB/],
])('%s is refused (case %#)', async (name, make, status, message) => {
  const bytes = await make();
  expect(await tryUpload(blog, writer, name, bytes)).toEqual(refusal(status, message));
  expect(await post(`/media?name=${name}`, bytes)).toEqual(refusal(status, message));
  expect(await post(`/media?name=${name}`, bytes, { 'transfer-encoding': 'chunked' })).toEqual(
    refusal(status, message),
  );
});

test.each([
  ...['jpeg', 'png', 'webp', 'avif', 'gif'].map((format) => [`a.${format}`, () => noisy(format)]),
  ...['clip.mp4', 'clip.mov', 'clip.webm', 'clip.opus', 'animated.png', 'animated.avif'].map(
    (name) => [name, () => fixture(name)],
  ),
  ['a.pdf', somePdf],
  ['a.wav', () => wav],
  ['a.svg', () => Buffer.from(`<svg>${'<svg></svg><g/>'.repeat(21)}</svg>`)],
])('%s is refused when it is cut off', async (name, make) => {
  const whole = await make();
  for (const length of [whole.length >> 1, whole.length - 3]) {
    expect(await tryUpload(blog, writer, name, whole.subarray(0, length))).toEqual(
      refusal(400, /cut off/),
    );
  }
});

test('a JPEG that lacks its middle is refused', async () => {
  const whole = await noisy('jpeg');
  const bytes = Buffer.concat([whole.subarray(0, whole.length >> 1), whole.subarray(-2)]);
  expect(await tryUpload(blog, writer, 'a.jpg', bytes)).toEqual(refusal(400, /cut off/));
});

test('too many pixels are refused, counting every frame', async () => {
  const jpeg = await noisy('jpeg');
  const frame = jpeg.indexOf(Buffer.from([0xff, 0xc0]));
  for (const offset of [5, 7]) jpeg.writeUInt16BE(30_000, frame + offset);
  expect(await tryUpload(blog, writer, 'a.jpg', jpeg)).toEqual(
    refusal(413, /too many pixels: 30000 × 30000 is over the limit of 51 million/),
  );

  const dot = Buffer.from([0x2c, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x44, 1, 0]);
  const header = Buffer.from('GIF89a\xe8\x03\xe8\x03\x80\0\0\0\0\0\xff\xff\xff', 'latin1');
  const gif = Buffer.concat([header, ...Array(100).fill(dot), Buffer.from(';')]);
  expect(await tryUpload(blog, writer, 'a.gif', gif)).toEqual(
    refusal(413, /1000 × 1000 in 100 frames/),
  );
});

test('only a writer with a token that may write can upload', async () => {
  const { token } = await writer.must(
    'createApiToken',
    { input: { name: 'Reader', readOnly: true } },
    'token',
  );
  const send = (client) => tryUpload(blog, client, 'a.pdf', somePdf(2 ** 19));
  expect(await send(blog.guest)).toEqual(refusal(401, /Sign in/, 'UNAUTHENTICATED'));
  expect(await send({ token: 'ink_wrong' })).toEqual(refusal(401, /token/, 'UNAUTHENTICATED'));
  expect(await send(await blog.as('MEMBER'))).toEqual(refusal(403, /may not upload/, 'FORBIDDEN'));
  expect(await send({ token })).toEqual(refusal(403, /read-only/, 'FORBIDDEN'));
});

test('a text that is too long or cannot be stored is refused', async () => {
  expect(await tryUpload(blog, writer, 'a.pdf', somePdf(), { alt: 'a'.repeat(1001) })).toEqual(
    refusal(400, /longer than 1,000/),
  );
  expect(await tryUpload(blog, writer, 'a.pdf', somePdf(), { caption: '😀'.repeat(9000) })).toEqual(
    refusal(400, /caption is longer than 2,000/),
  );
  expect(await post('/media?name=a.pdf&alt=%00', somePdf())).toEqual(refusal(400, /NUL/));
});

const part = (name, file = '; filename="a.pdf"') =>
  `--x\r\nContent-Disposition: form-data; name="${name}"${file}\r\n\r\n%PDF-1.4 %%EOF\r\n`;
const FORM = { 'content-type': 'multipart/form-data; boundary=x' };

test.each([
  [`${part('alt', '')}--x--`, /no file in the field "file"/],
  [`${part('photo')}--x--`, /must be in the field "file"/],
  [`${part('file')}${part('file')}--x--`, /one file in each request/],
  [part('file'), /malformed or cut off/],
  [part('file') + part('alt', ''), /malformed or cut off/],
  ['Words', /malformed or cut off/],
  ['', /malformed or cut off|no file/],
])('a malformed form is refused (case %#)', async (body, message) => {
  expect(await post('/media', body, FORM)).toEqual(refusal(400, message));
});

test('a request that names no file or no boundary is told how', async () => {
  expect(await post('/media', somePdf())).toEqual(refusal(400, /\?name=photo.jpg/));
  expect(await post('/media', '{}', { 'content-type': 'application/json' })).toEqual(
    refusal(400, /\?name=/),
  );
  expect(await post('/media?name=a.txt', 'a', { 'content-type': 'garbage' })).toEqual(
    refusal(415, /not supported/),
  );
  expect(await rawRequest(blog.origin, { method: 'PUT', path: '/media', body: 'a' })).toMatchObject(
    { status: 405, headers: { allow: 'POST' } },
  );
  expect(await post('/media', 'a', { 'content-type': 'multipart/form-data' })).toEqual(
    refusal(400, /no boundary/),
  );
});

test.each([
  [{ 'content-length': 2 ** 30 }, 1],
  [{}, 2 ** 21],
  [FORM, 2 ** 22],
])('a body that never ends is refused without waiting for it (%j)', async (more, bytes) => {
  const headers = { authorization: `Bearer ${writer.token}`, ...more };
  const sent = request(`${blog.origin}/media?name=a.pdf`, {
    method: 'POST',
    headers,
    agent: false,
  }).on('error', () => {});
  sent.setHeader('connection', 'keep-alive').write(Buffer.alloc(bytes));
  const [response] = await once(sent, 'response');
  expect((await json(response)).errors[0].message).toMatch(/too large|too much/);
  sent.destroy();
});
