import { expect, test } from 'vitest';
import { looksLikeGhost } from '../../../src/import-export/ghost/read-ghost.ts';
import { readFile, readTables, row } from './ghost-export.ts';

const date = new Date('2022-03-04T23:30:00Z');

test('a current export gives its authors, and posts with their tags, cover and co-authors', async () => {
  const { items, warnings } = await readTables(
    {
      posts: [
        row({
          uuid: 'u-1',
          html: '<img src="__GHOST_URL__/content/images/a.png"><a href="/other/">x</a>',
          custom_excerpt: 'Short',
          feature_image: '__GHOST_URL__/content/images/c.png',
          visibility: 'public',
        }),
      ],
      posts_meta: [{ post_id: 'p1', feature_image_alt: 'Sea', feature_image_caption: 'By me' }],
      users: [
        { id: '1', name: 'Ada', slug: 'ada', email: 'ada@a.example', password: '$2a$hash' },
        { id: '2', name: 'Bo', profile_image: '__GHOST_URL__/bo.png' },
      ],
      posts_authors: [
        { post_id: 'p1', author_id: '1', sort_order: 1 },
        { post_id: 'p1', user_id: '2', sort_order: 0 },
      ],
      tags: [
        { id: 't1', name: 'Sea', slug: 'sea' },
        { id: 't2', name: '#feed', visibility: 'internal' },
        { id: 't3', name: '#1 fan', slug: 'fan', visibility: 'public' },
      ],
      posts_tags: ['t3', 't2', 't1', 't1', 'gone'].map((tag_id) => ({ post_id: 'p1', tag_id })),
    },
    { baseUrl: 'https://old.example/blog/' },
  );
  expect(items).toEqual([
    { type: 'author', key: expect.any(String), name: 'Ada', slug: 'ada', email: 'ada@a.example' },
    {
      type: 'author',
      key: expect.any(String),
      name: 'Bo',
      avatar: { url: 'https://old.example/blog/bo.png' },
    },
    {
      type: 'post',
      key: 'ghost:post:u-1',
      kind: 'POST',
      title: 'Tides',
      slug: 'tides',
      content:
        '<img src="https://old.example/blog/content/images/a.png"><a href="https://old.example/other/">x</a>',
      format: 'HTML',
      customExcerpt: 'Short',
      coverImage: {
        url: 'https://old.example/blog/content/images/c.png',
        alt: 'Sea',
        caption: 'By me',
      },
      featured: false,
      status: 'PUBLISHED',
      publishedAt: date,
      authorKey: items[1].key,
      coauthorKeys: [items[0].key],
      tags: [
        { name: '#1 fan', slug: 'fan' },
        { name: 'Sea', slug: 'sea' },
      ],
      commentsOpen: true,
      oldAddresses: ['/blog/tides/'],
      comments: [],
    },
  ]);
  expect(warnings).toEqual(['post "Tides": An internal tag is left out (#feed)']);
});

test('an export of Ghost 0.x has numbers for ids, flags and dates, and its own permalinks', async () => {
  const data = {
    posts: [
      row({ id: 1, page: 0, author_id: 1, markdown: '*Hi*', image: '/c.png', published_at: +date }),
      row({ id: 2, page: 1, slug: 'about', published_at: 'Fri, 4 Mar 2022 23:30:00 +000' }),
    ],
    users: [
      { id: 1, name: 'Ada' },
      { id: 2, name: 'guest', status: 'invited' },
    ],
    settings: [
      { key: 'permalinks', value: '/:year/:month/:day/:slug/' },
      { key: 'activeTimezone', value: 'Asia/Tokyo' },
    ],
  };
  const { posts, authors, skipped } = await readFile(JSON.stringify({ meta: {}, data }));
  expect(posts).toMatchObject([
    {
      kind: 'POST',
      content: '*Hi*',
      format: 'MARKDOWN',
      publishedAt: date,
      authorKey: authors[0].key,
      coverImage: { url: '/c.png' },
      oldAddresses: ['/2022/03/05/tides/'],
    },
    { kind: 'PAGE', publishedAt: date, oldAddresses: ['/about/'] },
  ]);
  expect(skipped).toEqual(['author "guest": They were invited, and never joined']);
});

test.each([
  ['for members', { posts: [row({ visibility: 'members' })] }],
  ['for some tiers', { posts: [row({ visibility: 'tiers' })] }],
  ['scheduled for paying members', { posts: [row({ status: 'scheduled', visibility: 'paid' })] }],
  ['scheduled without a date', { posts: [row({ status: 'scheduled', published_at: null })] }],
  ['sent as an e-mail', { posts: [row({ status: 'sent' })] }],
  ['marked as e-mail only', { posts: [row()], posts_meta: [{ post_id: 'p1', email_only: 1 }] }],
  ['without a status', { posts: [row({ status: undefined })] }],
  ['on a private site', { posts: [row()], settings: [{ key: 'is_private', value: 'true' }] }],
])('a post that is %s arrives as a draft, and the report says so', async (_name, data) => {
  const { posts, warnings } = await readTables(data);
  expect(posts.map(({ status, publishedAt }) => [status, publishedAt])).toEqual([
    ['DRAFT', undefined],
  ]);
  expect(warnings).toEqual([expect.stringContaining('It was not public')]);
});

test('drafts stay drafts and scheduled posts keep their date', async () => {
  const { posts } = await readTables({
    posts: [row({ status: 'draft' }), row({ status: 'Scheduled ', visibility: 'PUBLIC' })],
    settings: [{ key: 'is_private', value: 'false' }],
  });
  expect(posts).toMatchObject([
    { status: 'DRAFT', formerPublishedAt: date, oldAddresses: [] },
    { status: 'SCHEDULED', publishedAt: date },
  ]);
});

test('without a base address, images become root-relative', async () => {
  const { posts, warnings } = await readTables({
    posts: [row({ html: '<img src="__GHOST_URL__/a.png">', feature_image: '__GHOST_URL__/b.png' })],
  });
  expect(posts).toMatchObject([{ content: '<img src="/a.png">', coverImage: { url: '/b.png' } }]);
  expect(warnings).toEqual([]);
});

test('invalid rows are reported and the other rows are read', async () => {
  const { posts, skipped, warnings } = await readTables({
    posts: [null, row({ title: 1984, updated_at: 'soon', author_id: 9, lexical: '{' })],
    tags: null,
    comments: [{}, {}],
  });
  expect(posts).toMatchObject([{ title: '1984', content: '' }]);
  expect(skipped).toEqual([
    'table "comments": This table is not imported (2 rows)',
    'posts[0]: It is not a record',
  ]);
  expect(warnings).toEqual([
    'post "1984": Its author is not in the file',
    'post "1984": The editor\'s document is damaged, and is left out (lexical)',
    'post "1984": A date could not be read, and is left out ("soon")',
  ]);
});

test('keys are the same each time, and differ between sites and between posts with one uuid', async () => {
  const keysOf = async (created_at) => {
    const posts = [
      row({ id: 1, created_at }),
      row({ uuid: created_at }),
      row({ uuid: created_at }),
    ];
    const { items } = await readTables({ posts, users: [{ id: 1, name: 'Admin', created_at }] });
    return items.map(({ key }) => key);
  };
  const keys = await keysOf('2020-01-01');
  expect(await keysOf('2020-01-01')).toEqual(keys);
  expect(new Set([...keys, ...(await keysOf('2021-01-01'))]).size).toBe(8);
});

test('broken JSON is refused with its line and column, and nothing from the file is quoted', async () => {
  const error = await readFile('{"data":\n{"password": hunter2}}').catch((thrown) => thrown);
  expect(error.message).toContain('line 2, column 14');
  expect(error.message).not.toContain('hunter2');
});

test('JSON of another kind is refused', async () => {
  await expect(readFile('{"db":[]}')).rejects.toThrow('is not a Ghost export');
});

test('an export is recognised with or without its db wrapper, and other JSON is not', () => {
  const heads = [
    '{"db": [{',
    '{"data":{"posts":[',
    '{"format":"inkgraph","posts":[',
    '<rss>"db":[',
  ];
  expect(heads.map(looksLikeGhost)).toEqual([true, true, false, false]);
});
