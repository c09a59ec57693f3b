import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { promisify } from 'node:util';
import { install } from '../../examples/install.js';
import { defer } from '../support/cleanup.ts';

const THEME = 'examples/blog';

// Vitest sets NODE_ENV, which a user's shell does not.
const env = { ...process.env, NODE_ENV: undefined, NO_COLOR: '1' };

/** Installs, generates, type-checks and builds the theme. */
export async function buildTheme() {
  install(THEME);
  await promisify(execFile)('npm', ['run', 'build'], { cwd: THEME, env }).catch((error) => {
    throw new Error(`The theme does not build:\n${error.stdout}${error.stderr}`);
  });
}

/** Runs what `npm start` does. Returns the theme's origin, and a function that gives its output. */
export function serveTheme(settings) {
  const options = { cwd: THEME, env: { ...env, PORT: '0', ...settings } };
  const theme = spawn(process.execPath, ['build/server/index.js'], options);
  const ended = once(theme, 'close');
  defer(() => theme.kill() && ended);
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (text) => {
      const [, origin] = /The blog is at (\S+),/.exec((output += text)) ?? [];
      if (origin) resolve({ origin, output: () => output });
    };
    theme.stdout.on('data', read);
    theme.stderr.on('data', read);
    ended.then(() => reject(new Error(`The theme did not start: ${output}`)));
  });
}

/** Passes HTTP requests on to a blog, and lists their headers. While `isDown`, it hangs up instead. */
export async function startRecordingProxy(blog) {
  const proxy = { requests: [], isDown: false };
  const server = createServer((request, response) => {
    if (proxy.isDown) return request.socket.destroy();
    const { method, headers, url } = request;
    proxy.requests.push(headers);
    const forwarded = httpRequest(
      blog.origin + url,
      { method, headers, agent: false },
      (answer) => {
        answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      },
    );
    request.pipe(forwarded.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => server.close().closeAllConnections());
  return Object.assign(proxy, { url: `http://127.0.0.1:${server.address().port}/graphql` });
}
