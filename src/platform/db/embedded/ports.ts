import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { ExplainedError } from '../../../domain/errors.ts';

const LOOPBACK = '127.0.0.1';
// Below the ports that systems give to outgoing connections, one of which could otherwise take
// ours while PostgreSQL restarts.
const FIRST_PORT = 15_000;
const LAST_PORT = 26_000;
const ATTEMPTS = 100;

export async function findFreePort(): Promise<number> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const port = randomInt(FIRST_PORT, LAST_PORT + 1);
    if (await isFree(port)) return port;
  }
  throw new ExplainedError(
    `The embedded database found no port to listen on at ${LOOPBACK}: allow it one from ${FIRST_PORT} to ${LAST_PORT}, or set DATABASE_URL.`,
  );
}

export async function isFree(port: number): Promise<boolean> {
  const server = createServer().listen({ port, host: LOOPBACK, exclusive: true });
  try {
    await once(server, 'listening');
  } catch {
    return false;
  }
  await once(server.close(), 'close');
  return true;
}

export async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
