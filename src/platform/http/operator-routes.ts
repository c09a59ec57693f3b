import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { authorize, hasRole } from '../../domain/actor.ts';
import type { EventRepository } from '../events/event-repository.ts';
import type { Authenticate } from '../graphql/operation-context.ts';
import type { Metrics } from '../system/metrics.ts';
import { authorizationOf } from './authorization.ts';

const READY_MS = 2_000;

export function addOperatorRoutes(
  http: FastifyInstance,
  parts: { events: EventRepository; authenticate: Authenticate; metrics: Metrics },
): void {
  const { events, authenticate, metrics } = parts;
  http.get('/healthz', (_request, reply) =>
    reply.header('cache-control', 'no-store').send({ status: 'ok' }),
  );

  // Requests share one probe, so that polling a hung database does not queue up statements.
  let probe: Promise<unknown> | undefined;
  http.get('/readyz', async (_request, reply) => {
    probe ??= events.head().finally(() => (probe = undefined));
    const timeout = sleep(READY_MS, null, { ref: false });
    const isReady = (await Promise.race([probe, timeout]).catch(() => null)) !== null;
    void reply.status(isReady ? 200 : 503).header('cache-control', 'no-store');
    return { status: isReady ? 'ok' : 'the database does not answer' };
  });

  http.get('/metrics', async (request, reply) => {
    const actor = await authenticate(authorizationOf(request));
    authorize(actor, hasRole(actor, 'ADMIN'), 'read metrics');
    void reply.header('cache-control', 'no-store').type(metrics.registry.contentType);
    return metrics.registry.metrics();
  });
}
