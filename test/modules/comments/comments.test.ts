import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog();
const { guest } = blog;
const writer = await blog.as('WRITER');

const moderate = (comment, verdict) => writer.must('moderateComment', { id: comment.id, verdict });
const reply = (post, parent, content) => writer.addComment(post, { parentId: parent?.id, content });
const readComment = async (client, comment, fields) =>
  (await client.query(`{ comment(id: "${comment.id}") { ${fields} } }`)).comment;

/** The public discussion, as in `a .b ..c`, with `-` for a placeholder. */
async function outline(post, client = guest) {
  const { thread, commentCount } = (
    await client.query(`{ post(id: "${post.id}") {
      commentCount thread(first: 500) { totalCount nodes { depth content } } } }`)
  ).post;
  expect(thread.totalCount).toBe(thread.nodes.length);
  expect(commentCount).toBe(thread.nodes.filter((node) => node.content).length);
  return thread.nodes.map(({ depth, content }) => '.'.repeat(depth) + (content || '-')).join(' ');
}

describe('a discussion', () => {
  it('reads depth first, oldest sibling first', async () => {
    const post = await writer.createPost();
    const a = await reply(post, null, 'a');
    const b = await reply(post, null, 'b');
    const a1 = await reply(post, a, 'a1');
    await reply(post, b, 'b1');
    await reply(post, a, 'a2');
    await reply(post, a1, 'deep');
    expect(await outline(post)).toBe('a .a1 ..deep .a2 b .b1');
  });

  it('keeps placeholders for deleted and hidden parents until their last reply is removed', async () => {
    const post = await writer.createPost();
    const top = await reply(post, null, 'top');
    const middle = await reply(post, top, 'middle '.repeat(500));
    const leaf = await reply(post, middle, 'leaf');
    await writer.must('deleteComment', { id: top.id });
    await moderate(middle, 'SPAM');
    expect(await outline(post)).toBe('- .- ..leaf');
    expect(await outline(post, await blog.as('WRITER'))).toBe('- .- ..leaf');
    const fields = 'status content html author { name }';
    const placeholder = { status: 'DELETED', content: '', html: '', author: null };
    expect(await readComment(guest, middle, fields)).toEqual(placeholder);
    expect(await readComment(guest, leaf, `parent { ${fields} }`)).toEqual({ parent: placeholder });
    expect(await readComment(writer, middle, 'status content')).toEqual({
      status: 'SPAM',
      content: 'middle '.repeat(500),
    });

    await moderate(leaf, 'HOLD');
    expect(await outline(post)).toBe('');
    expect(await readComment(writer, top, 'id')).toBeNull();
    await moderate(leaf, 'APPROVE');
    expect(await outline(post)).toBe('- .- ..leaf');
  });

  it("erases a deleted comment's text and its guest's details", async () => {
    const post = await writer.createPost();
    const details = {
      name: 'Secret',
      email: 'secret@example.com',
      website: 'https://secret.example',
    };
    const comment = await guest.addComment(post, { content: 'Secret', guest: details });
    await writer.must('deleteComment', { id: comment.id });
    expect(await blog.sql`select from comments where comments::text ilike '%secret%'`).toHaveLength(
      0,
    );
  });

  it('allows replies 100 levels deep and no deeper', async () => {
    const post = await writer.createPost();
    let parent = null;
    for (let depth = 0; depth <= 100; depth++) parent = await reply(post, parent, 'x');
    expect(await readComment(guest, parent, 'depth')).toEqual({ depth: 100 });
    const input = { postId: post.id, parentId: parent.id, content: 'x' };
    expect(await writer.problems('addComment', { input })).toEqual(['INVALID input.parentId']);
  });

  it('renders comments with no images, and with links that search engines ignore', async () => {
    const post = await writer.createPost();
    const comment = await reply(
      post,
      null,
      '[a](https://a.example) <img src="https://b.example/i">',
    );
    const { html } = await readComment(guest, comment, 'html');
    expect(html).toContain('rel="nofollow ugc noopener"');
    expect(html).not.toContain('<img');
  });
});

describe('adding a comment', () => {
  it('reports every problem at once', async () => {
    const post = await writer.createPost({ commentsOpen: false });
    const elsewhere = await reply(await writer.createPost(), null, 'x');
    const input = {
      postId: post.id,
      parentId: elsewhere.id,
      content: ' ',
      guest: { name: '', email: 'nope', website: 'ftp://x.example' },
    };
    expect(await guest.problems('addComment', { input })).toEqual([
      'COMMENTS_CLOSED input.postId',
      'NOT_FOUND input.parentId',
      'INVALID input.content',
      'INVALID input.guest.name',
      'INVALID input.guest.email',
      'INVALID input.guest.website',
    ]);
    expect(await guest.problems('addComment', { input: { postId: 'x', content: 'x' } })).toEqual([
      'NOT_FOUND input.postId',
      'INVALID input.guest',
    ]);
  });

  it('refuses a reply to a held comment', async () => {
    const post = await writer.createPost();
    const input = { postId: post.id, parentId: (await guest.addComment(post)).id, content: 'x' };
    expect(await writer.problems('addComment', { input })).toEqual(['NOT_FOUND input.parentId']);
  });

  it("makes a held guest's comment when a token comes with guest details", async () => {
    const post = await writer.createPost();
    const comment = await writer.addComment(post, {
      guest: { name: 'Visitor', email: writer.email },
    });
    const fields = 'status viewerCanEdit author { __typename email }';
    expect(await readComment(writer, comment, fields)).toEqual({
      status: 'PENDING',
      viewerCanEdit: false,
      author: { __typename: 'Guest', email: writer.email },
    });
    await moderate(comment, 'APPROVE');
    for (const other of [guest, await blog.as('WRITER')]) {
      expect((await readComment(other, comment, fields)).author.email).toBeNull();
    }
  });

  it("returns the first comment for a repeat, and never another visitor's", async () => {
    const post = await writer.createPost();
    const first = await guest.addComment(post, { idempotencyKey: '1' });
    expect(await guest.addComment(post, { idempotencyKey: '1' })).toEqual(first);
    const other = await guest.addComment(post, { idempotencyKey: '1', guest: { name: 'Other' } });
    expect(other.id).not.toBe(first.id);
  });
});

describe('moderation', () => {
  it.each([
    ['newcomers', 'PENDING PENDING APPROVED APPROVED APPROVED'],
    ['all', 'PENDING PENDING PENDING PENDING APPROVED'],
    ['none', 'APPROVED APPROVED APPROVED APPROVED APPROVED'],
  ])(
    'under %s holds a guest, a newcomer, a regular, an edit and staff as: %s',
    async (mode, held) => {
      const own = await startBlog({ MODERATION: mode });
      const [staff, member] = [await own.as('WRITER'), await own.as('MEMBER')];
      const post = await staff.createPost();
      const byGuest = await own.guest.addComment(post);
      const first = await member.addComment(post);
      await staff.must('moderateComment', { id: first.id, verdict: 'APPROVE' });
      const second = await member.addComment(post);
      const edit = { id: first.id, input: { content: 'Edited' } };
      const edited = (await member.must('updateComment', edit, 'comment { status }')).comment;
      const all = [byGuest, first, second, edited, await staff.addComment(post)];
      expect(all.map((comment) => comment.status).join(' ')).toBe(held);
    },
  );

  it('does not approve a held comment when it is edited', async () => {
    const [post, member] = [await writer.createPost(), await blog.as('MEMBER')];
    await moderate(await member.addComment(post), 'APPROVE');
    const comment = await member.addComment(post);
    await moderate(comment, 'HOLD');
    const edit = { id: comment.id, input: { content: 'Please?' } };
    expect(await member.must('updateComment', edit, 'comment { status html }')).toEqual({
      comment: { status: 'PENDING', html: expect.stringContaining('Please?') },
    });
  });

  it('shows each viewer their own part of the queue', async () => {
    const own = await startBlog();
    const [ann, bob, editor, member] = await Promise.all(
      ['WRITER', 'WRITER', 'EDITOR', 'MEMBER'].map((role) => own.as(role)),
    );
    const [annPost, bobPost] = [await ann.createPost(), await bob.createPost()];
    await own.guest.addComment(annPost, { content: 'for ann' });
    await member.addComment(bobPost, { content: 'for bob' });
    const spam = await member.addComment(bobPost, { content: 'spam' });
    await bob.must('moderateComment', { id: spam.id, verdict: 'SPAM' });
    const queue = async (client) => {
      const { comments } = await client.query(`{
        comments(filter: { status: [PENDING, SPAM] }) { totalCount nodes { content } } }`);
      expect(comments.totalCount).toBe(comments.nodes.length);
      return comments.nodes.map((comment) => comment.content);
    };
    expect(await Promise.all([own.guest, member, ann, bob, editor].map(queue))).toEqual([
      [],
      ['for bob'],
      ['for ann'],
      ['spam', 'for bob'],
      ['spam', 'for bob', 'for ann'],
    ]);
  });
});

describe('a hidden comment with a public reply', async () => {
  const [member, stranger] = [await blog.as('MEMBER'), await blog.as('MEMBER')];
  const post = await writer.createPost();
  const top = await reply(post, null, 'top');
  const hidden = await member.addComment(post, { parentId: top.id, content: 'hidden' });
  await moderate(hidden, 'APPROVE');
  const answer = await reply(post, hidden, 'answer');

  /** The distinct values that the comment has in one answer, over all paths that reach it. */
  async function valuesFor(client) {
    const data = await client.query(`{
      comment(id: "${hidden.id}") { ...C }
      answer: comment(id: "${answer.id}") { parent { ...C } }
      queue: comments(filter: { status: [PENDING, SPAM], postId: "${post.id}" }) { nodes { ...C } }
      post(id: "${post.id}") {
        thread { edges { node { ...C } } }
        comments { nodes { replies { nodes { ...C } } } }
      }
    } fragment C on Comment { id status content author { name } updatedAt viewerCanEdit }`);
    const found = [
      ...[data.comment, data.answer.parent, ...data.queue.nodes, data.post.thread.edges[1].node],
      ...data.post.comments.nodes[0].replies.nodes,
    ];
    return [...new Set(found.map((each) => JSON.stringify(each)))].map((each) => JSON.parse(each));
  }

  const whole = (status) => [{ id: hidden.id, status, content: 'hidden' }];
  const placeholder = [{ id: hidden.id, status: 'DELETED', content: '', author: null }];

  it.each([
    ['HOLD', whole('PENDING'), whole('PENDING')],
    ['SPAM', whole('SPAM'), placeholder],
  ])('has one value for each viewer after %s', async (verdict, forModerator, forCommenter) => {
    await moderate(hidden, verdict);
    expect(await valuesFor(writer)).toMatchObject(forModerator);
    expect(await valuesFor(member)).toMatchObject(forCommenter);
    expect(await valuesFor(stranger)).toMatchObject(placeholder);
    expect(await valuesFor(guest)).toMatchObject(placeholder);
  });
});

it('answers a repeat of a comment that was marked as spam as it did the first time', async () => {
  const post = await writer.createPost();
  const member = await blog.as('MEMBER');
  for (const by of [guest, member]) {
    const first = await by.addComment(post, { idempotencyKey: 'again' });
    await moderate(first, 'SPAM');
    expect(await by.addComment(post, { idempotencyKey: 'again' })).toEqual({
      id: first.id,
      status: 'PENDING',
    });
    expect(await readComment(writer, first, 'status')).toEqual({ status: 'SPAM' });
  }
});
