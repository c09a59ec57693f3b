import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { defer } from '../support/cleanup.ts';

/** A loopback proxy in front of a database, which can fail in the two ways that a network does. */
export async function startProxy(databaseUrl) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets = new Set();
  let state = 'up';

  function forward(from, to) {
    sockets.add(from);
    from.on('data', (bytes) => to.write(bytes));
    from.on('error', () => {});
    from.on('close', () => {
      sockets.delete(from);
      to.destroy();
    });
    if (state === 'hung') from.pause();
  }

  const server = createServer({ noDelay: true }, (client) => {
    if (state === 'down') return client.resetAndDestroy();
    const database = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    forward(client, database);
    forward(database, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const become = (next, action) => {
    state = next;
    for (const socket of sockets) socket[action]();
  };
  defer(() => {
    become('down', 'destroy');
    server.close();
  });
  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${server.address().port}` }).href,
    /** Breaks every connection, old and new. */
    down: () => become('down', 'destroy'),
    /** Keeps every connection open, and passes nothing on. */
    hung: () => become('hung', 'pause'),
    up: () => become('up', 'resume'),
  };
}
