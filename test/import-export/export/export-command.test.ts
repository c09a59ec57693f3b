import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../support/cleanup.ts';
import { connectTo } from '../../support/database.ts';
import { spawnCli } from '../../support/processes.ts';
import { fileOf, post, startTarget } from '../import/sources.ts';

const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

test('a blog made through the API moves by JSON, without its passwords and tokens', async () => {
  const blog = await startTarget();
  const admin = await blog.as('ADMIN', { password: 'a long password' });
  const made = await admin.createPost({ tags: ['Sea'] });
  await admin.must('updatePost', {
    id: made.id,
    input: { slug: 'moved', content: 'New *words*.' },
  });
  const first = await admin.addComment(made);
  await blog.guest.addComment(made, { parentId: first.id });
  await admin.must('deleteComment', { id: first.id });
  await admin.createPost({ publish: false });

  const { code, stdout } = await blog.cli('export');
  expect(code).toBe(0);
  expect(stdout).not.toMatch(/argon2|ink_|hash/i);
  const copy = await startTarget();
  expect(await copy.importFile(fileOf(stdout))).toMatchObject({ skipped: [], warnings: [] });
  const { authors, posts } = await blog.stored();
  expect(await copy.stored()).toEqual({ authors: [{ ...authors[0], password_hash: null }], posts });
  expect((await blog.importFile(fileOf(stdout))).posts).toEqual({ created: 0, unchanged: 2 });
});

test('an export is one consistent snapshot, however many posts it has and whatever is written meanwhile', async () => {
  const blog = await startTarget();
  const slugs = Array.from({ length: 1_001 }, (_, n) => `p${n}`);
  await blog.importItems(...slugs.map((slug) => post(slug, { content: ' '.repeat(2_000) })));
  const seen = [];
  await blog.app.services.exports.run(async ({ posts }) => {
    await blog.sql`delete from posts`;
    for await (const { slug } of posts) seen.push(slug);
  });
  expect(seen).toEqual(slugs);
});

test('--out replaces a file with a private one, and fills only a new or empty folder', async () => {
  const blog = await startTarget();
  await blog.importItems(post('../../up'));
  const folder = tempFolder();
  const run = (format, name) => blog.cli('export', '--format', format, '--out', join(folder, name));
  writeFileSync(join(folder, 'blog.xml'), 'Earlier');
  mkdirSync(join(folder, 'empty'));
  await run('wxr', 'blog.xml');
  await run('markdown', 'empty');
  await run('markdown', 'new');
  expect(readFileSync(join(folder, 'blog.xml'), 'utf8')).toMatch(/^<\?xml[^]*<\/rss>\n$/);
  expect(statSync(join(folder, 'blog.xml')).mode & 0o777).toBe(0o600);

  const refusals = await Promise.all([
    ...[run('markdown', 'new'), run('json', 'new'), run('json', 'missing/blog.json')],
    blog.cli('export', '--format', 'markdown'),
  ]);
  expect(refusals.map(({ code, stderr }) => `${code} ${stderr.replace(folder, '')}`)).toEqual([
    '1 /new is not empty: give a new or an empty folder.\n',
    '1 /new is a folder, a pipe or a device: give the path of a file.\n',
    '1 Cannot write /missing/blog.json: there is no such file or folder, so check the path.\n',
    '1 A Markdown export is a folder: name one with --out.\n',
  ]);
  expect(filesIn(folder)).toEqual([
    ...['blog.xml', 'empty', 'empty/posts', 'empty/posts/2020-05-06-up.md'],
    ...['new', 'new/posts', 'new/posts/2020-05-06-up.md'],
  ]);
});

test.each(['json', 'markdown'])('Ctrl-C during a %s export leaves no file', async (format) => {
  const blog = await startTarget();
  await blog.importItems(post('tides'));
  const folder = tempFolder();
  await connectTo(blog.databaseUrl).begin(async (tx) => {
    await tx`lock table post_html`;
    const args = ['export', '--format', format, '--out', join(folder, 'out')];
    const running = spawnCli(args, { DATABASE_URL: blog.databaseUrl });
    await expect.poll(() => filesIn(folder)).toHaveLength(1);
    expect((await running.kill('SIGINT')).code).toBe(130);
  });
  expect(filesIn(folder)).toEqual([]);
});

test('an export from a folder with no database makes none, and leaves the last export alone', async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'blog.json'), 'last night');
  const { code, stderr } = await spawnCli(['export', '--out', 'blog.json'], {}, { cwd }).ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^There is no blog in \/.*\/data:/)]);
  expect(filesIn(cwd)).toEqual(['blog.json']);
  expect(readFileSync(join(cwd, 'blog.json'), 'utf8')).toBe('last night');
});
