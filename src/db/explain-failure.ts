import { ExplainedError } from '../domain/errors.ts';
import { DatabaseError } from './database-errors.ts';

const POOLER =
  'leads to a connection pooler: set DATABASE_PREPARE=false, and DATABASE_LISTEN_URL to a direct connection';

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'names a host and port where no PostgreSQL is listening',
  ENOENT: 'names a folder where no PostgreSQL has its socket',
  ENOTFOUND: 'names a host that cannot be found',
  EAI_AGAIN: 'names a host that cannot be found',
  CONNECT_TIMEOUT: 'names a server that does not answer',
  PROTOCOL_ERROR: 'names a port whose server is not PostgreSQL',
  '28P01': 'has the wrong user or password',
  '3D000': 'names a database that does not exist: create it first',
  '42501': 'names a user who may not create tables there: make that user the owner of the database',
  '3F000': 'names a user who has no schema to create tables in',
  '42P07': 'names a database that holds tables of another program: give Inkgraph an empty one',
};

/** Turns the first failure to use `DATABASE_URL` into one sentence. It never repeats the URL. */
export function explainFailure(error: unknown): unknown {
  const cause = error instanceof ExplainedError ? error.cause : error;
  if (!(cause instanceof DatabaseError)) return error;
  const reason = /unsupported startup parameter/.test(cause.message)
    ? POOLER
    : (REASONS[cause.code] ?? `cannot be used: ${cause.message}`);
  return new ExplainedError(`DATABASE_URL ${reason}.`);
}
