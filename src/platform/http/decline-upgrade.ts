import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';

/**
 * Serves a request as if it had no `Upgrade` header. Java's HTTP client and `curl --http2` offer
 * h2c on their first request, and Node sends every such request to the WebSocket `upgrade`
 * listener.
 */
export function declineUpgrade(
  http: Server,
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): void {
  const headers = Object.entries(request.headersDistinct).flatMap(([name, values = []]) =>
    name === 'upgrade' ? [] : values.map((value) => `${name}: ${value}\r\n`),
  );
  const start = `${request.method} ${request.url} HTTP/${request.httpVersion}\r\n`;
  socket.unshift(Buffer.concat([Buffer.from(`${start}${headers.join('')}\r\n`, 'latin1'), head]));
  http.emit('connection', socket);
}
