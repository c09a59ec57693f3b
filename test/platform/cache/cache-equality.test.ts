import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toGlobalId } from '../../../src/domain/global-id.ts';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { HOUR } from '../../support/clock.ts';
import { cacheCount } from '../../support/observe.ts';
import { hasProgram } from '../../support/programs.ts';
import { runs } from '../../support/random-runs.ts';
import { startRedis } from '../../support/services.ts';
import { untilSiteIsCurrent } from '../../support/site.ts';
import { openSocket, until } from '../../support/sockets.ts';

const WORDS = ['alder', 'birch', 'cedar'];
const ROWS = [1, 2, 3];

// Each query reads little, so that one field's cache tag cannot hide that another field lacks it.
// Many of the queries request entities before they exist.
const READS = [
  '{ posts { totalCount } }',
  '{ posts(orderBy: RECENTLY_UPDATED) { nodes { title commentCount author { name } } } }',
  '{ posts(filter: { authorSlugs: ["birch"] }) { totalCount } }',
  '{ search(query: "cedar") { totalCount edges { snippetHtml } } }',
  '{ search(query: "al", filter: { authorSlugs: ["birch"] }) { totalCount } }',
  '{ tags { nodes { name postCount } } }',
  '{ tag(slug: "alder") { name } }',
  '{ authors { totalCount } }',
  '{ author(slug: "birch") { name } }',
  '{ comments { totalCount } }',
  '{ comments { nodes { content author { name } post { title } } } }',
  '{ post(path: "/posts/alder") { title } }',
  '{ post(slug: "birch") { slug html(highlight: true) headings { text } wordCount tags { name } } }',
  '{ site { title menus { name } } }',
  '{ site { menu(name: "main") { items { url } } } }',
  '{ archive { year postCount } }',
  '{ redirects { totalCount } }',
  '{ tag(slug: "trees") { children { url } } }',
  ...['/posts/alder', '/tags/birch', '/authors/cedar', '/rule'].map(
    (path) => `{ route(path: "${path}") { __typename ... on Redirect { url } } }`,
  ),
  ...ROWS.flatMap((row) => {
    const post = `post(id: "${toGlobalId('Post', row)}")`;
    const author = `author(id: "${toGlobalId('Author', row + 1)}")`;
    return [
      `{ ${post} { status commentCount author { slug } } }`,
      `{ ${post} { ${['related { id }', 'seo { jsonLd }', 'authors { url } customField(name: "a")'][row - 1]} } }`,
      `{ ${post} { older { id } newer { id } } }`,
      `{ ${post} { thread { totalCount nodes { status content author { name } } } } }`,
      `{ comments(filter: { postId: "${toGlobalId('Post', row)}" }) { totalCount } }`,
      `{ node(id: "${toGlobalId('Comment', row)}") { ... on Comment { html replies { totalCount } } } }`,
      `{ ${author} { ${['postCount', 'comments { totalCount }', 'name'][row - 1]} } }`,
    ];
  }),
];

/** Every read in one query, which costs the uncached server much less than one request for each. */
const ALL_READS = `{ ${READS.map((read, n) => `read${n}: ${read.slice(1, -1)}`).join(' ')} }`;

/** Random writes. Many are refused, as for a deleted post, and those too must change nothing. */
function writesFor({ admin, writer, member, leaver, clock }, pick) {
  const post = () => toGlobalId('Post', pick([...ROWS, ...ROWS, 4, 5]));
  const comment = () => toGlobalId('Comment', pick([...ROWS, ...ROWS, 4, 5, 6]));
  const word = () => pick(WORDS);
  const text = () => `${word()} ${word()}`;
  const create = () => {
    const input = { title: word(), content: text(), tags: [word()], publish: pick([true, false]) };
    return [pick([admin, writer, leaver]), 'createPost', { input }];
  };
  const edit = (input) => [admin, 'updatePost', { id: post(), input }];
  const publish = (at) => [admin, 'publishPost', { id: post(), at }];
  const add = (by, more = {}) => {
    return [by, 'addComment', { input: { postId: post(), content: text(), ...more } }];
  };
  const moderate = (verdict) => [admin, 'moderateComment', { id: comment(), verdict }];
  const editAuthor = (input) => [admin, 'updateAuthor', { id: pick([writer, member]).id, input }];
  return {
    create,
    common: [
      create,
      () => publish(undefined),
      () => publish(`202${pick(ROWS)}-01-01T00:00:00Z`),
      () => publish(clock.in(HOUR)),
      () => [admin, 'unpublishPost', { id: post() }],
      () => edit({ title: text(), content: text() }),
      () => edit({ slug: word(), tags: [word()] }),
      () => edit({ authorId: pick([writer, member]).id }),
      () =>
        edit({
          coauthorIds: [pick([writer, leaver]).id],
          customFields: [{ name: 'a', value: word() }],
        }),
      () => [admin, pick(['trashPost', 'untrashPost', 'untrashPost']), { id: post() }],
      () => [
        admin,
        'updateSite',
        { input: { title: word(), postPath: pick(['/posts/{slug}', '/{year}/{slug}']) } },
      ],
      () => [admin, 'setMenu', { name: 'main', items: [{ label: word(), postId: post() }] }],
      () => [admin, 'setRedirect', { from: '/rule', to: `/posts/${word()}` }],
      () => [
        admin,
        'updateTag',
        {
          id: toGlobalId('Tag', pick([2, 3, 4])),
          input: { taxonomy: 'CATEGORY', parentId: toGlobalId('Tag', 1) },
        },
      ],
      () => add(pick([writer, leaver])),
      () => add(member),
      () => add(admin, { guest: { name: word() } }),
      () => add(writer, { parentId: comment() }),
      () => moderate('APPROVE'),
      () => moderate(pick(['APPROVE', 'HOLD', 'SPAM'])),
      () => [
        pick([writer, member]),
        'updateComment',
        { id: comment(), input: { content: text() } },
      ],
      () => editAuthor({ name: word(), slug: word() }),
      () => [admin, 'createAuthor', { input: { name: word(), email: `${word()}@example.com` } }],
    ],
    // These run last, because they leave fewer entities to write to.
    final: [
      () => [admin, 'deleteComment', { id: comment() }],
      () => [admin, 'deleteComment', { id: comment() }],
      () => [admin, 'deleteAuthor', { id: leaver.id, transferPostsTo: writer.id }],
      () => [admin, 'updateAuthor', { id: writer.id, input: { role: 'MEMBER' } }],
      () => [admin, 'deletePost', { id: post() }],
      () => [admin, 'deletePost', { id: post() }],
    ],
  };
}

/** Events arrive in order, so a revocation, which evicts nothing, shows that all before it have. */
async function untilEventsArrive(server, admin) {
  const input = { name: 'Marker' };
  const { token, apiToken } = await admin.must(
    'createApiToken',
    { input },
    'token apiToken { id }',
  );
  const { closed } = await openSocket(server.url, token);
  await admin.must('revokeApiToken', { id: apiToken.id });
  await closed;
}

async function expectEqualAnswers(CACHE_URL, seed, steps) {
  const cached = await startBlog({ CACHE_URL });
  const { clock, databaseUrl: DATABASE_URL } = cached;
  const plain = await startBlog({ CACHE_URL: 'none', DATABASE_URL }, { clock });
  const admin = await cached.as('ADMIN');
  const [writer, member] = [await cached.as('WRITER'), await cached.as('MEMBER')];
  const leaver = await cached.as('WRITER');
  await admin.must('createTag', { input: { name: 'Trees', taxonomy: 'CATEGORY' } });
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20 * steps });
  const pick = (choices) => choices[dice.pop() % choices.length];
  const { create, common, final } = writesFor({ admin, writer, member, leaver, clock }, pick);
  const writes = [...ROWS.map(() => create), ...Array.from({ length: steps }, () => pick(common))];
  const cachedAnswers = async () =>
    (await Promise.all(READS.map((read) => cached.guest.query(read)))).flatMap(Object.values);
  const plainAnswers = async () => Object.values(await plain.guest.query(ALL_READS));
  const scheduled = () => cached.sql`select from posts where status = 'SCHEDULED'`;

  let accepted = 0;
  for (const write of [...writes, ...final]) {
    const [by, name, args] = write();
    const through = pick([cached, cached, cached, plain]);
    if ((await through.withToken(by.token).outcome(name, args)) === 'OK') accepted++;
    if (args.at) {
      await cachedAnswers();
      clock.advance(HOUR);
      await until(async () => (await scheduled()).length === 0);
    }
    if (args.at || through === plain) await untilEventsArrive(cached, admin);
    await untilSiteIsCurrent(plain);
    const answers = await cachedAnswers();
    expect(answers, `after ${name} ${JSON.stringify(args)}`).toEqual(await plainAnswers());
  }

  expect(accepted).toBeGreaterThan(steps / 2);
  expect(await cacheCount(cached, admin, 'hit')).toBeGreaterThan((steps * READS.length) / 2);
  expect(await cacheCount(plain, admin, 'hit')).toBe(0);
}

describe('a cached and an uncached server always give equal answers', { timeout: 300_000 }, () => {
  // What a write evicts does not depend on the store, so only one store needs a long run.
  it('with the memory store', () => expectEqualAnswers('memory', 1, runs(120)));

  it('with the file store', () => expectEqualAnswers(`file:${tempFolder()}`, 2, runs(20)));

  it.runIf(hasProgram('redis-server'))('with the Redis store', async () => {
    await expectEqualAnswers((await startRedis()).url, 3, runs(20));
  });
});
