// `npm run example`: builds and serves the theme, and starts a server too if none is running.
// With `--dev`, the theme reloads as its files change.
import { execSync, spawn, spawnSync } from 'node:child_process';
import { install } from './install.js';

const EXAMPLE = 'examples/blog';
const port = process.env.PORT ?? '4000';
const origin = `http://127.0.0.1:${port}`;

const isForDevelopment = process.argv.includes('--dev');
const THEME_COMMAND = isForDevelopment
  ? ['node_modules/@react-router/dev/bin.js', 'dev']
  : ['build/server/index.js'];

const children = [];
let isStopping = false;

install(EXAMPLE);
console.log('Building the theme…');
runQuietly(isForDevelopment ? 'npm run generate' : 'npm run build');
if (await isServing()) console.log(`Using the server at ${origin}/graphql`);
else await startServer();
start(THEME_COMMAND, {
  cwd: EXAMPLE,
  env: { ...process.env, PORT: '5173', GRAPHQL_URL: `${origin}/graphql` },
  stdio: ['ignore', 'inherit', 'inherit'],
});

/** Runs a command in the theme's folder, and shows its output only if it fails. */
function runQuietly(command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd: EXAMPLE, shell: true });
  if (status === 0) return;
  console.error(`${stdout}${stderr}`);
  process.exit(status ?? 1);
}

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
