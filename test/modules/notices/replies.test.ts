import { describe, expect, it } from 'vitest';
import { guestComment, judge } from '../../support/comments.ts';
import { connectTo } from '../../support/database.ts';
import {
  confirmNext,
  headerOf,
  linkIn,
  startMailingBlog,
  subscribe,
  tokenOf,
} from '../../support/mailbox.ts';
import { times } from '../../support/queries.ts';

const blog = await startMailingBlog({ MODERATION: 'none', SITE_TITLE: 'Field Notes' });
const editor = await blog.as('EDITOR', { name: 'Edith' });
const post = await editor.createPost({ title: 'Herons', slug: 'herons' });

let guests = 0;
const newAddress = () => `guest${++guests}@example.com`;
const ask = (email, input = {}) =>
  guestComment(blog.guest, post, {
    guest: { name: 'Gwen', email },
    notifyOfReplies: true,
    ...input,
  });
const replyTo = (parent, input = {}) => editor.addComment(post, { parentId: parent.id, ...input });
const recipients = async () => (await blog.drain()).flatMap((mail) => mail.recipients);

async function confirmedComment(email = newAddress()) {
  const comment = await ask(email);
  await confirmNext(blog);
  return { ...comment, email };
}

describe('an address that a guest typed', () => {
  it("gets one mail, which holds none of the guest's text, and no other until it confirms", async () => {
    const email = newAddress();
    const guest = { name: 'SECRET name', email, website: 'https://secret.example' };
    const comments = await Promise.all(
      times(4, () => ask(email, { guest, content: 'SECRET text' })),
    );
    await ask(email.toUpperCase());
    await replyTo(comments[0]);
    const [mail, ...others] = await blog.drain();
    expect([mail.recipients, others]).toEqual([[email], []]);
    expect(mail.subject + mail.text + mail.html).not.toMatch(/secret/i);

    // A mail scanner opens the link.
    const page = await blog.open(linkIn(mail, '/mail/confirm'));
    expect(await page.text()).toContain('<form method="post">');
    await replyTo(comments[0]);
    expect(await recipients()).toEqual([]);
  });

  it('gets nothing if the guest did not ask, or the comment was caught', async () => {
    await ask(newAddress(), { notifyOfReplies: false });
    const email = newAddress();
    const caught = await ask(email, { honeypot: 'x' });
    expect(await recipients()).toEqual([]);
    await judge(editor, [caught], 'APPROVE');
    expect(await recipients()).toEqual([email]);
  });

  it('is not mailed again under another spelling of its domain', async () => {
    const domains = [
      'x.example',
      'ｘ.example',
      'x.ｅxample',
      '𝐱.example',
      'x\ufe00.example',
      '1.2',
    ];
    for (const domain of [...domains, 'bücher.example']) await ask(`v@${domain}`);
    expect(await recipients()).toEqual(['v@x.example', 'v@bücher.example']);
  });

  it('can ask again if the mail server never took its mail', async () => {
    const email = newAddress();
    blog.mailbox.refuse = () => 550;
    await ask(email);
    expect(await recipients()).toEqual([]);
    blog.mailbox.refuse = () => null;
    await ask(email);
    expect(await recipients()).toEqual([email]);
  });

  it('is needed to ask for notices', async () => {
    const input = { postId: post.id, content: 'C', guest: { name: 'G' }, notifyOfReplies: true };
    expect(await blog.guest.problems('addComment', { input })).toEqual([
      'INVALID input.notifyOfReplies',
    ]);
  });
});

describe('a guest who has confirmed', () => {
  it('hears of a reply, with its text as text', async () => {
    const parent = await confirmedComment();
    const guest = { name: '<b>Eve</b>\u202e\r\nBcc: eve@example.com' };
    const content =
      'Hello `<script>alert(1)</script>` &amp; [more](https://evil.example)\n\nUnsubscribe: here';
    const reply = await guestComment(blog.guest, post, { parentId: parent.id, content, guest });
    const [mail] = await blog.drain();
    expect(mail).toMatchObject({
      recipients: [parent.email],
      subject: 'A reply to your comment at Field Notes',
      from: { name: 'Field Notes', address: 'blog@blog.example' },
    });
    expect(mail.raw.split('\r\n\r\n')[0]).not.toMatch(/eve/i);
    expect(mail.text).toContain(
      '> Hello <script>alert(1)</script> & more\n> \n> Unsubscribe: here',
    );
    expect(mail.text).toContain(`https://blog.example/posts/herons#comment-${reply.id}`);
    expect(mail.html).toContain('&lt;script&gt;alert(1)&lt;/script&gt; &amp; more');
    expect(mail.html).not.toMatch(/<b>|\u202e|<script|evil\.example/);
  });

  it('hears of a reply once, and only when it is approved', async () => {
    const parent = await confirmedComment();
    const reply = await guestComment(blog.guest, post, { parentId: parent.id, honeypot: 'x' });
    await judge(editor, [reply], 'HOLD');
    expect(await recipients()).toEqual([]);
    await judge(editor, [reply], 'APPROVE');
    expect(await recipients()).toEqual([parent.email]);
    for (const verdict of ['HOLD', 'APPROVE']) await judge(editor, [reply], verdict);
    expect(await recipients()).toEqual([]);
  });

  it('hears of no reply that was sent with the token of the comment', async () => {
    const { id, guestToken } = await confirmedComment();
    await guestComment(blog.guest, post, { parentId: id, guestToken });
    expect(await recipients()).toEqual([]);
  });

  it('waits for the lock of a post before it leaves, as a verdict does', async () => {
    const parent = await confirmedComment();
    await replyTo(parent);
    const link = linkIn((await blog.drain())[0], '/mail/unsubscribe');
    let leaving;
    await connectTo(blog.databaseUrl).begin(async (tx) => {
      await tx`select from posts for update`;
      leaving = blog.open(link, { method: 'POST' });
      const isWaiting = () => blog.sql`
        select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
      await expect.poll(isWaiting).toHaveLength(1);
      await tx`select from comments, mail_recipients for update nowait`;
    });
    expect((await leaving).status).toBe(200);
  });

  it('hears only of direct replies by others, to comments that asked', async () => {
    const parent = await confirmedComment();
    const own = await ask(parent.email, { parentId: parent.id, notifyOfReplies: false });
    await replyTo(own);
    expect(await recipients()).toEqual([]);
    await replyTo(await ask(parent.email.toUpperCase()));
    expect(await recipients()).toEqual([parent.email]);
  });

  it.each([
    ['application/x-www-form-urlencoded', 'List-Unsubscribe=One-Click'],
    [
      'multipart/form-data; boundary=b',
      '--b\r\nContent-Disposition: form-data; name="List-Unsubscribe"\r\n\r\nOne-Click\r\n--b--\r\n',
    ],
  ])('leaves in one click, posted as %s', async (type, body) => {
    const parent = await confirmedComment();
    const confirmLink = linkIn(blog.mailbox.mails.at(-1), '/mail/confirm');
    await replyTo(parent);
    const [mail] = await blog.drain();
    const link = linkIn(mail, '/mail/unsubscribe');
    expect(headerOf(mail, 'list-unsubscribe')).toBe(`<${link}>`);
    expect(headerOf(mail, 'list-unsubscribe-post')).toBe('List-Unsubscribe=One-Click');

    expect((await blog.open(link)).status).toBe(200);
    await replyTo(parent);
    expect(await recipients()).toEqual([parent.email]);

    const click = async () =>
      (await blog.open(link, { method: 'POST', headers: { 'content-type': type }, body })).status;
    expect([await click(), await click()]).toEqual([200, 200]);
    expect((await blog.open(confirmLink, { method: 'POST' })).status).toBe(404);
    await replyTo(parent);
    expect(await recipients()).toEqual([]);

    // Asking again needs a new confirmation, and does not revive the earlier comments.
    const later = await confirmedComment(parent.email);
    await replyTo(parent);
    await replyTo(later);
    expect(await recipients()).toEqual([parent.email]);
  });

  it("cannot be confirmed or unsubscribed with another's token, or one of another purpose", async () => {
    const parent = await confirmedComment();
    const link = linkIn(blog.mailbox.mails.at(-1), '/mail/confirm');
    const wrong = [
      link.replace('/confirm', '/unsubscribe'),
      link.replace(/=\d+/, '=1'),
      link.slice(0, -1),
      `${link}&token=2`,
      link.replace(/=.*/, '=99999999999999999999.é'),
      link.split('?')[0],
    ];
    for (const each of wrong) expect((await blog.open(each, { method: 'POST' })).status).toBe(404);
    await replyTo(parent);
    expect(await recipients()).toEqual([parent.email]);
  });
});

describe('an account', () => {
  const settingsOf = async (client, { id }) =>
    (await client.query(`{ author(id: "${id}") { notifyOfReplies notifyOfComments } }`)).author;

  it('gets no notice until it asks, and no one else can see or change that', async () => {
    const [writer, admin] = [await blog.as('WRITER'), await blog.as('ADMIN')];
    await replyTo(await writer.addComment(post, { notifyOfReplies: true }));
    expect(await recipients()).toEqual([]);
    expect(await settingsOf(writer, writer)).toEqual({
      notifyOfReplies: false,
      notifyOfComments: false,
    });
    const asRead = await settingsOf(admin, writer);
    expect(asRead).toEqual({ notifyOfReplies: null, notifyOfComments: null });
    expect(await admin.outcome('updateAuthor', { id: writer.id, input: asRead })).toBe('OK');
    expect(
      await admin.outcome('updateAuthor', { id: writer.id, input: { notifyOfReplies: true } }),
    ).toBe('FORBIDDEN');
  });

  it('hears of replies once it has confirmed, and leaves by the link', async () => {
    const member = await subscribe(blog, await blog.as('MEMBER'), { notifyOfReplies: true });
    const parent = await member.addComment(post);
    await member.addComment(post, { parentId: parent.id });
    await replyTo(parent);
    const [mail, ...others] = await blog.drain();
    expect([mail.recipients, others]).toEqual([[member.email], []]);
    await blog.open(linkIn(mail, '/mail/unsubscribe'), { method: 'POST' });
    expect((await settingsOf(member, member)).notifyOfReplies).toBe(false);
  });

  it('must confirm a new address, and each address is asked once', async () => {
    const member = await subscribe(blog, await blog.as('MEMBER'), { notifyOfReplies: true });
    const parent = await member.addComment(post);
    const victim = newAddress();
    const moveTo = async (email) => {
      await member.must('updateAuthor', { id: member.id, input: { email } });
      await blog.app.services.recipients.askAccounts();
    };
    for (const email of [victim, member.email, victim]) await moveTo(email);
    await replyTo(parent);
    expect((await blog.drain()).map((mail) => [mail.recipients, mail.subject])).toEqual([
      [[victim], 'Confirm your address for Field Notes'],
    ]);
  });

  it('does not ask an address that has ignored the mail for another account', async () => {
    const email = newAddress();
    for (const member of [await blog.as('MEMBER'), await blog.as('MEMBER')]) {
      await member.must('updateAuthor', { id: member.id, input: { email, notifyOfReplies: true } });
      await blog.app.services.recipients.askAccounts();
      const input = { email: member.email, notifyOfReplies: false };
      await member.must('updateAuthor', { id: member.id, input });
    }
    expect(await recipients()).toEqual([email]);
  });

  it('is not unsubscribed by a link that went to its former address', async () => {
    const member = await subscribe(blog, await blog.as('MEMBER'), { notifyOfReplies: true });
    await replyTo(await member.addComment(post));
    const link = linkIn(await blog.mailbox.next(), '/mail/unsubscribe');
    await subscribe(blog, member, { email: newAddress() });
    await blog.open(link, { method: 'POST' });
    expect((await settingsOf(member, member)).notifyOfReplies).toBe(true);
  });

  it('need not confirm an address that a mailed link has proved, unlike one that was only copied', async () => {
    const admin = await blog.as('ADMIN');
    const subjects = [];
    for (const [send, refusal] of [
      [true, null],
      [false, null],
      [true, 550],
    ]) {
      blog.mailbox.refuse = () => refusal;
      const writer = await blog.as('WRITER');
      const { link } = await admin.must(
        'createPasswordLink',
        { authorId: writer.id, send },
        'link',
      );
      await blog.drain();
      blog.mailbox.refuse = () => null;
      await blog.guest.must('setPassword', {
        input: { token: tokenOf(link), password: 'long enough' },
      });
      await writer.must('updateAuthor', { id: writer.id, input: { notifyOfReplies: true } });
      await blog.app.services.recipients.askAccounts();
      await replyTo(await writer.addComment(post));
      subjects.push((await blog.drain()).map((mail) => mail.subject));
    }
    expect(subjects).toEqual([
      ['A reply to your comment at Field Notes'],
      ['Confirm your address for Field Notes'],
      ['Confirm your address for Field Notes'],
    ]);
  });

  it("does not lend its consent to a guest who types the account's address", async () => {
    const member = await subscribe(blog, await blog.as('MEMBER'), { notifyOfReplies: true });
    await replyTo(await ask(member.email));
    expect((await blog.drain()).map((mail) => mail.subject)).toEqual([
      'Confirm your address for Field Notes',
    ]);
  });
});

describe('a notice that waited during an outage', () => {
  it.each([
    [
      'the post has become a draft',
      ({ onPost }) => editor.must('unpublishPost', { id: onPost.id }),
    ],
    ['the post is in the trash', ({ onPost }) => editor.must('trashPost', { id: onPost.id })],
    ['the reply is spam', ({ reply }) => judge(editor, [reply], 'SPAM')],
    [
      'the guest has withdrawn their comment',
      ({ parent }) => editor.must('deleteComment', { id: parent.id }),
    ],
  ])('is not sent if %s', async (_what, change) => {
    const control = await confirmedComment();
    const onPost = await editor.createPost();
    const parent = await ask(control.email, { postId: onPost.id });
    await blog.mailbox.stop();
    // This mail cannot be sent, so the next waits behind it.
    await replyTo(control);
    const reply = await editor.addComment(onPost, { parentId: parent.id });
    await change({ onPost, parent, reply });
    await blog.mailbox.start();
    expect(await recipients()).toEqual([control.email]);
  });
});
