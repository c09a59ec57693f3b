import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isSystemError } from '../../system/system-error.ts';

export interface RunningProcess {
  readonly pid: number;
  /** The program and its arguments, or the title that the process gave itself. */
  readonly command: string;
}

/** Every process that this one can see. Not for Windows. */
export function listProcesses(): RunningProcess[] {
  // Slim container images have no `ps`.
  if (process.platform === 'linux') {
    const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
    return pids.map((pid) => ({ pid, command: readProc(pid, 'cmdline').replaceAll('\0', ' ') }));
  }
  const table = execFileSync('/bin/ps', ['-axww', '-o', 'pid=,command='], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return [...table.matchAll(/^ *(\d+) +(.*)$/gm)].map(([, pid, command = '']) => ({
    pid: Number(pid),
    command,
  }));
}

/** A zombie is not alive, though it takes signals. Without an init, one stays for good. */
export function isAlive(pid: number): boolean {
  if (process.platform === 'linux') return /^State:\s+[^ZX\s]/m.test(readProc(pid, 'status'));
  return sendSignal(pid, 0);
}

/** Answers whether the process was there to take the signal. */
export function sendSignal(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch (error) {
    if (isSystemError(error, 'ESRCH', 'EPERM')) return false;
    throw error;
  }
}

function readProc(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch (error) {
    if (isSystemError(error, 'ENOENT', 'ESRCH', 'EACCES', 'EPERM')) return '';
    throw error;
  }
}
