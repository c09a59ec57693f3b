import { ExplainedError } from '../../domain/errors.ts';
import { databaseErrorOf } from './database-errors.ts';
import type { Target } from './target.ts';

const POOLER =
  'leads to a connection pooler: set DATABASE_PREPARE=false, and DATABASE_LISTEN_URL to a direct connection';

const UNTRUSTED =
  'names a server whose certificate is not trusted: give its authority with sslrootcert=FILE, or accept any with sslmode=no-verify';

const REASONS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'names a host and port where no PostgreSQL is listening',
  ENOENT: 'names a folder where no PostgreSQL has its socket',
  ENOTFOUND: 'names a host that cannot be found',
  EAI_AGAIN: 'names a host that cannot be found',
  CONNECT_TIMEOUT:
    'names a server that does not answer: if it is slow to wake, add connect_timeout=30',
  PROTOCOL_ERROR: 'names a port whose server is not PostgreSQL',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNTRUSTED,
  SELF_SIGNED_CERT_IN_CHAIN: UNTRUSTED,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: UNTRUSTED,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNTRUSTED,
  ERR_TLS_CERT_ALTNAME_INVALID: "names a host that the server's certificate is not for",
  '28P01': 'has the wrong user or password',
  '3D000': 'names a database that does not exist: create it first',
  '42501': 'names a user who may not create tables there: make that user the owner of the database',
  '3F000': 'leads to no schema that its user may create tables in: create the schema first',
  '42P07': 'names a database that holds tables of another program: give Inkgraph an empty one',
};

/** Turns the first failure to use `DATABASE_URL` into one sentence. It never repeats the URL. */
export function explainFailure(error: unknown, { prepare }: Target): unknown {
  const cause = databaseErrorOf(error);
  if (!cause) return error;
  const reason =
    prepare && /unsupported startup parameter/.test(cause.message)
      ? POOLER
      : (REASONS[cause.code] ?? `cannot be used: ${cause.message}`);
  return new ExplainedError(`DATABASE_URL ${reason}.`);
}
