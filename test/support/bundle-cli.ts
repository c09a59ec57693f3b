import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { packageFile } from '../../src/platform/system/package-files.ts';

const MAIN = packageFile('dist/cli/main.js');
const RENDER_WORKER = 'dist/content/render-worker.js';

/** These packages load files from their own folders in ways that a bundler cannot follow. */
const UNBUNDLED = [
  '@node-rs/argon2',
  'fs-native-extensions',
  'jsonc-parser',
  'pino',
  'pino-pretty',
  'sharp',
];

/** Names the largest libraries in `require` calls, which a bundler can follow. */
const LOAD_LIBRARY = `
  import { createRequire } from 'node:module';
  const BUNDLED = {
    'highlight.js': () => require('highlight.js'),
    'snowball-stemmers': () => require('snowball-stemmers'),
  };
  export const loadLibrary = (name) => BUNDLED[name]?.() ?? createRequire(import.meta.url)(name);`;

/**
 * Bundles the built command and its rendering thread into `folder`, and returns the entry point.
 * The tests start the command hundreds of times, and the bundle loads in a fifth of the time.
 */
export async function bundleCli(folder) {
  symlinkSync(packageFile('node_modules'), join(folder, 'node_modules'), 'junction');
  const entryPoint = join(folder, 'run-bundle.cjs');
  copyFileSync(join(import.meta.dirname, 'run-bundle.cjs'), entryPoint);
  const { outputFiles } = await build({
    entryPoints: { command: MAIN, thread: packageFile(RENDER_WORKER) },
    outdir: folder,
    write: false,
    bundle: true,
    // Node 20 can cache the compiled code of a script, but not of an ES module.
    format: 'cjs',
    supported: { 'dynamic-import': false },
    platform: 'node',
    external: UNBUNDLED,
    minifyWhitespace: true,
    plugins: [{ name: 'adapt-modules', setup: (bundler) => adaptModules(bundler, entryPoint) }],
  });
  for (const { path, text } of outputFiles) {
    // V8 keeps such a text in UTF-16, so that encoding is the quickest to read.
    writeFileSync(path, `(function (require, module) { 'use strict'; ${text}\n})`, 'utf16le');
  }
  return entryPoint;
}

/** Replaces what a script cannot have, and starts rendering threads from `entryPoint`. */
function adaptModules(bundler, entryPoint) {
  const urlOf = (path) => JSON.stringify(pathToFileURL(path));
  bundler.onLoad({ filter: /[\\/]dist[\\/].*\.js$/ }, ({ path }) => {
    if (!path.startsWith(packageFile('dist'))) return undefined;
    const isLoader = path === packageFile('dist/content/load-library.js');
    const code = (isLoader ? LOAD_LIBRARY : readFileSync(path, 'utf8'))
      .replaceAll('import.meta.url', urlOf(path))
      .replace(`'../../${RENDER_WORKER}'`, urlOf(entryPoint));
    return { contents: path === MAIN ? wrapTopLevelAwait(code) : code };
  });
}

/** Moves everything after the last import into an async function. */
function wrapTopLevelAwait(code) {
  return code.replace(/^#!.*([^]*\nimport .*\n)([^]*)/, '$1(async () => {\n$2})();');
}
