import type { IncomingMessage, Server, ServerResponse } from 'node:http';

/**
 * Reads all the requests that have arrived, and only then handles them, one after another. Each
 * stage's code then runs many times in a row, and a proxy is woken once for many answers. That
 * makes a busy server faster, and a lone request waits for no other.
 */
export function groupRequests(server: Server): void {
  const listeners = server.listeners('request');
  let arrived: [IncomingMessage, ServerResponse][] = [];

  function handleArrived(): void {
    const group = arrived;
    arrived = [];
    for (const [request, response] of group) {
      for (const listener of listeners) listener.call(server, request, response);
    }
  }

  server.removeAllListeners('request').on('request', (request, response) => {
    if (arrived.push([request, response]) === 1) setImmediate(handleArrived);
  });
}
