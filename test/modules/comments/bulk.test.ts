import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { guestComment, judge, readComment } from '../../support/comments.ts';
import { times } from '../../support/queries.ts';

const blog = await startBlog();
const [admin, editor, writer] = [
  await blog.as('ADMIN'),
  await blog.as('EDITOR'),
  await blog.as('WRITER'),
];

const idsOf = (comments) => comments.map(({ id }) => id);
const held = (post, count) => Promise.all(times(count, () => guestComment(blog.guest, post)));
const countOf = async (post) =>
  (await blog.guest.query(`{ post(id: "${post.id}") { commentCount } }`)).post.commentCount;

describe('moderating in bulk', () => {
  it('changes 100 comments across posts, and returns each once in the order given', async () => {
    const [a, b] = [await writer.createPost(), await editor.createPost()];
    const ids = idsOf([...(await held(a, 60)), ...(await held(b, 39))]).reverse();
    const args = { ids: [...ids, ids[0]], verdict: 'APPROVE' };
    const { comments } = await editor.must('moderateComments', args, 'comments { id status }');
    expect(comments).toEqual(ids.map((id) => ({ id, status: 'APPROVED' })));
    expect([await countOf(a), await countOf(b)]).toEqual([60, 39]);
    expect(await editor.must('deleteComments', { ids: args.ids }, 'deletedIds')).toEqual({
      deletedIds: ids,
    });
    expect([await countOf(a), await countOf(b)]).toEqual([0, 0]);
  });

  it.each([
    ['moderateComments', { verdict: 'APPROVE' }],
    ['deleteComments', {}],
  ])('%s changes nothing if one comment cannot be changed', async (name, args) => {
    const [own, trashed] = [await writer.createPost(), await writer.createPost()];
    const [[good], [inTrash]] = [await held(own, 1), await held(trashed, 1)];
    const others = await editor.addComment(await editor.createPost());
    await writer.must('trashPost', { id: trashed.id });
    const ids = [good.id, 'nonsense', inTrash.id];
    expect(await writer.problems(name, { ...args, ids })).toEqual([
      'NOT_FOUND ids.1',
      'CONFLICT ids.2',
    ]);
    expect(await writer.outcome(name, { ...args, ids: [good.id, others.id] })).toBe('FORBIDDEN');
    expect(await writer.problems(name, { ...args, ids: times(101, () => good.id) })).toEqual([
      'TOO_LONG ids',
    ]);
    expect(await writer.problems(name, { ...args, ids: [] })).toEqual([]);
    expect(await readComment(writer, good, 'status')).toEqual({ status: 'PENDING' });
  });

  it('keeps the counts right for a comment and its reply together', async () => {
    const post = await editor.createPost();
    const parent = await editor.addComment(post);
    const both = [parent, await editor.addComment(post, { parentId: parent.id })];
    await judge(editor, both, 'HOLD');
    expect(await countOf(post)).toBe(0);
    const args = { ids: idsOf(both), verdict: 'APPROVE' };
    const { comments } = await editor.must(
      'moderateComments',
      args,
      'comments { replies { totalCount } }',
    );
    expect(comments.map(({ replies }) => replies.totalCount)).toEqual([1, 0]);
  });

  it('lets requests that name the same posts in opposite orders all succeed', async () => {
    const posts = await Promise.all(times(6, () => editor.createPost()));
    const comments = (await Promise.all(posts.map((post) => held(post, 1)))).flat();
    await Promise.all(
      times(8, (i) => judge(editor, i % 2 ? comments : comments.toReversed(), 'APPROVE')),
    );
    expect(await Promise.all(posts.map(countOf))).toEqual(times(6, () => 1));
  });
});

describe('listing the comments that one moderates', () => {
  const query = (moderatableOnly) =>
    `{ comments(filter: { moderatableOnly: ${moderatableOnly} }, first: 3) { nodes { content } } }`;
  const list = async (client, moderatableOnly) =>
    (await client.query(query(moderatableOnly))).comments.nodes.map(({ content }) => content);

  it('gives a writer those on posts that they wrote or co-wrote, and an editor all', async () => {
    const wanda = await blog.as('WRITER');
    await editor.addComment(await wanda.createPost(), { content: 'own' });
    await editor.addComment(await editor.createPost({ coauthorIds: [wanda.id] }), {
      content: 'shared',
    });
    await wanda.addComment(await editor.createPost(), { content: 'other' });
    expect(await list(wanda, false)).toEqual(['other', 'shared', 'own']);
    expect(await list(wanda, true)).toEqual(['shared', 'own']);
    expect(await list(editor, true)).toEqual(['other', 'shared', 'own']);
  });

  it('is for staff, even after their answer was asked for', async () => {
    await list(editor, true);
    expect(await blog.guest.errorCode(query(true))).toBe('UNAUTHENTICATED');
    expect(await (await blog.as('MEMBER')).errorCode(query(true))).toBe('FORBIDDEN');
  });
});

describe('searching comments', async () => {
  const member = await blog.as('MEMBER', { name: 'Mona Quill' });
  const [own, other] = [await writer.createPost(), await editor.createPost()];
  const guest = { name: 'Émile Zola', email: 'emile@letters.example' };
  await guestComment(blog.guest, own, { content: 'About 100% of herons', guest });
  await guestComment(blog.guest, other, { content: 'About egrets', guest });
  await member.addComment(own, { content: 'About cranes' });

  const query = (text) =>
    `{ comments(filter: { status: [PENDING], text: ${JSON.stringify(text)} }, orderBy: OLDEST) { totalCount nodes { content } } }`;
  async function search(client, text) {
    const { nodes, totalCount } = (await client.query(query(text))).comments;
    expect(totalCount).toBe(nodes.length);
    return nodes.map(({ content }) => content.split(' ').at(-1));
  }

  it.each([
    ['HERON', ['herons']],
    ['éMILE', ['herons', 'egrets']],
    ['@letters.example', ['herons', 'egrets']],
    ['zola egrets', ['egrets']],
    ['quill', ['cranes']],
    ['%', ['herons']],
    ['h.rons', []],
    ['(', []],
  ])('for %j finds %j', async (text, expected) => {
    expect(await search(editor, text)).toEqual(expected);
  });

  it('finds only what the moderator may see', async () => {
    expect(await search(writer, 'letters.example')).toEqual(['herons']);
    expect([await search(editor, member.email), await search(admin, member.email)]).toEqual([
      [],
      ['cranes'],
    ]);
    const shown = await guestComment(blog.guest, other, {
      guest: { name: 'G', email: 'shown@secret.example' },
    });
    await judge(editor, [shown], 'APPROVE');
    const byAddress = '{ comments(filter: { text: "secret.example" }) { totalCount } }';
    const totals = [await writer.query(byAddress), await editor.query(byAddress)];
    expect(totals.map((data) => data.comments.totalCount)).toEqual([0, 1]);
  });

  it('is for staff, and has a limit', async () => {
    expect(await blog.guest.errorCode(query('a'))).toBe('UNAUTHENTICATED');
    expect(await member.errorCode(query('a'))).toBe('FORBIDDEN');
    expect(await editor.errorCode(query('a'.repeat(301)))).toBe('BAD_USER_INPUT');
  });
});

it('searches authors by name, and by address only for an admin', async () => {
  const { email } = await blog.as('WRITER', { name: 'Ørsted Finch' });
  const search = async (client, text) =>
    (await client.query(`{ authors(filter: { text: "${text}" }) { nodes { name } } }`)).authors
      .nodes;
  const found = [{ name: 'Ørsted Finch' }];
  expect([await search(blog.guest, 'finch ørs'), await search(admin, email)]).toEqual([
    found,
    found,
  ]);
  expect([await search(blog.guest, email), await search(editor, email)]).toEqual([[], []]);
});

it("gives a comment its post's address with a fragment, and follows a change of slug", async () => {
  const post = await editor.createPost({ slug: 'before' });
  const comment = await editor.addComment(post);
  const urlAt = (slug) => ({ url: `https://blog.example/posts/${slug}#comment-${comment.id}` });
  expect(await readComment(blog.guest, comment, 'url')).toEqual(urlAt('before'));
  await editor.must('updatePost', { id: post.id, input: { slug: 'after' } });
  expect(await readComment(blog.guest, comment, 'url')).toEqual(urlAt('after'));
});
