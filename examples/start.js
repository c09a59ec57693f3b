// `npm run example`: the example front end, on the server that is running or else on a sample one.
import { execSync, spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { install } from './install.js';

const EXAMPLE = 'examples/blog';
const port = process.env.PORT ?? '4000';
const origin = `http://127.0.0.1:${port}`;

const children = [];
let isStopping = false;

install(EXAMPLE);
execSync('npm run --silent generate', { cwd: EXAMPLE, stdio: 'inherit' });

if (await isServing()) {
  console.log(`Using the server at ${origin}/graphql`);
} else {
  install('.');
  execSync('npm run --silent build', { stdio: 'inherit' });
  start(['dist/cli/main.js', 'serve', '--sample', '--host', '127.0.0.1', '--port', port]);
  while (!isStopping && !(await isServing())) await sleep(200);
}
start(['node_modules/vite/bin/vite.js'], {
  cwd: EXAMPLE,
  env: { ...process.env, VITE_GRAPHQL_URL: `${origin}/graphql` },
});

function isServing() {
  return fetch(`${origin}/healthz`, { signal: AbortSignal.timeout(5_000) }).then(
    (response) => response.ok,
    () => false,
  );
}

/** Runs a Node program. When one of them ends, so do the others. */
function start(args, options = {}) {
  if (isStopping) return;
  const stdio = ['ignore', 'inherit', 'inherit'];
  const child = spawn(process.execPath, args, { ...options, stdio });
  children.push(child);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  child.on('exit', (code) => {
    if (!isStopping) process.exitCode = code ?? 1;
    stop();
  });
}

function stop() {
  isStopping = true;
  for (const child of children) child.kill();
}
