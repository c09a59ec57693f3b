import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMarkdown } from '../../../src/import-export/markdown/read-markdown.ts';
import { readPath } from '../source/scratch-file.ts';
import { page, readSite } from './read-site.ts';
import { scratchFolder } from './scratch-folder.ts';

const DATED = 'title: A\ndate: 2020-05-06';
const hugo = (frontMatter, body) => ({
  'hugo.toml': '',
  'content/posts/a.md': page(`${DATED}\n${frontMatter}`, body),
});

test.each([
  ['password', hugo('params: {password: x}')],
  ['private', hugo('params: {private: true}')],
  ['build', hugo('build: {list: never}')],
  ['hugo-encryptor', hugo('', '{{% hugo-encryptor "sesame" %}}Secret{{% /hugo-encryptor %}}')],
  [
    'diary',
    {
      '_config.yml': 'encrypt: {tags: [{name: diary, password: x}]}',
      'source/_posts/a.md': page(`${DATED}\ntags: [diary]`),
    },
  ],
])('a post that %s hid is a draft', async (cause, files) => {
  const { posts, warnings } = await readSite(files);
  expect(posts).toMatchObject([{ status: 'DRAFT' }]);
  expect(warnings.find((it) => it.includes('not public'))).toContain(cause);
});

test('a page that no list shows stays public', async () => {
  const { bySlug } = await readSite({
    ...hugo(''),
    'content/about.md': page('title: About\nbuild: {list: never}'),
  });
  expect(bySlug('status')).toEqual({ a: 'PUBLISHED', about: 'PUBLISHED' });
});

test.each([
  ['content/posts', { 'hugo.toml': 'ignoreFiles = ["content/posts/private/.*"]' }],
  ['source/_posts', { '_config.yml': 'exclude: ["_posts/private/**"]' }],
  ['source/_posts', { '_config.yml': 'ignore: ["**/private/**"]' }],
  ['posts', { '.eleventy.js': '', '.gitignore': '# Mine\r\nposts/private/\r\n' }],
  [
    'posts',
    { '.eleventy.js': 'config.ignores.add("posts/private/**");\n// config.ignores.add("posts");' },
  ],
])('files in %s that %j left out are skipped', async (folder, config) => {
  const { posts, skipped } = await readSite({
    ...config,
    [`${folder}/a.md`]: page(DATED),
    [`${folder}/private/b.md`]: page(DATED),
  });
  expect(posts.map(({ slug }) => slug)).toEqual(['a']);
  expect(skipped).toEqual([expect.stringMatching(/private.*excludes it/)]);
});

test.each([
  ['{% if false %}No{% endif %}Yes', 'Yes'],
  ['{% if jekyll.environment == "development" %}No{% else %}Yes{% endif %}', 'Yes'],
  ['{% if page.title != "A" %}No{% elsif page.title %}Yes{% else %}No{% endif %}', 'Yes'],
  ['{% unless page.title %}No{% if true %}No{% else %}No{% endif %}No{% endunless %}Yes', 'Yes'],
  ['{% case page.title %}No{% when "B" %}No{% when "A" %}Yes{% else %}No{% endcase %}', 'Yes'],
  ['{% if site.posts.size > 2 %}Yes{% else %}No{% endif %}', 'Yes'],
  ['{% assign a = "Yes" %}{% if false %}{% assign a = "No" %}{% endif %}{{ a }}', 'Yes'],
  ['{% if false %}Yes', 'Yes'],
])('one branch of %s shows', async (body, content) => {
  const { posts } = await readSite({
    '_config.yml': '',
    '_posts/2020-05-06-a.md': page('title: A', body),
  });
  expect(posts[0].content).toBe(content);
});

test('a field that looks private does not become a public custom field', async () => {
  const secrets =
    'pwd: hunter2\nstripe: sk_live_51H8abcdef\ncontact: Jo <jo@example.org>\nfeed: https://jo:x@a.example/';
  const { posts } = await readSite(
    hugo(`${secrets}\nbadge: logo@2x.png\nfedi: "@jo@social.example"\ncompass: north`),
  );
  expect(posts[0].customFields.map(({ name }) => name)).toEqual(['badge', 'fedi', 'compass']);
});

test("the folder above a lone posts folder gives no file but a site's assets", async () => {
  const files = {
    'blog/a.md': page(DATED),
    'blog/own.png': '',
    'images/shared.png': '',
    'Documents/passport.png': '',
  };
  const [{ findFile }] = (await readSite(files, { from: 'blog' })).posts;
  const addresses = [
    'own.png',
    '/images/shared.png',
    '../Documents/passport.png',
    '/Documents/passport.png',
  ];
  expect(addresses.filter((it) => findFile(it))).toEqual(['own.png', '/images/shared.png']);
});

test("a missing picture is not taken from another post's folder", async () => {
  const { posts } = await readSite({
    'hugo.toml': '',
    'content/posts/one/index.md': page(DATED),
    'content/posts/two/index.md': page('draft: true'),
    'content/posts/two/images/1.png': '',
  });
  expect(posts.map(({ findFile }) => findFile('images/1.png') !== undefined)).toEqual([
    false,
    true,
  ]);
});

test('comments are not read through a link that leaves the site', async () => {
  const folder = await scratchFolder({
    'outside/x.yml': 'message: Secret',
    'site/_config.yml': '',
    'site/_posts/2020-05-06-a.md': page('title: A'),
    'site/_data/comments/.keep': '',
  });
  symlinkSync(join(folder, 'outside'), join(folder, 'site/_data/comments/a'));
  expect((await readPath(readMarkdown, join(folder, 'site'))).posts).toMatchObject([
    { comments: [] },
  ]);
});
