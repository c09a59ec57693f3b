import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { MINUTE } from '../../support/clock.ts';
import { guestComment, judge, readComment } from '../../support/comments.ts';
import { times } from '../../support/queries.ts';

const blog = await startBlog();
const { guest } = blog;
const editor = await blog.as('EDITOR');
const post = await editor.createPost();
const GWEN = { name: 'Gwen', email: 'gwen@example.com' };

const add = (input = {}) => guestComment(guest, post, { guest: GWEN, ...input });

async function trustedToken() {
  const first = await add();
  await judge(editor, [first], 'APPROVE');
  return first.guestToken;
}

const edit = (client, { id, guestToken }, content = 'Mended.') =>
  client.outcome('updateComment', { id, guestToken, input: { content } });
const withdraw = (client, { id, guestToken }) =>
  client.outcome('deleteComment', { id, guestToken });

describe('trust', () => {
  it('comes with the first approved comment, and belongs to the token alone', async () => {
    const first = await add();
    const { guestToken } = first;
    expect(await add({ guestToken })).toMatchObject({ status: 'PENDING', guestToken });
    await judge(editor, [first], 'APPROVE');
    expect(await add({ guestToken, guest: { name: 'Other' } })).toMatchObject({
      status: 'APPROVED',
      guestToken,
    });
    expect((await add()).status).toBe('PENDING');
  });

  it('is not given to a token that the client made up', async () => {
    const guestToken = `ink_${'a'.repeat(43)}`;
    const comment = await add({ guestToken });
    expect(comment.guestToken).toMatch(/^ink_[\w-]{43}$/);
    expect(comment.guestToken).not.toBe(guestToken);
  });

  it('ends with one spam comment, and returns if that verdict is reversed', async () => {
    const guestToken = await trustedToken();
    const second = await add({ guestToken });
    await judge(editor, [second], 'SPAM');
    expect(await readComment(editor, await add({ guestToken }))).toEqual({
      status: 'PENDING',
      moderationReason: 'An earlier comment of this guest was spam.',
    });
    await judge(editor, [second], 'APPROVE');
    expect((await add({ guestToken })).status).toBe('APPROVED');
  });

  it('does not return when the guest withdraws their spam', async () => {
    const guestToken = await trustedToken();
    expect(await withdraw(guest, await add({ guestToken, honeypot: 'x' }))).toBe('OK');
    expect((await add({ guestToken })).status).toBe('PENDING');
  });

  it('does not count when the blog holds all comments', async () => {
    const strict = await startBlog({ MODERATION: 'all' });
    const moderator = await strict.as('EDITOR');
    const itsPost = await moderator.createPost();
    const first = await guestComment(strict.guest, itsPost);
    await judge(moderator, [first], 'APPROVE');
    const { guestToken } = first;
    expect((await guestComment(strict.guest, itsPost, { guestToken })).status).toBe('PENDING');
  });
});

describe('the token', () => {
  it('is stored only as a hash, and is no bearer token', async () => {
    const { guestToken } = await add({ idempotencyKey: 'stored' });
    expect(JSON.stringify(await blog.sql`select * from comments`)).not.toContain(
      guestToken.slice(4),
    );
    expect(await blog.withToken(guestToken).errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
  });

  it('is the same for each repeat of a request', async () => {
    const [first, ...repeats] = await Promise.all(times(3, () => add({ idempotencyKey: 'one' })));
    expect([...repeats, await add({ idempotencyKey: 'one' })]).toEqual([first, first, first]);
    const input = { idempotencyKey: 'two', guestToken: first.guestToken };
    expect([await add(input), await add(input)].map((it) => it.guestToken)).toEqual([
      first.guestToken,
      first.guestToken,
    ]);
  });

  it("is given for a comment that staff relay, and not for an account's own", async () => {
    expect((await guestComment(editor, post)).guestToken).toMatch(/^ink_/);
    expect(await guestComment(editor, post, { guest: null })).toMatchObject({
      guestToken: null,
      editableUntil: null,
    });
  });
});

describe('mending and withdrawing', () => {
  it("keeps a trusted guest's comment public, and a held one held", async () => {
    const [trusted, held] = [await add({ guestToken: await trustedToken() }), await add()];
    expect([await edit(guest, trusted), await edit(guest, held)]).toEqual(['OK', 'OK']);
    expect(await readComment(guest, trusted, 'content viewerCanEdit')).toEqual({
      content: 'Mended.',
      viewerCanEdit: false,
    });
    expect(await readComment(editor, held, 'content status')).toEqual({
      content: 'Mended.',
      status: 'PENDING',
    });
    expect([await withdraw(guest, trusted), await withdraw(guest, held)]).toEqual(['OK', 'OK']);
    expect([await readComment(editor, trusted), await readComment(editor, held)]).toEqual([
      null,
      null,
    ]);
    expect(await edit(guest, held)).toBe('NOT_FOUND');
  });

  it('cannot change the text that a moderator has marked as spam', async () => {
    const comment = await add();
    await judge(editor, [comment], 'SPAM');
    expect(await edit(guest, comment)).toBe('FORBIDDEN');
    expect((await readComment(editor, comment, 'content')).content).toBe('A comment.');
  });

  it("refuses another's token, without revealing a held comment", async () => {
    const { guestToken } = await add();
    const [shown, held] = [await add({ guestToken: await trustedToken() }), await add()];
    for (const change of [edit, withdraw]) {
      expect(await change(guest, { ...shown, guestToken })).toBe('FORBIDDEN');
      expect(await change(guest, { ...held, guestToken })).toBe('NOT_FOUND');
      expect(await change(guest, { ...shown, guestToken: '' })).toBe('UNAUTHENTICATED');
    }
  });

  it("wins over a bearer token, so that a front end's server lends a guest none of its rights", async () => {
    const [mine, theirs] = [await add(), await add({ guestToken: await trustedToken() })];
    expect(await withdraw(editor, { ...theirs, guestToken: mine.guestToken })).toBe('FORBIDDEN');
    expect(await edit(editor, mine)).toBe('OK');
  });

  it('is not possible once the post is a draft again', async () => {
    const hidden = await editor.createPost();
    const comment = await guestComment(guest, hidden);
    await editor.must('unpublishPost', { id: hidden.id });
    expect([await edit(guest, comment), await withdraw(guest, comment)]).toEqual([
      'NOT_FOUND',
      'NOT_FOUND',
    ]);
  });

  it('is possible for 15 minutes from each comment, which an edit does not extend', async () => {
    const early = await add();
    const { createdAt } = await readComment(editor, early, 'createdAt');
    expect(new Date(early.editableUntil) - new Date(createdAt)).toBe(15 * MINUTE);
    blog.clock.advance(13 * MINUTE);
    expect(await edit(guest, early)).toBe('OK');
    const late = await add({ guestToken: early.guestToken });
    blog.clock.advance(2 * MINUTE);
    expect([await edit(guest, early, 'Again.'), await withdraw(guest, early)]).toEqual([
      'FORBIDDEN',
      'FORBIDDEN',
    ]);
    expect(await edit(guest, late)).toBe('OK');
  });

  it('is rate limited', async () => {
    const limited = await startBlog({ RATE_LIMIT: true });
    const comment = await guestComment(
      limited.guest,
      await (await limited.as('WRITER')).createPost(),
    );
    const outcomes = [];
    for (let i = 0; i < 11; i++) outcomes.push(await edit(limited.guest, comment, `Edit ${i}`));
    expect(outcomes).toEqual([...times(10, () => 'OK'), 'RATE_LIMITED']);
  });
});

it('shows a Gravatar only if the server opts in and the guest gave an address', async () => {
  const avatarOn = async (server, email) => {
    const writer = await server.as('WRITER');
    const comment = await guestComment(server.guest, await writer.createPost(), {
      guest: { name: 'G', email },
    });
    return (await readComment(writer, comment, 'author { avatar { url } }')).author.avatar;
  };
  const optedIn = await startBlog({ GRAVATAR: true });
  // The SHA-256 of "myemailaddress@example.com", which is the example in Gravatar's documentation.
  const digest = '84059b07d4be67b806386c0aad8070a23f18836bbaae342275dc0a83414c32ee';
  expect(await avatarOn(optedIn, 'MyEmailAddress@example.com')).toEqual({
    url: `https://www.gravatar.com/avatar/${digest}?d=mp`,
  });
  expect([await avatarOn(optedIn, null), await avatarOn(blog, GWEN.email)]).toEqual([null, null]);
});
