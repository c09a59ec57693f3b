// Runs a bundle that bundle-cli.ts writes beside a copy of this file, with V8's code cache.
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');
const { isMainThread, parentPort, threadId } = require('node:worker_threads');

const filename = join(__dirname, isMainThread ? 'command.js' : 'thread.js');
// A cache holds only the functions that have run, so each command has its own. V8 ignores one that
// was made under other flags, which the tag stands for.
const tag = v8.cachedDataVersionTag();
const cacheFile = `${filename}.${/^[a-z]*/.exec(process.argv[2] ?? '')[0]}.${tag}.cache`;
const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
const script = new Script(readFileSync(filename, 'utf16le'), { filename, cachedData });

function saveCache() {
  if (existsSync(cacheFile)) return;
  const data = script.createCachedData();
  if (v8.cachedDataVersionTag() !== tag) return;
  // Another process may read the cache at any moment, so the file must appear complete.
  const draft = `${cacheFile}.${process.pid}.${threadId}`;
  writeFileSync(draft, data);
  renameSync(draft, cacheFile);
}

if (isMainThread) {
  process.on('exit', (exitCode) => exitCode === 0 && saveCache());
  // A server changes V8's flags once it has started, so its cache is saved just before that.
  const { setFlagsFromString } = v8;
  v8.setFlagsFromString = (flags) => {
    saveCache();
    setFlagsFromString(flags);
  };
}

script.runInThisContext()(require, module);

// A thread is ended without an event, so its cache is saved after its first task.
parentPort?.once('message', saveCache);
