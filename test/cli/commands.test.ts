import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { tempFolder } from '../support/cleanup.ts';
import { clientOf } from '../support/client.ts';
import {
  ADMIN,
  embeddedSettings,
  preparedEmbeddedSettings,
  failureOf,
  signIn,
  succeed,
} from '../support/deployment.ts';
import { spawnServer } from '../support/processes.ts';

const ME = '{ viewer { name role } }';

describe('the account commands, beside a running server', () => {
  let env, url;
  const add = (name, email) => ['author', 'add', '--name', name, '--email', email];

  beforeAll(async () => {
    env = preparedEmbeddedSettings();
    ({ url } = await spawnServer(env));
    const args = [...add('Ada', ADMIN.email), '--role', 'admin', '--password-stdin'];
    await succeed(args, env, { input: ADMIN.password });
  });

  it('add a writer without a password, whose token is all that is printed', async () => {
    expect(await succeed(add('Bo Gull', 'bo@example.com'), env)).toBe('Added writer "bo-gull".');
    const args = ['token', 'create', '--email', 'BO@example.com', '--read-only'];
    const bo = clientOf(url, await succeed(args, env));
    expect(await bo.query(ME)).toEqual({ viewer: { name: 'Bo Gull', role: 'WRITER' } });
    expect(await bo.outcome('createPost', { input: { title: 'A', content: '' } })).toBe(
      'FORBIDDEN',
    );
    expect(await signIn(url, { email: 'bo@example.com', password: '' })).toBe('WRONG_CREDENTIALS');
  });

  it('set a password from standard input, and end the sessions', async () => {
    const session = await clientOf(url).must('signIn', { input: ADMIN }, 'token');
    const args = ['author', 'password', '--email', ADMIN.email, '--password-stdin'];
    await succeed(args, env, { input: ' a new password \r\n' });
    expect(await clientOf(url, session.token).errorCode(ME)).toBe('UNAUTHENTICATED');
    expect(await signIn(url)).toBe('WRONG_CREDENTIALS');
    expect(await signIn(url, { ...ADMIN, password: ' a new password ' })).toBe('OK');
  });

  it.each([
    ['an address that is taken', add('Twin', ADMIN.email), /already/],
    ['what is no address', add('Cy', 'cy'), /e-mail address/],
    ['an unknown role', [...add('Cy', 'cy@example.com'), '--role', 'king'], /member, writer/],
    ['an empty password', [...add('Cy', 'cy@example.com'), '--password-stdin'], /8/],
    ['an unknown author', ['token', 'create', '--email', 'cy@example.com'], /There is no author/],
    ['a missing option', ['token', 'create'], /--email/],
    [
      'a prompt without a terminal',
      ['author', 'password', '--email', 'a@b.co'],
      /--password-stdin/,
    ],
  ])('refuse %s in one line', async (_what, args, reason) => {
    expect(await failureOf(args, env)).toMatch(reason);
  });

  it.each([0, 1, 2, 4])('take --data-dir as argument %i, over DATA_DIR', async (position) => {
    const args = ['token', 'create', '--email', ADMIN.email];
    const other = { DATA_DIR: join(tempFolder(), 'unused') };
    const token = await succeed(args.toSpliced(position, 0, '--data-dir', env.DATA_DIR), other);
    expect(await clientOf(url, token).query(ME)).toMatchObject({
      viewer: { role: 'ADMIN' },
    });
    expect(existsSync(other.DATA_DIR)).toBe(false);
  });
});

describe('a command on its own', () => {
  it('starts the embedded database, and stops it again', async () => {
    const env = embeddedSettings();
    expect(await succeed(['migrate'], env)).toMatch(/^Applied \d+ migrations\.$/);
    expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
  });

  it.each([
    'serve',
    'migrate',
    'author add',
    'author list',
    'author password',
    'token create',
    'backup',
    'restore',
  ])('explains %s with --help, whatever the settings, and makes nothing', async (command) => {
    const cwd = tempFolder();
    const help = await succeed([...command.split(' '), '--help'], { PORT: 'bad' }, { cwd });
    expect(help).toMatch(new RegExp(`^Usage: inkgraph ${command} [^]*--data-dir`));
    expect(readdirSync(cwd)).toEqual([]);
  });
});
