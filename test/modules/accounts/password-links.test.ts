import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { HOUR, MINUTE } from '../../support/clock.ts';
import { DAY } from '../../support/comments.ts';
import { lockTable } from '../../support/deployment.ts';
import { linkIn, PUBLIC_URL, startMailingBlog, tokenOf } from '../../support/mailbox.ts';
import { times } from '../../support/queries.ts';

const password = 'a new password';
const BAD_LINK = ['INVALID input.token'];

const use = (blog, link, input = {}) =>
  blog.guest.problems('setPassword', { input: { token: tokenOf(link), password, ...input } });

const linkFor = async (admin, { id }, send = false) =>
  (await admin.must('createPasswordLink', { authorId: id, send }, 'link')).link;

describe('a password link, with no mail server', async () => {
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');

  it('sets the password of an account that has none, and signs in', async () => {
    const writer = await blog.as('WRITER');
    const hasPassword = async (client) =>
      (await client.query(`{ author(id: "${writer.id}") { hasPassword } }`)).author.hasPassword;
    expect(await Promise.all([admin, writer, blog.guest].map(hasPassword))).toEqual([
      false,
      false,
      null,
    ]);

    const made = await admin.must('createPasswordLink', { authorId: writer.id }, 'link expiresAt');
    expect(made.link).toMatch(new RegExp(`^${blog.origin}/admin/password#ink_[\\w-]{43}$`));
    expect(Math.round((new Date(made.expiresAt) - blog.clock.now()) / HOUR)).toBe(7 * 24);
    expect(JSON.stringify(await blog.sql`select * from password_links`)).not.toContain(
      tokenOf(made.link),
    );

    const input = { token: tokenOf(made.link), password };
    const session = await blog.guest.must('setPassword', { input }, 'token author { email }');
    expect(session.author.email).toBe(writer.email);
    expect(await hasPassword(blog.withToken(session.token))).toBe(true);
    expect(await blog.guest.outcome('signIn', { input: { email: writer.email, password } })).toBe(
      'OK',
    );
  });

  it('ends the sessions and other links of the account, but not its API tokens', async () => {
    const writer = await blog.as('WRITER', { password: 'the old one' });
    const input = { email: writer.email, password: 'the old one' };
    const { token } = await blog.guest.must('signIn', { input }, 'token');
    const [first, second] = [await linkFor(admin, writer), await linkFor(admin, writer)];
    expect(await use(blog, second)).toEqual([]);
    expect([await use(blog, first), await use(blog, second)]).toEqual([BAD_LINK, BAD_LINK]);
    expect(await blog.withToken(token).errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
    expect(await writer.query('{ viewer { id } }')).toEqual({ viewer: { id: writer.id } });
  });

  it('works once when it is used several times at once', async () => {
    const link = await linkFor(admin, await blog.as('WRITER'));
    const all = await Promise.all(times(5, () => use(blog, link)));
    expect(all.flat()).toEqual(times(4, () => BAD_LINK[0]));
  });

  it('is not used up by a password that is too short', async () => {
    const link = await linkFor(admin, await blog.as('WRITER'));
    expect(await use(blog, link, { password: 'short' })).toEqual(['INVALID input.password']);
    expect(await use(blog, link)).toEqual([]);
  });

  it('ends when the password is changed', async () => {
    const writer = await blog.as('WRITER', { password: 'the old one' });
    const link = await linkFor(admin, writer);
    await writer.must('changePassword', {
      input: { currentPassword: 'the old one', newPassword: password },
    });
    expect(await use(blog, link)).toEqual(BAD_LINK);
  });

  it('ends when its maker is no longer an admin', async () => {
    const leaver = await blog.as('ADMIN');
    const link = await linkFor(leaver, await blog.as('ADMIN'));
    await admin.must('updateAuthor', { id: leaver.id, input: { role: 'EDITOR' } });
    expect(await use(blog, link)).toEqual(BAD_LINK);
  });

  it('is no bearer token, and no bearer token is a link', async () => {
    const writer = await blog.as('WRITER');
    const asBearer = blog.withToken(tokenOf(await linkFor(admin, writer)));
    expect(await asBearer.errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
    expect(await use(blog, `https://a.example/#${writer.token}`)).toEqual(BAD_LINK);
  });

  it('says that nothing can be mailed', async () => {
    expect(await blog.guest.query('{ site { sendsMail } }')).toEqual({
      site: { sendsMail: false },
    });
    expect(await admin.problems('createPasswordLink', { authorId: admin.id, send: true })).toEqual([
      'INVALID send',
    ]);
    const { userErrors } = await blog.guest.mutate('requestPasswordReset', { email: admin.email });
    expect(userErrors).toEqual([
      { code: 'INVALID', field: null, message: expect.stringContaining('SMTP_URL') },
    ]);
  });

  it('ends when it expires, and not only when the hourly pruning deletes it', async () => {
    const link = await linkFor(admin, await blog.as('WRITER'));
    await blog.sql`update password_links set expires_at = now() - interval '1 second'`;
    expect(await use(blog, link)).toEqual(BAD_LINK);
  });

  it('lasts for 7 days', async () => {
    const links = [
      await linkFor(admin, await blog.as('WRITER')),
      await linkFor(admin, await blog.as('WRITER')),
    ];
    blog.clock.advance(7 * DAY - 10 * MINUTE);
    expect(await use(blog, links[0])).toEqual([]);
    blog.clock.advance(10 * MINUTE);
    expect(await use(blog, links[1])).toEqual(BAD_LINK);
  });
});

describe('with a mail server', async () => {
  const blog = await startMailingBlog();
  const admin = await blog.as('ADMIN');

  async function resetLinkFor(email) {
    await blog.guest.must('requestPasswordReset', { email });
    return linkIn(await blog.mailbox.next(), '/admin/password#');
  }

  it('mails an invitation only when asked to, with the link that it returns', async () => {
    const writer = await blog.as('WRITER', { name: 'Visit evil.example' });
    await linkFor(admin, writer);
    const link = await linkFor(admin, writer, true);
    const [mail, ...others] = await blog.drain();
    expect([mail.recipients, others]).toEqual([[writer.email], []]);
    expect(linkIn(mail, '/admin/password#')).toBe(link);
    expect(mail.html).toContain(`href="${link}"`);
    expect(mail.text + mail.html).not.toContain('evil');
  });

  it("mails a reset to the account's own address, however it was typed", async () => {
    const writer = await blog.as('WRITER');
    const link = await resetLinkFor(` ${writer.email.toUpperCase()} `);
    expect(link).toMatch(`${PUBLIC_URL}/admin/password#ink_`);
    expect(blog.mailbox.mails.at(-1).recipients).toEqual([writer.email]);
    expect(await use(blog, link)).toEqual([]);
  });

  it('answers without looking for the account, and mails only an address that has one', async () => {
    const { email } = await blog.as('MEMBER');
    const { release } = await lockTable(blog.sql, 'authors');
    await blog.guest.must('requestPasswordReset', { email: 'nobody@example.com' });
    await blog.guest.must('requestPasswordReset', { email });
    await release();
    expect((await blog.drain()).map((mail) => mail.recipients)).toEqual([[email]]);
  });

  it('ends a mailed link when the account gets another address', async () => {
    const writer = await blog.as('WRITER');
    const link = await resetLinkFor(writer.email);
    await writer.must('updateAuthor', { id: writer.id, input: { email: 'moved@example.com' } });
    expect(await use(blog, link)).toEqual(BAD_LINK);
  });

  it('lets a reset link last for an hour', async () => {
    const [a, b] = [await blog.as('WRITER'), await blog.as('WRITER')];
    const links = [await resetLinkFor(a.email), await resetLinkFor(b.email)];
    blog.clock.advance(55 * MINUTE);
    expect(await use(blog, links[0])).toEqual([]);
    blog.clock.advance(5 * MINUTE);
    expect(await use(blog, links[1])).toEqual(BAD_LINK);
  });
});

it('limits resets by e-mail address, with or without an account, and by IP address', async () => {
  const blog = await startMailingBlog({ RATE_LIMIT: true });
  const { email } = await blog.as('WRITER');
  const askFor = async (addresses) => {
    const outcomes = [];
    for (const each of addresses)
      outcomes.push(await blog.guest.outcome('requestPasswordReset', { email: each }));
    return outcomes;
  };
  const threeOfFour = ['OK', 'OK', 'OK', 'RATE_LIMITED'];
  expect(await askFor([email, email, email, email.toUpperCase()])).toEqual(threeOfFour);
  expect(await askFor(times(4, () => 'nobody@example.com'))).toEqual(threeOfFour);
  expect(await askFor(times(3, (i) => `other${i}@example.com`))).toEqual([
    'OK',
    'OK',
    'RATE_LIMITED',
  ]);
  expect(await blog.drain()).toHaveLength(3);
});
