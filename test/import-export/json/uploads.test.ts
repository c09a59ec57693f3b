import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { failureOf, succeed } from '../../support/deployment.ts';
import { pathOf, somePdf, upload } from '../../support/media.ts';
import { fileOf, startTarget } from '../import/sources.ts';

test('a file that is missing, changed, refused or outside the folder is reported, and the rest arrive', async () => {
  const [folder, outside] = [tempFolder(), join(tempFolder(), 'secret.pdf')];
  for (const path of [outside, join(folder, 'good.pdf')]) writeFileSync(path, somePdf());
  writeFileSync(join(folder, 'text.pdf'), 'Words');
  symlinkSync(outside, join(folder, 'link.pdf'));
  const cases = [
    [{ path: 'lost.pdf' }, /no such file/],
    [{ path: 'good.pdf', digest: '0'.repeat(64) }, /has changed/],
    [{ path: 'text.pdf' }, /not PDF/],
    [{ path: relative(folder, outside) }, /not a file within/],
    [{ path: 'link.pdf' }, /not a file within/],
    [{ path: '.' }, /not a file within/],
  ];
  const uploads = [...cases.map(([fields]) => fields), { path: 'good.pdf' }].map(
    (fields, index) => ({ key: String(index).repeat(32), fileName: 'a.pdf', ...fields }),
  );
  const file = fileOf(
    JSON.stringify({ format: 'inkgraph', version: 1, site: { uploads }, authors: [], posts: [] }),
  );
  const target = await startTarget();
  const report = await target.importFile(file, '--media-dir', folder);
  expect(report.uploads).toEqual({ created: 1, unchanged: 0 });
  expect(report.skipped.map(({ detail }) => detail)).toEqual(
    cases.map(([, message]) => expect.stringMatching(message)),
  );
  expect((await fetch(`${target.origin}/media/${'6'.repeat(32)}/a.pdf`)).status).toBe(200);
});

test('a WordPress export has the addresses of uploads under the current PUBLIC_URL', async () => {
  const blog = await startBlog();
  const writer = await blog.as('WRITER');
  const { url } = await upload(blog, writer);
  await writer.createPost({ content: `![](${url})`, coverImage: { url } });
  const xml = await succeed(['export', '--format', 'wordpress'], {
    DATABASE_URL: blog.databaseUrl,
    PUBLIC_URL: 'https://new.example',
  });
  expect(xml).toContain(`<img src="https://new.example${pathOf(url)}"`);
  expect(xml).toContain(`<wp:attachment_url><![CDATA[https://new.example${pathOf(url)}]]>`);
});

test('an export whose --media-dir cannot be used leaves the earlier export as it is', async () => {
  const blog = await startBlog();
  await (await blog.as('WRITER')).createPost();
  const out = fileOf('Earlier');
  const env = { DATABASE_URL: blog.databaseUrl };
  expect(await failureOf(['export', '--out', out, '--media-dir', dirname(out)], env)).toMatch(
    /is not empty/,
  );
  expect(
    await failureOf(['export', '--out', out, '--media-dir', join(tempFolder(), 'a/b')], env),
  ).toMatch(/no such file/);
  expect(readFileSync(out, 'utf8')).toBe('Earlier');
});
