// Each input in `cases/` is modelled on a fault that a real blog showed. These tests read the results through the API.
import { describe, expect, test } from 'vitest';
import { download } from '../support/media.ts';
import {
  addressesIn,
  caseFiles,
  casePath,
  details,
  startNewHome,
  textOf,
  uploadName,
  zipOf,
} from './moved-blog.ts';

async function moved(name, options = {}, settings = {}) {
  const blog = await startNewHome(settings);
  const report = await blog.move(casePath(name), options);
  return { blog, report, posts: await blog.posts() };
}

describe('pictures', () => {
  test("a Hugo site's come from its folders, once for equal bytes, and never from outside it", async () => {
    const { blog, report, posts } = await moved('hugo-images');
    const { html, coverImage } = posts['The pond'];
    const outside = '../../../../hexo/source/_posts/tide-tables/chart.png';
    expect(addressesIn(html)).toEqual([
      ...['upload:heron.png', 'upload:tall-reeds.png', 'upload:heron.png', 'upload:tall-reeds.png'],
      ...['https://pictures.example.net/otter.png', 'lost.png', outside],
    ]);
    expect(html).toContain('<code>![code](heron.png)</code>');
    expect(await download(blog, coverImage.url)).toEqual(
      caseFiles('hugo-images')['content/posts/pond/cover.png'],
    );
    expect(report.uploads).toEqual({ created: 3, unchanged: 0 });
    expect(details(report.skipped).sort()).toEqual([outside, 'lost.png']);

    expect((await blog.move(casePath('hugo-images'))).uploads).toEqual({
      created: 0,
      unchanged: 3,
    });
    expect(await blog.posts()).toEqual(posts);
  });

  test("WordPress's come from --media-dir, and a resized name leads to its original", async () => {
    const mediaDir = casePath('wordpress-uploads/wp-content/uploads');
    const { report, posts } = await moved('wordpress-uploads/export.xml', { mediaDir });
    const lost = 'https://old.example.org/wp-content/uploads/2021/05/lost.png';
    expect(addressesIn(posts['The kiln'].html)).toEqual([
      'upload:kiln.png',
      'upload:kiln.png',
      'upload:tile-4x3.png',
      lost,
    ]);
    expect(uploadName(posts['The kiln'].coverImage.url)).toBe('upload:glaze.png');
    expect(details(report.skipped)).toEqual([lost]);
  });

  test("Ghost's come from --media-dir, and no srcset keeps an old address", async () => {
    const { posts } = await moved('ghost-images/export.json', {
      mediaDir: casePath('ghost-images/content/images'),
    });
    expect(addressesIn(posts['The ferry'].html)).toEqual(['upload:ferry.png', 'upload:rope.png']);
    expect(JSON.stringify(posts)).not.toContain('/content/images/');
  });

  test.each([
    ['hexo', 'Tide tables', ['upload:chart.png', 'upload:gauge.png']],
    ['astro-routes', 'The sea wall', ['upload:wall.png', 'upload:sluice.png']],
    ['template-code/jekyll', 'Liquid', ['upload:gate.png']],
  ])('those of %s come along', async (name, title, expected) => {
    const { html, coverImage } = (await moved(name)).posts[title];
    expect([...addressesIn(html), ...(coverImage ? [uploadName(coverImage.url)] : [])]).toEqual(
      expected,
    );
  });
});

test.each([
  [
    'hexo',
    { '/posts/7c1f/': 'Tide tables', '/posts/40213/': 'Midnight', '/posts/d4aa/': undefined },
  ],
  [
    'eleventy',
    {
      '/blog/salt-pans/': 'Salt pans',
      '/blog/eel-traps/': 'Eel traps',
      '/2020/06/on-mud/': 'On mud',
    },
  ],
  ['astro-routes', { '/journal/sea-wall/': 'The sea wall' }],
  ['astro-outside-src', { '/notes/samphire/': 'Samphire' }],
  ['empty-index', { '/posts/birds/curlew/': 'Curlew', '/posts/fog/': 'Fog' }],
  ['wordpress-numbers.xml', { '/?p=12': 'Dunes', '/?p=13': 'Renumbered', '/?page_id=7': 'About' }],
  [
    'medium',
    {
      '/@wren.example/counting-geese-0a1b2c3d4e5f': 'Counting geese',
      '/p/0a1b2c3d4e5f': 'Counting geese',
    },
  ],
  ['substack', { '/p/first-frost': 'Frost, "at last"', '/p/the-hidden-creek': undefined }],
])('the old addresses of %s lead to its public posts', async (name, titles) => {
  const { blog } = await moved(name);
  for (const [path, title] of Object.entries(titles))
    expect(await blog.titleAt(path), path).toBe(title);
});

describe('static sites', () => {
  test("Hexo's short times are read, and a hidden post is a draft", async () => {
    expect((await moved('hexo')).posts).toMatchObject({
      Midnight: { publishedAt: '2021-10-09T00:00:00.000Z' },
      Morning: { publishedAt: '2021-10-10T09:05:07.000Z' },
      'Not for the front page': { status: 'DRAFT' },
    });
  });

  test("Eleventy's dates come from the names of files and folders", async () => {
    expect((await moved('eleventy')).posts).toMatchObject({
      'Salt pans': { slug: 'salt-pans', publishedAt: '2020-04-30T00:00:00.000Z' },
      'Eel traps': { slug: 'eel-traps', publishedAt: '2020-05-02T00:00:00.000Z' },
    });
  });

  test('an empty _index.md causes no complaint', async () => {
    expect((await moved('empty-index')).report).toMatchObject({
      posts: { created: 2 },
      skipped: [],
      warnings: [],
    });
  });

  test.each([
    [
      'mdx-props.mdx',
      'Before the table. Mind the ebb. After the quote.',
      '&lt;TideTable\n  rows={[]}\n/&gt;',
      'TideTable',
    ],
    [
      'template-code/jekyll',
      'The gate is open. Counted by at dawn.',
      '{% if shown %}{{ as_typed }}{% endif %}',
      'newsletter-box.html',
    ],
    [
      'template-code/eleventy',
      'The path floods at spring tides. Bring boots.',
      '<strong>floods</strong>',
      'for bird in birds',
    ],
    [
      'template-code/hexo',
      'The hide is locked on Mondays. Walk slowly. A warden',
      '<blockquote>',
      'note info',
    ],
    [
      'template-code/hugo',
      'Keep to the dyke.',
      '<img src="https://pictures.example.net/dyke.png" alt="dyke">',
      'notice tip',
    ],
  ])('%s shows its words, and no template code', async (name, text, markup, dropped) => {
    const { posts, report } = await moved(name);
    const [{ html, excerpt }] = Object.values(posts);
    expect([textOf(html.replace(/<pre>[^]*<\/pre>/, '')), excerpt]).toEqual([text, text]);
    expect(html).toContain(markup);
    expect(details(report.warnings)).toContainEqual(expect.stringContaining(dropped));
  });
});

describe('WordPress and Ghost', () => {
  test("qTranslate's posts are in the site's language, and each translation is a post", async () => {
    const { posts } = await moved('qtranslate.xml');
    expect(
      Object.values(posts)
        .map((it) => [it.title, textOf(it.html), it.customLanguage, it.tags[0]?.name])
        .sort(),
    ).toEqual([
      ['High water', 'The boats float again.', null, undefined],
      ['Hochwasser', 'Die Boote schwimmen wieder.', 'de', undefined],
      ['Low water', 'The boats lie on the sand.', null, 'Boats'],
      ['Niedrigwasser', 'Die Boote liegen im Sand.', 'de', 'Boats'],
    ]);
  });

  test('what an inline style meant is kept', async () => {
    const { posts } = await moved('wordpress-markup.xml');
    expect(textOf(posts['Hidden text'].html)).toBe('Shown. Also shown.');
    expect(posts['Image width'].html).toContain('width="300"');
    expect(textOf(posts['Escaped shortcode'].html)).toBe('Type [gallery] to get a gallery.');
    expect(posts.Emphasis.html).toMatch(/<strong>heavy<.*<strong>weighty<.*<em>leaning</);
    expect(addressesIn(posts['Cover block'].html)).toEqual([expect.stringMatching(/sky\.png$/)]);
  });

  test("each highlighter's code has its language", async () => {
    const { Code, Blocks } = (await moved('code-languages.xml')).posts;
    const blocks = Array.from(
      (Code.html + Blocks.html).matchAll(/language-(\w+)">([^<]*)/g),
      ([, ...parts]) => parts,
    );
    expect(Object.fromEntries(blocks)).toEqual({
      java: 'int one;',
      ruby: 'two = 2',
      python: 'three = 3',
      sql: 'select 4',
      css: '.five {}',
      bash: 'echo six',
    });
  });

  test.each([
    [{}, ['a', 'a', 'a']],
    [{ EMBED_HOSTS: 'player.example.net' }, ['iframe', 'iframe', 'a']],
  ])('with %j, iframes become %j', async (settings, expected) => {
    const { html } = (await moved('iframes.xml', {}, settings)).posts.Players;
    expect(html.match(/(?<=<)(?:a|iframe)(?= )/g)).toEqual(expected);
  });

  test("a form's labels and buttons are not prose", async () => {
    expect((await moved('ghost-sign-up.json')).posts.Letters.html).toBe(
      '<p>Before the form.</p><p>After the form.</p>',
    );
  });

  test('SEO arrives from Yoast, Rank Math, Ghost and front matter', async () => {
    const blog = await startNewHome();
    for (const name of ['wordpress.xml', 'ghost.json', 'posts'])
      await blog.move(casePath(`seo/${name}`));
    const posts = await blog.posts();
    const first = (path) => `https://first.example.net/${path}`;
    expect(
      Object.fromEntries(Object.values(posts).map((it) => [it.title, Object.values(it.customSeo)])),
    ).toEqual({
      'Reed cutting': ['How reed is cut', 'Tools & seasons for cutting reed.', first('reed'), true],
      Thatch: ['Thatch for beginners', null, null, false],
      Willow: ['Weaving with willow', 'From rod to basket.', first('willow'), true],
      Peat: ['How peat forms', 'A millimetre a year.', first('peat'), false],
      Sedge: ['Telling sedge from grass', 'Feel the stem for edges.', first('sedge'), true],
      Rush: ['Telling rush from sedge', 'The stem is round.', first('rush'), true],
    });
    expect(posts.Sedge.excerpt).toBe('The summary in lists.');
    expect(Object.values(posts).flatMap(({ customFields }) => customFields)).toEqual([]);
  });
});

describe('Blogger, Medium and Substack', () => {
  test.each([
    ['the classic backup', () => casePath('blogger/classic.xml'), null],
    ["Takeout's folder", () => casePath('blogger/Takeout'), 'White birds in June.'],
    [
      "Takeout's feed",
      () => casePath('blogger/Takeout/Blogger/Blogs/Marsh Notes/feed.atom'),
      'White birds in June.',
    ],
    ["Takeout's zip", () => zipOf(caseFiles('blogger/Takeout')), 'White birds in June.'],
  ])('Blogger is read from %s', async (_name, pathOf, description) => {
    const blog = await startNewHome();
    await blog.move(await pathOf());
    const posts = await blog.posts();
    expect(Object.keys(posts)).toEqual(['Unfinished', 'Egrets & herons', 'About']);
    expect(posts).toMatchObject({
      'Egrets & herons': {
        ...{ excerpt: 'One egret.', authors: [{ name: 'Wren' }], customSeo: { description } },
        tags: [{ name: 'Birds' }, { name: 'Early summer' }],
        html: expect.stringContaining('<img src="https://pictures.example.net/s320/egret.png"'),
      },
      Unfinished: { status: 'DRAFT' },
      About: { kind: 'PAGE' },
    });
    expect(await blog.titleAt('/p/about.html')).toBe('About');
    const { post } = await blog.guest.query(
      '{ post(path: "/2019/06/egrets.html") { thread { nodes { depth html author { name } } } } }',
    );
    expect(post.thread.nodes).toEqual([
      { depth: 0, html: 'I saw <b>three</b>.', author: { name: 'Teal' } },
      { depth: 1, html: 'Where?', author: { name: 'Snipe' } },
    ]);
  });

  test.each([casePath, (name) => zipOf(caseFiles(name))])(
    "Medium's stories lose what stands above their text",
    async (pathOf) => {
      const blog = await startNewHome();
      await blog.move(await pathOf('medium'));
      const posts = await blog.posts();
      expect(Object.keys(posts)).toEqual(['Counting ducks', 'Counting geese']);
      expect(posts).toMatchObject({
        'Counting geese': {
          ...{
            slug: 'counting-geese',
            excerpt: 'A method for cold mornings',
            authors: [{ name: 'Wren' }],
          },
          coverImage: {
            url: 'https://pictures.example.net/max/800/1*geese.png',
            caption: 'A skein',
          },
          html: '<p>Count in <strong>tens</strong>.</p>\n\n<pre><code class="language-python">tens = 12\ngeese = tens * 10</code></pre>',
        },
        'Counting ducks': { status: 'DRAFT', authors: [{ name: 'Wren' }] },
      });
    },
  );

  test.each([casePath, (name) => zipOf(caseFiles(name))])(
    "Substack's paid post is a draft, and no reader is stored",
    async (pathOf) => {
      const blog = await startNewHome();
      const report = await blog.move(await pathOf('substack'));
      const posts = await blog.posts();
      expect(posts).toMatchObject({
        'Frost, "at last"': { status: 'PUBLISHED', excerpt: 'White reeds, black water' },
        'About these letters': { kind: 'PAGE', status: 'PUBLISHED' },
        'Next week': { status: 'DRAFT' },
        'The hidden creek': { status: 'DRAFT' },
      });
      const { html } = posts['Frost, "at last"'];
      expect(textOf(html)).toBe(
        'Six in the morning Thanks to Teal Marsh for the flask. It had gone by nine.',
      );
      expect(html).toContain(
        '<img src="https://pictures.example.net/public/images/frost_1456x816.png"',
      );
      expect(JSON.stringify([report, await blog.stored()])).not.toContain('reader@example.net');
    },
  );
});
