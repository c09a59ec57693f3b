import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { readSdl } from '../graphql/schema.ts';
import { packageFile } from '../system/package-files.ts';
import { clientHas, etagOf } from './conditional.ts';

const GRAPHIQL_FILES = [
  { route: '/graphiql', file: 'index.html', type: 'text/html' },
  { route: '/graphiql/main.js', file: 'main.js', type: 'text/javascript' },
  { route: '/graphiql/main.css', file: 'main.css', type: 'text/css' },
  { route: '/graphiql/licenses.txt', file: 'licenses.txt', type: 'text/plain' },
];

/** Serves GraphiQL and the schema's text. Apollo Server serves Sandbox at `/graphql`. */
export function addExplorerRoutes(
  http: FastifyInstance,
  introspection: boolean,
  publicUrl: string | undefined,
): void {
  // A relative address would be wrong for `/blog`, which a proxy may forward as `/`.
  const api = publicUrl ? new URL(`${publicUrl}/graphql`).href : '/graphql';
  http.get('/', (_request, reply) => reply.redirect(api));
  if (!introspection) return;

  const sdl = readSdl();
  http.get('/schema.graphql', (_request, reply) =>
    reply.type('text/plain; charset=utf-8').send(sdl),
  );

  for (const { route, file, type } of GRAPHIQL_FILES) {
    // Each file is read at its first request, because most servers never get one.
    let asset: { body: Buffer; etag: string } | undefined;
    http.get(route, async (request, reply) => {
      // A trailing slash would break the page's relative URLs.
      if (/^\/graphiql\/(\?|$)/.test(request.url)) return reply.redirect('../graphiql');
      const body = asset?.body ?? (await readFile(packageFile(`dist/graphiql/${file}`)));
      asset ??= { body, etag: etagOf(body) };
      void reply.headers({ etag: asset.etag, 'cache-control': 'public, no-cache' });
      if (clientHas(request, asset.etag)) return reply.status(304).send();
      return reply.type(`${type}; charset=utf-8`).send(body);
    });
  }
}
