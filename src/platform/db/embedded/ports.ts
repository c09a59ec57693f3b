import { randomInt } from 'node:crypto';
import { type EventEmitter, once } from 'node:events';
import { connect, createServer } from 'node:net';
import { ExplainedError } from '../../../domain/errors.ts';

const LOOPBACK = '127.0.0.1';
// This range is below the ephemeral ports. Otherwise an outgoing connection could take our port
// while PostgreSQL restarts.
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
  if (!(await emitsWithoutError(server, 'listening'))) return false;
  await once(server.close(), 'close');
  return true;
}

export function isListening(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  return emitsWithoutError(socket, 'connect').finally(() => socket.destroy());
}

async function emitsWithoutError(emitter: EventEmitter, event: string): Promise<boolean> {
  return (await once(emitter, event).catch(() => null)) !== null;
}
