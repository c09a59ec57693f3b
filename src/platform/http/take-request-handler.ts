import type { IncomingMessage, Server, ServerResponse } from 'node:http';

type RequestHandler = (request: IncomingMessage, response: ServerResponse) => void;

/**
 * Removes the server's `request` listeners, and returns a function that calls them. A listener that
 * is added next decides whether and when they get each request.
 */
export function takeRequestHandler(server: Server): RequestHandler {
  const listeners = server.listeners('request');
  server.removeAllListeners('request');
  return (request, response) => {
    for (const listener of listeners) listener.call(server, request, response);
  };
}
