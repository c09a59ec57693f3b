import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { guestComment, judge, readComment } from '../../support/comments.ts';
import { isHit, untilCached } from '../../support/observe.ts';
import { times } from '../../support/queries.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const blog = await startBlog({ MODERATION: 'none' });
const editor = await blog.as('EDITOR');
const post = await editor.createPost();
const ENTRIES = ['casino', 'spam.example', 'bob@mail.example'];
await editor.must('setBlockList', { entries: ENTRIES });

const blockedFor = (entry) => ({
  status: 'SPAM',
  moderationReason: `It matched “${entry}”, which is on the block list.`,
});

describe('a comment that is caught', () => {
  it.each([
    ['casino', { content: 'A ca**si**no &#99;asino' }],
    ['casino', { guest: { name: 'Casino King' } }],
    ['spam.example', { content: '[Read this](https://www.spam.example/)' }],
    ['spam.example', { content: '[Read this](https://sp%61m.example/)' }],
    ['spam.example', { guest: { name: 'G', website: 'https://spam.example/me' } }],
    ['spam.example', { guest: { name: 'G', email: 'g@spam.example' } }],
    ['bob@mail.example', { guest: { name: 'G', email: 'BOB@mail.example' } }],
  ])('for %s in %j looks held to its sender', async (entry, input) => {
    const comment = await guestComment(blog.guest, post, input);
    expect(comment).toMatchObject({ status: 'PENDING', guestToken: expect.any(String) });
    expect(await readComment(editor, comment)).toEqual(blockedFor(entry));
    expect(await readComment(blog.guest, comment)).toBeNull();
  });

  it('by the honeypot says so, and an untouched honeypot catches nothing', async () => {
    const caught = await guestComment(blog.guest, post, { honeypot: 'http://x' });
    expect(await readComment(editor, caught)).toEqual({
      status: 'SPAM',
      moderationReason: expect.stringContaining('honeypot'),
    });
    expect((await guestComment(blog.guest, post, { honeypot: '' })).status).toBe('APPROVED');
  });

  it('looks held to a member wherever they read it, until a moderator agrees', async () => {
    const member = await blog.as('MEMBER');
    const comment = await member.addComment(post, { content: 'casino' });
    const listed = async (status) =>
      (await member.query(`{ comments(filter: { status: [${status}] }) { nodes { id status } } }`))
        .comments.nodes;
    const asHeld = { status: 'PENDING', moderationReason: null };
    expect(await readComment(member, comment)).toEqual(asHeld);
    expect([await listed('PENDING'), await listed('SPAM')]).toEqual([
      [{ id: comment.id, status: 'PENDING' }],
      [],
    ]);

    const args = { id: comment.id, input: { content: 'Harmless now.' } };
    expect(await member.must('updateComment', args, 'comment { status moderationReason }')).toEqual(
      { comment: asHeld },
    );
    expect(await readComment(editor, comment)).toEqual(blockedFor('casino'));

    await judge(editor, [comment], 'SPAM');
    expect([await readComment(member, comment), await listed('PENDING')]).toEqual([null, []]);
    expect(await readComment(editor, comment)).toEqual(blockedFor('casino'));
  });

  it("can be a member's, by their account's address", async () => {
    const member = await blog.as('MEMBER');
    await member.must('updateAuthor', { id: member.id, input: { email: 'm@spam.example' } });
    expect(await readComment(editor, await member.addComment(post))).toEqual(
      blockedFor('spam.example'),
    );
  });

  it('can be an edit of a public comment, which then leaves the discussion', async () => {
    const { id, guestToken } = await guestComment(blog.guest, post);
    expect(await readComment(blog.guest, { id }, 'status')).toEqual({ status: 'APPROVED' });
    const args = { id, guestToken, input: { content: 'casino' } };
    expect(await blog.guest.must('updateComment', args, 'comment { status }')).toEqual({
      comment: { status: 'PENDING' },
    });
    expect([await readComment(blog.guest, { id }), await readComment(editor, { id })]).toEqual([
      null,
      blockedFor('casino'),
    ]);
  });

  it("is never staff's own, but may be one that they relay", async () => {
    const own = await editor.addComment(post, { content: 'casino', honeypot: 'x' });
    const relayed = await guestComment(editor, post, { content: 'casino' });
    expect([own.status, relayed.status]).toEqual(['APPROVED', 'PENDING']);
    expect(await readComment(editor, relayed)).toEqual(blockedFor('casino'));
  });

  it('sends no webhook', async () => {
    const receiver = await startReceiver();
    const hooked = await startBlog({ ...sendingTo(receiver), WEBHOOK_EVENTS: 'comment.held' });
    const itsPost = await (await hooked.as('WRITER')).createPost();
    await guestComment(hooked.guest, itsPost, { honeypot: 'x' });
    const held = await guestComment(hooked.guest, itsPost);
    expect((await receiver.take(1)).map(({ data }) => data.id)).toEqual([held.id]);
  });
});

describe('the reason', () => {
  it('follows the verdicts, and is only for those who moderate the post', async () => {
    const strict = await startBlog();
    const [writer, other, member] = [
      await strict.as('WRITER'),
      await strict.as('WRITER'),
      await strict.as('MEMBER'),
    ];
    const itsPost = await writer.createPost();
    const comment = await member.addComment(itsPost);
    const reasons = [];
    for (const verdict of ['HOLD', 'SPAM', 'APPROVE', 'HOLD']) {
      await judge(writer, [comment], verdict);
      reasons.push((await readComment(writer, comment)).moderationReason);
    }
    expect(reasons).toEqual([
      'It is from a member who has no approved comment yet.',
      'A moderator marked it as spam.',
      null,
      'A moderator held it.',
    ]);
    expect(await readComment(member, comment)).toEqual({
      status: 'PENDING',
      moderationReason: null,
    });
    expect(await readComment(other, comment)).toBeNull();
  });
});

describe('the block list', () => {
  it('is read only by editors and admins', async () => {
    const readers = [editor, await blog.as('WRITER'), blog.guest];
    const lists = await Promise.all(readers.map((client) => client.query('{ blockList }')));
    expect(lists.map(({ blockList }) => blockList)).toEqual([ENTRIES, null, null]);
  });

  it('has limits, and stays as it was when one is passed', async () => {
    expect(await editor.problems('setBlockList', { entries: ['a', 'b'.repeat(255)] })).toEqual([
      'TOO_LONG entries.1',
    ]);
    const send = (entries) =>
      editor.query(
        'mutation ($entries: [String!]!) { setBlockList(entries: $entries) { blockList userErrors { code } } }',
        { entries },
      );
    expect((await send(times(10_001, String))).setBlockList.userErrors).toEqual([
      { code: 'TOO_LONG' },
    ]);
    expect(await editor.query('{ blockList }')).toEqual({ blockList: ENTRIES });
    expect((await send(times(10_000, String))).setBlockList.blockList).toHaveLength(10_000);
    expect((await send([' casino ', '', 'CASINO', ...ENTRIES])).setBlockList.blockList).toEqual(
      ENTRIES,
    );
  });

  it('applies on every instance, and leaves cached answers alone', async () => {
    const second = await startBlog({ DATABASE_URL: blog.databaseUrl, MODERATION: 'none' });
    const admin = await blog.as('ADMIN');
    const statusThere = async () =>
      (await guestComment(second.guest, post, { content: 'poker' })).status;
    expect(await statusThere()).toBe('APPROVED');
    const read = () => blog.guest.query('{ site { title } }');
    await untilCached(blog, admin, read);
    await editor.must('setBlockList', { entries: [...ENTRIES, 'poker'] });
    expect(await isHit(blog, admin, read)).toBe(true);
    await expect.poll(statusThere).toBe('PENDING');
  });
});
