import type { FastifyInstance } from 'fastify';
import { readSdl } from '../graphql/schema.ts';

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
}
