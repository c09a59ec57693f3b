import { expect, it, vi } from 'vitest';
import { parseConfig } from '../../../src/config.ts';
import { TimeZone } from '../../../src/domain/time-zone.ts';
import { writeMarkdown } from '../../../src/import-export/markdown/write-markdown.ts';
import { writeWordPress } from '../../../src/import-export/wordpress/write-wordpress.ts';
import { startBlog } from '../../support/blog.ts';

const POST_PATH = '/{year}/{month}/{day}/{slug}';

it('dates the path of a post by SITE_TIME_ZONE, and keeps its time in UTC', async () => {
  const blog = await startBlog({ POST_PATH, SITE_TIME_ZONE: 'Asia/Tokyo' });
  const writer = await blog.as('WRITER');
  const { id } = await writer.createPost({ title: 'New year' });
  await writer.must('publishPost', { id, at: '2019-12-31T16:30:00Z' });
  const url = 'https://blog.example/2020/01/01/new-year';
  expect(
    await blog.guest.query(`{
      site { timeZone }
      local: post(path: "/2020/01/01/new-year") { url publishedAt }
      utc: post(path: "/2019/12/31/new-year") { url }
    }`),
  ).toEqual({
    site: { timeZone: 'Asia/Tokyo' },
    local: { url, publishedAt: '2019-12-31T16:30:00.000Z' },
    utc: null,
  });

  let exported = '';
  await blog.app.services.exports.run(async (source) => {
    for await (const { path } of writeMarkdown(source)) exported += path;
  });
  expect(exported).toBe('posts/2020-01-01-new-year.md');
  await blog.app.services.exports.run(async (source) => {
    for await (const piece of writeWordPress(source)) exported += piece;
  });
  expect(exported).toContain('<wp:post_date><![CDATA[2020-01-01 01:30:00]]>');
  expect(exported).toContain('<wp:post_date_gmt><![CDATA[2019-12-31 16:30:00]]>');

  const inUtc = await startBlog({ POST_PATH, DATABASE_URL: blog.databaseUrl });
  expect(await inUtc.guest.query('{ site { timeZone } }')).toEqual({ site: { timeZone: 'UTC' } });
  for (const path of ['/feed.xml', '/atom.xml', '/feed.json', '/sitemap.xml']) {
    const headers = { 'if-none-match': (await fetch(inUtc.origin + path)).headers.get('etag') };
    expect(await (await fetch(blog.origin + path, { headers })).text(), path).toContain(url);
  }
});

it.each([
  ['America/New_York', '2025-03-09T04:59:59Z', '2025-03-08T23:59:59'],
  ['America/New_York', '2025-03-10T04:00:00Z', '2025-03-10T00:00:00'],
  ['America/Sao_Paulo', '2018-02-18T02:00:00Z', '2018-02-17T23:00:00'],
  ['Asia/Kathmandu', '2025-06-30T18:15:00Z', '2025-07-01T00:00:00'],
  ['America/St_Johns', '2025-01-01T03:29:59Z', '2024-12-31T23:59:59'],
  ['Europe/London', '2025-01-01T00:00:00Z', '2025-01-01T00:00:00'],
  ['Asia/Tokyo', '0098-12-31T15:00:00Z', '0099-01-01T00:18:59'],
  ['America/New_York', '0001-01-01T00:00:00Z', '0001-01-01T00:00:00'],
  ['Asia/Tokyo', '9999-12-31T23:00:00Z', '9999-12-31T23:59:59'],
])('in %s, %s is %s', (name, instant, local) => {
  const zone = new TimeZone(name);
  expect([1, 2].map(() => zone.localTime(new Date(instant)))).toEqual([local, local]);
});

it('makes no date formatter for UTC', () => {
  const formatter = vi.spyOn(Intl, 'DateTimeFormat');
  new TimeZone(parseConfig({ SITE_TIME_ZONE: 'UTC' }).SITE_TIME_ZONE).localTime(new Date());
  const made = formatter.mock.calls.length;
  formatter.mockRestore();
  expect(made).toBe(0);
});

it.each(['Tokyo', '+09:00', 'BST', 'ist'])('refuses %s, which is not an IANA name', (name) => {
  expect(() => parseConfig({ SITE_TIME_ZONE: name })).toThrow('SITE_TIME_ZONE must be an IANA');
});
