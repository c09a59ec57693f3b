import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { packageFile } from '../../src/platform/system/package-files.ts';

const MAIN = packageFile('dist/cli/main.js');

/** These packages load files from their own folders in ways that a bundler cannot follow. */
const UNBUNDLED = [
  '@node-rs/argon2',
  'fs-native-extensions',
  'jsonc-parser',
  'pino',
  'pino-pretty',
  'sharp',
];

/**
 * Bundles the built command and its dependencies into `folder`, and returns the entry point. The
 * tests start the command hundreds of times, and the bundle loads in a third of the time.
 */
export async function bundleCli(folder) {
  symlinkSync(packageFile('node_modules'), join(folder, 'node_modules'), 'junction');
  await build({
    entryPoints: [MAIN],
    outfile: join(folder, 'bundle.cjs'),
    bundle: true,
    // Node 20 can cache the compiled code of a script, but not of an ES module.
    format: 'cjs',
    supported: { 'dynamic-import': false },
    platform: 'node',
    external: UNBUNDLED,
    minifyWhitespace: true,
    plugins: [{ name: 'adapt-modules', setup: adaptModules }],
  });
  const entryPoint = join(folder, 'run-bundle.cjs');
  copyFileSync(join(import.meta.dirname, 'run-bundle.cjs'), entryPoint);
  return entryPoint;
}

/** Replaces the two things in `dist/` that a script cannot have. */
function adaptModules(bundler) {
  bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
    if (!path.startsWith(packageFile('dist'))) return undefined;
    const url = JSON.stringify(pathToFileURL(path));
    const code = readFileSync(path, 'utf8').replaceAll('import.meta.url', url);
    return { contents: path === MAIN ? wrapTopLevelAwait(code) : code };
  });
}

/** Moves everything after the last import into an async function. */
function wrapTopLevelAwait(code) {
  return code.replace(/^#!.*([^]*\nimport .*\n)([^]*)/, '$1(async () => {\n$2})();');
}
