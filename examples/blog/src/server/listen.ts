import { fileURLToPath } from 'node:url';
import { createRequestHandler } from '@react-router/express';
import compression from 'compression';
import express from 'express';
import * as build from 'virtual:react-router/server-build';
import { GRAPHQL_URL, HOST, PORT, TRUST_PROXY } from './settings.ts';

const STOP_TIMEOUT_MS = 5_000;
// The build puts this module into `build/server/assets`.
const ASSETS = fileURLToPath(new URL('../../client/assets', import.meta.url));

const app = express();
app.disable('x-powered-by');
app.set('trust proxy', TRUST_PROXY);
app.use(compression());
// The name of each asset has a hash of its content.
app.use('/assets', express.static(ASSETS, { immutable: true, maxAge: '1y', redirect: false }));
app.use((request, response, next) => {
  // Loaders pass this header on to Inkgraph, so it must not hold what a visitor chose to send.
  request.headers['x-forwarded-for'] = request.ip;
  response.set('X-Content-Type-Options', 'nosniff');
  next();
});
app.get(/./, createRequestHandler({ build }));
// No page takes a form, and React Router would log each robot that posts to `/xmlrpc.php`.
app.use((_request, response) => response.set('Allow', 'GET, HEAD').sendStatus(405));

const server = app.listen(PORT, HOST, (error) => {
  if (error) {
    console.error(`The blog cannot listen on port ${PORT}: ${error.message}`);
    process.exit(1);
  }
  const address = server.address();
  const port = typeof address === 'object' ? address?.port : PORT;
  const host = HOST.includes(':') ? `[${HOST}]` : HOST;
  console.log(`The blog is at http://${host}:${port}, and reads from ${GRAPHQL_URL}`);
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => {
    server.close();
    setTimeout(() => server.closeAllConnections(), STOP_TIMEOUT_MS).unref();
  });
}
