import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { startBlog } from './blog.ts';
import { defer } from './cleanup.ts';
import { until } from './sockets.ts';

export const PUBLIC_URL = 'https://api.blog.example/graph';

/**
 * An SMTP server on loopback. Set `refuse` to a function that gives a reply code for a recipient,
 * and `refusal` to the reply's text.
 * `stop` closes the port, and `start` opens the same one again.
 */
export async function startMailbox(options = {}) {
  const mails = [];
  let taken = 0;
  let server;
  let port = 0;

  const mailbox = {
    mails,
    refuse: () => null,
    refusal: 'No such user',
    async start() {
      server = new SMTPServer({
        ...{ authOptional: true, disabledCommands: ['STARTTLS'], disableReverseLookup: true },
        ...{ allowInsecureAuth: true, closeTimeout: 1, logger: false },
        onRcptTo({ address }, _session, done) {
          const responseCode = mailbox.refuse(address);
          done(
            responseCode
              ? Object.assign(new Error(`<${address}>: ${mailbox.refusal}`), { responseCode })
              : null,
          );
        },
        async onData(stream, { envelope }, done) {
          const raw = await buffer(stream);
          const recipients = envelope.rcptTo.map(({ address }) => address);
          mails.push({ ...(await PostalMime.parse(raw)), recipients, raw: raw.toString() });
          done();
        },
        ...options,
      });
      // A client that hangs up is an error of the server's, and no fault of the test.
      server.on('error', () => {});
      await once(server.listen(port, '127.0.0.1'), 'listening');
      port = server.server.address().port;
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
    get port() {
      return port;
    },
    get settings() {
      return { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: 'blog@blog.example', PUBLIC_URL };
    },
    /** Waits for a mail that no earlier call has returned. */
    async next() {
      await until(() => mails.length > taken);
      return mails[taken++];
    },
    /** Waits until the blog's mail queue is empty, and returns the mails that are new. */
    async drain({ sql }) {
      await until(
        async () => (await sql`select from queued_jobs where queue = 'mail'`).length === 0,
      );
      return mails.slice(taken, (taken = mails.length));
    },
  };
  await mailbox.start();
  defer(mailbox.stop);
  return mailbox;
}

export async function startMailingBlog(settings = {}, options = {}) {
  const mailbox = await startMailbox();
  const blog = await startBlog({ ...mailbox.settings, ...settings }, options);
  return {
    ...blog,
    mailbox,
    drain: () => mailbox.drain(blog),
    /** Requests a link from a mail, as the proxy at `PUBLIC_URL` would. */
    open: (link, init = {}) => fetch(link.replace(PUBLIC_URL, blog.origin), init),
  };
}

/** The first link in the mail's text that has `path`. */
export function linkIn(mail, path) {
  return mail.text.split(/\s+/).find((word) => word.startsWith(PUBLIC_URL + path));
}

export const tokenOf = (link) => new URL(link).hash.slice(1);

export const headerOf = (mail, name) => mail.headers.find(({ key }) => key === name)?.value;

/** Waits for the mail that asks an address to confirm, and presses its page's button. */
export async function confirmNext(blog) {
  const link = linkIn(await blog.mailbox.next(), '/mail/confirm');
  const { status } = await blog.open(link, { method: 'POST' });
  if (status !== 200) throw new Error(`The confirmation was answered with ${status}.`);
}

/** Turns on an account's notices, and confirms its address. */
export async function subscribe(blog, account, input) {
  await account.must('updateAuthor', { id: account.id, input });
  await confirmNext(blog);
  return account;
}
