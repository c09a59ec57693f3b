import { expect, test } from 'vitest';
import { page, readSite } from './read-site.ts';

const DATED = 'title: Sea fog\ndate: 2020-05-06 23:30:00';
const COLLECTION =
  "const notes = defineCollection({ loader: glob({ base: `./${FOLDER}` }) });\nconst FOLDER = 'texts';\nexport const collections = { blog: notes };";

test.each([
  [
    { '_config.yml': 'url: https://a.example/b', 'source/_posts/sub/fog.md': page(DATED) },
    '/b/2020/05/06/sub/fog/',
  ],
  [
    {
      '_config.yml': 'permalink: :category/:post_title.html',
      'source/_posts/fog.md': page(`${DATED}\ncategories: [Sky, Low]`),
    },
    '/sky/low/sea-fog.html',
  ],
  [
    {
      '_config.yml':
        'new_post_name: :year-:month-:day-:title.md\npermalink: :lang/:hour/:title/\npermalink_defaults: {lang: en}',
      'source/_posts/2020-05-06-fog.md': `${DATED}\n---\nText`,
    },
    '/en/23/fog/',
  ],
  [
    {
      '.eleventy.js': "export default { pathPrefix: '/b/' }",
      'posts/fog.md': page(
        `${DATED}\npermalink: "{{ page.date | dateTo('yyyy/LL') }}{{ page.filePathStem }}.html"`,
      ),
    },
    '/b/2020/05/posts/fog.html',
  ],
  [
    {
      '.eleventy.js': '',
      'posts/fog.md': page(DATED),
      'posts/posts.11tydata.js':
        'export default { permalink: (data) => `/on/${slugify(data.title)}/` }',
    },
    '/on/sea-fog/',
  ],
  [
    {
      'astro.config.ts': '',
      'src/content.config.ts': COLLECTION,
      'texts/Old Ones/fog.md': page(DATED),
      'src/pages/[year]/[...id].astro': 'getCollection("blog")',
    },
    '/2020/old-ones/fog/',
  ],
  [
    {
      'astro.config.ts': '',
      'src/content/blog/fog.md': page(DATED),
      'src/pages/tags/[name].astro': 'getPosts()',
      'src/pages/posts/[...page].astro': 'getPosts()',
      'src/pages/posts/[slug]/index.astro': 'render(await getPosts())',
    },
    '/posts/fog/',
  ],
  [
    {
      '_config.yml': 'source: .tmp/built\npermalink: /:title',
      'src/_posts/2020-05-06-fog.md': page(DATED),
    },
    '/fog',
  ],
])('the post of %j was at %s', async (files, address) => {
  expect((await readSite(files)).posts).toMatchObject([
    { title: 'Sea fog', oldAddresses: [address] },
  ]);
});

test("a site's script is read as text, and never run", async () => {
  const script =
    'globalThis.wasRun = true; export default { permalink: () => (globalThis.wasRun = true) }';
  await readSite({
    'eleventy.config.mjs': script,
    '_data/metadata.js': script,
    'a/a.11tydata.js': script,
    'a/b.md': page(DATED),
  });
  expect(globalThis.wasRun).toBeUndefined();
});

test("Hexo's list of categories is a path down the tree", async () => {
  const { site, posts } = await readSite({
    '_config.yml': '',
    'source/_posts/a.md': page('categories:\n- [Sky, Low]\n- Sea'),
  });
  expect(site.tags.map(({ slug, parentSlug }) => [slug, parentSlug])).toEqual([
    ['sky', undefined],
    ['low', 'sky'],
  ]);
  expect(posts[0].tags).toEqual(
    ['Sky', 'Low', 'Sea'].map((name) => ({ name, taxonomy: 'CATEGORY' })),
  );
});

test("a date without a zone is in the site's, which does not change the key that release 0.2 stored", async () => {
  const { bySlug } = await readSite({
    '_config.yml': 'timezone: Asia/Shanghai',
    'source/_posts/local.md': page('title: Sea fog\ndate: 2020-05-06 07:00:00'),
    'source/_posts/short.md': page('title: Sea fog\ndate: 2020-05-06 7:0:0'),
    'source/_posts/zoned.md': page('date: 2020-05-06T07:00:00Z'),
  });
  const local = new Date('2020-05-05T23:00:00Z');
  expect(bySlug('publishedAt')).toEqual({
    local,
    short: local,
    zoned: new Date('2020-05-06T07:00:00Z'),
  });
  expect(bySlug('key')).toMatchObject({
    local: 'markdown:post:15aba15dd8f2ae7957890dfea2d23b8e6f401cf1250f2c54675db952a84b30c2',
    short: 'markdown:post:5e3a5a788f700aa74921b6b0980004b53ca2791e9f6e4cd873b15f074889c02e',
  });
});

test("comments come from Staticman's files and from front matter", async () => {
  const { posts, skipped } = await readSite({
    '_config.yml': '',
    '_posts/2020-05-06-a.md': page('comments:\n- {id: 7, author: Gull, content: "One\\n\\nTwo"}'),
    '_data/comments/a/1.yml': 'name: Teal\nmessage: Hi\nemail: 1ce71bc1\ndate: 1588748889',
    '_data/comments/a/2.yml': "name: Snipe\nmessage: Hello\nreplying_to: '1'",
    '_data/comments/gone/1.yml': 'message: Lost',
  });
  expect(posts[0].comments).toMatchObject([
    { content: '<p>One</p>\n<p>Two</p>', guest: { name: 'Gull' } },
    { key: '1.yml', createdAt: new Date(1588748889000), guest: { name: 'Teal', email: undefined } },
    { parentKey: '1.yml', status: 'APPROVED' },
  ]);
  expect(skipped).toEqual([expect.stringContaining('comments "gone"')]);
});

test.each([
  ['/img/a.png', 'src/assets/img/a.png', true],
  ['a.png', 'src/assets/covers/a.png', true],
  ['@/pictures/a.png', 'src/pictures/a.png', true],
  ['/posts/fog/é.png', 'posts/fog/e\u0301.png', true],
  ['a.png', 'posts/other/a.png', false],
  ['https://other.example/img/a.png', 'img/a.png', false],
])('the address %s and the file %s match: %s', async (address, path, isFound) => {
  const { posts } = await readSite({
    '.eleventy.js': '',
    'posts/fog/index.md': page(),
    [path]: 'Bytes',
  });
  expect(posts[0].findFile(address)?.endsWith(path) ?? false).toBe(isFound);
});

test("the constant redirects in Astro's configuration arrive", async () => {
  const rules =
    "'/a': '/b',\n'/c': { status: 302, destination: '/d' },\n// '/e': '/f',\n'/g/[id]': '/h/[id]'";
  const { site, skipped } = await readSite({
    'astro.config.mjs': `export default {\nredirects: {\n${rules} } }`,
    'src/content/blog/a.md': page(DATED),
  });
  expect(site.redirects).toEqual([
    { from: '/a', to: '/b', permanent: true },
    { from: '/c', to: '/d', permanent: false },
  ]);
  expect(skipped).toEqual([expect.stringContaining('/g/[id]')]);
});

test.each([
  [':::note[Mind]{.wide}\nThe tide\n:::', '**Mind**\n\nThe tide'],
  ['::: tip Mind this\nThe tide\n:::', '**Mind this**\n\nThe tide'],
  ['```\n:::note\n```', '```\n:::note\n```'],
  ['::github{repo="wren/tides"}', '<https://github.com/wren/tides>'],
  ['{% asset_img p.png %}*Low* tide', '<figure><img src="p.png" alt=""></figure>\n\n*Low* tide'],
])('%j becomes plain Markdown', async (body, content) => {
  const { posts } = await readSite({ '_config.yml': '', 'source/_posts/a.md': page(DATED, body) });
  expect(posts[0].content).toBe(content);
});
