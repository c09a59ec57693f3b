import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMarkdown } from '../../../src/import-export/markdown/read-markdown.ts';
import { readPath } from '../source/scratch-file.ts';
import { page, readSite } from './read-site.ts';
import { scratchFolder } from './scratch-folder.ts';

const dated = (fields = '', body = 'Text') => page(`title: T\ndate: 2020-05-06\n${fields}`, body);
const names = (tags) => tags.map(({ name }) => name);
const keys = ({ posts }) => posts.map(({ key }) => key);

test('a Jekyll site gives its posts, drafts and pages, and none of its templates or build output', async () => {
  const { bySlug } = await readSite({
    '_config.yml':
      'baseurl: /blog\nexclude: [notes]\ncollections: {talks: {output: true}}\n' +
      'defaults:\n- scope: {path: _posts/later, type: posts}\n  values: {published: false}',
    '_posts/2020-05-06-Tides.markdown': page(
      'title: Q&amp;A\ncategories: Sea Sky\nredirect_from: /t/',
    ),
    '_posts/2020-05-06-moved.html': page('date: 2021-01-01 23:00 -0500\ncategory: Two words'),
    '_posts/later/2020-05-07-held.md': page(),
    '_posts/undated.md': page(),
    '_drafts/idea.md': page(),
    '_talks/shown.md': page(),
    '_secrets/unshown.md': page(),
    'travel/_posts/2020-05-08-rome.md': page('permalink: /:year/:title/'),
    'about.md': page(),
    ...Object.fromEntries(
      [
        'index.md',
        '404.md',
        'README.md',
        'tags.html',
        'notes/a.md',
        '_site/a.md',
        '_layouts/a.html',
        'vendor/a.md',
        'node_modules/a/b.md',
        '.github/a.md',
      ].map((path) => [path, page()]),
    ),
    'plain.md': 'No front matter',
  });
  expect(bySlug('status')).toEqual({
    ...{
      Tides: 'PUBLISHED',
      moved: 'PUBLISHED',
      rome: 'PUBLISHED',
      about: 'PUBLISHED',
      shown: 'PUBLISHED',
    },
    ...{ held: 'DRAFT', undated: 'DRAFT', idea: 'DRAFT', unshown: 'DRAFT' },
  });
  expect(bySlug('oldAddresses')).toMatchObject({
    Tides: ['/blog/sea/sky/2020/05/06/Tides.html', '/blog/t/'],
    moved: ['/blog/two words/2021/01/01/moved.html', '/blog/two words/2021/01/02/moved.html'],
    rome: ['/blog/2020/rome/'],
    about: ['/blog/about.html'],
    shown: ['/blog/talks/shown.html'],
  });
  expect(['Tides', 'moved', 'rome'].map((slug) => names(bySlug('tags')[slug]))).toEqual([
    ['Sea', 'Sky'],
    ['Two words'],
    ['travel'],
  ]);
  expect(bySlug('title')).toMatchObject({ Tides: 'Q&A', rome: 'Rome' });
  expect(bySlug('kind')).toMatchObject({ about: 'PAGE', idea: 'POST' });
  expect(bySlug('format').moved).toBe('HTML');
});

test("Jekyll's configured permalink applies when only the posts folder is given", async () => {
  const files = {
    '_config.yml': 'permalink: pretty',
    '_posts/2020-05-06-a.md': page(),
    'b.md': page(),
  };
  expect((await readSite(files, { from: '_posts' })).bySlug('oldAddresses')).toEqual({
    a: ['/2020/05/06/a/'],
  });
});

test.each(['_drafts', '_drafts/a.md'])('what is imported from %s is a draft', async (from) => {
  expect((await readSite({ '_drafts/a.md': dated() }, { from })).bySlug('status')).toEqual({
    a: 'DRAFT',
  });
});

const HUGO = {
  'hugo.toml': '[permalinks]\nposts = "/:year/:slug/"\n[languages.en]\n[languages.fr]',
  'archetypes/default.md': page(),
  'themes/x/exampleSite/content/a.md': page(),
  'public/index.html': '<html>',
  'content/about.md': dated(),
  'content/posts/_index.md': page(),
  'content/posts/themes/index.md': page(
    'title: High Tide\ndate: 2020-05-06\ncover: c.png\naliases: [old]',
  ),
  'content/posts/themes/index.fr.md': page('title: Marée\ndate: 2020-05-06'),
  'content/posts/themes/part.md': page(),
  'content/posts/node.js.md': dated('url: /node/'),
  'content/posts/later/_index.md': page('cascade: {draft: true}'),
  'content/posts/later/held.md': dated(),
  'content/til/Short Note.md': dated(),
};

test('a Hugo site gives its bundles, translations and pages at their configured addresses', async () => {
  const { bySlug, skipped } = await readSite(HUGO);
  expect(bySlug('oldAddresses')).toEqual({
    about: ['/about/'],
    themes: ['/2020/high-tide/', '/posts/old'],
    'themes-fr': ['/fr/2020/marée/'],
    'node.js': ['/node/'],
    held: ['/2020/t/'],
    'Short Note': ['/til/short-note/'],
  });
  expect(bySlug('kind')).toMatchObject({ about: 'PAGE', 'Short Note': 'POST' });
  expect(bySlug('status')).toMatchObject({ held: 'DRAFT', themes: 'PUBLISHED' });
  expect(bySlug('coverImage').themes).toEqual({ url: '/2020/high-tide/c.png' });
  expect(skipped).toContain(
    'file "posts/themes/part.md": It is material in another post\'s folder',
  );
});

test('Hugo languages may each have a folder, and the configuration may be in parts', async () => {
  const { bySlug } = await readSite({
    'config/_default/hugo.yaml': 'baseURL: https://a.example/sub/\nuglyURLs: true',
    'config/_default/languages.toml':
      '[en]\ncontentDir = "content/english"\n[de]\ncontentDir = "content/german"',
    'content/english/posts/a.md': dated(),
    'content/german/posts/a.md': dated(),
  });
  expect(bySlug('oldAddresses')).toEqual({
    a: ['/sub/posts/a.html'],
    'a-de': ['/sub/de/posts/a.html'],
  });
});

test('an Astro site gives its collections and Markdown pages', async () => {
  const { bySlug, warnings } = await readSite({
    'astro.config.mjs': '',
    'docs/a.md': page(),
    'src/content/blog/tides.mdx': page('pubDate: Jul 08 2022\nheroImage: ../../assets/c.png'),
    'src/content/blog/_idea.md': dated(),
    'src/pages/posts/first.md': dated(),
    'src/pages/colophon.md': page(),
    'src/pages/index.md': page(),
  });
  expect(bySlug('kind')).toEqual({ tides: 'POST', _idea: 'POST', first: 'POST', colophon: 'PAGE' });
  expect(bySlug('status')._idea).toBe('DRAFT');
  expect(bySlug('oldAddresses')).toMatchObject({
    tides: ['/blog/tides/'],
    first: ['/posts/first/'],
    colophon: ['/colophon/'],
  });
  expect(warnings).toContainEqual(expect.stringContaining('left out (../../assets/c.png)'));
});

test('an Eleventy site takes values from its data files without running them', async () => {
  const { bySlug } = await readSite({
    'eleventy.config.js': 'export const config = { dir: { input: "site" } };',
    '.eleventyignore': 'site/scratch/**',
    'site/scratch/a.md': page(),
    'site/blog/blog.11tydata.js':
      'process.exit(1);\nmodule.exports = { tags: ["posts", "Sea"], permalink: "/{{ title | slugify }}/", f() {} };',
    'site/blog/tides.md': page("title: It's High\ntags: second tag"),
    'site/blog/later/later.json': '{"draft": true}',
    'site/blog/later/held.md': dated(),
    'site/rome/rome.md': dated(),
  });
  expect(bySlug('status')).toEqual({ tides: 'PUBLISHED', held: 'DRAFT', rome: 'PUBLISHED' });
  expect(bySlug('oldAddresses')).toMatchObject({ tides: ['/its-high/'], rome: ['/rome/'] });
  expect(names(bySlug('tags').tides)).toEqual(['Sea', 'second tag']);
});

test('files under a broken data file, which may have made them drafts, are left out', async () => {
  const { bySlug, skipped } = await readSite({
    'posts/posts.json': '{"draft": tru',
    'posts/a.md': dated(),
    'b.md': dated(),
  });
  expect(Object.keys(bySlug('kind'))).toEqual(['b']);
  expect(skipped).toEqual([expect.stringContaining('posts.json is not valid JSON')]);
});

test.each(['posts', 'blog', 'articles', 'news', 'writing', 'essays'])(
  'a file in %s/ is a post, and a file beside that folder is a page',
  async (folder) => {
    const { bySlug } = await readSite({ [`${folder}/a.md`]: page(), 'b.md': page() });
    expect(bySlug('kind')).toEqual({ a: 'POST', b: 'PAGE' });
  },
);

test("a post's key is the same from the root, the posts folder, one file or a moved copy", async () => {
  const path = 'content/posts/node.js.md';
  const [key] = keys(await readSite(HUGO, { from: path }));
  for (const from of ['.', 'content', 'content/posts'])
    expect(keys(await readSite(HUGO, { from }))).toContain(key);
  expect(keys(await readSite({ 'x/node.js.md': `${HUGO[path]}Corrected` }))).toEqual([key]);
});

test("two sites' files of one name have different keys, as have two copies in one site", async () => {
  const site = (year) =>
    readSite({
      'about.md': page('title: About', `Since ${year}`),
      'a/hello-world.md': page(`title: Hello\ndate: ${year}-01-01`),
      'b/hello-world.md': page(`title: Hello\ndate: ${year}-01-01`),
    });
  expect(new Set([...keys(await site(2019)), ...keys(await site(2020))]).size).toBe(6);
});

test('links that loop, dangle, repeat a post or lead to another kind of file are not followed', async () => {
  const folder = await scratchFolder({
    'site/a.md': dated(),
    'secret.txt': 'secret',
    'linked.md': dated(),
  });
  const links = {
    loop: '..',
    'self.md': 'self.md',
    'b.md': 'a.md',
    'c.md': '../secret.txt',
    'd.md': '../linked.md',
  };
  for (const [name, target] of Object.entries(links))
    await symlink(target, join(folder, 'site', name));
  const { posts, skipped } = await readPath(readMarkdown, join(folder, 'site'));
  expect(posts.map(({ slug }) => slug)).toEqual(['a', 'd']);
  expect(skipped).toHaveLength(4);
});

test('a folder without posts, and a path that does not exist, are refused', async () => {
  await expect(readSite({ 'README.md': 'Hi' })).rejects.toThrow('holds no Markdown posts');
  await expect(readSite({}, { from: 'missing' })).rejects.toThrow('does not exist');
});
