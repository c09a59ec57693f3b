import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeMarkdown } from '../../../src/import-export/markdown/write-markdown.ts';
import { anyBlog, asExport } from '../any-blog.ts';
import { runs } from '../../support/random-runs.ts';
import { readSite } from './read-site.ts';

async function write(blog) {
  const files = [];
  for await (const { path, text } of writeMarkdown(asExport(blog))) files.push([path, text]);
  return files;
}

const post = (fields) => ({
  ...{ key: 'k', kind: 'PAGE', title: 'T', slug: 'a', content: 'Text', format: 'MARKDOWN' },
  ...{ status: 'DRAFT', tags: [], commentsOpen: true, oldAddresses: [], comments: [], ...fields },
});
const sorted = (items) => items.toSorted((a, b) => a.key.localeCompare(b.key));

test('any blog is read back complete, except for its comments, revisions and profiles', async () => {
  const property = fc.asyncProperty(anyBlog, async (blog) => {
    const { posts, authors, skipped, warnings } = await readSite(
      Object.fromEntries(await write(blog)),
    );
    expect(sorted(posts)).toEqual(
      sorted(
        blog.posts.map((each) => ({
          ...each,
          comments: [],
          revisions: undefined,
          keepsLinks: true,
          findFile: expect.any(Function),
        })),
      ),
    );
    const writers = blog.authors.filter(({ key }) =>
      posts.some(({ authorKey }) => authorKey === key),
    );
    expect(sorted(authors)).toEqual(
      sorted(writers.map(({ type, key, name, slug }) => ({ type, key, name, slug }))),
    );
    expect([...skipped, ...warnings]).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: runs(30) });
});

test('no slug leaves the folder, collides, is too long or takes a reserved name', async () => {
  const slugs = [
    '../../etc',
    'C:\\a',
    'Straße',
    'STRASSE',
    'strasse-2',
    'é',
    'e\u0301',
    'NUL',
    '_index',
    '..',
    '𠀀'.repeat(200),
  ];
  const files = await write({ authors: [], posts: slugs.map((slug) => post({ slug })) });
  expect(files.map(([path]) => path)).toEqual(
    [
      'etc',
      'c-a',
      'straße',
      'strasse-2',
      'strasse-2-2',
      'é',
      'é-2',
      'page-nul',
      'page-index',
      'page-',
      '𠀀'.repeat(50),
    ].map((name) => `pages/${name}.md`),
  );
});

test('a published post has its date in its name, and a draft is marked for every generator', async () => {
  const published = post({
    kind: 'POST',
    status: 'PUBLISHED',
    publishedAt: new Date('2020-05-06'),
  });
  const [[path], [, draft]] = await write({ authors: [], posts: [published, post()] });
  expect(path).toBe('posts/2020-05-06-a.md');
  expect(draft).toContain('\ndraft: true\npublished: false\n');
});

test('edits to an exported file are imported', async () => {
  const [[path, text]] = await write({ authors: [], posts: [post({ content: 'a\r\nb' })] });
  const edited = `${text.replace('draft: true\npublished: false', 'author: Bo')}c`;
  expect((await readSite({ [path]: edited })).items).toMatchObject([
    { name: 'Bo' },
    { key: 'k', status: 'PUBLISHED', content: 'a\nbc' },
  ]);
});
