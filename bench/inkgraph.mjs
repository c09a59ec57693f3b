// Drives Inkgraph as its users do: through the built command, with its embedded database.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { memoryMb } from './load.mjs';
import { NODE_FLAGS } from './peers.mjs';
import { scratch } from './scratch.mjs';
import { writeWxr } from './wxr.mjs';

const EMAIL = ['--email', 'bench@example.com'];

export class Inkgraph {
  /** `checkout` is the built repository whose command is run. */
  constructor({ node, postgresBin }, folder, checkout = join(import.meta.dirname, '..')) {
    this.main = resolve(checkout, 'dist/cli/main.js');
    this.node = node;
    this.postgresBin = postgresBin;
    this.folder = join(scratch, folder);
    // The last process to exit stops the database, so one more command stops any that still runs.
    process.prependListener('exit', () => spawnSync(node, [this.main, 'migrate'], this.#options()));
  }

  async import(blog) {
    const file = `${this.folder}.xml`;
    await writeWxr(blog, file);
    await this.#run('migrate');
    const { output, ...figures } = await this.time('import', file, '--json');
    const { posts, comments } = JSON.parse(output);
    if (posts.created !== blog.posts.length || comments.created !== blog.comments.length) {
      throw new Error(`The import made ${posts.created} posts and ${comments.created} comments.`);
    }
    const megabytes = statSync(file).size / 2 ** 20;
    rmSync(file);
    return { 'file MB': Math.round(megabytes), ...figures };
  }

  /** Runs a command. Its memory is the process's peak, without PostgreSQL's. */
  async time(...args) {
    const started = performance.now();
    const child = this.#spawn(args);
    let peak = 0;
    const watch = setInterval(() => (peak = memoryMb(child.pid, 'VmHWM') || peak), 100);
    child.once('exit', () => clearInterval(watch));
    const output = await outputOf(child);
    const seconds = +((performance.now() - started) / 1000).toFixed(1);
    return { output, seconds, 'peak MB': Math.round(peak) };
  }

  /** Returns a staff token, because members are rate limited. */
  async addAdmin() {
    await this.#run('author', 'add', '--name', 'Bench', ...EMAIL, '--role', 'admin');
    this.token = (await this.#run('token', 'create', ...EMAIL)).trim();
  }

  /**
   * Starts `inkgraph serve` with `settings`, and defaults for everything but backups. The day's
   * backup would start after ten minutes, and slow whichever server was being timed.
   */
  async serve(name, settings = {}) {
    const started = performance.now();
    const env = { BACKUP_KEEP: '0', ...settings };
    const child = this.#spawn(['serve', '--port', '0'], env, NODE_FLAGS);
    process.prependListener('exit', () => child.kill('SIGKILL'));
    const ended = once(child, 'exit');
    const [output] = await Promise.race([once(child.stdout, 'data'), ended]);
    const url = /http:\S+/.exec(output)?.[0];
    if (!url) throw new Error(`${name} did not start`);
    return {
      ...{ name, url, pid: child.pid, token: this.token, caches: settings.CACHE_URL !== 'none' },
      startSeconds: (performance.now() - started) / 1000,
      stop: () => child.kill() && ended,
    };
  }

  #run(...args) {
    return outputOf(this.#spawn(args));
  }

  #spawn(args, settings, flags = []) {
    return spawn(this.node, [...flags, this.main, ...args], this.#options(settings));
  }

  #options(settings) {
    const env = {
      PATH: process.env.PATH,
      NODE_ENV: 'production',
      TZ: 'UTC',
      DATA_DIR: this.folder,
      POSTGRES_BIN: this.postgresBin,
    };
    return { cwd: scratch, env: { ...env, ...settings }, stdio: ['ignore', 'pipe', 'inherit'] };
  }
}

async function outputOf(child) {
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  if (code !== 0) throw new Error(`${child.spawnargs.join(' ')} failed.`);
  return output;
}
