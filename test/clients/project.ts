import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { tempFolder } from '../support/cleanup.ts';

/** Creates a front-end project from the given files, which uses this repository's dependencies. */
export function createProject(files) {
  const folder = tempFolder();
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof text === 'string' ? text : JSON.stringify(text));
  }

  /** Runs one of the installed tools until it exits, and resolves to `{ code, output }`. */
  const run = (tool, ...args) =>
    new Promise((done) => {
      execFile(join(folder, 'node_modules/.bin', tool), args, { cwd: folder }, (error, out, err) =>
        done({ code: error ? error.code : 0, output: out + err }),
      );
    });
  return { folder, run };
}
