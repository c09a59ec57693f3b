import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { defer, tempFolder } from './cleanup.ts';

/** The command as it ships. It runs in place of the bundle when a test passes `nodeFlags`. */
export const UNBUNDLED_CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Starts the built command, with only the given settings and in a folder with no `.env`. */
export function spawnCli(args, env = {}, options = {}) {
  const { input = '', cwd = tempFolder(), nodeFlags = [] } = options;
  const { main = nodeFlags.length > 0 ? UNBUNDLED_CLI : inject('bundledCli') } = options;
  const { PATH, TZ } = process.env;
  const child = spawn(process.execPath, [...nodeFlags, main, ...args], {
    cwd,
    env: { PATH, TZ, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const kill = (signal) => {
    child.kill(signal);
    return ended;
  };
  defer(async () => {
    const { stderr } = await kill('SIGTERM');
    // Vitest fails the run for an unhandled rejection, but cannot see one in a child process.
    if (!options.expectRejection && stderr.includes('Unhandled rejection')) {
      throw new Error(`The server left a rejection unhandled: ${stderr}`);
    }
  });
  return { child, output, ended, kill };
}

/** Runs a command until it exits, and returns `{ code, stdout, stderr }`. */
export function runCli(args, env = {}, options = {}) {
  return spawnCli(args, env, options).ended;
}

/** Starts `inkgraph serve` on a free port, and waits until it has printed its address. */
export async function spawnServer(env, { args = [], ...options } = {}) {
  const server = spawnCli(['serve', '--port', '0', ...args], env, options);
  const url = await new Promise((resolve, reject) => {
    server.child.stdout.on('data', () => {
      const address = /http:\S+\/graphql/.exec(server.output.stdout);
      if (address) resolve(address[0]);
    });
    server.ended.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });
  return { ...server, url, origin: new URL(url).origin };
}
