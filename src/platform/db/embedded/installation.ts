import { type CommonOptions, execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ExplainedError } from '../../../domain/errors.ts';
import { codeOf } from '../../system/system-error.ts';
import { type Binaries, prepareBinaries } from './binaries.ts';
import type { DataFolder } from './data-folder.ts';
import { type RunAs, chooseRunAs } from './run-as.ts';

/** Only this major version is ever run, so that any installation can open any data folder. */
export const POSTGRES_MAJOR = '18';

/** Debian and Ubuntu keep the server's programs off `PATH`. */
export const DEBIAN_BIN = `/usr/lib/postgresql/${POSTGRES_MAJOR}/bin`;

export type Program = 'initdb' | 'postgres';

/** Where to look for PostgreSQL's programs before falling back to the npm copy. */
export interface SearchPaths {
  /** The folder that `POSTGRES_BIN` names. If it is set, no other folder is tried. */
  readonly named?: string;
  /** The folders to try otherwise, in order. */
  readonly searched?: readonly string[];
}

interface Runnable extends Binaries {
  readonly runAs: RunAs;
}

/** PostgreSQL's programs, and who runs them. */
export interface Installation extends Runnable {
  /** Such as `18.6`. */
  readonly version: string;
}

const VERSION_TIMEOUT_MS = 30_000;

/** Chooses the named PostgreSQL, or else the first usable one found, or else the npm copy. */
export async function chooseInstallation(
  folder: DataFolder,
  { named, searched = [] }: SearchPaths,
): Promise<Installation> {
  const inspect = async (bin: string) => {
    const runnable = { bin, env: {}, runAs: await chooseRunAs(folder, bin) };
    return { ...runnable, version: await requireUsable(runnable) };
  };
  if (named) return inspect(resolve(named));

  // A relative entry of PATH would run whatever the working folder holds.
  for (const bin of searched.filter((each) => isAbsolute(each) && hasProgram(each, 'postgres'))) {
    try {
      // Check as this user first, so that no folder is opened to others for an unusable version.
      await requireUsable({ bin, env: {}, runAs: {} });
      return await inspect(bin);
    } catch (error) {
      if (!(error instanceof ExplainedError)) throw error;
    }
  }

  const binaries = await prepareBinaries(folder);
  const copy = { ...binaries, runAs: await chooseRunAs(folder, binaries.bin) };
  // If the npm copy cannot run either, starting it will fail and report the reason.
  return { ...copy, version: await readVersion(copy, 'postgres').catch(() => POSTGRES_MAJOR) };
}

/** Throws if this process cannot run the programs in the named folder. It changes no file. */
export async function checkNamedFolder({ named }: SearchPaths): Promise<void> {
  if (named) await requireUsable({ bin: resolve(named), env: {}, runAs: {} });
}

/** Returns the command, arguments and options with which to spawn one of the programs. */
export function commandFor(
  { bin, env, runAs }: Runnable,
  program: Program,
  args: readonly string[],
): { command: string; rest: string[]; options: CommonOptions } {
  const file = join(bin, program);
  const [command = file, ...rest] = [...(runAs.wrapper ?? []), file, ...args];
  // Our environment is not passed on: it has secrets, and PGDATA or a bad LANG breaks PostgreSQL.
  return { command, rest, options: { ...runAs.user, env: { LC_ALL: 'C', TZ: 'UTC', ...env } } };
}

/** Returns the version, or throws. The errors are shown only for a folder that was named. */
async function requireUsable(runnable: Runnable): Promise<string> {
  const { bin, runAs } = runnable;
  const unusable = (problem: string) =>
    new ExplainedError(
      `POSTGRES_BIN names ${bin}, ${problem}: name the bin folder of a PostgreSQL ${POSTGRES_MAJOR}, or unset it.`,
    );
  async function check(program: Program): Promise<string> {
    if (!hasProgram(bin, program)) throw unusable(`which has no program ${program}`);
    const version = await readVersion(runnable, program).catch((error: unknown) => {
      const who = runAs.user ? ` as user ${runAs.user.uid}` : '';
      throw unusable(`whose ${program} does not run${who} (${describeFailure(error)})`);
    });
    // This also rejects a beta such as 18beta1, whose data files differ from those of a release.
    if (!version.startsWith(`${POSTGRES_MAJOR}.`))
      throw unusable(`which has PostgreSQL ${version}`);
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
    timeout: VERSION_TIMEOUT_MS,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  const version = /\(PostgreSQL\) (\d[\w.]*)/.exec(stdout)?.[1];
  if (!version) throw new Error('It gave no version.');
  return version;
}

/** Prefers the first line of the program's error output, which may name a missing library. */
function describeFailure(error: unknown): string {
  const stderr = error instanceof Error && 'stderr' in error ? String(error.stderr) : '';
  const code = codeOf(error);
  return /.+/.exec(stderr)?.[0] ?? (code ? `code ${code}` : 'it gives no version of PostgreSQL');
}

function hasProgram(bin: string, program: Program): boolean {
  return existsSync(join(bin, process.platform === 'win32' ? `${program}.exe` : program));
}
