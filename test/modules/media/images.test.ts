import { beforeAll, describe, expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { pathOf, readMedia, somePdf, somePng, upload } from '../../support/media.ts';
import { rawRequest } from '../../support/raw-request.ts';
import { createTag, editPost, readPost } from '../../support/site.ts';
import { recordStatements } from '../../support/statements.ts';

const BASE = 'https://api.example/blog';
const elsewhere = (url) => `http://old.example:4000/sub${pathOf(url)}`;

let blog, admin, picture, srcSet;
beforeAll(async () => {
  blog = await startBlog({ PUBLIC_URL: BASE });
  admin = await blog.as('ADMIN');
  picture = await upload(blog, admin, 'a.png', await somePng(400, 300), { alt: '"Grey" <heron>' });
  ({ srcSet } = (await readMedia(admin, picture, 'image { srcSet }')).image);
});

async function htmlOf(content, format = 'HTML') {
  const post = await admin.createPost({ content, format });
  const read = await readPost(blog.guest, post, 'content html highlighted: html(highlight: true)');
  expect([read.content, read.highlighted]).toEqual([content, read.html]);
  return read.html;
}

describe('html', () => {
  test('gives an uploaded picture its copies, its size and lazy loading, under the current address', async () => {
    expect(picture.url).toMatch(/^https:\/\/api.example\/blog\/media\/[\da-f]{32}\/a.png$/);
    for (const address of [picture.url, elsewhere(picture.url), pathOf(picture.url)]) {
      expect(await htmlOf(`![A](${address})`, 'MARKDOWN')).toBe(
        `<p><img src="${picture.url}" alt="A" srcset="${srcSet}" sizes="(max-width: 400px) 100vw, 400px" width="400" height="300" loading="lazy"></p>`,
      );
    }
  });

  test.each([
    [
      'width="200"',
      /width="200" .* sizes="\(max-width: 200px\) 100vw, 200px" height="150" loading="lazy">$/,
    ],
    ['height="30px"', /height="30px" .* width="40" loading/],
    ['width="50%"', /width="50%" .* sizes="[^"]*" loading="lazy">$/],
    [
      'loading="eager" sizes="10vw" alt=""',
      /loading="eager" sizes="10vw" alt="" srcset="[^"]*" width="400" height="300">$/,
    ],
    ['', / alt="&quot;Grey&quot; &lt;heron&gt;" /],
  ])('keeps what the writer gave: %s', async (attributes, expected) => {
    expect(await htmlOf(`<img src="${picture.url}" ${attributes}>`)).toMatch(expected);
  });

  test('moves the address of an upload in any attribute, and never in text', async () => {
    const { url } = await upload(blog, admin, 'a.pdf', somePdf());
    const copy = picture.url.replace('a.png', 'w320/a.webp');
    const body = (at) =>
      `<a href="${at(url)}?a=1&amp;b#page=2">${elsewhere(url)}</a><video src="${at(url)}" poster="${at(copy)}" controls=""></video>` +
      `<picture><source srcset="${at(copy)} 1x, /other.png 2x"></picture><code>&lt;img src="${elsewhere(url)}"&gt;</code>`;
    expect(await htmlOf(body(elsewhere))).toBe(body((it) => it));
  });

  test('leaves every other address alone, also under /media/', async () => {
    const others = [
      '/media/logo.png',
      `/media/${'a'.repeat(32)}/a.png`,
      `https://cdn.example/?url=${picture.url}`,
    ];
    const body = others.map((src) => `<img src="${src}">`).join('');
    expect(await htmlOf(body)).toBe(body);
    for (const url of others) {
      const post = await admin.createPost({ coverImage: { url } });
      expect(
        await readPost(
          admin,
          post,
          'coverImage { url(width: 200) width height srcSet placeholder media { id } }',
        ),
      ).toEqual({
        coverImage: {
          url,
          width: null,
          height: null,
          srcSet: null,
          placeholder: null,
          media: null,
        },
      });
    }
  });
});

describe.each([
  [
    'a cover',
    () => admin.createPost(),
    (post, image) => editPost(admin, post, { coverImage: image }),
    'coverImage',
  ],
  [
    'an SEO picture',
    () => admin.createPost(),
    (post, image) => editPost(admin, post, { customSeo: { image } }),
    'customSeo { image',
  ],
  [
    'an avatar',
    () => blog.as('WRITER'),
    ({ id }, avatar) => admin.must('updateAuthor', { id, input: { avatar } }),
    'avatar',
  ],
  [
    'a tag',
    () => createTag(admin, 'Herons'),
    ({ id }, image) => admin.must('updateTag', { id, input: { image } }),
    'image',
  ],
  ['the logo', () => null, (_site, logo) => admin.must('updateSite', { input: { logo } }), 'logo'],
])('%s', (_name, create, set, field) => {
  test('inherits the texts of its upload, until it is given its own', async () => {
    const owner = await create();
    const media = await upload(blog, admin, 'a.png', undefined, { alt: 'Alt', caption: 'Caption' });
    const type = { avatar: 'Author', image: 'Tag' }[field] ?? 'Post';
    const selection = `${field} { url alt caption } ${field.includes('{') ? '}' : ''}`;
    const read = async () => {
      let found = await admin.query(
        owner
          ? `{ node(id: "${owner.id}") { ... on ${type} { ${selection} } } }`
          : `{ site { ${selection} } }`,
      );
      while (!('url' in found)) [found] = Object.values(found);
      return found;
    };
    const { url } = media;
    await set(owner, { url: elsewhere(url) });
    expect(await read()).toEqual({ url, alt: 'Alt', caption: 'Caption' });

    // Sending back what was read is no change, and so records no event.
    const countEvents = async () => (await blog.sql`select count(*) from events`)[0].count;
    const before = await countEvents();
    await set(owner, await read());
    expect(await countEvents()).toBe(before);
    await admin.must('updateMedia', {
      id: media.id,
      input: { alt: 'Alt 2', caption: 'Caption 2' },
    });
    expect(await read()).toEqual({ url, alt: 'Alt 2', caption: 'Caption 2' });

    await set(owner, { url, alt: '', caption: 'Own' });
    expect(await read()).toEqual({ url, alt: '', caption: 'Own' });
    await set(owner, { url, alt: 'Own' });
    expect(await read()).toEqual({ url, alt: 'Own', caption: 'Own' });
    await set(owner, { url, caption: null });
    expect(await read()).toEqual({ url, alt: 'Alt 2', caption: 'Caption 2' });

    await set(owner, { url: '/a.png', caption: 'Own' });
    await set(owner, { url: '/a.png' });
    expect(await read()).toEqual({ url: '/a.png', alt: null, caption: 'Own' });
    await set(owner, { url: '/b.png' });
    expect(await read()).toEqual({ url: '/b.png', alt: null, caption: null });
  });
});

test('seo and feeds have the current addresses, and a feed changes with its uploads', async () => {
  const media = await upload(blog, admin, 'b.png', undefined, { alt: 'Old' });
  await admin.must('updateSite', { input: { logo: { url: pathOf(picture.url) } } });
  const post = await admin.createPost({
    format: 'HTML',
    content: `<img src="${pathOf(media.url)}">`,
    coverImage: { url: elsewhere(media.url) },
  });
  const { seo } = await readPost(blog.guest, post, 'seo { image { url alt width } jsonLd }');
  expect(seo.image).toEqual({ url: media.url, alt: 'Old', width: 800 });
  expect(JSON.parse(seo.jsonLd)).toMatchObject({
    image: media.url,
    publisher: { logo: picture.url },
  });

  const first = await fetch(`${blog.origin}/feed.json`);
  const feed = await first.json();
  expect([feed.icon, feed.items[0].image]).toEqual([picture.url, media.url]);
  expect(feed.items[0].content_html).toContain(
    `<img src="${media.url}" alt="Old" srcset="${BASE}/media/`,
  );
  await admin.must('updateMedia', { id: media.id, input: { alt: 'New' } });
  expect((await fetch(`${blog.origin}/feed.json`)).headers.get('etag')).not.toBe(
    first.headers.get('etag'),
  );
});

test('no cached answer outlives a change of an upload', async () => {
  const { id, url } = await upload(blog, admin, 'a.png', undefined, { alt: 'Old' });
  const post = await admin.createPost({ content: `![](${url})`, coverImage: { url } });
  const read = () => readPost(blog.guest, post, 'html coverImage { alt width }');
  await read();
  expect(await recordStatements(read)).toEqual([]);
  await admin.must('updateMedia', { id, input: { alt: 'New' } });
  expect((await read()).coverImage).toEqual({ alt: 'New', width: 800 });
  await admin.must('deleteMedia', { id, force: true });
  expect(await read()).toEqual({
    html: `<p><img src="${url}" alt=""></p>`,
    coverImage: { alt: null, width: null },
  });
});

test('without PUBLIC_URL, each instance gives its own address, whatever the Host and the shared cache', async () => {
  const CACHE_URL = `file:${tempFolder()}`;
  const first = await startBlog({ CACHE_URL });
  const writer = await first.as('WRITER');
  const { url } = await upload(first, writer);
  await writer.createPost({ content: `![](${url})`, coverImage: { url } });
  const second = await startBlog({ CACHE_URL, DATABASE_URL: first.databaseUrl });
  for (const field of ['html', 'coverImage{url}', 'coverImage{srcSet}', 'seo{jsonLd}']) {
    for (const { origin } of [first, first, second, second, first]) {
      const path = `/graphql?query=${encodeURIComponent(`{posts{nodes{${field}}}}`)}`;
      const { text } = await rawRequest(origin, { path, headers: { host: 'forged.example' } });
      expect(new Set(text.match(/http:[^ "]*(?=\/media\/)/g))).toEqual(new Set([origin]));
    }
  }
});

test('a list with pictures takes as many statements for 12 posts as for 2, and none for records in demand', async () => {
  const own = await startBlog({ CACHE_URL: 'none' });
  const writer = await own.as('WRITER');
  for (let count = 0; count < 14; count++) {
    const [body, cover] = [
      await upload(own, writer, 'a.png', await somePng(8, 8)),
      await upload(own, writer, 'a.png', await somePng(8, 8)),
    ];
    await writer.createPost({ content: `![](${body.url})`, coverImage: { url: cover.url } });
  }
  const count = async (args) =>
    (
      await recordStatements(() =>
        own.guest.query(`{ posts(${args}) { nodes { html coverImage { url srcSet alt } } } }`),
      )
    ).length;
  expect([await count('first: 2'), await count('last: 12'), await count('first: 14')]).toEqual([
    4, 4, 2,
  ]);
});

test('an upload in a body has an empty alt if neither the body nor the library gives one', async () => {
  const { url } = await upload(blog, admin);
  const post = await admin.createPost({ content: `<img src="${url}">`, format: 'HTML' });
  expect((await readPost(blog.guest, post, 'html')).html).toContain(`<img src="${url}" alt="" `);
});
