import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../../src/platform/system/package-files.ts';
import { pidFile } from '../platform/db/embedded/harness.ts';
import { defer, tempFolder } from '../support/cleanup.ts';
import { embeddedSettings } from '../support/deployment.ts';

/** A package with the real start script and an empty build, since other tests are using `dist/`. */
function packageWithoutBuild() {
  const folder = tempFolder();
  const { start } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).scripts;
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ scripts: { start, build: ':' } }));
  symlinkSync(packageFile('dist'), join(folder, 'dist'));
  return folder;
}

test.skipIf(process.platform === 'win32')(
  'npm start passes its arguments and a signal on to the server, and waits for it to stop',
  async () => {
    const settings = embeddedSettings();
    const npm = spawn('npm', ['start', '--', '--port', '0'], {
      cwd: packageWithoutBuild(),
      env: { PATH: process.env.PATH, npm_config_update_notifier: 'false', ...settings },
      // In its own process group, a server that missed the signal can still be stopped afterwards.
      detached: true,
    });
    const exited = once(npm, 'exit');
    const closed = once(npm, 'close');
    defer(async () => {
      if (!npm.stdout.closed) process.kill(-npm.pid, 'SIGTERM');
      await closed;
    });
    let output = '';
    npm.stdout.on('data', (text) => (output += text));
    npm.stderr.resume();
    await expect
      .poll(() => output, { timeout: 90_000 })
      .toMatch(/serving at http:\S+:(?!4000\/)\d/);

    npm.kill('SIGTERM');
    expect(await exited).toEqual([0, null]);
    expect(existsSync(pidFile(settings.DATA_DIR))).toBe(false);
    await closed;
  },
);
