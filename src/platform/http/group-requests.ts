import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { takeRequestHandler } from './take-request-handler.ts';

/**
 * Reads all the requests that have arrived, and only then handles them, one after another. Each
 * stage's code then runs many times in a row, and a proxy is woken once for many answers. That
 * makes a busy server faster, and a lone request waits for no other.
 */
export function groupRequests(server: Server): void {
  const forward = takeRequestHandler(server);
  let arrived: [IncomingMessage, ServerResponse][] = [];

  function handleArrived(): void {
    const group = arrived;
    arrived = [];
    for (const [request, response] of group) forward(request, response);
  }

  server.on('request', (request, response) => {
    if (arrived.push([request, response]) === 1) setImmediate(handleArrived);
  });
}
