import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { install } from '../../examples/install.js';
import { defer, tempFolder } from '../support/cleanup.ts';

const EXAMPLE = 'examples/blog';

/** Installs, generates, type-checks and builds the example for one server, and returns its origin. */
export async function serveExample(endpoint) {
  install(EXAMPLE);
  const outDir = ['--outDir', tempFolder()];
  // A development build, in which React and Apollo Client give their warnings.
  const env = {
    ...process.env,
    NODE_ENV: 'development',
    NO_COLOR: '1',
    VITE_GRAPHQL_URL: endpoint,
  };
  const options = { cwd: EXAMPLE, env };
  await promisify(execFile)('npm', ['run', 'build', '--', ...outDir], options).catch((error) => {
    throw new Error(`The example does not build:\n${error.stdout}${error.stderr}`);
  });

  const preview = ['preview', '--host', '127.0.0.1', '--port', '0', ...outDir];
  const vite = spawn(process.execPath, ['node_modules/vite/bin/vite.js', ...preview], options);
  const ended = once(vite, 'close');
  defer(() => vite.kill() && ended);
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (text) => {
      const origin = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec((output += text));
      if (origin) resolve(origin[0]);
    };
    vite.stdout.on('data', read);
    vite.stderr.on('data', read);
    ended.then(() => reject(new Error(`Vite did not start: ${output}`)));
  });
}
