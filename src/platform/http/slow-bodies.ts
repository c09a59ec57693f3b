import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { codeOf } from '../system/system-error.ts';

/**
 * Node gives every request of a server the same time to arrive, which is too short for a large
 * upload on a slow line. This lifts that limit for single requests. The idle timeout still applies.
 */
export class SlowBodies {
  readonly #sockets = new WeakSet<Duplex>();

  constructor(private readonly server: Server) {
    const listeners = server.listeners('clientError');
    server.removeAllListeners('clientError').on('clientError', (error, socket) => {
      if (codeOf(error) === 'ERR_HTTP_REQUEST_TIMEOUT' && this.#sockets.has(socket)) return;
      for (const listener of listeners) listener.call(server, error, socket);
    });
  }

  /** If `read` leaves part of the body, that part is discarded, so that the client gets its answer. */
  async allow<T>(request: IncomingMessage, read: () => Promise<T>): Promise<T> {
    const { socket } = request;
    this.#sockets.add(socket);
    try {
      return await read();
    } finally {
      this.#sockets.delete(socket);
      request.unpipe().resume();
      if (!request.complete) {
        setTimeout(() => request.complete || socket.destroy(), this.server.requestTimeout).unref();
      }
    }
  }
}
