import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ExplainedError } from '../../../domain/errors.ts';
import { codeOf } from '../../system/system-error.ts';
import { type Account, chooseAccount } from './account.ts';
import { type Binaries, prepareBinaries } from './binaries.ts';
import type { DataFolder } from './data-folder.ts';

/** The only major that runs, so that any installation opens any data folder. */
export const POSTGRES_MAJOR = '18';

/** Debian and Ubuntu keep the server's programs off `PATH`. */
export const DEBIAN_BIN = `/usr/lib/postgresql/${POSTGRES_MAJOR}/bin`;

export type Program = 'initdb' | 'postgres';

/** Where to look for PostgreSQL's programs before the npm copy is taken. */
export interface Search {
  /** `POSTGRES_BIN`. If it is given, no other folder will do. */
  readonly named?: string;
  /** Tried in order. */
  readonly searched?: readonly string[];
}

interface Runnable extends Binaries {
  readonly account: Account;
}

/** PostgreSQL's programs, and who runs them. */
export interface Installation extends Runnable {
  /** Such as `18.6`. */
  readonly version: string;
}

interface Command {
  readonly command: string;
  readonly rest: string[];
  readonly options: { uid?: number; gid?: number; env: Record<string, string> };
}

const ANSWER_MS = 30_000;

/** The named PostgreSQL; else the first that is found and can run here; else the npm copy. */
export async function chooseInstallation(
  folder: DataFolder,
  { named, searched = [] }: Search,
): Promise<Installation> {
  const inspect = async (bin: string) => {
    const runnable = { bin, env: {}, account: await chooseAccount(folder, bin) };
    return { ...runnable, version: await requireUsable(runnable) };
  };
  if (named) return inspect(resolve(named));

  // A relative entry of PATH would run whatever the working folder holds.
  for (const bin of searched.filter((each) => isAbsolute(each) && has(each, 'postgres'))) {
    try {
      // First as this user, so that no folder is opened to others for a wrong version's sake.
      await requireUsable({ bin, env: {}, account: {} });
      return await inspect(bin);
    } catch (error) {
      if (!(error instanceof ExplainedError)) throw error;
    }
  }

  const binaries = await prepareBinaries(folder);
  const copy = { ...binaries, account: await chooseAccount(folder, binaries.bin) };
  // If the last resort cannot run, its start will fail and say why.
  return { ...copy, version: await readVersion(copy, 'postgres').catch(() => POSTGRES_MAJOR) };
}

/** Refuses a named folder whose programs this process cannot run. It makes and changes nothing. */
export async function checkNamedFolder({ named }: Search): Promise<void> {
  if (named) await requireUsable({ bin: resolve(named), env: {}, account: {} });
}

/** How to spawn one of the programs. */
export function commandFor(
  { bin, env, account }: Runnable,
  program: Program,
  args: readonly string[],
): Command {
  const file = join(bin, program);
  const [command = file, ...rest] = [...(account.wrapper ?? []), file, ...args];
  // None of our environment: it holds secrets, and a PGDATA or an unknown LANG would derail PostgreSQL.
  return { command, rest, options: { ...account.user, env: { LC_ALL: 'C', TZ: 'UTC', ...env } } };
}

/** Answers with the version. Its errors are shown only for a folder that was named. */
async function requireUsable(runnable: Runnable): Promise<string> {
  const { bin, account } = runnable;
  const refuse = (problem: string) =>
    new ExplainedError(
      `POSTGRES_BIN names ${bin}, ${problem}: name the bin folder of a PostgreSQL ${POSTGRES_MAJOR}, or unset it.`,
    );
  async function check(program: Program): Promise<string> {
    if (!has(bin, program)) throw refuse(`which has no program ${program}`);
    const version = await readVersion(runnable, program).catch((error: unknown) => {
      const who = account.user ? ` as user ${account.user.uid}` : '';
      throw refuse(`whose ${program} does not run${who} (${describeFailure(error)})`);
    });
    // Not a beta either, such as 18beta1, whose files differ from a release's.
    if (!version.startsWith(`${POSTGRES_MAJOR}.`)) throw refuse(`which has PostgreSQL ${version}`);
    return version;
  }
  const version = await check('postgres');
  await check('initdb');
  return version;
}

async function readVersion(runnable: Runnable, program: Program): Promise<string> {
  const { command, rest, options } = commandFor(runnable, program, ['--version']);
  const { stdout } = await promisify(execFile)(command, rest, {
    ...options,
    timeout: ANSWER_MS,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  const version = /\(PostgreSQL\) (\d[\w.]*)/.exec(stdout)?.[1];
  if (!version) throw new Error('It gave no version.');
  return version;
}

/** The program's own first line, such as the name of a library that is missing. */
function describeFailure(error: unknown): string {
  const stderr = error instanceof Error && 'stderr' in error ? String(error.stderr) : '';
  const code = codeOf(error);
  return /.+/.exec(stderr)?.[0] ?? (code ? `code ${code}` : 'it gives no version of PostgreSQL');
}

function has(bin: string, program: Program): boolean {
  return existsSync(join(bin, process.platform === 'win32' ? `${program}.exe` : program));
}
