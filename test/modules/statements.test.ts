import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { fillBlog } from '../support/fill.ts';
import { recordStatements } from '../support/statements.ts';

const blog = await startBlog({ CACHE_URL: 'none' });
await fillBlog(blog.sql, { posts: 100, authors: 60, comments: 10, replies: 3 });

async function run(text) {
  let data;
  const statements = await recordStatements(async () => (data = await blog.guest.query(text)));
  return { data, sql: statements.map((statement) => statement.query) };
}

const nested = (posts, post = '', comment = 'content') => `{ posts(first: ${posts}) { nodes {
  title commentCount author { name postCount } tags { name } ${post}
  comments(first: 10) { nodes { ${comment} author { name }
    replies(first: 3) { nodes { ${comment} author { name } } } } } } } }`;

it('reads 100 posts with all their relations in 6 statements, and 10 posts in 7', async () => {
  const { data, sql } = await run(nested(100));
  const replies = data.posts.nodes
    .flatMap((post) => post.comments.nodes)
    .flatMap((c) => c.replies.nodes);
  expect(replies.filter((reply) => reply.author.name)).toHaveLength(3_000);
  expect(sql).toHaveLength(6);
  // The 100 posts load every author. With 10, the comments bring new ones, which take a statement.
  expect((await run(nested(10))).sql).toHaveLength(7);
});

it('takes one more for the html of the posts, and one for that of the comments at each depth', async () => {
  expect((await run(nested(100, 'html', 'html'))).sql).toHaveLength(9);
});

it('runs no statement for a relation, a count or a body that is not selected', async () => {
  const { sql } = await run('{ posts { nodes { title excerpt readingMinutes commentCount } } }');
  expect(sql).toEqual([expect.not.stringMatching(/content|html|revisions|count\(/)]);
  expect((await run('{ posts { totalCount } }')).sql).toEqual([
    expect.stringContaining('as count'),
  ]);
});

it.each([
  ['older { title } newer { title }', 2],
  ['content', 2],
  ['thread(first: 50) { totalCount nodes { parent { id } post { id } } }', 5],
  ['tags { postCount posts(first: 2) { nodes { title } } }', 4],
  ['author { ranking posts(first: 2) { nodes { id } } comments(first: 2) { nodes { id } } }', 5],
])('batches %s', async (fields, count) => {
  expect((await run(`{ posts(first: 50) { nodes { ${fields} } } }`)).sql).toHaveLength(count);
});

it('batches aliased look-ups', async () => {
  const aliases = Array.from(
    { length: 30 },
    (_, i) => `p${i}: post(slug: "post-${i + 1}") { title }`,
  );
  const { data, sql } = await run(`{ ${aliases} }`);
  expect(data.p29).toEqual({ title: 'Post 30' });
  expect(sql).toHaveLength(1);
});
