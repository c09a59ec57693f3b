import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { packageFile } from '../../src/platform/system/package-files.ts';

/** These packages load files from their own folders in ways that a bundler cannot follow. */
const UNBUNDLED = [
  '@node-rs/argon2',
  'fs-native-extensions',
  'jsonc-parser',
  'pino',
  'pino-pretty',
  'piscina',
];

/**
 * Bundles the built command and its dependencies into `folder`, and returns the entry point. The
 * tests start the command hundreds of times, and Node needs half a second of CPU time more to load
 * it from separate files.
 */
export async function bundleCli(folder) {
  symlinkSync(packageFile('node_modules'), join(folder, 'node_modules'), 'junction');
  await build({
    entryPoints: [packageFile('dist/cli/main.js')],
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external: UNBUNDLED,
    // Bundled CommonJS packages still call `require` for Node's own modules.
    banner: {
      js: `import * as nodeModule from 'node:module'; const require = nodeModule.createRequire(import.meta.url);`,
    },
    plugins: [{ name: 'keep-module-urls', setup: keepModuleUrls }],
  });
  return join(folder, 'main.mjs');
}

/** Keeps `import.meta.url` at each module's original place, from which it finds other files. */
function keepModuleUrls(bundler) {
  bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
    if (!path.startsWith(packageFile('dist'))) return undefined;
    const url = JSON.stringify(pathToFileURL(path));
    return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
  });
}
