// `npm run example`: starts the example front end, and a sample server if no server is running.
import { execSync, spawn } from 'node:child_process';
import { install } from './install.js';

const EXAMPLE = 'examples/blog';
const port = process.env.PORT ?? '4000';
const origin = `http://127.0.0.1:${port}`;

const children = [];
let isStopping = false;

install(EXAMPLE);
execSync('npm run --silent generate', { cwd: EXAMPLE, stdio: 'inherit' });
if (await isServing()) console.log(`Using the server at ${origin}/graphql`);
else await startServer();
start(['node_modules/vite/bin/vite.js'], {
  cwd: EXAMPLE,
  env: { ...process.env, VITE_GRAPHQL_URL: `${origin}/graphql` },
  stdio: ['ignore', 'inherit', 'inherit'],
});

function isServing() {
  return fetch(`${origin}/healthz`, { signal: AbortSignal.timeout(5_000) }).then(
    (response) => response.ok,
    () => false,
  );
}

/** Returns once the server has printed its address, which it does after storing the sample. */
function startServer() {
  install('.');
  execSync('npm run --silent build', { stdio: 'inherit' });
  const args = ['dist/cli/main.js', 'serve', '--sample', '--host', '127.0.0.1', '--port', port];
  const server = start(args, { stdio: ['ignore', 'pipe', 'inherit'] });
  server.stdout.pipe(process.stdout);
  return new Promise((resolve) => {
    server.stdout.once('data', resolve);
    server.once('exit', resolve);
  });
}

/** Runs a Node program. All programs are stopped when one exits or this script gets a signal. */
function start(args, options) {
  if (isStopping) return;
  const child = spawn(process.execPath, args, options);
  children.push(child);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  return child.on('exit', (code) => {
    if (!isStopping) process.exitCode = code ?? 1;
    stop();
  });
}

function stop() {
  isStopping = true;
  for (const child of children) child.kill();
}
