import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import {
  candidatesOf,
  download,
  drawPicture,
  fixture,
  readMedia,
  SECRET_PLACE,
  somePng,
  upload,
  withPosition,
} from '../../support/media.ts';

let blog, writer;
beforeAll(async () => {
  blog = await startBlog();
  writer = await blog.as('WRITER');
});

const imageOf = async (media, fields = 'width height srcSet placeholder') =>
  (await readMedia(writer, media, `image { ${fields} }`)).image;

/** Whether the pixel at this share of the width and the height is red or blue. */
async function colourAt(bytes, x, y) {
  const { data, info } = await sharp(bytes).raw().toBuffer({ resolveWithObject: true });
  const at =
    (Math.floor(y * info.height) * info.width + Math.floor(x * info.width)) * info.channels;
  return data[at] > data[at + 2] ? 'red' : 'blue';
}

async function expectNoMetadata(bytes) {
  const { exif, xmp, iptc, orientation } = await sharp(bytes).metadata();
  expect({ exif, xmp, iptc, orientation }).toEqual({});
  expect(bytes.includes(SECRET_PLACE)).toBe(false);
}

test.each(['jpeg', 'png', 'webp', 'avif'])(
  'a %s that was taken sideways is upright at every size, and has no position',
  async (format) => {
    const flat = sharp(await somePng(600, 400));
    const sent = await withPosition(flat, 6)
      .toFormat(format, format === 'avif' ? { effort: 0 } : {})
      .toBuffer();
    expect((await sharp(sent).metadata()).exif.includes(SECRET_PLACE)).toBe(true);
    const media = await upload(blog, writer, `photo.${format}`, sent);
    expect(media).toMatchObject({ mediaType: `image/${format}`, width: 400, height: 600 });

    const copies = candidatesOf((await imageOf(media)).srcSet);
    expect(copies.map(({ width }) => width)).toEqual([160, 320, 400]);
    for (const { url, width } of [media, ...copies]) {
      const bytes = await download(blog, url);
      await expectNoMetadata(bytes);
      expect(await sharp(bytes).metadata()).toMatchObject({ width, height: width * 1.5 });
      expect([await colourAt(bytes, 0.9, 0.1), await colourAt(bytes, 0.1, 0.9)]).toEqual([
        'red',
        'blue',
      ]);
    }
    expect(await download(blog, media.url)).toHaveLength(media.size);
  },
);

test.each([2, 3, 4, 5, 7, 8])('orientation %i is applied', async (orientation) => {
  const sent = await withPosition(sharp(await somePng(60, 40)), orientation)
    .jpeg()
    .toBuffer();
  const expected = await sharp(sent).autoOrient().png().toBuffer();
  const served = await download(blog, (await upload(blog, writer, 'a.jpg', sent)).url);
  for (const [x, y] of [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.1, 0.9],
  ])
    expect(await colourAt(served, x, y)).toBe(await colourAt(expected, x, y));
});

test.each([
  ['jpeg', {}],
  ['jpeg', { progressive: true }],
  ['png', {}],
  ['webp', {}],
])(
  'an upright %s (%j) loses its position, and keeps its pixels and its colour profile',
  async (format, options) => {
    const sent = await withPosition(drawPicture(120, 80))
      .withIccProfile('p3')
      .toFormat(format, options)
      .toBuffer();
    const served = await download(blog, (await upload(blog, writer, `a.${format}`, sent)).url);
    await expectNoMetadata(served);
    expect((await sharp(served).metadata()).icc).toEqual((await sharp(sent).metadata()).icc);
    expect((await sharp(served).raw().toBuffer()).equals(await sharp(sent).raw().toBuffer())).toBe(
      true,
    );
  },
);

function pngChunk(name, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}
const insert = (bytes, at, added) =>
  Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at)]);
const place = Buffer.from(SECRET_PLACE);

test.each([
  [
    'a comment',
    'jpeg',
    (bytes) =>
      insert(bytes, 2, Buffer.concat([Buffer.from([0xff, 0xfe, 0, place.length + 2]), place])),
  ],
  ['the video of a motion photo', 'jpeg', (bytes) => Buffer.concat([bytes, fixture('clip.mp4')])],
  [
    'a text after the pixels',
    'png',
    (bytes) =>
      insert(bytes, bytes.length - 12, pngChunk('tEXt', Buffer.from(`Place\0${SECRET_PLACE}`))),
  ],
  [
    'a comment',
    'gif',
    (bytes) =>
      insert(
        bytes,
        bytes.length - 1,
        Buffer.concat([Buffer.from([0x21, 0xfe, place.length]), place, Buffer.alloc(1)]),
      ),
  ],
  ['appended bytes', 'webp', (bytes) => Buffer.concat([bytes, place])],
])('%s in a %s is removed, and the rest is served byte for byte', async (_what, format, hide) => {
  const clean = await drawPicture(120, 80).toFormat(format).toBuffer();
  const { url } = await upload(blog, writer, `a.${format}`, hide(clean));
  expect(await download(blog, url)).toEqual(clean);
});

test.each(['gif', 'webp'])('an animated %s stays one in each copy', async (format) => {
  const frames = [
    await somePng(200, 100),
    await drawPicture(200, 100).negate().png().toBuffer(),
    await somePng(200, 100),
  ];
  const sent = await sharp(frames, { join: { animated: true } })
    .toFormat(format, { delay: [100, 200, 300], loop: 0 })
    .toBuffer();
  const media = await upload(blog, writer, `a.${format}`, sent);
  expect(media).toMatchObject({ width: 200, height: 100 });
  for (const { url, width } of [media, ...candidatesOf((await imageOf(media)).srcSet)]) {
    expect(await sharp(await download(blog, url)).metadata()).toMatchObject({
      width,
      height: width / 2,
      pages: 3,
      delay: [100, 200, 300],
      loop: 0,
    });
  }
});

test.each(['animated.png', 'animated.avif'])(
  '%s has no copies, which would not move',
  async (name) => {
    const media = await upload(blog, writer, name, fixture(name));
    expect(await imageOf(media, 'srcSet url(width: 10) height')).toEqual({
      srcSet: `${media.url} 32w`,
      url: media.url,
      height: 24,
    });
    expect(await download(blog, media.url)).toEqual(fixture(name));
  },
);

test.each([
  [1, 1, [1]],
  [160, 90, [160]],
  [2560, 20, [160, 320, 480, 640, 960, 1280, 1920, 2560]],
  [4000, 1, [160, 320, 480, 640, 960, 1280, 1920, 2560]],
  [400, 20_000, [160, 320, 400]],
])(
  'each candidate of a picture of %i by %i has the width that it claims',
  async (width, height, widths) => {
    const { srcSet } = await imageOf(
      await upload(blog, writer, 'a.png', await somePng(width, height)),
    );
    const sizes = [];
    for (const { url } of candidatesOf(srcSet))
      sizes.push((await sharp(await download(blog, url)).metadata()).width);
    expect([candidatesOf(srcSet).map((it) => it.width), sizes]).toEqual([widths, widths]);
  },
);

test('url(width:) is the smallest copy that is wide enough, or else the original', async () => {
  const media = await upload(blog, writer, 'Grey Heron.png');
  const copy = (width) => media.url.replace('grey-heron.png', `w${width}/grey-heron.webp`);
  expect(
    await imageOf(
      media,
      'a: url(width: -1) b: url(width: 320) c: url(width: 321) d: url(width: 800) e: url(width: 801) url',
    ),
  ).toEqual({
    a: copy(160),
    b: copy(320),
    c: copy(480),
    d: copy(800),
    e: media.url,
    url: media.url,
  });
});

test('the placeholder is a picture of under 1 KB, even for noise with transparency', async () => {
  const noise = { type: 'gaussian', mean: 128, sigma: 120 };
  const sent = await sharp({ create: { width: 16, height: 16, channels: 4, noise } })
    .png()
    .toBuffer();
  const { placeholder } = await imageOf(await upload(blog, writer, 'a.png', sent));
  expect(placeholder.length).toBeLessThan(1000);
  expect(
    await sharp(
      Buffer.from(placeholder.replace('data:image/webp;base64,', ''), 'base64'),
    ).metadata(),
  ).toMatchObject({ width: 16, hasAlpha: true });
});

test.each([
  [
    '<svg xmlns="http://www.w3.org/2000/svg" width="30px" height="20"><script>1</script></svg>',
    30,
    20,
  ],
  [
    '\uFEFF<?xml version="1.0"?>\n<!-- a > b -->\n<!DOCTYPE svg [<!ENTITY a "b">]><svg width="100%" height="5"/>',
    null,
    null,
  ],
])('an SVG is kept as it is, and is served in a sandbox: %s', async (text, width, height) => {
  const media = await upload(blog, writer, 'a.svg', Buffer.from(text));
  expect(await imageOf(media)).toEqual({ width, height, srcSet: null, placeholder: null });
  const response = await fetch(media.url);
  expect(response.headers.get('content-security-policy')).toMatch(/^sandbox; default-src 'none'/);
  expect(Buffer.from(await response.arrayBuffer()).toString()).toBe(text);
});

test.each([
  ['clip.mp4', 'video/mp4'],
  ['clip.mov', 'video/quicktime'],
  ['clip.webm', 'video/webm'],
  ['clip.m4a', 'audio/mp4'],
  ['clip.mp3', 'audio/mpeg'],
  ['clip.opus', 'audio/ogg'],
])('%s loses its position, and keeps its size and its title', async (name, mediaType) => {
  const sent = fixture(name);
  expect(sent.includes('+51.5')).toBe(true);
  const media = await upload(blog, writer, name, sent);
  expect(media).toMatchObject({ mediaType, size: sent.length, width: null, height: null });
  expect(await imageOf(media)).toBeNull();
  const served = await download(blog, media.url);
  expect([served.includes('+51.5'), served.includes('loci'), served.includes('Tides')]).toEqual([
    false,
    false,
    true,
  ]);
});

test('an Ogg file whose position was erased has right checksums', async () => {
  const { url } = await upload(blog, writer, 'clip.opus', fixture('clip.opus'));
  // FFmpeg, which checks every page, plays the file with this digest.
  expect(hash('sha1', await download(blog, url))).toBe('f1efb0b290b25a8a32421be105f37d6c0bc1908b');
});

test.each([65_520, 200_000])('a position at byte %i of an audio file is erased', async (at) => {
  const sent = Buffer.alloc(300_000);
  sent.write('fLaC');
  sent.write('location=+51.5007-0.1246/', at);
  const served = await download(blog, (await upload(blog, writer, 'a.flac', sent)).url);
  expect(served.toString('latin1', at, at + 26)).toBe(`location=${' '.repeat(16)}\0`);
});
