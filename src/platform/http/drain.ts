import type { FastifyInstance } from 'fastify';
import type { InFlight } from '../system/in-flight.ts';
import type { SocketServer } from './socket-server.ts';

const DRAIN_MS = 20_000;

/**
 * Stops accepting connections, and closes each open one as soon as its request is answered. Then it
 * waits for the operations whose clients have disconnected, because they still use the database.
 */
export async function drain(
  http: FastifyInstance,
  sockets: SocketServer,
  operations: InFlight,
): Promise<void> {
  const sweep = setInterval(() => http.server.closeIdleConnections(), 50);
  let deadline: NodeJS.Timeout | undefined;
  const timedOut = new Promise((resolve) => (deadline = setTimeout(resolve, DRAIN_MS)));
  void timedOut.then(() => http.server.closeAllConnections());
  try {
    await Promise.all([sockets.close(), http.close()]);
    await Promise.race([operations.whenIdle(), timedOut]);
  } finally {
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}
