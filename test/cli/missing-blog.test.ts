import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openEmbeddedDatabase } from '../../src/platform/db/embedded/embedded-database.ts';
import { fileOf } from '../import-export/import/sources.ts';
import { item, wxr } from '../import-export/wordpress/wxr-fixture.ts';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { tempFolder } from '../support/cleanup.ts';
import { createDatabase } from '../support/database.ts';
import {
  connectBeside,
  embeddedSettings,
  externalSettings,
  failureOf,
  succeed,
} from '../support/deployment.ts';
import { runCli, spawnServer } from '../support/processes.ts';

const EMAIL = ['--email', 'bo@example.com'];
const ADD = ['author', 'add', '--name', 'Bo', ...EMAIL];
const EXTERNAL = 'the database that DATABASE_URL names';
const DISQUS = `<disqus><thread dsq:id="1"><link>http://localhost/tides.html</link></thread>
  <post dsq:id="2"><message>Hello</message><thread dsq:id="1"/></post></disqus>`;

const onePost = () => fileOf(wxr(item({ post_name: 'tides' })));
const newFolder = () => realpathSync(tempFolder());
const tablesIn = (env) => connectBeside(env)`select from pg_tables where schemaname = 'public'`;

describe.each([
  ['token create', () => ['token', 'create', ...EMAIL]],
  ['author password', () => ['author', 'password', ...EMAIL, '--password-stdin']],
  ['author list', () => ['author', 'list', '--json']],
  ['backup', () => ['backup', 'blog.backup']],
  ['export', () => ['export', '--out', 'blog.json']],
  ['import --author', () => ['import', onePost(), '--author', 'bo@example.com']],
  ['an import from Disqus', () => ['import', fileOf(DISQUS)]],
])('%s, where there is no blog,', (_name, args) => {
  it('makes no folder, and names the one that it looked in', async () => {
    const cwd = newFolder();
    expect(await failureOf(args(), {}, { cwd })).toBe(
      `There is no blog in ${cwd}/data: name your blog's folder with --data-dir, or set DATABASE_URL.`,
    );
    expect(readdirSync(cwd)).toEqual([]);
  });

  it('makes no table in the database of DATABASE_URL', async () => {
    const env = await externalSettings();
    expect(await failureOf(args(), env)).toBe(
      `There is no blog in ${EXTERNAL}: check DATABASE_URL.`,
    );
    expect(await tablesIn(env)).toHaveLength(0);
  });
});

describe('where there is no blog', () => {
  it('author password says so before it asks for a password', async () => {
    expect(await failureOf(['author', 'password', ...EMAIL], {})).toMatch(/^There is no blog/);
  });

  it('an embedded database without tables counts as no blog, and is stopped again', async () => {
    const env = embeddedSettings();
    await (await openEmbeddedDatabase(env.DATA_DIR)).close();
    expect(await failureOf(['author', 'list'], env)).toMatch(
      `There is no blog in ${env.DATA_DIR}:`,
    );
    expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
  });

  it.each([
    ['a bad address', () => ['author', 'add', '--name', 'Bo', '--email', 'bo'], /e-mail address/],
    ['an empty name', () => ['author', 'add', '--name', ' ', ...EMAIL], /name cannot be empty/],
    ['a short password', () => [...ADD, '--password-stdin'], /at least 8/],
    [
      'a file that is cut short',
      () => ['import', fileOf(wxr(item({})).slice(0, -20))],
      /cut short/,
    ],
    ['a missing file', () => ['import', 'missing.xml', '--format', 'wxr'], /missing\.xml/],
  ])('%s leaves no folder behind', async (_what, args, reason) => {
    const cwd = newFolder();
    expect(await failureOf(args(), {}, { cwd })).toMatch(reason);
    expect(readdirSync(cwd)).toEqual([]);
  });
});

describe('a dry run, where there is no blog,', () => {
  const dryRun = (env, cwd) => runCli(['import', onePost(), '--dry-run', '--json'], env, { cwd });

  it('gives its report, and leaves no folder', async () => {
    const cwd = newFolder();
    const { code, stdout, stderr } = await dryRun({ TMPDIR: cwd }, cwd);
    expect([code, stderr]).toEqual([
      0,
      `There is no blog in ${cwd}/data, so this uses a temporary one.\n`,
    ]);
    expect(JSON.parse(stdout).posts).toEqual({ created: 1, unchanged: 0 });
    expect(readdirSync(cwd)).toEqual([]);
  });

  it('makes no table in the database of DATABASE_URL', async () => {
    const env = await externalSettings();
    expect(JSON.parse((await dryRun(env)).stdout).posts).toEqual({ created: 1, unchanged: 0 });
    expect(await tablesIn(env)).toHaveLength(0);
  });

  it('says what to do if no temporary blog can be made', async () => {
    const env = { TMPDIR: join(tempFolder(), 'missing') };
    expect(await failureOf(['import', onePost(), '--dry-run'], env)).toMatch(
      /a temporary one cannot be made, so run "inkgraph migrate" first.*ENOENT/,
    );
  });
});

describe('a command that makes a blog', () => {
  it('names its folder in full, the first time only', async () => {
    const cwd = newFolder();
    expect(await runCli(ADD, {}, { cwd })).toEqual({
      code: 0,
      stdout: 'Added writer "bo".\n',
      stderr: `Made a new blog in ${cwd}/data.\n`,
    });
    expect(await runCli(['migrate'], {}, { cwd })).toMatchObject({ code: 0, stderr: '' });
    expect(await failureOf(['token', 'create', '--email', 'cy@example.com'], {}, { cwd })).toMatch(
      `There is no author with this e-mail address in ${cwd}/data:`,
    );
    expect(existsSync(pidFile(join(cwd, 'data')))).toBe(false);
  });

  const restore = async () => {
    const path = join(tempFolder(), 'blog.backup');
    await succeed(['backup', path], { DATABASE_URL: await createDatabase() });
    return ['restore', path];
  };

  it.each([
    ['migrate', () => ['migrate'], /^Applied \d+ migrations\.\n$/],
    ['import', () => ['import', onePost(), '--json'], /^\{[^]*\}\n$/],
    ['restore', restore, /^Restored [^\n]+\n$/],
  ])('says so on standard error: %s', async (_name, makeArgs, output) => {
    const [env, args] = [await externalSettings(), await makeArgs()];
    expect(await runCli(args, env)).toEqual({
      code: 0,
      stdout: expect.stringMatching(output),
      stderr: `Made a new blog in ${EXTERNAL}.\n`,
    });
    expect(await runCli(args, env)).toMatchObject({ code: 0, stderr: '' });
  });

  it('says so after the address, and keeps it out of the log: serve', async () => {
    const env = await externalSettings();
    const first = await spawnServer(env);
    const { stdout, stderr } = await first.kill('SIGTERM');
    expect(stdout.split('\n').slice(0, 2)).toEqual([
      `Inkgraph is serving at ${first.url}`,
      `Made a new blog in ${EXTERNAL}.`,
    ]);
    expect(stderr).not.toContain('new blog');
    expect((await spawnServer(env)).output.stdout).not.toContain('new blog');
  });
});
