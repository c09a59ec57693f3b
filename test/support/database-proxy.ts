import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { defer } from './cleanup.ts';

const TLS_REQUEST = 80877103;

/** Answers a client's first packets as a pooler may: no TLS, and no setting but user and database. */
function dropSettings(client, send) {
  return (packet) => {
    if (packet.readInt32BE(4) === TLS_REQUEST) return void client.write('N');
    const pairs = packet.toString('utf8', 8).match(/[^\0]+\0[^\0]*\0/g) ?? [];
    const kept = pairs.filter((pair) => /^(user|database)\0/.test(pair));
    const startup = Buffer.concat([packet.subarray(0, 8), Buffer.from(`${kept.join('')}\0`)]);
    startup.writeInt32BE(startup.length);
    client.removeAllListeners('data').on('data', send);
    send(startup);
  };
}

/** A loopback proxy in front of a database, which can fail as a network does, or sleep as a host does. */
export async function startProxy(databaseUrl, { dropsSettings = false } = {}) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets = new Set();
  let state = 'up';
  let onConnection = () => {};

  function forward(from, to, isFiltered = false) {
    const send = (bytes) => to.write(bytes);
    sockets.add(from);
    from.on('data', isFiltered ? dropSettings(from, send) : send);
    from.on('error', () => {});
    from.on('close', () => {
      sockets.delete(from);
      to.destroy();
    });
    if (state === 'hung') from.pause();
  }

  const server = createServer({ noDelay: true }, (client) => {
    onConnection();
    if (state === 'down') return client.resetAndDestroy();
    const database = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    forward(client, database, dropsSettings);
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
    /** Breaks every connection. The next one starts a wake of `ms`, spent `hung` or `down`. */
    sleep(ms, meanwhile = 'hung') {
      become(meanwhile, 'destroy');
      onConnection = () => {
        onConnection = () => {};
        const timer = setTimeout(() => become('up', 'resume'), ms);
        defer(() => clearTimeout(timer));
      };
    },
    connections: () => sockets.size / 2,
  };
}
