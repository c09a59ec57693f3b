import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { failureOf } from '../../support/deployment.ts';
import { comment, item, user, wxr } from '../wordpress/wxr-fixture.ts';
import { fileOf, startTarget } from './sources.ts';

const counts = (created, unchanged) => ({ created, unchanged });
const marina = user({ id: 1, login: 'marina', display_name: 'Marina', email: 'm@sea.example' });
const tides = (...comments) =>
  item(
    { creator: 'marina', post_name: 'tides', link: 'https://sea.example/2020/05/tides/' },
    '<category domain="category" nicename="sea">Sea</category>',
    ...comments,
  );
const secret = item({ post_id: 2, title: 'Secret', creator: 'marina', post_password: 'x' });
const EXPORT = wxr(marina, tides(comment(2, { parent: 1, content: 'Yes' }), comment(1)), secret);

test('a running server shows a WordPress blog once it is imported, even for queries that it had cached', async () => {
  const blog = await startTarget();
  const read = () =>
    blog.guest.query(`{
      posts { totalCount }
      search(query: "tides") { totalCount }
      post(path: "/2020/05/tides/") {
        slug publishedAt commentCount author { name } tags { slug }
        thread { nodes { depth html } }
      }
    }`);
  expect((await read()).post).toBeNull();

  expect(await blog.importFile(fileOf(EXPORT))).toEqual({
    ...{ posts: counts(2, 0), comments: counts(2, 0), authors: counts(1, 0), skipped: [] },
    ...{ menus: counts(0, 0), redirects: counts(0, 0), uploads: counts(0, 0), settings: [] },
    elsewhere: { onOldSite: 0, onOtherSites: 0 },
    nextSteps: [expect.stringMatching(/^1 author has no password.* --email m@sea.example$/)],
    warnings: [
      { item: 'post "Secret"', reason: 'It was protected by a password, and is now a draft' },
    ],
  });
  await expect.poll(read).toEqual({
    posts: { totalCount: 1 },
    search: { totalCount: 1 },
    post: {
      ...{ slug: 'tides', publishedAt: '2020-05-06T07:08:09.000Z', commentCount: 2 },
      ...{ author: { name: 'Marina' }, tags: [{ slug: 'sea' }] },
      thread: {
        nodes: [
          { depth: 0, html: '<p>Hi</p>' },
          { depth: 1, html: '<p>Yes</p>' },
        ],
      },
    },
  });
  expect((await blog.stored()).authors).toMatchObject([{ role: 'WRITER', password_hash: null }]);
});

test('a second run writes nothing, and a later export adds only what is new', async () => {
  const blog = await startTarget();
  await blog.importFile(fileOf(EXPORT));
  const first = await blog.stored();
  expect(await blog.importFile(fileOf(EXPORT))).toMatchObject({
    ...{ posts: counts(0, 2), comments: counts(0, 2), authors: counts(0, 1) },
  });
  expect(await blog.stored()).toEqual(first);
  expect([...(await blog.sql`select data from events`)]).toEqual([
    { data: { type: 'blog.loaded' } },
  ]);

  const admin = await blog.as('ADMIN');
  const thread = '{ post(slug: "tides") { thread { nodes { id depth status } } } }';
  for (const { id } of (await admin.query(thread)).post.thread.nodes.reverse()) {
    await admin.must('deleteComment', { id });
  }
  const comments = [comment(1), comment(2, { parent: 1 }), comment(3, { parent: 2 })];
  const later = wxr(marina, tides(...comments), item({ post_id: 3, creator: 'marina' }));
  expect(await blog.importFile(fileOf(later))).toMatchObject({
    ...{ posts: counts(1, 1), comments: counts(1, 2) },
  });
  expect((await admin.query(thread)).post.thread.nodes).toMatchObject([
    { depth: 0, status: 'DELETED' },
    { depth: 1, status: 'DELETED' },
    { depth: 2, status: 'APPROVED' },
  ]);
});

test('a dry run gives the same report, and writes nothing', async () => {
  const blog = await startTarget();
  const file = fileOf(
    wxr(tides(comment(1, { author: '' })), item({ post_id: 2, post_name: 'tides' })),
  );
  const rehearsal = await blog.importFile(file, '--dry-run');
  expect(await blog.stored()).toEqual({ authors: [], posts: [] });
  expect(await blog.sql`select from events`).toHaveLength(0);
  expect(rehearsal.warnings).toHaveLength(2);
  expect(await blog.importFile(file)).toEqual(rehearsal);
});

test('a file that breaks after many posts fails with its line, and leaves none of them', async () => {
  const blog = await startTarget();
  const record = (key) =>
    JSON.stringify({
      ...{ key, kind: 'POST', title: key, slug: key, status: 'DRAFT', commentsOpen: true },
      ...{ tags: [], oldAddresses: [], format: 'HTML', content: ' '.repeat(400_000), comments: [] },
    });
  const head = '{"format":"inkgraph","version":1,"site":{},"authors":[\n],"posts":[\n';
  const file = fileOf(head + [...'abcdefghijklmno'].map(record).join(',\n'));
  expect(await blog.cli('import', file)).toEqual({
    code: 1,
    stdout: '',
    stderr: `${file} is damaged at line 17 (the file is cut short): correct it, or export it again.\n`,
  });
  expect(await blog.stored()).toEqual({ authors: [], posts: [] });
});

test('each format is found by its content, whatever the file is called', async () => {
  const blog = await startTarget();
  const ghost = { db: [{ data: { posts: [{ id: 1, title: 'Ghost', html: '<p>Boo</p>' }] } }] };
  const disqus = `<disqus><thread dsq:id="1"><link>http://localhost/tides.html</link></thread>
    <post dsq:id="2"><message>Hello</message><thread dsq:id="1"/></post></disqus>`;
  await blog.importFile(fileOf(gzipSync(wxr(tides())), 'blog.json'));
  await blog.importFile(fileOf(JSON.stringify(ghost), 'blog.xml'));
  await blog.importFile(dirname(fileOf('---\ntitle: Folder\n---\nText', '2020-01-02-folder.md')));
  await blog.importFile(fileOf('# Bare\n\nText', 'BARE.MD'));
  await blog.importFile(fileOf(Buffer.from(`\uFEFF${disqus}`, 'utf16le')));
  const { posts } = await blog.stored();
  expect(posts.map((post) => `${post.title} ${post.comment_count}`)).toEqual([
    ...['Tides 1', 'Ghost 0', 'Folder 0', 'Bare 0'],
  ]);
});

test.each([
  [() => [fileOf('name,age')], /does not look like an export .* --format\.\n$/],
  [() => ['missing.xml'], /^missing\.xml does not exist: check the path\.\n$/],
  [() => [fileOf('<html></html>'), '--format', 'wxr'], /WordPress export/],
  [() => [fileOf(EXPORT), '--base-url', 'sea.example'], /must start with http/],
  [() => [fileOf(EXPORT), '--author', 'no@sea.example'], /no@sea\.example, who has no account/],
])('a mistake is explained in a sentence (%#)', async (args, message) => {
  const blog = await startTarget();
  const failure = { code: 1, stdout: '', stderr: expect.stringMatching(message) };
  expect(await blog.cli('import', ...args())).toEqual(failure);
});

test('--author gets the posts that name no author, and without it one new author gets them', async () => {
  const blog = await startTarget();
  const { email, name } = await blog.as('EDITOR');
  const first = fileOf(wxr(marina, tides(), item({ post_id: 2 })));
  await blog.importFile(first, '--author', email.toUpperCase());
  expect((await blog.importFile(first)).authors).toEqual(counts(0, 1));
  const second = fileOf(wxr(item({ post_id: 3 }), item({ post_id: 4 })));
  expect((await blog.importFile(second)).authors).toEqual(counts(1, 0));
  expect((await blog.importFile(second)).authors).toEqual(counts(0, 1));

  const rows =
    await blog.sql`select name from posts p join authors a on a.id = author_id order by p.id`;
  expect(rows.map((row) => row.name)).toEqual([
    'Marina',
    name,
    'Imported author',
    'Imported author',
  ]);
});

test('the report groups by reason, and shows control characters rather than sending them', async () => {
  const blog = await startTarget();
  const title = 'Red\u001B[31m\u009B\u202E\nline';
  const posts = Array.from({ length: 12 }, (_, index) => ({
    ...{ id: index, title: index === 1 ? title : `No. ${index}`, slug: 'same', html: 'Text' },
    status: 'draft',
  }));
  const file = fileOf(JSON.stringify({ db: [{ data: { posts } }] }));
  expect((await blog.cli('import', file, '--dry-run')).stdout.split('\n')).toEqual([
    ...['Posts and pages: 12 new', 'Comments:        0 new', 'Authors:         1 new', ''],
    'Warnings',
    '  Its slug was in use (11)',
    String.raw`    post "Red\u001b[31m\u009b\u202e line": "same" is now "same-2"`,
    ...[2, 3, 4, 5, 6, 7, 8, 9, 10].map(
      (n) => `    post "No. ${n}": "same" is now "same-${n + 1}"`,
    ),
    '    and 1 more',
    ...['', 'For the full lists, run this again with --json.'],
    ...['', 'This was a dry run: nothing was written.', ''],
    'What to do next',
    expect.stringMatching(/^ {2}- 1 author has no e-mail address.* --slug imported-author /),
    expect.stringMatching(/^ {2}- 1 author has no password/),
    '',
  ]);
  const { stdout } = await blog.cli('import', file, '--json');
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  expect(JSON.parse(stdout).warnings[0].item).toBe(`post "${title}"`);
});

test('a --media-dir that leads through a file is refused as a missing folder', async () => {
  const file = fileOf(EXPORT);
  expect(await failureOf(['import', file, '--media-dir', `${file}/media`], {})).toMatch(
    /There is no such folder/,
  );
});
