import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { toGlobalId } from '../../src/domain/global-id.ts';
import { startBlog } from '../support/blog.ts';
import { fillBlog } from '../support/fill.ts';
import { createCategory, editPost } from '../support/site.ts';
import { recordStatements } from '../support/statements.ts';

const PAGE = /query Page.*?(?=```)/s.exec(readFileSync('docs/theme.md', 'utf8'))[0];

const blog = await startBlog({ CACHE_URL: 'none' });
await fillBlog(blog.sql, { posts: 100, authors: 60, comments: 10, replies: 3 });
const admin = await blog.as('ADMIN');
const category = await createCategory(admin, 'Birds', await createCategory(admin, 'Nature'));
const post = (id) => ({ id: toGlobalId('Post', id) });
for (const id of [20, 50, 95]) {
  const customFields = [{ name: 'layout', value: 'wide' }];
  await editPost(admin, post(id), {
    content: '<h2>One</h2>',
    categoryIds: [category.id],
    coauthorIds: [admin.id],
    customFields,
  });
}
await admin.must('setMenu', {
  name: 'main',
  items: [
    { label: 'Birds', tagId: category.id, children: [{ label: 'Post', postId: post(7).id }] },
  ],
});

async function run(client, text, variables = undefined) {
  let data;
  const statements = await recordStatements(
    async () => (data = await client.query(text, variables)),
  );
  return { data, count: statements.length };
}

it("reads a theme's whole post page in 10 statements, and one more for a token", async () => {
  const { data, count } = await run(blog.guest, PAGE, { path: '/posts/post-50' });
  expect(data).toMatchObject({
    site: { menu: { items: [{ children: [{ url: 'https://blog.example/posts/post-7' }] }] } },
    route: {
      ...{
        authors: { length: 2 },
        tags: { length: 3 },
        headings: { length: 1 },
        related: { length: 3 },
      },
      ...{
        older: { title: 'Post 49' },
        newer: { title: 'Post 51' },
        thread: { nodes: { length: 40 } },
      },
    },
  });
  expect(count).toBe(10);
  expect((await run(admin, PAGE, { path: '/posts/post-50' })).count).toBe(11);
});

it('takes no more statements for a list of 100 posts than for one of 10', async () => {
  const list = (first) => `{ posts(first: ${first}) { nodes {
    url language seo { title jsonLd } authors { name url } customFields { name } headings { text }
    tags { url parent { name } } related { title } older { id } workingCopy { id } viewerCanDelete } } }`;
  for (const client of [blog.guest, admin]) {
    const [short, long] = [await run(client, list(10)), await run(client, list(100))];
    expect(long.data.posts.nodes.flatMap(({ related }) => related)).toHaveLength(300);
    expect(long.count).toBe(short.count);
  }
});

it('routes any number of paths of every sort in 5 statements', async () => {
  for (const n of [1, 2, 3])
    await admin.must('setRedirect', { from: `/rule-${n}`, to: `/posts/post-${n}` });
  const paths = [1, 2, 3].flatMap((n) => [
    `/rule-${n}`,
    `/tags/tag-${n}`,
    `/authors/author-${n}`,
    `/posts/post-${n}`,
  ]);
  const { data, count } = await run(
    blog.guest,
    `{ ${paths.map((path, n) => `r${n}: route(path: "${path}") { __typename }`)} }`,
  );
  expect(Object.values(data)).not.toContain(null);
  expect(count).toBe(5);
});
