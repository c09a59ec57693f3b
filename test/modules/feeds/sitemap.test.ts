import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { readXml } from './read-xml.ts';

async function read(url) {
  const text = await (await fetch(url)).text();
  const xml = readXml(text);
  const [addresses = [], files] = [xml['urlset/url/loc'], xml['sitemapindex/sitemap/loc']];
  return { addresses, files, bytes: Buffer.byteLength(text) };
}

function addPosts({ sql }, count, stem) {
  return sql`
    insert into posts (uid, created_at, updated_at, published_at, kind, slug, title, format, status,
      version, author_id, made_excerpt, reading_minutes, comments_open, comment_count)
    select gen_random_uuid(), now(), now(), now(), 'POST', ${stem}::text || n, '', 'HTML',
      'PUBLISHED', 1, 1, '', 1, true, 0
    from generate_series(1, ${count}::int) n`;
}

it('lists public posts and pages, and is fresh after each change', async () => {
  const blog = await startBlog({ POST_PATH: '/r&d/{year}/{slug}' });
  const url = `${blog.origin}/sitemap.xml`;
  expect((await read(url)).addresses).toEqual([]);

  const writer = await blog.as('WRITER');
  const post = await writer.createPost({ title: 'Café' });
  await writer.must('publishPost', { id: post.id, at: '2020-01-01T00:00:00Z' });
  await writer.createPost({ title: 'About', kind: 'PAGE' });
  const later = await writer.createPost({ publish: false });
  await writer.must('publishPost', { id: later.id, at: '2999-01-01T00:00:00Z' });
  await writer.createPost({ publish: false });
  expect((await read(url)).addresses).toEqual([
    'https://blog.example/r&d/2020/caf%C3%A9',
    'https://blog.example/about',
  ]);

  const headers = { 'if-none-match': (await fetch(url, { method: 'HEAD' })).headers.get('etag') };
  expect((await fetch(url, { headers })).status).toBe(304);
  await writer.must('unpublishPost', { id: post.id });
  expect((await fetch(url, { headers })).status).toBe(200);
  expect((await read(url)).addresses).toEqual(['https://blog.example/about']);
});

it('becomes an index past 50,000 addresses', async () => {
  const blog = await startBlog();
  const writer = await blog.as('WRITER');
  const url = `${blog.origin}/sitemap.xml`;
  await addPosts(blog, 50_000, 'post-');
  const { addresses } = await read(url);
  expect(new Set(addresses).size).toBe(50_000);

  await writer.createPost({ title: 'One more' });
  const { files } = await read(url);
  expect(files).toEqual([`${url}?page=1`, `${url}?page=2`]);
  expect((await read(files[0])).addresses).toEqual(addresses);
  expect((await read(files[1])).addresses).toEqual(['https://blog.example/posts/one-more']);
  const PUBLIC_URL = 'https://api.example.org/café';
  const behind = await startBlog({ DATABASE_URL: blog.databaseUrl, PUBLIC_URL });
  expect((await read(`${behind.origin}/sitemap.xml`)).files).toEqual(
    [1, 2].map((page) => `https://api.example.org/caf%C3%A9/sitemap.xml?page=${page}`),
  );
  for (const page of ['3', '0', '-1', '1.5', '', '1e99', '%00']) {
    expect((await fetch(`${url}?page=${page}`)).status, page).toBe(404);
  }
});

it('splits sooner when long addresses would pass 50 MB', async () => {
  const blog = await startBlog();
  await blog.as('WRITER');
  await addPosts(blog, 29_000, '語'.repeat(195));
  const { files } = await read(`${blog.origin}/sitemap.xml`);
  const pages = await Promise.all(files.map(read));
  expect(pages.map(({ bytes }) => bytes <= 52_428_800)).toEqual([true, true]);
  expect(new Set(pages.flatMap(({ addresses }) => addresses)).size).toBe(29_000);
});
