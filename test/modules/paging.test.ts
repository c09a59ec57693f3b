import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { buildSchema, getNamedType, isObjectType } from 'graphql';
import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { upload } from '../support/media.ts';

const ROWS = 9;
const blog = await startBlog({ CACHE_URL: 'none' });
const admin = await blog.as('ADMIN', { name: 'Same name' });

const cover = await upload(blog, admin);
const posts = [];
for (let i = 0; i < ROWS; i++) {
  posts.push(
    await admin.createPost({ title: 'Heron', tags: ['All', `Tag ${i % 2 ? 'é' : 'e'}${i >> 1}`] }),
  );
  await admin.createPost({ title: 'Draft', publish: false, coverImage: { url: cover.url } });
  if (i > 0) await upload(blog, admin);
  await admin.must('setRedirect', { from: `/${i}`, to: '/' });
  if (i > 0) await blog.as('WRITER', { name: i % 2 ? 'Same name' : 'same NAME' });
}
const [post] = posts;
const top = [];
for (let i = 0; i < ROWS; i++) {
  top.push(await admin.addComment(post));
  await admin.addComment(post, { parentId: top[0].id });
  if (i > 0) await admin.must('updatePost', { id: post.id, input: { content: `Version ${i}` } });
}
// Three distinct times, a millisecond apart, so most rows tie. The microseconds must not matter.
const tied = blog.sql`'2020-01-01 00:00:00.0004Z'::timestamptz + id % 3 * interval '1 ms'`;
await blog.sql`update posts set created_at = ${tied}, updated_at = ${tied}, featured = id % 5 < 2,
  published_at = case when status <> 'DRAFT' then ${tied} end`;
await blog.sql`update comments set created_at = ${tied}`;
await blog.sql`update media set created_at = ${tied}`;

const POST_ORDERS = ['NEWEST', 'OLDEST', 'RECENTLY_UPDATED', 'FEATURED_FIRST'].map(
  (order) => `orderBy: ${order}`,
);
const COMMENT_ORDERS = ['NEWEST', 'OLDEST'].map((order) => `orderBy: ${order}`);
const WITH_DRAFTS = 'filter: { status: [DRAFT, PUBLISHED] }';
const ofPost = `post(id: "${post.id}")`;

// Each connection, the path to its owner, the arguments to try, and how many rows it has.
const CONNECTIONS = [
  ['Query.posts', null, POST_ORDERS, ROWS],
  ['Query.posts', null, POST_ORDERS.map((order) => `${order} ${WITH_DRAFTS}`), ROWS * 2],
  ['Query.search', null, ['query: "heron"'], ROWS],
  ['Query.comments', null, COMMENT_ORDERS, ROWS * 2],
  ['Query.authors', null, [''], ROWS],
  ['Query.tags', null, ['', 'orderBy: MOST_POSTS'], ROWS + 1],
  ['Query.redirects', null, [''], ROWS],
  ['Query.media', null, [''], ROWS],
  ['Media.usedIn', `node(id: "${cover.id}")`, [''], ROWS],
  ['Post.comments', ofPost, COMMENT_ORDERS, ROWS],
  ['Post.thread', ofPost, [''], ROWS * 2],
  ['Post.revisions', ofPost, [''], ROWS],
  ['Comment.replies', `comment(id: "${top[0].id}")`, COMMENT_ORDERS, ROWS],
  ['Tag.posts', 'tag(slug: "all")', POST_ORDERS, ROWS],
  ['Author.posts', 'viewer', POST_ORDERS, ROWS],
  ['Author.comments', 'viewer', COMMENT_ORDERS, ROWS * 2],
];

const fields = new Map(
  Object.values(buildSchema(readFileSync('schema.graphql', 'utf8')).getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()).map((f) => [`${type.name}.${f.name}`, f]))
    .filter(([, field]) => getNamedType(field.type).name.endsWith('Connection')),
);

function readerOf(coordinate, owner, args) {
  const [type, name] = coordinate.split('.');
  return async (paging) => {
    const given = Object.entries(paging).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    const list = `list: ${name}(${args} ${given}) {
      totalCount pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
      edges { cursor node { id: ${name === 'revisions' ? 'version' : 'id'} } } }`;
    const data = await admin.query(
      owner ? `{ owner: ${owner} { ... on ${type} { ${list} } } }` : `{ ${list} }`,
    );
    return (data.owner ?? data).list;
  };
}

it('has a case for every connection', () => {
  expect(new Set(CONNECTIONS.map(([coordinate]) => coordinate))).toEqual(new Set(fields.keys()));
});

it.each(CONNECTIONS)(
  'walks %s both ways and sees each row once',
  async (coordinate, owner, variants, rows) => {
    const takes = (name) => fields.get(coordinate).args.some((arg) => arg.name === name);
    const sizes = fc.infiniteStream(fc.integer({ min: 1, max: 7 }));
    const property = fc.asyncProperty(fc.constantFrom(...variants), sizes, async (args, size) => {
      const read = readerOf(coordinate, owner, args);
      const all = (await read({ first: 100 })).edges;
      expect(new Set(all.map((edge) => edge.node.id)).size).toBe(rows);

      const expectSlice = (page, from, to) =>
        expect(page).toEqual({
          totalCount: rows,
          edges: all.slice(from, to),
          pageInfo: {
            hasPreviousPage: from > 0,
            hasNextPage: to < rows,
            startCursor: all[from].cursor,
            endCursor: all[Math.min(to, rows) - 1].cursor,
          },
        });
      for (let at = 0, first; at < rows; at += first) {
        first = size.next().value;
        expectSlice(await read({ first, after: all[at - 1]?.cursor ?? null }), at, at + first);
        if (takes('offset')) expectSlice(await read({ first, offset: at }), at, at + first);
      }
      if (!takes('last')) return;
      for (let at = rows, last; at > 0; at -= last) {
        last = size.next().value;
        expectSlice(
          await read({ last, before: all[at]?.cursor ?? null }),
          Math.max(at - last, 0),
          at,
        );
      }
      expectSlice(await read({ after: all[1].cursor, before: all[5].cursor }), 2, 5);
      expectSlice(await read({ first: 5, last: 2 }), 3, 5);
    });
    await fc.assert(property, { seed: 1, numRuns: 6 });
  },
);

it('sorts by time, and by id where times tie', async () => {
  const { nodes } = (await admin.query('{ posts { nodes { slug } } }')).posts;
  const rows =
    await blog.sql`select slug from posts where status = 'PUBLISHED' order by id % 3 desc, id desc`;
  expect(nodes).toEqual([...rows]);
});

it('keeps its place when the row of the cursor is deleted', async () => {
  const extra = await admin.createPost({ title: 'Passing' });
  const read = readerOf('Query.posts', null, '');
  const { edges } = await read({ first: 3 });
  await admin.must('deletePost', { id: extra.id });
  expect((await read({ first: 2, after: edges[0].cursor })).edges).toEqual(edges.slice(1));
});

it('gives an empty page for first: 0', async () => {
  expect(await readerOf('Query.posts', null, '')({ first: 0 })).toEqual({
    totalCount: ROWS,
    edges: [],
    pageInfo: { hasNextPage: true, hasPreviousPage: false, startCursor: null, endCursor: null },
  });
});

it("refuses another order's cursor, a malformed cursor, and an offset with a cursor", async () => {
  const { endCursor } = (await readerOf('Query.posts', null, '')({ first: 1 })).pageInfo;
  const after = `after: "${endCursor}"`;
  for (const args of [`orderBy: RECENTLY_UPDATED ${after}`, 'after: "?"', `offset: 1 ${after}`]) {
    expect(await admin.errorCode(`{ posts(${args}) { totalCount } }`)).toBe('BAD_USER_INPUT');
  }
});
