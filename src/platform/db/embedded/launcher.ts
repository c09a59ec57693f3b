import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fstatSync, openSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { ExplainedError } from '../../../domain/errors.ts';
import type { DataFolder } from './data-folder.ts';
import { FileLock } from './file-lock.ts';
import {
  chooseInstallation,
  commandFor,
  type Installation,
  type Program,
  type SearchPaths,
} from './installation.ts';
import { findReason, trimLog } from './postgres-log.ts';
import { chownCluster } from './run-as.ts';

interface Launched {
  readonly child: ChildProcess;
  /** Explains an unexpected exit, using what the program logged. */
  readonly failure: () => Promise<ExplainedError>;
}

/** Starts PostgreSQL's programs on one data folder, one at a time, and logs their output there. */
export class Launcher {
  private constructor(
    private readonly folder: DataFolder,
    readonly installation: Installation,
  ) {}

  static async prepare(folder: DataFolder, search: SearchPaths): Promise<Launcher> {
    const installation = await chooseInstallation(folder, search);
    await chownCluster(folder, installation.runAs);
    return new Launcher(folder, installation);
  }

  /** Runs a program to its end, and throws if it fails. */
  async run(program: Program, args: readonly string[], input = ''): Promise<void> {
    const { child, failure } = await this.start(program, args, input);
    await once(child, 'exit');
    if (child.exitCode !== 0) throw await failure();
  }

  /** Starts a program that can outlive this process. */
  async start(program: Program, args: readonly string[], input = ''): Promise<Launched> {
    const { folder } = this;
    const { command, rest, options } = commandFor(this.installation, program, args);

    await trimLog(folder.log);
    const lock = await FileLock.take(folder.postgresLock);
    if (!lock)
      throw new ExplainedError(`PostgreSQL is still at work in ${folder.root}: try again.`);
    let log: number | undefined;
    try {
      log = openSync(folder.log, 'a', 0o600);
      const logStart = fstatSync(log).size;
      const child = spawn(command, rest, {
        ...options,
        cwd: folder.root,
        stdio: ['pipe', 'ignore', log, lock.fd],
        // A separate process group keeps a terminal's Ctrl-C from reaching PostgreSQL.
        detached: true,
        windowsHide: true,
      });
      // A program that fails before it reads its input is reported by its exit code.
      child.stdin?.on('error', () => undefined);
      await once(child, 'spawn');
      child.stdin?.end(input);

      const failure = async () => {
        const output = (await readFile(folder.log)).subarray(logStart).toString();
        const reason = child.signalCode
          ? `${program} was ended by ${child.signalCode}`
          : (findReason(output) ?? `${program} ended with code ${child.exitCode}`);
        return new ExplainedError(
          `The embedded PostgreSQL could not start: ${reason} (see ${folder.log}).`,
        );
      };
      return { child, failure };
    } finally {
      if (log !== undefined) closeSync(log);
      lock.release();
    }
  }
}
