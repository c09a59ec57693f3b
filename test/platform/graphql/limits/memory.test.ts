import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { afterEach, describe, expect, it } from 'vitest';
import { COMMENT_RENDERER_VERSION } from '../../../../src/content/render-settings.ts';
import { startBlog } from '../../../support/blog.ts';
import { clientOf } from '../../../support/client.ts';
import { spawnServer } from '../../../support/processes.ts';
import { aliased, overLimit, times } from '../../../support/queries.ts';
import { openRequest } from '../../../support/raw-request.ts';

// 100 posts at the size limit, with 500 comments each. Those of the first four are at the limit
// too, and the rest as long as a comment can be and still be read with its row.
const blog = await startBlog();
const writer = await blog.as('WRITER');
await Promise.all(times(100, (n) => writer.createPost({ title: `Post ${n}` })));
await blog.stop();
await blog.sql`update posts set published_at = to_timestamp(id)`;
await blog.sql`update revisions set content = repeat('Word ', 100000)`;
await blog.sql`update post_html set html = repeat('Word ', 100000)`;
await blog.sql`
  insert into comments (uid, created_at, updated_at, status, format, content, html, author_id,
    post_id, depth, path, reply_count, render_version)
  select gen_random_uuid(), now(), now(), 'APPROVED', 'HTML',
    repeat('Word ', case when id <= 4 then 4000 else 200 end), 'Word', 1, id, 0, int4send(n), 0,
    ${COMMENT_RENDERER_VERSION}::int
  from posts, generate_series(1, 500) n`;
await blog.sql`analyze`;

const server = await spawnServer(
  { DATABASE_URL: blog.databaseUrl },
  { nodeFlags: ['--max-old-space-size=384'] },
);
const guest = clientOf(server.url);

const onPosts = (count, fields) => `posts(first: ${count}) { nodes { ${fields} } }`;
const thread = (count, fields) => `thread(first: ${count}) { nodes { ${fields} } }`;
const onComments = (posts, comments, fields) => `{ ${onPosts(posts, thread(comments, fields))} }`;

// The connection, and for each of 99 posts itself, its thread and 500 comments, are 49,699.
const objects = (count) =>
  `{ ${onPosts(99, thread(500, 'id'))} ${aliased(count - 49_699, 'site { id }')} }`;

const OVER = [
  ['one object too many', objects(50_001), '50,000 objects'],
  [
    'ten times the objects',
    `{ ${onPosts(
      100,
      times(10, (n) => `a${n}: ${thread(490 - n, 'id')}`),
    )} }`,
    '50,000 objects',
  ],
  [
    'rows that only pageInfo needs',
    `{ ${onPosts(
      100,
      times(10, (n) => `a${n}: thread(first: ${490 - n}) { pageInfo { endCursor } }`),
    )} }`,
    '50,000 objects',
  ],
  ['bodies', `{ ${onPosts(68, 'content')} }`, '32 MB'],
  ['bodies of both kinds', `{ ${onPosts(60, 'content html')} }`, '32 MB'],
  ['aliases of one body', `{ ${onPosts(1, aliased(1_600, 'html'))} }`, '32 MB'],
  ['aliases of many bodies', `{ ${onPosts(60, aliased(1_600, 'html'))} }`, '32 MB'],
  ['long aliases', onComments(90, 500, `${'a'.repeat(1_000)}: id`), '32 MB'],
  ['long comments', `{ ${onPosts('4, orderBy: OLDEST', thread(500, 'content'))} }`, '32 MB'],
  ['many comments', onComments(90, 500, 'content'), '32 MB'],
  ['short fields', onComments(90, 500, aliased(1_000, 'depth')), '1,000,000 fields'],
  ['fields that wait', onComments(10, 90, aliased(1_000, 'html')), '100,000 fields loading'],
];

const ALLOWED = [
  ['50,000 objects', objects(50_000), 1_000_000],
  ['32 MB of bodies', `{ ${onPosts(67, 'content')} }`, 33_500_000],
  ['32 MB of comments', onComments(65, 500, 'content'), 32_500_000],
  ['a million fields', onComments(98, 500, aliased(20, 'depth')), 7_000_000],
  ['relations of all', onComments(33, 500, 'id html author { name } post { id }'), 1_000_000],
  ['waiting fields', onComments(99, 500, aliased(2, 'html')), 1_000_000],
];

afterEach(async () => {
  expect(server.child.exitCode ?? server.child.signalCode, server.output.stderr).toBeNull();
  const count = () => guest.send(distinct('{ posts { totalCount } }'));
  await expect.poll(count).toEqual({ data: { posts: { totalCount: 100 } } });
});

/** A comment makes each request differ, so that none is served from the cache or by another's run. */
let requests = 0;
const distinct = (query) => `${query} # ${++requests}`;

async function outcomeOf(query) {
  const body = await (await guest.post(distinct(query))).text();
  return body.startsWith('{"data"') ? 'OK' : JSON.parse(body).errors[0].extensions.code;
}

describe('with a heap of 384 MB', () => {
  it.each(OVER)('refuses %s', async (_name, query, limit) => {
    expect(await guest.send(query)).toEqual(overLimit(limit));
  });

  it.each(ALLOWED)('answers %s', async (_name, query, leastBytes) => {
    const body = await (await guest.post(query)).text();
    expect(body.slice(0, 200)).toMatch(/^\{"data"/);
    expect(body.length).toBeGreaterThan(leastBytes);
  });

  it('refuses them all at once', async () => {
    for (const outcome of await Promise.all(OVER.map(([, query]) => outcomeOf(query)))) {
      expect(outcome).toMatch(/QUERY_TOO_COMPLEX|SERVICE_UNAVAILABLE/);
    }
  });

  it.each([
    ['the largest', ALLOWED.flatMap(([, query]) => [query, query])],
    ['middling ones', times(30, () => onComments(10, 500, 'id author { name }'))],
    [
      'long texts',
      times(16, (n) => `{ ${onPosts(`60, offset: ${n}`, n % 2 ? 'html' : 'content')} }`),
    ],
  ])('answers or rejects many concurrent requests for %s', async (_name, queries) => {
    const outcomes = await Promise.all(queries.map(outcomeOf));
    expect(outcomes).toContain('OK');
    for (const outcome of outcomes) expect(outcome).toMatch(/OK|SERVICE_UNAVAILABLE/);
  });

  it('survives many of the largest requests at once', async () => {
    const variables = { junk: times(1_300_000, () => ({})) };
    const unknownOrder = { order: 'A'.repeat(4_000_000) };
    const codes = await Promise.all([
      ...times(8, () => guest.errorCode('{ posts { totalCount } }', variables)),
      ...times(2, () =>
        guest.errorCode(
          'query ($order: PostOrder) { posts(orderBy: $order) { totalCount } }',
          unknownOrder,
        ),
      ),
    ]);
    for (const code of codes) expect(code).toMatch(/TOO_COMPLEX|BAD_USER_INPUT|UNAVAILABLE/);
  });

  it('drops the client that has left a large answer unread for the longest', async () => {
    const path = `/graphql?query=${encodeURIComponent(`{ ${onPosts(1, aliased(67, 'html'))} }`)}`;
    const unread = [];
    for (let n = 0; n < 9; n++) unread.push(await openRequest(server.origin, { path }));
    await expect(text(unread[0])).rejects.toThrow('aborted');
    await Promise.all(unread.slice(1).map((response) => once(response.resume(), 'end')));
  });
});
