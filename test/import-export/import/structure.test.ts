// Categories, menus, redirects, settings and authors, from each source that has them.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { failureOf, signIn, succeed } from '../../support/deployment.ts';
import { page } from '../markdown/read-site.ts';
import { scratchFolder } from '../markdown/scratch-folder.ts';
import { casePath, details, startNewHome } from '../moved-blog.ts';
import { cdata, item, meta, user, wxr } from '../wordpress/wxr-fixture.ts';
import { fileOf, post } from './sources.ts';

const term = (domain, slug, name = slug) =>
  `<category domain="${domain}" nicename="${slug}">${name}</category>`;
const category = (id, slug, parent = '', description = '') =>
  `<wp:category><wp:term_id>${id}</wp:term_id><wp:category_nicename>${slug}</wp:category_nicename><wp:category_parent>${parent}</wp:category_parent><wp:cat_name>${slug}</wp:cat_name><wp:category_description>${description}</wp:category_description></wp:category>`;
const menuItem = (post_id, title, fields) =>
  item(
    { post_id, title, post_type: 'nav_menu_item', menu_order: post_id },
    term('nav_menu', 'main', 'Main'),
    ...Object.entries(fields).map(([name, value]) => meta(`_menu_item_${name}`, value)),
  );

/** Each menu's items, as in `Label /path`, with children after a `>`. */
async function menusOf(blog) {
  const { site } = await blog.guest.query(
    '{ site { menus { name items { label url children { label url } } } } }',
  );
  const line = ({ label, url, children = [] }) =>
    [`${label} ${url.replace('https://blog.example', '')}`, ...children.map(line)].join(' > ');
  return Object.fromEntries(site.menus.map(({ name, items }) => [name, items.map(line)]));
}

const settingsOf = async ({ guest }) =>
  (await guest.query('{ site { title language timeZone postPath pagePath tagPath } }')).site;

test("WordPress's categories keep their tree, and the old addresses of archives redirect", async () => {
  const file = fileOf(
    wxr(
      category(2, 'herons', 'birds'),
      category(1, 'birds', '', 'With wings'),
      user({ login: 'ann', display_name: 'Ann' }),
      item({ creator: 'ann' }, term('category', 'herons'), term('post_tag', 'herons')),
    ),
  );
  const blog = await startNewHome();
  for (let run = 0; run < 2; run++) {
    await blog.move(file);
    const { post } = await blog.guest.query(
      '{ post(slug: "tides") { tags { slug taxonomy parent { name description } } } }',
    );
    expect(post.tags).toEqual([
      {
        slug: 'herons-2',
        taxonomy: 'CATEGORY',
        parent: { name: 'birds', description: 'With wings' },
      },
      { slug: 'herons', taxonomy: 'TAG', parent: null },
    ]);
    expect(await blog.sql`select from tags`).toHaveLength(3);
  }
  const paths = ['/category/birds/herons/', '/category/herons/', '/tag/herons/', '/author/ann/'];
  expect(await Promise.all(paths.map(blog.redirectOf))).toEqual([
    '/categories/herons-2',
    '/categories/herons-2',
    '/tags/herons',
    '/authors/ann',
  ]);
});

test('a category that an earlier release stored as a tag is not added beside it', async () => {
  const blog = await startNewHome();
  await blog.importItems(
    post('wordpress:sea.example:post:1', { tags: [{ name: 'birds', slug: 'birds' }] }),
  );
  await blog.move(fileOf(wxr(category(1, 'birds'), item({}, term('category', 'birds')))));
  expect((await blog.sql`select slug from tags`).map(({ slug }) => slug)).toEqual(['birds']);
});

test("WordPress's menus name their posts and categories, of classic and of block themes", async () => {
  const link = (label, url) => JSON.stringify({ label, url });
  const blocks = `<!-- wp:navigation-submenu ${link('More', '#')} --><!-- wp:navigation-link ${link('Sea', 'https://sea.example/2020/tides/')} /--><!-- /wp:navigation-submenu -->`;
  const blog = await startNewHome();
  const report = await blog.move(
    fileOf(
      wxr(
        category(7, 'birds'),
        item({ link: 'https://sea.example/2020/tides/' }, term('category', 'birds')),
        menuItem(12, '', { type: 'taxonomy', object_id: 7, menu_item_parent: 11 }),
        menuItem(11, '', { type: 'post_type', object_id: 1 }),
        menuItem(13, 'Home', { type: 'custom', url: 'https://sea.example/' }),
        menuItem(14, 'Script', { type: 'custom', url: 'javascript:void(0)' }),
        menuItem(15, 'Gone', { type: 'post_type', object_id: 99 }),
        item({ post_id: 20, title: 'Footer', post_type: 'wp_navigation', body: blocks }),
      ),
    ),
  );
  expect(await menusOf(blog)).toEqual({
    Main: ['Tides /posts/tides > birds /categories/birds', 'Home /'],
    Footer: ['More # > Sea /posts/tides'],
  });
  expect(details(report.warnings).sort()).toEqual(['Gone', 'Script']);
});

test('a WordPress post keeps its co-authors, its pin and the custom fields that may be public', async () => {
  const blog = await startNewHome();
  const fields = { mood: 'calm', _edit_lock: 1, api_token: 'x', packed: cdata('a:1:{i:0;i:1;}') };
  const report = await blog.move(
    fileOf(
      wxr(
        user({ login: 'ann', display_name: 'Ann' }),
        item(
          { creator: 'ann', is_sticky: 1 },
          term('author', 'cap-bo', 'bo'),
          term('author', 'cap-ann', 'ann'),
          ...Object.entries(fields).map((it) => meta(...it)),
        ),
      ),
    ),
  );
  expect((await blog.posts()).Tides).toMatchObject({
    featured: true,
    authors: [{ name: 'bo' }, { name: 'Ann' }],
    customFields: [{ name: 'mood', value: 'calm' }],
    tags: [],
  });
  expect(details(report.warnings).sort()).toEqual(['api_token', 'packed']);
});

test.each([
  [{ body: 'Free [restrict]and paid[/restrict]' }, '', 'DRAFT'],
  [{}, meta('_members_access_role', 'subscriber'), 'DRAFT'],
  [{ body: 'params[:id] [member] of a club' }, meta('_wpmem_block', 0), 'PUBLISHED'],
])('a WordPress post with %j and %j is %s', async (fields, child, status) => {
  const blog = await startNewHome();
  await blog.move(fileOf(wxr(item(fields, child))));
  expect((await blog.posts()).Tides).toMatchObject({
    status,
    html: expect.stringContaining(fields.body ?? ''),
  });
});

test("only --settings applies WordPress's settings, and then its addresses need no redirect", async () => {
  const dated = (post_id, local, post_date_gmt) =>
    item({
      post_id,
      post_name: `n${post_id}`,
      link: `https://sea.example/${local.slice(0, 10).replaceAll('-', '/')}/n${post_id}/`,
      post_date: local,
      post_date_gmt,
    });
  const file = fileOf(
    wxr(
      '<language>de-DE</language>',
      dated(1, '2020-01-01 00:30:00', '2019-12-31 23:30:00'),
      dated(2, '2020-07-07 12:00:00', '2020-07-07 10:00:00'),
    ),
  );
  const blog = await startNewHome();
  const before = await settingsOf(blog);
  await blog.move(file);
  expect(await settingsOf(blog)).toEqual(before);
  await blog.move(file, { appliesSettings: true });
  expect(await settingsOf(blog)).toEqual({
    title: 'Sea',
    language: 'de-DE',
    timeZone: 'Europe/Berlin',
    postPath: '/{year}/{month}/{day}/{slug}/',
    pagePath: before.pagePath,
    tagPath: '/tag/{slug}/',
  });
  expect(
    (await blog.guest.query('{ route(path: "/2020/01/01/n1/") { __typename } }')).route.__typename,
  ).toBe('Post');
});

test("Ghost's menus, redirects, routes and settings arrive", async () => {
  const settings = {
    title: 'Marsh',
    locale: 'fr',
    timezone: 'Europe/Paris',
    navigation: JSON.stringify([
      { label: 'Fog', url: '/blog/fog/' },
      { label: 'Out', url: 'https://a.example' },
    ]),
  };
  const posts = [
    {
      id: '1',
      title: 'Fog',
      slug: 'fog',
      status: 'published',
      featured: 1,
      html: 'Text',
      published_at: '2020-01-01',
    },
  ];
  const folder = await scratchFolder({
    'export.json': JSON.stringify({
      db: [
        {
          data: {
            posts,
            settings: Object.entries(settings).map(([key, value]) => ({ key, value })),
          },
        },
      ],
    }),
    'redirects.yaml':
      '301:\n  ^/old\\.html$: /blog/fog/\n  ^/a/(.*)$: /b/$1\n302:\n  /shop/: https://shop.example',
    'routes.yaml':
      'collections:\n  /:\n    permalink: /blog/{slug}/\ntaxonomies:\n  tag: /topic/{slug}/',
  });
  const blog = await startNewHome();
  const report = await blog.move(join(folder, 'export.json'), { appliesSettings: true });
  expect(await settingsOf(blog)).toMatchObject({
    title: 'Marsh',
    language: 'fr',
    timeZone: 'Europe/Paris',
    postPath: '/blog/{slug}/',
    tagPath: '/topic/{slug}/',
  });
  expect(await menusOf(blog)).toEqual({ primary: ['Fog /blog/fog/', 'Out https://a.example'] });
  expect(await Promise.all(['/old.html', '/shop'].map(blog.redirectOf))).toEqual([
    '/blog/fog/',
    'https://shop.example',
  ]);
  expect(report.skipped).toMatchObject([{ item: 'redirect from ^/a/(.*)$' }]);
  expect((await blog.posts()).Fog.featured).toBe(true);

  await blog.move(fileOf('[{"from": "/mist/", "to": "/blog/fog/", "permanent": true}]'));
  await blog.move(fileOf('---\n301:\n  /haze/: /blog/fog/\n'));
  for (const path of ['/mist', '/haze']) expect(await blog.redirectOf(path)).toBe('/blog/fog/');
});

test("a Hugo site's menus, redirects and settings arrive", async () => {
  const blog = await startNewHome();
  const report = await blog.move(
    await scratchFolder({
      'hugo.toml':
        'title = "Marsh"\nlanguageCode = "en-gb"\ntimeZone = "Asia/Tokyo"\n[permalinks]\nposts = "/:year/:filename/"\n[[menu.main]]\nname = "Fog"\nurl = "/2020/fog/"\nweight = 2',
      'content/posts/fog.md': page('title: Fog\ndate: 2020-01-01T03:00:00'),
      'content/about.md': page('title: About\nmenu: {main: {weight: 1}}'),
      'static/_redirects': '# Old\n/mist /2020/fog/\n/a/* /b/:splat 301',
    }),
    { appliesSettings: true },
  );
  expect(await settingsOf(blog)).toEqual({
    title: 'Marsh',
    language: 'en-GB',
    timeZone: 'Asia/Tokyo',
    postPath: '/{year}/{slug}/',
    pagePath: '/{slug}/',
    tagPath: '/tags/{slug}/',
  });
  expect((await blog.posts()).Fog.publishedAt).toBe('2019-12-31T18:00:00.000Z');
  expect(await menusOf(blog)).toEqual({ main: ['About /about/', 'Fog /2020/fog/'] });
  expect([await blog.redirectOf('/mist'), details(report.skipped)]).toEqual([
    '/2020/fog/',
    ['to /b/:splat'],
  ]);
});

test.each(['notes', 'заметки'])(
  "the old site's folder /%s is no part of the pattern for posts",
  async (folder) => {
    const blog = await startNewHome();
    const url = `https://sea.example/${folder}`;
    const file = wxr(
      `<wp:base_blog_url>${url}</wp:base_blog_url>`,
      item({ post_name: 'tides', link: `${url}/2020/tides/` }),
    );
    await blog.move(fileOf(file), { appliesSettings: true });
    expect((await settingsOf(blog)).postPath).toBe('/{year}/{slug}/');
  },
);

test("the report's commands let an imported author sign in", async () => {
  const blog = await startNewHome();
  const env = { DATABASE_URL: blog.databaseUrl };
  const account = { email: 'wren@example.com', password: 'correct horse battery' };
  const { nextSteps } = await blog.move(casePath('medium'));
  const commands = nextSteps.flatMap((step) =>
    step.replace('ADDRESS', account.email).split('npx inkgraph ').slice(1),
  );
  const [update, link] = commands.map((command) => command.split(' '));
  expect(await succeed([...update, '--role', 'editor'], env)).toBe('Updated editor "wren".');
  const token = (await succeed(link, env)).split('#')[1];
  await blog.guest.must('setPassword', { input: { token, password: account.password } });
  expect(await signIn(blog.url, account)).toBe('OK');
  expect((await blog.move(casePath('medium'))).nextSteps.join()).not.toContain('author');
  expect(await failureOf(['author', 'update', '--slug', 'nobody', '--role', 'admin'], env)).toMatch(
    /no author with this slug/,
  );
});
