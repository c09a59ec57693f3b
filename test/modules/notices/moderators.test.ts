import { expect, it } from 'vitest';
import { nextPause } from '../../../src/modules/notices/pause.ts';
import { startBlog } from '../../support/blog.ts';
import { MINUTE, testClock } from '../../support/clock.ts';
import { guestComment, judge } from '../../support/comments.ts';
import { PUBLIC_URL, linkIn, startMailingBlog, subscribe } from '../../support/mailbox.ts';
import { times } from '../../support/queries.ts';
import { createCopy, editPost } from '../../support/site.ts';

const ASK = { notifyOfComments: true };

async function start() {
  const blog = await startMailingBlog(
    { SITE_TITLE: 'Notes' },
    { clock: testClock({ stopped: true }) },
  );
  const editor = await subscribe(blog, await blog.as('EDITOR'), ASK);
  const post = await editor.createPost({ title: 'Herons' });
  /** The mails that are due after `ms` more. */
  async function mailsAfter(ms) {
    blog.clock.advance(ms);
    await blog.app.services.notices.gather();
    return blog.drain();
  }
  return { blog, editor, post, mailsAfter };
}

it('tells a moderator of a held comment at once, with its reason', async () => {
  const { blog, editor, post } = await start();
  await guestComment(blog.guest, post, {
    content: 'Nice *bird*.',
    guest: { name: 'Gwen', email: 'g@example.com' },
  });
  const mail = await blog.mailbox.next();
  expect([mail.recipients, mail.subject]).toEqual([
    [editor.email],
    'A comment waits for approval at Notes',
  ]);
  expect(mail.text).toContain('Gwen, on “Herons”\n> Nice bird.\nHeld. It is from a guest');
  expect(mail.text).toContain(`${PUBLIC_URL}/admin/comments`);
});

it('gathers a flood into one mail, held comments first, on any number of instances', async () => {
  const { blog, post, mailsAfter } = await start();
  const second = await startBlog(
    { ...blog.mailbox.settings, SITE_TITLE: 'Notes', DATABASE_URL: blog.databaseUrl },
    { clock: blog.clock },
  );
  const writer = await blog.as('WRITER');
  await writer.addComment(post);
  expect((await blog.mailbox.next()).subject).toBe('A new comment at Notes');

  await writer.addComment(post, { content: 'By staff.' });
  await Promise.all(times(60, (i) => guestComment([blog, second][i % 2].guest, post)));
  expect(await mailsAfter(14_000)).toEqual([]);
  blog.clock.advance(1_000);
  const mail = await blog.mailbox.next();
  expect(mail.subject).toBe('61 new comments (60 held) at Notes');
  expect(mail.text.match(/^Held\./gm)).toHaveLength(50);
  expect(mail.text).toContain('And 11 more.');
  expect(await mailsAfter(60 * MINUTE)).toEqual([]);
});

it('lengthens the pause while comments keep coming, and shortens it after a quiet time', () => {
  let pause = null;
  const lengths = times(
    6,
    () => (pause = nextPause(pause, pause?.endsAt ?? new Date(0))).lengthMs / 1000,
  );
  expect(lengths).toEqual([15, 60, 240, 900, 900, 900]);
  expect(nextPause(pause, new Date(+pause.endsAt + 15 * MINUTE)).lengthMs).toBe(15_000);
});

it('tells only those who asked, confirmed and may moderate the comment', async () => {
  const { blog, editor, mailsAfter } = await start();
  const accounts = [];
  for (const role of ['WRITER', 'WRITER', 'WRITER', 'MEMBER'])
    accounts.push(await subscribe(blog, await blog.as(role), ASK));
  const [owner, coauthor] = accounts;
  await blog.as('ADMIN');
  const unconfirmed = await blog.as('ADMIN');
  await unconfirmed.must('updateAuthor', { id: unconfirmed.id, input: ASK });
  await blog.mailbox.next();
  const post = await editor.createPost({ authorId: owner.id, coauthorIds: [coauthor.id] });
  const told = async () =>
    (await mailsAfter(60 * MINUTE)).flatMap((mail) => mail.recipients).sort();

  await guestComment(blog.guest, post);
  expect(await told()).toEqual([editor, owner, coauthor].map(({ email }) => email).sort());
  await owner.addComment(post);
  expect(await told()).toEqual([editor, coauthor].map(({ email }) => email).sort());
  await guestComment(blog.guest, post, { honeypot: 'x' });
  expect(await told()).toEqual([]);
});

it('tells of an edit that is held, and not of a verdict', async () => {
  const { blog, editor, post, mailsAfter } = await start();
  await (await blog.as('ADMIN')).must('updateSite', { input: { moderation: 'ALL' } });
  const { id, guestToken } = await guestComment(blog.guest, post);
  await blog.mailbox.next();
  for (const verdict of ['APPROVE', 'HOLD', 'APPROVE']) await judge(editor, [{ id }], verdict);
  expect(await mailsAfter(MINUTE)).toEqual([]);
  await blog.guest.must('updateComment', {
    id,
    guestToken,
    input: { content: 'Second thoughts.' },
  });
  expect((await blog.mailbox.next()).text).toContain('> Second thoughts.');
});

it('leaves out what has become a draft or spam, and never shows unpublished edits', async () => {
  const { blog, editor, post, mailsAfter } = await start();
  await guestComment(blog.guest, post);
  await blog.mailbox.next();
  const hidden = await editor.createPost();
  await guestComment(blog.guest, hidden, { content: 'SECRET' });
  await editor.must('unpublishPost', { id: hidden.id });
  await editPost(editor, hidden, { title: 'SECRET' });
  await editPost(editor, await createCopy(editor, post), { title: 'SECRET' });
  await judge(editor, [await guestComment(blog.guest, post, { content: 'SECRET' })], 'SPAM');
  await guestComment(blog.guest, post);
  const [mail] = await mailsAfter(MINUTE);
  expect(mail.subject).toBe('A comment waits for approval at Notes');
  expect(mail.text + mail.html).not.toContain('SECRET');
});

it.each([
  [
    'unsubscribed',
    (blog, _editor, mail) => blog.open(linkIn(mail, '/mail/unsubscribe'), { method: 'POST' }),
  ],
  [
    'been made a member',
    async (blog, { id }) =>
      (await blog.as('ADMIN')).must('updateAuthor', { id, input: { role: 'MEMBER' } }),
  ],
])('sends no waiting mail to a moderator who has %s', async (_what, change) => {
  const { blog, editor, post, mailsAfter } = await start();
  await guestComment(blog.guest, post);
  const first = await blog.mailbox.next();
  await guestComment(blog.guest, post);
  await change(blog, editor, first);
  expect(await mailsAfter(MINUTE)).toEqual([]);
});
