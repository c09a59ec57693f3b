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

/** The ways into the schema besides Sandbox, which Apollo Server serves at `/graphql`. */
export function addExplorerRoutes(
  http: FastifyInstance,
  { introspection }: { introspection: boolean },
): void {
  http.get('/', (_request, reply) => reply.redirect('/graphql'));
  if (!introspection) return;

  const sdl = readSdl();
  http.get('/schema.graphql', (_request, reply) =>
    reply.type('text/plain; charset=utf-8').send(sdl),
  );

  for (const { route, file, type } of GRAPHIQL_FILES) {
    // Read when first asked for: most servers never are.
    let asset: Asset | undefined;
    http.get(route, async (request, reply) => {
      // The page names its files by relative addresses.
      if (/^\/graphiql\/(\?|$)/.test(request.url)) return reply.redirect('../graphiql');
      asset ??= await readAsset(file);
      void reply.headers({ etag: asset.etag, 'cache-control': 'public, no-cache' });
      if (clientHas(request, asset.etag)) return reply.status(304).send();
      return reply.type(`${type}; charset=utf-8`).send(asset.body);
    });
  }
}

interface Asset {
  readonly body: Buffer;
  readonly etag: string;
}

async function readAsset(file: string): Promise<Asset> {
  const body = await readFile(packageFile(`dist/graphiql/${file}`));
  return { body, etag: etagOf(body) };
}
