import type { Server } from 'node:http';
import type { Observe } from './cached-response-handler.ts';
import { commonHeaders } from './common-headers.ts';
import { fileHeaders, type ImmutableFile } from './send-file.ts';
import { takeRequestHandler } from './take-request-handler.ts';
import { SMALL_ANSWER_BYTES } from './unread-answers.ts';

/** Gives the file at a path under `/media/`, if it is known without waiting. */
export type FindCachedFile = (path: string) => ImmutableFile | undefined;

/**
 * Answers a plain GET of a small file that is in memory exactly as the route would, and forwards all
 * other requests. Skipping Fastify serves about a fifth more requests a second.
 */
export function addCachedFileHandler(
  server: Server,
  {
    findFile,
    origins,
    observe,
  }: { findFile: FindCachedFile; origins: readonly string[]; observe: Observe },
): void {
  const forward = takeRequestHandler(server);
  server.on('request', (request, response) => {
    const { method, url = '', headers } = request;
    // While the server stops, Fastify tells each client to close its connection.
    const isPlain =
      method === 'GET' &&
      url.startsWith('/media/') &&
      !headers.range &&
      !headers['if-none-match'] &&
      server.listening;
    const file = isPlain ? findFile(url) : undefined;
    if (!file?.bytes || file.size > SMALL_ANSWER_BYTES) return forward(request, response);
    const started = performance.now();
    response
      .writeHead(200, Object.assign(commonHeaders(request, origins), fileHeaders(file, file.size)))
      .end(file.bytes);
    observe(request, '/media/*', 200, performance.now() - started);
  });
}
