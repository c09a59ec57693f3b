import type { FastifyInstance } from 'fastify';
import { ExplainedError } from '../../domain/errors.ts';
import { codeOf } from '../system/system-error.ts';
import { localOrigin } from './local-origin.ts';

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use, so stop what holds it or choose another with --port or PORT',
  EACCES: 'this user may not use that port, so choose another with --port or PORT',
  EADDRNOTAVAIL: 'HOST is not an address of this machine',
  ENOTFOUND: 'HOST is not a name that can be found',
  EAI_AGAIN: 'HOST is not a name that can be found',
};

/** Returns the server's `localOrigin`. */
export async function listen(http: FastifyInstance, host: string, port: number): Promise<string> {
  try {
    await http.listen({ host, port });
  } catch (error) {
    const reason = LISTEN_FAILURES[codeOf(error) ?? ''];
    throw reason ? new ExplainedError(`Cannot listen on ${host} port ${port}: ${reason}.`) : error;
  }
  const bound = http.server.address();
  return localOrigin(host, typeof bound === 'string' ? port : (bound?.port ?? port));
}
