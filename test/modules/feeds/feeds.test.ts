import { text } from 'node:stream/consumers';
import { parseAtomFeed, parseJsonFeed, parseRssFeed } from 'feedsmith';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { spawnServer } from '../../support/processes.ts';
import { openRequest, rawRequest } from '../../support/raw-request.ts';
import { readXml } from './read-xml.ts';

const linkOf = ({ links }, rel) => links.find((link) => link.rel === rel).href;

/** Reads each format with an independent parser, and returns the same shape for all. */
const READERS = {
  '/feed.xml'(body) {
    readXml(body);
    const feed = parseRssFeed(body);
    const entries = (feed.items ?? []).map((item) => ({
      id: item.guid.value,
      url: item.link,
      title: item.title,
      author: item.dc.creators[0],
      tags: item.categories?.map(({ name }) => name),
      cover: item.media?.contents[0].url,
      published: new Date(item.pubDate),
      html: item.content?.encoded,
    }));
    return { title: feed.title, self: linkOf(feed.atom, 'self'), entries };
  },
  '/atom.xml'(body) {
    readXml(body);
    const feed = parseAtomFeed(body);
    const entries = (feed.entries ?? []).map((entry) => ({
      id: entry.id,
      url: linkOf(entry, 'alternate'),
      title: entry.title?.value,
      author: entry.authors[0].name,
      tags: entry.categories?.map(({ label }) => label),
      cover: entry.media?.thumbnails[0].url,
      published: new Date(entry.published),
      html: entry.content?.value,
    }));
    return { title: feed.title.value, self: linkOf(feed, 'self'), entries };
  },
  '/feed.json'(body) {
    const feed = parseJsonFeed(JSON.parse(body));
    const entries = (feed.items ?? []).map((item) => ({
      id: item.id,
      url: item.url,
      title: item.title,
      author: item.authors[0].name,
      tags: item.tags,
      cover: item.image,
      published: new Date(item.date_published),
      html: item.content_html,
    }));
    return { title: feed.title, self: feed.feed_url, entries };
  },
};

const publish = (client, { id }, at) => client.must('publishPost', { id, at });

describe.each(Object.keys(READERS))('%s', async (path) => {
  const blog = await startBlog({ SITE_TITLE: 'Fish & <chips>' });
  const admin = await blog.as('ADMIN');
  const get = (search = '', headers = {}, origin = blog.origin) =>
    rawRequest(origin, { path: path + search, headers });
  const read = async (...args) => READERS[path]((await get(...args)).text);
  const titles = async (search) => (await read(search)).entries.map(({ title }) => title);

  it('is a valid feed while the blog is empty', async () => {
    expect(await read()).toEqual({
      title: 'Fish & <chips>',
      self: blog.origin + path,
      entries: [],
    });
    expect((await get()).headers['content-type']).toMatch(/^application\/\w+\+\w+; charset=utf-8$/);
  });

  it('gives a whole post, with absolute addresses and no e-mail address', async () => {
    const writer = await blog.as('WRITER', { name: 'Ann' });
    const post = await writer.createPost({
      title: 'Café',
      format: 'HTML',
      content:
        '<a href="next?a=1&amp;b=2">On</a><img src="/a.png" srcset="//cdn.example/b.png 2x">',
      tags: ['Food', 'C++'],
      coverImage: { url: '/my cover.png' },
    });
    await publish(writer, post, '2020-03-01T09:30:00+02:00');
    const [{ uid }] = await blog.sql`select uid from posts where slug = 'café'`;
    expect((await read('?author=ann')).entries).toEqual([
      {
        id: `urn:uuid:${uid}`,
        url: 'https://blog.example/posts/caf%C3%A9',
        title: 'Café',
        author: 'Ann',
        tags: ['Food', 'C++'],
        cover: 'https://blog.example/my%20cover.png',
        published: new Date('2020-03-01T07:30:00Z'),
        html:
          '<a href="https://blog.example/posts/next?a=1&amp;b=2">On</a>' +
          '<img src="https://blog.example/a.png" srcset="https://cdn.example/b.png 2x">',
      },
    ]);
    expect((await get()).text).not.toContain('@');

    await writer.must('updatePost', { id: post.id, input: { slug: 'moved' } });
    expect((await read('?author=ann')).entries).toMatchObject([
      { id: `urn:uuid:${uid}`, url: 'https://blog.example/posts/moved' },
    ]);
  });

  it('points links within a post at its page, and resolves a citation', async () => {
    const writer = await blog.as('WRITER');
    const content = 'Tea.[^1] [Reply](#comments) <q cite="/source">Hot</q>\n\n[^1]: Green.';
    await writer.createPost({ title: 'Tea', content });
    const [{ html }] = (await read(`?author=${writer.slug}`)).entries;
    const addresses = [...html.matchAll(/ (?:href|cite)="([^"]*)"/g)].map(([, address]) => address);
    const footnote = expect.stringMatching(/^https:\/\/blog\.example\/posts\/tea#./);
    expect(addresses).toEqual([
      footnote,
      'https://blog.example/posts/tea#comments',
      'https://blog.example/source',
      footnote,
    ]);
  });

  it('holds the 20 newest public posts, even for an admin', async () => {
    for (let n = 1; n <= 21; n++) await admin.createPost({ title: `Post ${n}` });
    await admin.createPost({ title: 'Draft', publish: false });
    await admin.createPost({ title: 'Page', kind: 'PAGE' });
    await publish(admin, await admin.createPost({ title: 'Later' }), '2999-01-01T00:00:00Z');
    const { entries } = await read('', { authorization: `Bearer ${admin.token}` });
    expect(entries.map(({ title }) => title)).toEqual(
      Array.from({ length: 20 }, (_, n) => `Post ${21 - n}`),
    );
  });

  it('narrows to a tag, an author or both', async () => {
    const bob = await blog.as('WRITER', { name: 'Bob' });
    await bob.createPost({ title: 'Both', tags: ['日本'] });
    await bob.createPost({ title: 'Author' });
    await admin.createPost({ title: 'Tag', tags: ['日本'] });
    const tag = `tag=${encodeURIComponent('日本')}`;
    expect(await titles(`?${tag}`)).toEqual(['Tag', 'Both']);
    expect(await titles('?author=BOB')).toEqual(['Author', 'Both']);
    expect(await read(`?utm_source=x&author=bob&${tag}`)).toMatchObject({
      title: 'Fish & <chips> – 日本 – Bob',
      self: `${blog.origin}${path}?${tag}&author=bob`,
      entries: [{ title: 'Both' }],
    });
  });

  it('has nothing for an unknown or hidden tag or author', async () => {
    await admin.createPost({ tags: ['Secret'], publish: false });
    const member = await blog.as('MEMBER');
    const searches = ['tag=secret', `author=${member.slug}`, 'tag=no', 'tag=', 'author=%00%E0%A4'];
    for (const search of searches) expect((await get(`?${search}`)).status, search).toBe(404);
  });

  it('keeps markup as text, and drops characters that XML forbids', async () => {
    const odd = '<b>]]> &amp; "x" ]]>\u0001\uFFFF😀</b>';
    const writer = await blog.as('WRITER', { name: odd });
    await writer.createPost({ title: odd, tags: [odd], customExcerpt: odd, content: odd });
    const kept = path === '/feed.json' ? odd : '<b>]]> &amp; "x" ]]>😀</b>';
    expect(await read(`?author=${writer.slug}`)).toMatchObject({
      title: `Fish & <chips> – ${kept}`,
      entries: [{ title: kept, author: kept, tags: [kept] }],
    });
  });

  it('answers 304 until something in it changes, and never after', async () => {
    const [older, newer] = [await admin.createPost(), await admin.createPost()];
    const statusAfter = async (change) => {
      const { etag } = (await get()).headers;
      await change();
      const since = new Date().toUTCString();
      return (await get('', { 'if-none-match': etag, 'if-modified-since': since })).status;
    };
    const edit = (input) => () => admin.must('updatePost', { id: newer.id, input });
    const renderAgain = () => blog.sql`update post_html set html = upper(html)`;
    const rename = () => admin.must('updateAuthor', { id: admin.id, input: { name: 'New' } });
    expect(await statusAfter(() => admin.createPost({ publish: false }))).toBe(304);
    expect(await statusAfter(() => admin.addComment(newer))).toBe(304);
    expect(await statusAfter(edit({ content: 'Some *words*.' }))).toBe(200);
    expect(await statusAfter(edit({ tags: ['New'] }))).toBe(200);
    expect(await statusAfter(renderAgain)).toBe(200);
    expect(await statusAfter(rename)).toBe(200);
    expect(await statusAfter(() => admin.must('unpublishPost', { id: older.id }))).toBe(200);
    expect(await statusAfter(() => admin.must('deletePost', { id: newer.id }))).toBe(200);
  });

  it('answers HEAD with the same ETag and no body', async () => {
    const { etag } = (await get()).headers;
    const head = await rawRequest(blog.origin, { path, method: 'HEAD' });
    expect(head).toMatchObject({ status: 200, headers: { etag }, text: '' });
  });

  it('links to itself through a listed proxy, and trusts no other proxy', async () => {
    const forwarded = { 'x-forwarded-host': 'api.example', 'x-forwarded-proto': 'https' };
    const behind = await startBlog({ DATABASE_URL: blog.databaseUrl, TRUST_PROXY: '127.0.0.1' });
    const beside = await startBlog({ DATABASE_URL: blog.databaseUrl, TRUST_PROXY: '192.0.2.1' });
    expect((await read('', forwarded, behind.origin)).self).toBe(`https://api.example${path}`);
    expect((await read('', forwarded, beside.origin)).self).toBe(beside.origin + path);
    expect((await read('', forwarded)).self).toBe(blog.origin + path);
    expect((await read('', { host: 'blog.example' })).self).toBe(`https://blog.example${path}`);
  });

  it('links to itself under PUBLIC_URL whatever the headers say, and keeps its ids', async () => {
    const { origin } = await startBlog({
      DATABASE_URL: blog.databaseUrl,
      SITE_TITLE: 'Fish & <chips>',
      PUBLIC_URL: 'https://api.example.org/blog/',
      TRUST_PROXY: '127.0.0.1',
    });
    const self = `https://api.example.org/blog${path}`;
    const direct = await get('?author=bob');
    for (const headers of [{}, { host: '"><b>' }, { 'x-forwarded-host': 'other.example' }]) {
      const { text } = await get('?author=bob', headers, origin);
      expect(text).toBe(direct.text.replace(blog.origin + path, self));
    }
  });

  it('lets no cache reuse the response to a forged Host header', async () => {
    const forged = await get('', { host: 'forged.example' });
    expect(forged.headers['cache-control']).toBe('public, no-cache');
    const honest = await get('', { 'if-none-match': forged.headers.etag });
    expect(honest.status).toBe(200);
    expect(honest.text).not.toContain('forged');
    expect((await get('', { host: '"><b>' })).status).toBe(400);
  });
});

it('escapes an excerpt for RSS, whose readers parse a description as HTML', async () => {
  const blog = await startBlog();
  await (await blog.as('WRITER')).createPost({ customExcerpt: 'Use <b> & <i>' });
  const read = async (path) => readXml(await (await fetch(blog.origin + path)).text());
  expect((await read('/feed.xml'))['rss/channel/item/description']).toEqual([
    'Use &lt;b&gt; &amp; &lt;i&gt;',
  ]);
  expect((await read('/atom.xml'))['feed/entry/summary']).toEqual(['Use <b> & <i>']);
});

it("gives an Atom entry's content the address of its post as a base", async () => {
  const blog = await startBlog();
  await (await blog.as('WRITER')).createPost({ title: 'Tea' });
  expect(await (await fetch(`${blog.origin}/atom.xml`)).text()).toContain(
    '<content type="html" xml:base="https://blog.example/posts/tea">',
  );
});

describe('with twenty posts of the largest html', async () => {
  const blog = await startBlog();
  const writer = await blog.as('WRITER');
  const posts = [];
  for (let n = 0; n < 20; n++) posts.push(await writer.createPost({ title: `Post ${n}` }));
  await blog.sql`update post_html set html = repeat('é€' || repeat('word ', 199), 4000)`;

  it('serves several readers at once with a heap of 128 MB', async () => {
    const nodeFlags = ['--max-old-space-size=128'];
    const server = await spawnServer({ DATABASE_URL: blog.databaseUrl }, { nodeFlags });
    const sizeOf = async (path) => {
      let size = 0;
      for await (const chunk of await openRequest(server.origin, { path })) size += chunk.length;
      return size;
    };
    const sizes = await Promise.all(Object.keys(READERS).map(sizeOf));
    for (const size of sizes) expect(size).toBeGreaterThan(80_000_000);
  });

  it('leaves out a post that is unpublished while a slow client reads the feed', async () => {
    const response = await openRequest(blog.origin, { path: '/feed.json' });
    await writer.must('unpublishPost', { id: posts[0].id });
    const { items } = JSON.parse(await text(response));
    expect(items).toHaveLength(19);
    expect(items.at(-1).title).toBe('Post 1');
  });
});
