import { expect, test } from 'vitest';
import { NoteList } from '../../../src/import-export/import/import-report.ts';
import { routesOf } from '../../support/site.ts';
import { author, comment, discussion, post, reasons, startTarget } from './sources.ts';

const range = (length) => Array.from({ length }, (_, index) => index);
const outline = ({ comments }) => comments.map(({ depth, content }) => `${depth} ${content}`);

test('what the API would refuse is cut or left out, with a warning', async () => {
  const blog = await startTarget();
  const long = '😀'.repeat(20_001);
  const guest = { name: ' ', email: 'none', website: 'javascript:alert(1)' };
  const report = await blog.importItems(
    author('a', { name: long, email: 'a@', avatar: { url: 'a.png' } }),
    post('odd', {
      ...{ title: long, content: 'A\0B\uD800', authorKey: 'a', slug: 'Two%20Words!' },
      tags: [long, ' ', 'Sea', 'SEA', ...range(100).map(String)].map((name) => ({ name })),
      oldAddresses: [
        'https://old.example/',
        '/blog/?p=1',
        `/${'語'.repeat(700)}`,
        '/?p=1',
        '/A%20b/',
      ],
      comments: [comment('1', { content: long, guest }), comment('2', { content: ' ' })],
    }),
    post('pasted', { content: `![](data:image/png;base64,${'A'.repeat(500_000)}) End` }),
    post('long', { content: `Start${' '.repeat(500_000)}End`, authorKey: 'nobody' }),
  );

  const { authors, posts } = await blog.stored();
  expect(authors).toContainEqual(
    expect.objectContaining({ name: '😀'.repeat(100), email: null, avatar_url: null }),
  );
  expect(posts[0]).toMatchObject({
    ...{ title: '😀'.repeat(300), content: 'A\uFFFDB\uFFFD', slug: 'two-words' },
    paths: ['/?p=1', '/a b'],
    comments: [
      {
        content: '😀'.repeat(20_000),
        guest_name: 'Anonymous',
        guest_email: null,
        guest_website: null,
      },
    ],
  });
  expect(posts[0].tags.map(([name]) => name)).toEqual([
    '😀'.repeat(100),
    'Sea',
    ...range(98).map(String),
  ]);
  expect(posts[1].content).toBe('![]() End');
  expect(posts[2].content).toHaveLength(500_000);
  expect(reasons(report.skipped)).toEqual(['The comment is empty']);
  expect(reasons(report.warnings)).toEqual([
    'A slug was changed to fit',
    'An old address cannot be kept',
    'Characters that cannot be stored were replaced',
    'It was too long, so the images embedded in it were left out',
    'Its author is not in the source',
    'Its avatar is not valid, and was left out',
    'Its content was cut to 20,000 characters',
    'Its content was cut to 500,000 characters',
    'Its e-mail address is not valid, and was left out',
    'Its name was cut to 100 characters',
    'Its tag was cut to 100 characters',
    'Its title was cut to 300 characters',
    'Its website is not valid, and was left out',
    'Tags after the first 100 were left out',
    'The commenter has no name, and is now "Anonymous"',
  ]);
});

test('the current time decides what is published, and no unusable date makes a post public', async () => {
  const blog = await startTarget();
  const [past, future] = [new Date('2001-01-01'), new Date('2999-01-01')];
  await blog.importItems(
    post('due', { status: 'SCHEDULED', publishedAt: past }),
    post('early', { publishedAt: future }),
    post('undated', { publishedAt: undefined, createdAt: past }),
    post('invalid', { publishedAt: new Date(NaN), createdAt: past }),
    post('never', { publishedAt: new Date('+020000-01-01') }),
    post('someday', { status: 'SCHEDULED', publishedAt: undefined }),
    post('draft', { status: 'DRAFT', publishedAt: past }),
  );
  const rows = await blog.sql`select status, published_at from posts order by id`.values();
  expect([...rows]).toEqual([
    ...[
      ['PUBLISHED', past],
      ['SCHEDULED', future],
      ['PUBLISHED', past],
      ['PUBLISHED', past],
    ],
    ...[
      ['DRAFT', null],
      ['DRAFT', null],
      ['DRAFT', null],
    ],
  ]);
});

test('a slug never overwrites, and a slug from the source has priority over a generated one', async () => {
  const blog = await startTarget();
  const writer = await blog.as('WRITER');
  const { id } = await writer.createPost({ slug: 'former' });
  await writer.must('updatePost', { id, input: { slug: 'taken' } });
  const report = await blog.importItems(
    post('1', { slug: undefined, title: 'Tides', status: 'DRAFT' }),
    post('2', { slug: 'tides', status: 'DRAFT' }),
    post('3', { slug: 'tides', formerSlugs: ['taken', 'ebb', 'flow'] }),
    ...['taken', 'former', 'taken-2', 'flow', '%CE%A9'].map((slug) => post(slug)),
  );
  expect((await blog.stored()).posts.map(({ slugs }) => slugs.join(' '))).toEqual([
    ...['former taken', 'tides-2', 'tides-3', 'ebb tides'],
    ...['taken-3', 'former-2', 'taken-2', 'flow', 'ω'],
  ]);
  expect(report.warnings.map(({ detail }) => detail)).toEqual([
    ...['"taken" is now "taken-3"', '"former" is now "former-2"', '"tides" is now "tides-3"'],
    ...['taken', 'flow'],
  ]);
});

test('an e-mail address matches a writer, but never gives posts to a member', async () => {
  const blog = await startTarget();
  const [writer, member] = [await blog.as('WRITER'), await blog.as('MEMBER')];
  const items = [
    author('a', { email: writer.email.toUpperCase() }),
    author('b', { email: member.email, slug: member.slug }),
    ...['c', 'd'].map((key) => author(key, { email: 'shared@sea.example' })),
    ...['a', 'b', 'c', 'd'].map((key) => post(key, { authorKey: key })),
  ];
  const report = await blog.importItems(...items);
  const rows = await blog.sql`
    select a.slug, email from posts p join authors a on a.id = author_id order by p.id`.values();
  expect([...rows]).toEqual([
    ...[
      [writer.slug, writer.email],
      [`${member.slug}-2`, null],
    ],
    ...[
      ['c', 'shared@sea.example'],
      ['d', null],
    ],
  ]);
  expect(reasons(report.warnings)).toEqual([
    'A member has the same e-mail address, so this author was made without one',
    'Another imported author has the same e-mail address, so this author was made without one',
    'Its slug was in use',
  ]);
  expect((await blog.importItems(...items)).authors).toEqual({ created: 0, unchanged: 4 });
});

test('a thread survives missing parents, cycles and repeated keys, in the order of its source', async () => {
  const blog = await startTarget();
  const comments = [
    comment('reply', { parentKey: 'z' }),
    comment('y'),
    comment('z', { status: 'SPAM' }),
    comment('orphan', { parentKey: 'gone' }),
    comment('self', { parentKey: 'self' }),
    comment('hen', { parentKey: 'egg' }),
    comment('egg', { parentKey: 'hen' }),
    comment('y', { content: 'twin' }),
    comment('blank', { content: '' }),
    comment('held', { parentKey: 'blank', status: 'PENDING' }),
  ];
  const items = [post('p', { comments }), post('p', { comments: [comment('y')] })];
  await blog.importItems(...items);
  expect((await blog.stored()).posts.map(outline)).toEqual([
    ['0 y', '0 z', '1 reply', '0 orphan', '0 self', '0 egg', '1 hen', '0 twin', '0 ', '1 held'],
    ['0 y'],
  ]);
  expect(await blog.importItems(...items)).toMatchObject({
    posts: { created: 0, unchanged: 2 },
    comments: { created: 0, unchanged: 11 },
  });
});

test('a chain of thousands of replies is kept whole, at no more than the greatest depth', async () => {
  const blog = await startTarget();
  const chain = range(4_500).map((n) =>
    comment(`${n}`, { content: `*${n}*`, parentKey: n === 0 ? undefined : `${n - 1}` }),
  );
  await blog.importItems(post('p', { comments: chain.slice(0, -1).reverse() }));
  await blog.importItems(post('p', { comments: chain.slice(-1) }));
  const rows =
    await blog.sql`select max(depth), count(*)::int, max(reply_count) as most from comments`;
  expect(rows[0]).toEqual({ max: 100, count: 4_500, most: 4_400 });
});

test('the last revision always has the current content of the post', async () => {
  const blog = await startTarget();
  const revision = (version) => ({
    ...{ version, title: 'Old', content: `Was ${version}`, format: 'HTML', createdAt: new Date(0) },
  });
  await blog.importItems(post('p', { revisions: [revision(7), revision(7)] }));
  const [{ revisions }] = (await blog.stored()).posts;
  expect(revisions.map(({ version, content }) => `${version} ${content}`)).toEqual([
    ...['1 Was 7', '2 Was 7', '3 Words.'],
  ]);
});

test('discussions find their post by old path, current address or last segment', async () => {
  const blog = await startTarget({ POST_PATH: '/{slug}/read' });
  await blog.importItems(
    post('moved', { oldAddresses: ['https://old.example/2019/tides.html', '/?p=7'] }),
    post('tides'),
    post('index', { status: 'DRAFT' }),
  );
  const addresses = [
    'http://localhost:4000/2019/tides/index.html?utm_source=x',
    'https://old.example/?p=7&preview=true',
    'https://blog.example/tides/read',
    'https://old.example/elsewhere/Tides.html#comments',
    'https://old.example/index.html',
    'https://old.example/unknown/',
  ];
  const report = await blog.importItems(
    ...addresses.map((address, n) => discussion(address, comment(`${n}`))),
    discussion('/tides', comment('2'), comment('reply', { parentKey: '2' })),
  );
  expect((await blog.stored()).posts.map(outline)).toEqual([
    ['0 0', '0 1'],
    ['0 2', '1 reply', '0 3'],
    [],
  ]);
  expect(report.skipped).toEqual(
    addresses.slice(-2).map((address) => ({
      ...{ item: `thread ${address}`, reason: 'No post matches its address', detail: '1 comment' },
    })),
  );
});

test('notes beyond ten thousand of one kind are counted and not kept', () => {
  const notes = new NoteList();
  for (const n of range(10_003)) notes.add(`item ${n}`, 'Why');
  expect(notes.toJSON().slice(9_999)).toEqual([
    { item: 'item 9999', reason: 'Why' },
    { item: '3 more', reason: 'Why' },
  ]);
});

test("an account that is matched by its e-mail address gets the author's old address", async () => {
  const blog = await startTarget();
  const [owner, member] = [await blog.as('ADMIN'), await blog.as('MEMBER')];
  const items = [
    author('a', { email: owner.email, slug: 'anna' }),
    author('b', { email: member.email, slug: 'bob' }),
    ...['a', 'b'].map((key) => post(key, { authorKey: key })),
  ];
  await blog.importItems(...items);
  await blog.importItems(...items);
  expect(await routesOf(blog.guest, ['/authors/anna', '/authors/bob'])).toEqual([
    `308 /authors/${owner.slug}`,
    'Author bob',
  ]);
});
