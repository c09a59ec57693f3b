import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a program on PATH or in /usr/sbin, or undefined. */
export function findProgram(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find(isExecutable);
}

/**
 * Whether a program is installed, for `describe.runIf`. A missing program prints a notice, or throws
 * with REQUIRE_SERVICES=1, so that a run that must skip nothing fails.
 */
export function hasProgram(name, label = name) {
  if (findProgram(name)) return true;
  if (process.env.REQUIRE_SERVICES === '1') {
    throw new Error(`${name} is not installed, and REQUIRE_SERVICES=1 forbids skipping its tests.`);
  }
  // Vitest drops the output of `console` for a file in which no test runs.
  process.stderr.write(`${label} is not installed, so the tests that need it are skipped.\n`);
  return false;
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
