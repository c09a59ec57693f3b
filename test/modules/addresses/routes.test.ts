import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createCategory, createTag, editPost, readPost, routesOf } from '../../support/site.ts';

async function start(settings = {}) {
  const blog = await startBlog(settings);
  const admin = await blog.as('ADMIN', { name: 'Ada' });
  const redirect = (from, to, permanent) =>
    admin.must('setRedirect', { from, to, permanent }, 'redirect { id }');
  return { ...blog, admin, redirect, routes: (...paths) => routesOf(blog.guest, paths) };
}

const rulesFor = async (client) =>
  (await client.query('{ redirects { nodes { from } } }')).redirects.nodes.map(({ from }) => from);

it('gives what is public at its address, in any case and with any slash or query, whoever asks', async () => {
  const { admin, as } = await start();
  const { id } = await createCategory(admin, 'Über');
  await admin.createPost({ slug: 'one', tags: ['Birds'], categoryIds: [id] });
  await admin.createPost({ slug: 'about', kind: 'PAGE' });
  await admin.createPost({ slug: 'draft', tags: ['Secret'], publish: false });
  const member = await as('MEMBER');
  const expected = {
    '/POSTS/One/?utm=1': 'Post one',
    'https://blog.example/about#top': 'Post about',
    '/tags/birds/': 'Tag birds',
    '/categories/%C3%9Cber': 'Tag über',
    '/authors/ada': 'Author ada',
    ...Object.fromEntries(
      [
        '/one',
        '/posts/about',
        '/tags/über',
        '/posts/draft',
        '/tags/secret',
        `/authors/${member.slug}`,
        '',
        '/',
        '/%00',
        '/posts/\0',
      ].map((path) => [path, '404']),
    ),
  };
  expect(await routesOf(admin, Object.keys(expected))).toEqual(Object.values(expected));
});

it('tries a page, a tag, an author, a rule and a former address in that order', async () => {
  const { admin, routes, redirect } = await start({ TAG_PATH: '/{slug}', AUTHOR_PATH: '/{slug}' });
  const page = await admin.createPost({ slug: 'ada', kind: 'PAGE' });
  const post = await admin.createPost({ tags: ['Ada'] });
  const { redirect: rule } = await redirect('/ada', 'https://other.example/');
  const seen = [];
  for (const step of [
    () => editPost(admin, page, { slug: 'moved' }),
    () => editPost(admin, post, { tags: [] }),
    () => admin.must('updateAuthor', { id: admin.id, input: { slug: 'lovelace' } }),
    () => admin.must('deleteRedirect', rule),
    () => {},
  ]) {
    seen.push(...(await routes('/ada')));
    await step();
  }
  expect(seen).toEqual([
    'Post ada',
    'Tag ada',
    'Author ada',
    '308 https://other.example/',
    '308 /moved',
  ]);
});

it('redirects a renamed, moved or merged tag and a renamed author, and keeps their feeds', async () => {
  const { admin, routes, origin } = await start();
  const [first, second] = [await createTag(admin, 'first'), await createTag(admin, 'second')];
  await admin.createPost({ tags: ['first'] });
  await admin.must('updateTag', { id: first.id, input: { slug: 'renamed', taxonomy: 'CATEGORY' } });
  await admin.must('mergeTags', { ids: [first.id], into: second.id });
  await admin.must('updateAuthor', { id: admin.id, input: { slug: 'lovelace' } });
  await admin.must('updateSite', { input: { tagPath: '/t/{slug}', authorPath: '/by/{slug}' } });
  expect(
    await routes(
      '/tags/first',
      '/categories/renamed',
      '/tags/second',
      '/authors/ada',
      '/categories/first',
    ),
  ).toEqual([...Array(3).fill('308 /t/second'), ...['308 /by/lovelace', '404']]);
  expect(
    (await (await fetch(`${origin}/feed.json?tag=first&author=ada`)).json()).items,
  ).toHaveLength(1);

  // A tag that takes the slug gets the address only once it is public.
  await createTag(admin, 'Taker', { slug: 'first' });
  const taker = await admin.createPost({ tags: ['Taker'], publish: false });
  expect(await routes('/t/first')).toEqual(['308 /t/second']);
  await admin.must('publishPost', { id: taker.id });
  expect(await routes('/t/first')).toEqual(['Tag first']);
});

it('keeps a former address from new tags, new accounts and members, and through a time without posts', async () => {
  const { admin, as, routes } = await start();
  const post = await admin.createPost({ tags: ['js', 'JavaScript'] });
  const [from, into] = (await readPost(admin, post, 'tags { id }')).tags;
  await admin.must('mergeTags', { ids: [from.id], into: into.id });
  await editPost(admin, post, { tags: [] });
  await editPost(admin, post, { tags: ['JavaScript', 'js'] });

  await admin.must('updateAuthor', { id: admin.id, input: { slug: 'lovelace' } });
  const stranger = await as('MEMBER', { name: 'Ada' });
  expect(stranger.slug).toBe('ada-2');
  expect(
    await stranger.problems('updateAuthor', { id: stranger.id, input: { slug: 'ada' } }),
  ).toEqual(['TAKEN input.slug']);
  expect(await routes('/tags/js', '/tags/js-2', '/authors/ada')).toEqual([
    '308 /tags/javascript',
    'Tag js-2',
    '308 /authors/lovelace',
  ]);
});

it('applies a rule for the front page with any query but the number of a post', async () => {
  const { admin, routes, redirect } = await start();
  expect(await admin.problems('setRedirect', { from: '/', to: '/?lang=en' })).toEqual([
    'INVALID to',
  ]);
  await redirect('/', '/blog');
  await redirect('/?cat=3', '/birds');
  expect(await routes('/?utm=1', '/?cat=3', '/?p=1')).toEqual(['308 /blog', '308 /birds', '404']);
  expect(await admin.problems('setRedirect', { from: '/blog', to: '/?lang=en' })).toEqual([
    'INVALID to',
  ]);
});

it("remembers the environment's pattern and the path of the site's address", async () => {
  const { admin, sql, databaseUrl } = await start({
    POST_PATH: '/old/{slug}.html',
    SITE_URL: 'https://blog.example/blog',
  });
  await admin.createPost({ slug: 'one' });
  await expect.poll(() => sql`select from address_history`).not.toHaveLength(0);
  const { guest } = await startBlog({ DATABASE_URL: databaseUrl });
  expect(await routesOf(guest, ['/blog/old/one.html', '/old/one.html'])).toEqual([
    '308 /posts/one',
    '404',
  ]);
  expect(await guest.query('{ post(path: "/blog/old/one.html") { slug } }')).toEqual({
    post: { slug: 'one' },
  });
});

it('follows a chain to its end, which is permanent only if every rule is', async () => {
  const { admin, routes, redirect } = await start();
  await editPost(admin, await admin.createPost({ slug: 'old' }), { slug: 'new' });
  await redirect('/c', '/posts/old?a=1#part');
  await redirect('/b', 'https://blog.example/C/', false);
  await redirect('/A/', '/b');
  await redirect('/?p=12', '/c');
  await redirect('/away', 'https://other.example/c');
  await redirect('/static', '/größe 1');
  const end = '/posts/new?a=1#part';
  expect(await routes('/a?x', '/c', '/?utm=1&p=12', '/away', '/static')).toEqual([
    ...[`307 ${end}`, `308 ${end}`, `308 ${end}`],
    ...['308 https://other.example/c', '308 /gr%C3%B6%C3%9Fe%201'],
  ]);
});

it('refuses a loop and a wrong address, and replaces the rule for a path', async () => {
  const { admin, routes, redirect } = await start();
  const first = await redirect('/a', '/b');
  await redirect('/b', '/c');
  const problems = (from, to) => admin.problems('setRedirect', { from, to });
  for (const to of [
    '/a',
    '/A/?x',
    'https://blog.example/b',
    '/c',
    '//other.example',
    'javascript:1',
    '/./c',
    '/x/%2e./c',
  ]) {
    expect(await problems('/c', to), to).toEqual(['INVALID to']);
  }
  for (const from of ['c', 'https://blog.example/c', '/index.php?id=3', '/c#d', '/%00', '/x/..']) {
    expect(await problems(from, '/d'), from).toEqual(['INVALID from']);
  }
  expect(await problems(`/${'語'.repeat(700)}`, '/d')).toEqual(['TOO_LONG from']);
  expect(await redirect('/A', '/d')).toEqual(first);
  expect(await routes('/a')).toEqual(['308 /d']);
  const outcomes = await Promise.all(
    [
      ['/x', '/y'],
      ['/y', '/x'],
    ].map(([from, to]) => admin.outcome('setRedirect', { from, to })),
  );
  expect(outcomes.sort()).toEqual(['INVALID', 'OK']);
});

it('answers 404 for a loop that a new address of the site makes', async () => {
  const { admin, routes, redirect } = await start({ SITE_URL: '' });
  await redirect('/a', 'https://blog.example/a');
  await admin.must('updateSite', { input: { url: 'https://blog.example' } });
  expect(await routes('/a')).toEqual(['404']);
});

it('finds the rules that have a text at either end, but no hidden one', async () => {
  const { admin, guest, redirect } = await start();
  await admin.createPost({ slug: 'über-secret', publish: false });
  await redirect('/other', '/elsewhere');
  await redirect('/%C3%9Cber', '/a');
  await redirect('/b', '/über-uns');
  await redirect('/c', '/posts/über-secret');
  const query = `query ($text: String) {
    redirects(filter: { text: $text }, first: 1) { totalCount nodes { to } } }`;
  const find = async (client, text) => (await client.query(query, { text })).redirects;
  expect(await find(admin, ' ÜBER ')).toEqual({ totalCount: 3, nodes: [{ to: '/a' }] });
  expect(await find(guest, '%C3%BCber')).toEqual({ totalCount: 2, nodes: [{ to: '/a' }] });
  expect(await find(guest, 'secret')).toEqual({ totalCount: 0, nodes: [] });
  expect(await guest.errorCode(query, { text: 'a'.repeat(301) })).toBe('BAD_USER_INPUT');
});

it('hides a rule that leads to something hidden, until that is public', async () => {
  const { admin, guest, as, routes, redirect } = await start();
  const writer = await as('WRITER');
  await redirect('/first', '/second');
  await redirect('/second', '/posts/secret');
  await redirect('/tag', '/tags/topic');
  await redirect('/open', '/anywhere');
  const all = ['/first', '/second', '/tag', '/open'];
  expect(await rulesFor(guest)).toEqual(all);
  const { id } = await writer.createPost({ slug: 'secret', tags: ['Topic'], publish: false });
  expect(await routes('/first', '/tag')).toEqual(['404', '404']);
  expect([await rulesFor(guest), await rulesFor(await as('WRITER'))]).toEqual([
    ['/open'],
    ['/open'],
  ]);
  expect(await guest.query('{ redirects(first: 1) { totalCount nodes { from } } }')).toEqual({
    redirects: { totalCount: 1, nodes: [{ from: '/open' }] },
  });
  expect([await rulesFor(writer), await rulesFor(admin)]).toEqual([all, all]);
  await writer.must('publishPost', { id });
  expect(await routes('/first', '/tag')).toEqual(['308 /posts/secret', '308 /tags/topic']);

  const page = '{ totalCount nodes { from } pageInfo { endCursor hasNextPage } }';
  const { redirects } = await guest.query(`{ redirects(first: 3) ${page} }`);
  expect(redirects).toMatchObject({
    totalCount: 4,
    nodes: { length: 3 },
    pageInfo: { hasNextPage: true },
  });
  const rest = await guest.query(`{ redirects(after: "${redirects.pageInfo.endCursor}") ${page} }`);
  expect(rest.redirects).toMatchObject({
    nodes: [{ from: '/open' }],
    pageInfo: { hasNextPage: false },
  });
});
