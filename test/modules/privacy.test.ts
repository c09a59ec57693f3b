import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';

const blog = await startBlog({ MODERATION: 'none' });
const [owner, stranger, member, editor, admin] = await Promise.all(
  ['WRITER', 'WRITER', 'MEMBER', 'EDITOR', 'ADMIN'].map((role) => blog.as(role)),
);
const lurker = await blog.as('MEMBER', { name: 'Secret lurker' });

await owner.createPost({ title: 'Before', tags: ['Shared'] });
const hidden = [];
for (const hide of [['unpublishPost'], ['publishPost', { at: '2999-01-01T00:00:00Z' }]]) {
  const post = await owner.createPost({
    title: 'Secret title',
    content: 'Secret words',
    tags: ['Secret tag', 'Shared'],
  });
  const comment = await member.addComment(post, { content: 'Secret comment' });
  await lurker.addComment(post, { parentId: comment.id, content: 'Secret reply' });
  const { tags } = (await owner.query(`{ post(id: "${post.id}") { tags { id } } }`)).post;
  await owner.must(hide[0], { id: post.id, ...hide[1] });
  hidden.push({ post, comment, tag: tags[0] });
}
await owner.createPost({ title: 'After' });

const ANY = 'filter: { status: [DRAFT, SCHEDULED, PUBLISHED] }';
const ANY_COMMENT = 'status: [APPROVED, PENDING, SPAM, DELETED]';
const POSTS = 'totalCount nodes { ...Post older { ...Post } newer { ...Post } }';
const COMMENTS = 'totalCount nodes { content post { ...Post } }';

/** Every path from the root to a post, a comment or a tag. */
const everyPath = ({ post, comment, tag }) => `{
  byId: post(id: "${post.id}") { ...Post }
  bySlug: post(slug: "${post.slug}") { ...Post }
  byPath: post(path: "/posts/${post.slug}") { ...Post }
  byToken: post(previewToken: "${post.id}") { ...Post }
  nodes(ids: ${JSON.stringify([post.id, comment.id, tag.id])}) { id }
  posts(${ANY}) { ${POSTS} }
  byTag: posts(filter: { status: [DRAFT, SCHEDULED], tagSlugs: ["secret-tag"] }) { ${POSTS} }
  search(query: "secret") { ${POSTS} }
  comment(id: "${comment.id}") { content }
  recent: comments { ${COMMENTS} }
  queue: comments(filter: { ${ANY_COMMENT} }) { ${COMMENTS} }
  ofPost: comments(filter: { postId: "${post.id}" }) { ${COMMENTS} }
  tag(slug: "secret-tag") { name }
  tags { totalCount nodes { name postCount posts { ${POSTS} } } }
  lurker: author(id: "${lurker.id}") { name }
  author(id: "${owner.id}") { postCount posts(${ANY}) { ${POSTS} } }
  viewer { comments { ${COMMENTS} } }
}
fragment Post on Post { title content commentCount tags { name } thread { nodes { content } } }`;

it.each([
  ['a guest', blog.guest],
  ['the member who commented on it', member],
  ['another writer', stranger],
])('shows nothing of a draft or a scheduled post to %s, by any path', async (_who, client) => {
  for (const things of hidden) {
    const data = await client.query(everyPath(things));
    expect(JSON.stringify(data)).not.toMatch(/secret/i);
    expect(data).toMatchObject({
      nodes: [null, null, null],
      posts: { totalCount: 2 },
      byTag: { totalCount: 0 },
      search: { totalCount: 0 },
      recent: { totalCount: 0 },
      queue: { totalCount: 0 },
      ofPost: { totalCount: 0 },
      tags: { totalCount: 1, nodes: [{ postCount: 1, posts: { totalCount: 1 } }] },
      author: { postCount: 2, posts: { totalCount: 2 } },
    });
  }
});

it.each([
  ['its writer', owner],
  ['an editor', editor],
])('shows them to %s, but only in queries that request them', async (_who, client) => {
  expect(await client.query(everyPath(hidden[0]))).toMatchObject({
    byId: { title: 'Secret title', tags: [{ name: 'Secret tag' }, { name: 'Shared' }] },
    comment: { content: 'Secret comment' },
    posts: { totalCount: 4 },
    ofPost: { totalCount: 2 },
    ...{ bySlug: null, byPath: null, tag: null, recent: { totalCount: 0 } },
  });
  expect(await client.query('{ posts { totalCount } }')).toEqual({ posts: { totalCount: 2 } });
});

it('resolves a previewed post through its comments, and shows no other draft', async () => {
  const [{ post }, { post: another }] = hidden;
  const { token } = await owner.must('createPreviewToken', { postId: post.id }, 'token');
  const data = await blog.guest.query(`{
    post(previewToken: "${token}") {
      revisions { totalCount }
      thread { nodes { parent { content } post { id } } }
      author { posts(${ANY}) { totalCount } }
    }
    another: post(id: "${another.id}") { id }
  }`);
  expect(data).toEqual({
    post: {
      revisions: null,
      thread: {
        nodes: [null, { content: 'Secret comment' }].map((parent) => ({
          parent,
          post: { id: post.id },
        })),
      },
      author: { posts: { totalCount: 2 } },
    },
    another: null,
  });
});

it("shows an author's e-mail and role to them and to admins, and their tokens to them alone", async () => {
  const view = async (client) =>
    (await client.query(`{ author(id: "${owner.id}") { email role apiTokens { name } } }`)).author;
  const nothing = { email: null, role: null, apiTokens: null };
  const account = { email: owner.email, role: 'WRITER' };
  expect(await Promise.all([blog.guest, editor, admin, owner].map(view))).toEqual([
    nothing,
    nothing,
    { ...account, apiTokens: null },
    { ...account, apiTokens: [{ name: 'Test' }] },
  ]);
});

it('gives a member a public profile only once they have a public comment', async () => {
  const own = await startBlog();
  const [staff, newcomer] = [await own.as('ADMIN'), await own.as('MEMBER')];
  const isShownTo = async (client) =>
    (await client.query(`{ author(slug: "${newcomer.slug}") { id } }`)).author !== null;
  const comment = await newcomer.addComment(await staff.createPost());
  expect(await Promise.all([own.guest, newcomer, staff].map(isShownTo))).toEqual([
    false,
    true,
    true,
  ]);
  await staff.must('moderateComment', { id: comment.id, verdict: 'APPROVE' });
  expect(await isShownTo(own.guest)).toBe(true);
});

it('lets only admins list members', async () => {
  const text = '{ authors(filter: { role: [MEMBER] }) { totalCount } }';
  expect(await admin.query(text)).toEqual({ authors: { totalCount: 2 } });
  expect(await editor.errorCode(text)).toBe('FORBIDDEN');
  expect(await blog.guest.errorCode(text)).toBe('UNAUTHENTICATED');
});

it('does not show an editor a hidden member by way of a post written as them', async () => {
  const input = { title: 'Bait', content: '', authorId: lurker.id };
  expect(await editor.problems('createPost', { input })).toEqual(['NOT_FOUND input.authorId']);
  const change = { id: hidden[0].post.id, input: { authorId: lurker.id } };
  expect(await editor.problems('updatePost', change)).toEqual(['NOT_FOUND input.authorId']);
});
