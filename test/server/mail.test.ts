import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { defer } from '../support/cleanup.ts';
import { clientOf } from '../support/client.ts';
import { createDatabase } from '../support/database.ts';
import {
  addAdmin,
  ADMIN,
  connectBeside,
  failureOf,
  logOf,
  preparedEmbeddedSettings,
  signIn,
  succeed,
} from '../support/deployment.ts';
import { linkIn, PUBLIC_URL, startMailbox, tokenOf } from '../support/mailbox.ts';
import { spawnServer } from '../support/processes.ts';
import { until } from '../support/sockets.ts';

const password = 'a new password';
const warningsOf = (server) =>
  logOf(server)
    .filter(({ level }) => level === 'warn')
    .map(({ msg }) => msg);

it('sends a reset and an invitation from an outage after kill -9 and a restart', async () => {
  const mailbox = await startMailbox();
  const env = { ...preparedEmbeddedSettings(), ...mailbox.settings };
  await mailbox.stop();
  const first = await spawnServer(env);
  const admin = clientOf(first.url, await addAdmin(env));
  const input = { name: 'Wren', email: 'wren@example.com' };
  const { author } = await admin.must('createAuthor', { input }, 'author { id }');
  await clientOf(first.url).must('requestPasswordReset', { email: ADMIN.email });
  const invited = await admin.must(
    'createPasswordLink',
    { authorId: author.id, send: true },
    'link',
  );
  const sql = connectBeside(env);
  await until(async () => (await sql`select from queued_jobs where attempts > 0`).length > 0);
  expect(JSON.stringify(await sql`select * from queued_jobs`)).not.toContain('ink_');
  await first.kill('SIGKILL');

  await mailbox.start();
  const second = await spawnServer(env);
  const mails = [await mailbox.next(), await mailbox.next()];
  expect(mails.map((mail) => mail.recipients)).toEqual([[ADMIN.email], [input.email]]);
  const tokens = mails.map((mail) => tokenOf(linkIn(mail, '/admin/password#')));
  for (const token of tokens)
    await clientOf(second.url).must('setPassword', { input: { token, password } });
  expect(await signIn(second.url, { email: ADMIN.email, password })).toBe('OK');
  const returned = { token: tokenOf(invited.link), password };
  expect(await clientOf(second.url).outcome('setPassword', { input: returned })).toBe('INVALID');
  expect(warningsOf(first)).toHaveLength(1);
  for (const token of tokens)
    expect(JSON.stringify([first.output, second.output])).not.toContain(token);
});

it('answers and stops while the mail server hangs', async () => {
  const sockets = [];
  const silent = createServer((socket) => sockets.push(socket.on('error', () => {})));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  defer(() => silent.close());
  const SMTP_URL = `smtp://127.0.0.1:${silent.address().port}`;
  const blog = await startBlog({ SMTP_URL, MAIL_FROM: 'a@blog.example', PUBLIC_URL });
  const { email } = await blog.as('WRITER');
  await blog.guest.must('requestPasswordReset', { email });
  await until(() => sockets.length === 2);
  await blog.stop();
  expect(await blog.sql`select attempts from queued_jobs`).toEqual([{ attempts: 0 }]);
  for (const socket of sockets) socket.destroy();
});

it('retries a mail that is deferred and drops one that is refused, while others go on', async () => {
  const mailbox = await startMailbox();
  const env = { DATABASE_URL: await createDatabase(), ...mailbox.settings };
  const server = await spawnServer(env);
  const admin = clientOf(server.url, await addAdmin(env));
  const codes = {
    'deferred@example.com': 450,
    'refused@example.com': 550,
    'fine@example.com': null,
  };
  mailbox.refuse = (address) => codes[address];
  for (const email of Object.keys(codes)) {
    await admin.must('createAuthor', { input: { name: 'N', email } });
    await admin.must('requestPasswordReset', { email });
  }
  expect((await mailbox.next()).recipients).toEqual(['fine@example.com']);
  mailbox.refuse = () => null;
  const rest = await mailbox.drain({ sql: connectBeside(env) });
  expect(rest.map((mail) => mail.recipients)).toEqual([['deferred@example.com']]);
  expect(warningsOf(server)).toEqual([
    expect.stringMatching(/450.*tried again/),
    expect.stringMatching(/550.*not sent/),
  ]);
  expect(server.output.stderr).not.toContain('@example.com');
});

describe('a wrong SMTP_URL', () => {
  const SECRET = 'hunter2secret';
  const onAuth = ({ username, password: given }, _session, done) =>
    given === 'p@ss/word' ? done(null, { user: username }) : done(new Error(`Not ${given}`));

  it.each([
    [
      'a closed port',
      (port) => `smtp://u:${SECRET}@127.0.0.1:${port}`,
      /nothing listens on 127\.0\.0\.1 port \d+/,
    ],
    [
      'a wrong password',
      (port) => `smtp://u:${SECRET}@127.0.0.1:${port}`,
      /did not accept the user name and password/,
    ],
    [
      'TLS to a plain port',
      (port) => `smtps://u:${SECRET}@127.0.0.1:${port}`,
      /smtp:\/\/ instead of smtps:\/\//,
    ],
    [
      'no encryption',
      (port) => `smtp://u:${SECRET}@127.0.0.1:${port}?requireTLS=true`,
      /offers no encryption/,
    ],
    [
      'an unknown certificate',
      (port) => `smtps://u:${SECRET}@127.0.0.1:${port}`,
      /certificate .* is not trusted/,
    ],
  ])('with %s is explained in one sentence at the start', async (what, urlAt, cause) => {
    const mailbox = await startMailbox({ onAuth, secure: what.includes('certificate') });
    if (what.includes('closed')) await mailbox.stop();
    const env = {
      DATABASE_URL: await createDatabase(),
      ...mailbox.settings,
      SMTP_URL: urlAt(mailbox.port),
    };
    const server = await spawnServer(env);
    await expect.poll(() => warningsOf(server)).toEqual([expect.stringMatching(cause)]);
    expect(warningsOf(server)[0]).toMatch(/^Mail cannot be sent: (?!.*\. ).*SMTP_URL.*\.$/);
    expect(JSON.stringify(server.output)).not.toContain(SECRET);
  });

  it('that lacks the sign-in which a relay needs is explained, and the mail is kept', async () => {
    const mailbox = await startMailbox();
    Object.assign(mailbox, { refuse: () => 554, refusal: 'Relay access denied' });
    const env = { DATABASE_URL: await createDatabase(), ...mailbox.settings };
    const server = await spawnServer(env);
    await addAdmin(env);
    await clientOf(server.url).must('requestPasswordReset', { email: ADMIN.email });
    await expect
      .poll(() => warningsOf(server))
      .toEqual([expect.stringMatching(/refuses to relay it, so give SMTP_URL a user name/)]);
    mailbox.refuse = () => null;
    expect((await mailbox.next()).recipients).toEqual([ADMIN.email]);
  });

  it('is right with a percent-encoded password, over STARTTLS', async () => {
    const mailbox = await startMailbox({
      onAuth,
      authOptional: false,
      allowInsecureAuth: false,
      disabledCommands: [],
    });
    const SMTP_URL = `smtp://u:p%40ss%2Fword@127.0.0.1:${mailbox.port}`;
    const blog = await startBlog({
      ...mailbox.settings,
      SMTP_URL,
      MAIL_FROM: 'Notes, Ltd <n@blog.example>',
    });
    await blog.guest.must('requestPasswordReset', { email: (await blog.as('WRITER')).email });
    expect((await mailbox.next()).from).toEqual({ name: 'Notes, Ltd', address: 'n@blog.example' });
  });

  it.each([
    [{ SMTP_URL: `https://u:${SECRET}@mail.example` }, /^SMTP_URL must be a URL like smtp:/],
    [{ SMTP_URL: `smtp://u:${SECRET}/x@mail.example` }, /percent-encoded/],
    [{ PUBLIC_URL: '' }, /^PUBLIC_URL must be set when SMTP_URL is/],
    [{ MAIL_FROM: '' }, /^MAIL_FROM must be set when SMTP_URL is/],
    [{ MAIL_FROM: 'a@b.example, c@d.example' }, /^MAIL_FROM must be an address/],
  ])('stops the start with %j', async (settings, message) => {
    const env = {
      SMTP_URL: 'smtp://127.0.0.1:1',
      MAIL_FROM: 'a@blog.example',
      PUBLIC_URL,
      ...settings,
    };
    const failure = await failureOf(['serve', '--port', '0'], env);
    expect(failure).toMatch(message);
    expect(failure).not.toContain(SECRET);
  });
});

it('prints a setup link only while there is no admin, and a password link on request', async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const first = await spawnServer(env);
  const link = first.output.stdout.match(/^ +(\S+\/admin\/setup#\S+)$/m)[1];
  expect(link).toContain(first.origin);
  const input = { token: tokenOf(link), name: 'Ada', ...ADMIN };
  await clientOf(first.url).must('createFirstAdmin', { input });
  expect((await spawnServer(env)).output.stdout).not.toContain('/admin/setup');

  const printed = await succeed(['author', 'link', '--email', ADMIN.email], { ...env, PUBLIC_URL });
  expect(printed).toMatch(new RegExp(`^${PUBLIC_URL}/admin/password#ink_[\\w-]{43}$`));
  await clientOf(first.url).must('setPassword', { input: { token: tokenOf(printed), password } });
  expect(await signIn(first.url, { email: ADMIN.email, password })).toBe('OK');
  expect(await failureOf(['author', 'link', '--email', 'no@example.com'], env)).toContain(
    'no author',
  );
});
