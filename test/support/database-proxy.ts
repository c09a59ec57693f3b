import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { defer } from './cleanup.ts';

const TLS_REQUEST = 80877103;

/** Acts like some poolers: declines TLS, and drops all startup settings but user and database. */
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

/** A loopback proxy for a database. It simulates network failures and a host that sleeps. */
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

  const setState = (next, action) => {
    state = next;
    for (const socket of sockets) socket[action]();
  };
  defer(() => {
    setState('down', 'destroy');
    server.close();
  });
  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${server.address().port}` }).href,
    /** Breaks every connection, old and new. */
    down: () => setState('down', 'destroy'),
    /** Keeps every connection open, and forwards nothing. */
    hung: () => setState('hung', 'pause'),
    up: () => setState('up', 'resume'),
    /** Breaks every connection, and stays `hung` or `down` until `ms` after the next one arrives. */
    sleep(ms, meanwhile = 'hung') {
      setState(meanwhile, 'destroy');
      onConnection = () => {
        onConnection = () => {};
        const timer = setTimeout(() => setState('up', 'resume'), ms);
        defer(() => clearTimeout(timer));
      };
    },
    connections: () => sockets.size / 2,
  };
}

/** A loopback proxy for a listener's connection, which a test can close or stall. */
export async function startListenerProxy(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let isDown = false;
  const server = createServer((client) => {
    if (isDown) return client.destroy();
    const database = connect(target.port || 5432, target.hostname);
    for (const socket of [client, database]) {
      sockets.add(socket);
      socket.on('error', () => {}).on('close', () => [client, database].map((s) => s.destroy()));
    }
    client.pipe(database).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const down = () => {
    isDown = true;
    for (const socket of sockets) socket.destroy();
  };
  defer(() => {
    down();
    server.close();
  });
  return {
    url: Object.assign(new URL(target), { host: `127.0.0.1:${server.address().port}` }).href,
    /** Closes every connection, old and new. */
    down,
    /** Stops forwarding on the open connections, without closing them. New ones work. */
    stall: () => sockets.forEach((socket) => socket.unpipe()),
    up: () => (isDown = false),
  };
}
