// Runs the bundle that bundle-cli.ts writes beside a copy of this file, with V8's code cache.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, 'bundle.cjs');
const cacheFile = `${filename}.cache`;
const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
const code = `(function (require, module) { 'use strict'; ${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(code, { filename, cachedData });

// The cache holds only the functions that have run, and a server runs the most of them.
process.on('exit', (exitCode) => {
  const hasServed = exitCode === 0 && process.argv.includes('--port');
  if (!hasServed || existsSync(cacheFile)) return;
  // Another process may read the cache at any moment, so the file must appear complete.
  const draft = `${cacheFile}.${process.pid}`;
  writeFileSync(draft, script.createCachedData());
  renameSync(draft, cacheFile);
});

script.runInThisContext()(require, module);
