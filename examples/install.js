import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Installs a folder's dependencies, unless that was done since its lock file last changed. */
export function install(folder) {
  const installed = changedAt(join(folder, 'node_modules/.package-lock.json'));
  if (installed > changedAt(join(folder, 'package-lock.json'))) return;
  execSync('npm install --no-save --include=dev', { cwd: folder, stdio: 'inherit' });
}
