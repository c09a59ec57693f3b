import { expect, it, vi } from 'vitest';
import { toGlobalId } from '../../src/domain/global-id.ts';
import { SqlRunner } from '../../src/platform/db/sql-runner.ts';
import { Statement } from '../../src/platform/db/statement.ts';
import { startBlog } from '../support/blog.ts';
import { mutation } from '../support/client.ts';
import { fillBlog } from '../support/fill.ts';

const blog = await startBlog({ CACHE_URL: 'none' });
await fillBlog(blog.sql, { posts: 10_000, authors: 200, comments: 2, replies: 1 });
const editor = await blog.as('EDITOR');

/** The statements that a query runs. */
async function statementsOf(client, text) {
  const run = vi.spyOn(SqlRunner.prototype, 'run');
  await client.query(text);
  const calls = run.mock.calls.filter(([source]) => source instanceof Statement);
  run.mockRestore();
  return calls;
}

async function plansOf(client, text) {
  const calls = await statementsOf(client, text);
  return Promise.all(calls.map(([statement]) => explain(statement)));
}

/** Explains a statement with the generic plan, which is the plan that the server uses. */
function explain(statement) {
  return blog.sql.begin(async (sql) => {
    await sql`set local plan_cache_mode = force_generic_plan`;
    await sql`set local random_page_cost = 1.1`;
    await sql.unsafe(`prepare planned as ${statement.text}`);
    const nulls = statement.parameters.map(() => 'null');
    const lines = await sql.unsafe(`explain execute planned${nulls.length ? `(${nulls})` : ''}`);
    await sql`deallocate planned`;
    return lines.map((line) => line['QUERY PLAN']).join('\n');
  });
}

const { posts } = await blog.guest.query('{ posts(last: 30) { pageInfo { startCursor } } }');
const NODES = 'nodes { id }';
const post = (fields) => `{ post(slug: "post-5000") { ${fields} } }`;

it.each([
  `{ posts { nodes { author { postCount } tags { name } comments { nodes { html replies { ${NODES} } } } } } }`,
  `{ posts(after: "${posts.pageInfo.startCursor}") { ${NODES} } }`,
  `{ posts(orderBy: RECENTLY_UPDATED, last: 5) { ${NODES} } }`,
  `{ posts(filter: { authorSlugs: ["author-7"] }) { totalCount ${NODES} } }`,
  `{ posts(filter: { tagSlugs: ["tag-7"] }) { ${NODES} } }`,
  `{ posts(filter: { publishedBefore: "2020-01-03T00:00:00Z" }) { ${NODES} } }`,
  post('content html older { id } newer { id }'),
  post('thread { totalCount nodes { parent { id } post { id } } } comments { totalCount }'),
  '{ post(path: "/posts/post-5000") { id } }',
  '{ route(path: "/tags/tag-7") { __typename } author: route(path: "/authors/author-7") { __typename } }',
  post('related { id } customFields { name } seo { jsonLd }'),
  `{ posts(orderBy: FEATURED_FIRST) { ${NODES} } }`,
  `{ comments { ${NODES} } }`,
  `{ comment(id: "${toGlobalId('Comment', 5)}") { id } }`,
  `{ author(slug: "author-7") { posts { ${NODES} } comments { totalCount ${NODES} } } }`,
  `{ authors(filter: { ranking: HIGH }) { ${NODES} } }`,
  `{ tags { nodes { postCount posts { ${NODES} } } } }`,
  '{ search(query: "words", filter: { kind: POST, tagSlugs: ["tag-7"] }) { nodes { id } } }',
  '{ search(query: "word5000 -word7") { totalCount edges { snippetHtml } } }',
])('scans no table of posts or comments for %s', async (text) => {
  const plans = await plansOf(blog.guest, text);
  expect(plans).not.toEqual([]);
  for (const plan of plans) {
    expect(plan).not.toMatch(/Seq Scan on (posts|comments|revisions|post_html|passages)\b/);
  }
});

it.each([
  `{ posts(filter: { status: [DRAFT] }) { ${NODES} } }`,
  `{ posts(filter: { status: [DRAFT, SCHEDULED, PUBLISHED] }) { ${NODES} } }`,
  `{ comments(filter: { status: [PENDING] }) { ${NODES} } }`,
])("scans no such table for an editor's %s", async (text) => {
  const plans = await plansOf(editor, text);
  expect(plans.join()).toMatch(/Index/);
  expect(plans.join()).not.toMatch(/Seq Scan on (posts|comments)\b/);
});

it('scans no such table to add a reply', async () => {
  const [parent] = await blog.sql`select id, post_id from comments limit 1`;
  const input = {
    ...{ postId: toGlobalId('Post', parent.post_id), parentId: toGlobalId('Comment', parent.id) },
    ...{ content: 'Hello.', idempotencyKey: 'key' },
  };
  const plans = (await plansOf(await blog.as('MEMBER'), mutation('addComment', { input }))).join();
  expect(plans).toMatch(/Insert on comments/);
  expect(plans).not.toMatch(/Seq Scan on (posts|comments)\b/);
});

it('reads no body to count or to search', async () => {
  const text = `{ posts { totalCount } search(query: "words") { totalCount ${NODES} } }`;
  const plans = (await plansOf(blog.guest, text)).join();
  expect(plans).toMatch(/passages_by_word/);
  expect(plans).toMatch(/passages_of_heads/);
  expect(plans).not.toMatch(/revisions|post_html/);
});
