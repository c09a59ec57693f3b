import { chmodSync, cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openApp } from '../../../../src/app.ts';
import { parseConfig } from '../../../../src/config.ts';
import { prepareBinaries } from '../../../../src/platform/db/embedded/binaries.ts';
import { openDataFolder } from '../../../../src/platform/db/embedded/data-folder.ts';
import { packageFile } from '../../../../src/platform/system/package-files.ts';
import { tempFolder } from '../../../support/cleanup.ts';
import { failureOf, succeed } from '../../../support/deployment.ts';
import {
  attachProcess,
  canHideNamespaces,
  NO_NAMESPACES,
  NPM_COPY,
  open,
  POSTGRES_BIN,
  postmasterPid,
  query,
  temporaryFolder,
  until,
} from './harness.ts';

const FROM_NPM = /^PostgreSQL 18\.\d+ \(npm copy\)$/;

/** A real PostgreSQL 18 in a different folder from the npm copy. */
let installed;

beforeAll(async () => {
  const root = tempFolder();
  await prepareBinaries(await openDataFolder(tempFolder()));
  cpSync(packageFile(`${NPM_COPY}/native`), root, { recursive: true, verbatimSymlinks: true });
  chmodSync(root, 0o755);
  installed = join(root, 'bin');
});

/** Makes a folder of shell scripts that stand in for PostgreSQL's programs. */
function folderOf(scripts, mode = 0o755) {
  const bin = tempFolder();
  chmodSync(bin, 0o755);
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode });
  }
  return bin;
}

const both = (script) => ({ postgres: script, initdb: script });
const saying = (version) => `echo "postgres (PostgreSQL) ${version}"`;
const BROKEN = 'echo "libicuuc.so.72: cannot open shared object file" >&2; exit 127';

const UNUSABLE = [
  ['nothing', () => folderOf({}), 'which has no program postgres'],
  ['no initdb', () => folderOf({ postgres: saying('18.1') }), 'which has no program initdb'],
  ['an older major', () => folderOf(both(saying('17.5'))), 'which has PostgreSQL 17.5'],
  ['a newer major', () => folderOf(both(saying('19.0'))), 'which has PostgreSQL 19.0'],
  ['a beta', () => folderOf(both(saying('18beta1'))), 'which has PostgreSQL 18beta1'],
  [
    'a library missing',
    () => folderOf(both(BROKEN)),
    'whose postgres does not run (libicuuc.so.72: cannot open shared object file)',
  ],
  [
    'files that are not programs',
    () => folderOf(both(saying('18.1')), 0o644),
    'whose postgres does not run (code EACCES)',
  ],
];

async function describeAs(url, bin) {
  const [[version]] = await query(url, 'show server_version');
  return `PostgreSQL ${version.split(' ')[0]} (${bin})`;
}

test('the first usable PostgreSQL 18 that is found runs', async () => {
  const searched = [...UNUSABLE.map(([, make]) => make()), installed];
  const { url, description } = await open(temporaryFolder(), { searched });

  expect(description).toBe(await describeAs(url, installed));
});

test('the npm copy runs when none is usable, and a relative entry of PATH is not tried', async () => {
  const searched = [...UNUSABLE.map(([, make]) => make()), relative('.', installed)];
  const { url, description } = await open(temporaryFolder(), { searched });

  expect(description).toBe(await describeAs(url, 'npm copy'));
});

test('a command looks on PATH, and POSTGRES_BIN overrides PATH', async () => {
  const DATA_DIR = temporaryFolder();
  const PATH = [installed, process.env.PATH].join(delimiter);
  const lastCommand = () => readFileSync(join(DATA_DIR, 'postgres/postmaster.opts'), 'utf8');

  await succeed(['migrate'], { DATA_DIR, PATH });
  expect(lastCommand()).toContain(`${installed}/postgres "-D"`);
  await succeed(['migrate'], {
    DATA_DIR,
    PATH,
    POSTGRES_BIN: packageFile(`${NPM_COPY}/native/bin`),
  });
  expect(lastCommand()).toContain(`${NPM_COPY}/native/bin/postgres "-D"`);
});

test.each(UNUSABLE)('POSTGRES_BIN with %s stops the start', async (_what, make, problem) => {
  const DATA_DIR = join(temporaryFolder(), 'data');
  const bin = make();

  expect(await failureOf(['serve', '--port', '0'], { DATA_DIR, POSTGRES_BIN: bin })).toBe(
    `POSTGRES_BIN names ${bin}, ${problem}: name the bin folder of a PostgreSQL 18, or unset it.`,
  );
  expect(existsSync(DATA_DIR)).toBe(false);
});

test('a process that attaches describes the running PostgreSQL, and its own PostgreSQL after a restart', async () => {
  const dataDir = temporaryFolder();
  const starter = await attachProcess(dataDir, { search: {} });
  const joiner = await open(dataDir, { named: installed });
  expect(joiner.description).toMatch(FROM_NPM);

  await starter.close();
  let restarted = false;
  joiner.supervise({ onRestart: () => (restarted = true), onFailure: () => {} });
  process.kill(postmasterPid(dataDir), 'SIGKILL');
  await until(() => restarted);
  expect(joiner.description).toBe(await describeAs(joiner.url, installed));
});

describe.runIf(canHideNamespaces)('as root, a PostgreSQL that only root can run', () => {
  const wrapper = NO_NAMESPACES;
  const rootsOnly = () => folderOf(both(`exec ${installed}/"\${0##*/}" "$@"`), 0o700);
  const inPrivateFolder = () => {
    const bin = folderOf(both(saying('18.1')));
    chmodSync(bin, 0o700);
    return bin;
  };

  test('is skipped', async () => {
    const search = { searched: [rootsOnly(), inPrivateFolder(), installed] };
    const { url, description } = await attachProcess(temporaryFolder(), { wrapper, search });

    expect(description).toBe(await describeAs(url, installed));
  });

  test('stops the start if it was named, and the cluster keeps its owner', async () => {
    const dataDir = temporaryFolder();
    await (await open(dataDir)).close();

    await expect(
      attachProcess(dataDir, { wrapper, search: { named: rootsOnly() } }),
    ).rejects.toThrow(/^POSTGRES_BIN names .+, whose postgres does not run as user \d+ /);
    expect(statSync(join(dataDir, 'postgres')).uid).toBe(0);
  });
});

// .ci/run sets POSTGRES_BIN to conda-forge's build.
describe.runIf(POSTGRES_BIN)('a data folder', () => {
  const npmCopy = packageFile(`${NPM_COPY}/native/bin`);

  test.each([
    ['the npm copy opens with POSTGRES_BIN', [npmCopy, POSTGRES_BIN]],
    ['POSTGRES_BIN opens with the npm copy', [POSTGRES_BIN, npmCopy]],
  ])('made by %s, and goes back', async (_what, [maker, other]) => {
    const DATA_DIR = temporaryFolder();
    const on = (bin) => ({ DATA_DIR, POSTGRES_BIN: bin });
    const exportOn = async (bin) => JSON.parse(await succeed(['export'], on(bin)));
    await succeed(['restore', packageFile('test/released/0.2/blog.backup')], on(maker));
    const before = await exportOn(maker);
    expect(before.posts.length).toBeGreaterThan(0);

    const app = await openApp(parseConfig(on(other)), 'command');
    onTestFinished(() => app.close());
    const place = other === npmCopy ? 'npm copy' : other;
    expect(app.embedded.description).toBe(await describeAs(app.databaseUrl, place));
    expect((await exportOn(other)).posts).toEqual(before.posts);
    await succeed(['author', 'add', '--name', 'Zoë', '--email', 'zoe@example.com'], on(other));
    await app.close();

    expect((await exportOn(maker)).authors).toHaveLength(before.authors.length + 1);
  });
});
