import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { readSdl } from '../graphql/schema.ts';
import type { Compressor } from '../system/compressor.ts';
import { packageFile } from '../system/package-files.ts';
import { StaticFile } from './static-file.ts';

const GRAPHIQL_FILES = [
  { route: '/graphiql', file: 'index.html', type: 'text/html' },
  { route: '/graphiql/main.js', file: 'main.js', type: 'text/javascript' },
  { route: '/graphiql/main.css', file: 'main.css', type: 'text/css' },
  { route: '/graphiql/licenses.txt', file: 'licenses.txt', type: 'text/plain' },
];

/** Serves GraphiQL and the schema's text. Apollo Server serves Sandbox at `/graphql`. */
export function addExplorerRoutes(
  http: FastifyInstance,
  compressor: Compressor,
  introspection: boolean,
  publicUrl: string | undefined,
): void {
  // A relative address would be wrong for `/blog`, which a proxy may forward as `/`.
  const api = publicUrl ? new URL(`${publicUrl}/graphql`).href : '/graphql';
  http.get('/', (_request, reply) => reply.redirect(api));
  if (!introspection) return;

  const sdl = new StaticFile(Buffer.from(readSdl()), 'text/plain', compressor);
  http.get('/schema.graphql', async (_request, reply) => sdl.answer(reply));

  for (const { route, file, type } of GRAPHIQL_FILES) {
    // Each file is read at its first request, because most servers never get one.
    let asset: StaticFile | undefined;
    http.get(route, async (request, reply) => {
      // A trailing slash would break the page's relative URLs.
      if (/^\/graphiql\/(\?|$)/.test(request.url)) return reply.redirect('../graphiql');
      if (asset) return asset.answer(reply);
      const body = await readFile(packageFile(`dist/graphiql/${file}`));
      asset ??= new StaticFile(body, type, compressor);
      return asset.answer(reply);
    });
  }
}
