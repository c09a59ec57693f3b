import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isSystemError } from '../../system/system-error.ts';

/** Lists the visible processes, each with its command line or its own title. Not for Windows. */
export function listProcesses(): { pid: number; command: string }[] {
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

/** A zombie accepts signals but is not alive. Without an init process, it is never reaped. */
export function isAlive(pid: number): boolean {
  if (process.platform === 'linux') return /^State:\s+[^ZX\s]/m.test(readProc(pid, 'status'));
  return sendSignal(pid, 0);
}

/** Returns whether the process existed and could be signalled. */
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
