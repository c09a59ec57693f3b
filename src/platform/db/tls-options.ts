import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import type postgres from 'postgres';

/** libpq's variables. Each applies only if the URL lacks the corresponding parameter. */
export interface TlsVariables {
  readonly PGSSLMODE?: string;
  readonly PGSSLROOTCERT?: string;
  readonly PGSSLCERT?: string;
  readonly PGSSLKEY?: string;
}

interface Tls {
  readonly ssl: postgres.SSL;
  readonly isOptional: boolean;
}

/** Every parameter that `readTls` reads. The last three are Prisma's and JDBC's. */
export const TLS_PARAMETERS = [
  ...['ssl', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslpassword', 'sslcrl'],
  ...['sslaccept', 'sslidentity', 'sslfactory'],
];

type Mode = 'disable' | 'prefer' | 'no-verify' | 'require' | 'verify-ca' | 'verify-full';

/** The modes by their names in libpq, and by the names that other drivers have added. */
const MODES = new Map<string, Mode>([
  ['disable', 'disable'],
  ['false', 'disable'],
  ['0', 'disable'],
  ['allow', 'prefer'],
  ['prefer', 'prefer'],
  ['no-verify', 'no-verify'],
  ['require', 'require'],
  ['verify-ca', 'verify-ca'],
  ['verify-full', 'verify-full'],
  ['true', 'verify-full'],
  ['1', 'verify-full'],
]);

/** Derives the TLS options much as libpq does. Throws on an unknown mode or an unreadable file. */
export function readTls(parameters: URLSearchParams, variables: TlsVariables): Tls {
  const given = (name: string) => parameters.get(name) || undefined;
  const key = given('sslkey') ?? variables.PGSSLKEY;
  // A client certificate needs a key. Without one, `sslcert` is the CA certificate, as in Prisma.
  const cert = key && (given('sslcert') ?? variables.PGSSLCERT);
  const rootInUrl = given('sslrootcert') ?? (key ? undefined : given('sslcert'));
  const root = rootInUrl ?? variables.PGSSLROOTCERT;

  const mode = chooseMode(parameters, variables);
  if (mode === 'disable') return { ssl: false, isOptional: false };

  const client: ConnectionOptions = {
    ...(cert && { cert: readFileSync(cert), key: readFileSync(key) }),
    ...readFileAs('pfx', given('sslidentity')),
    passphrase: given('sslpassword'),
  };
  const unverified = { ...client, rejectUnauthorized: false };
  if (mode === 'prefer') return { ssl: cert ? unverified : 'prefer', isOptional: true };

  const authority = root === 'system' ? undefined : root;
  if (mode === 'no-verify' || (mode === 'require' && !root)) {
    return { ssl: unverified, isOptional: false };
  }
  // Anyone can get a certificate from a public CA, so with public CAs the host name must match.
  const checksName = mode === 'verify-full' || !authority;
  const ssl = {
    ...client,
    ...readFileAs('ca', authority),
    ...readFileAs('crl', given('sslcrl')),
    ...(!checksName && { checkServerIdentity: () => undefined }),
    rejectUnauthorized: true,
  };
  return { ssl, isOptional: false };
}

function chooseMode(parameters: URLSearchParams, variables: TlsVariables): Mode {
  const inUrl = parameters.get('sslmode') || parameters.get('ssl');
  const name = inUrl || variables.PGSSLMODE;
  const mode = MODES.get(name || 'prefer');
  if (!mode) {
    throw new Error(
      `${inUrl ? 'sslmode' : 'PGSSLMODE'} must be one of disable, allow, prefer, no-verify, require, verify-ca and verify-full`,
    );
  }
  if (parameters.get('sslrootcert') === 'system') return 'verify-full';
  if (mode === 'disable' && inUrl) return mode;

  const accept = parameters.get('sslaccept');
  if (accept === 'strict') return 'verify-full';
  if (accept && accept !== 'accept_invalid_certs') {
    throw new Error('sslaccept must be strict or accept_invalid_certs');
  }
  const acceptsAny = accept || parameters.get('sslfactory')?.endsWith('.NonValidatingFactory');
  if (acceptsAny && mode !== 'disable' && !name?.startsWith('verify-')) return 'no-verify';

  if (mode !== 'prefer') return mode;
  const files = ['sslrootcert', 'sslcert', 'sslkey', 'sslidentity'];
  const wantsTls = files.some((file) => parameters.get(file));
  return wantsTls || (!name && variables.PGSSLROOTCERT === 'system') ? 'require' : mode;
}

function readFileAs(option: 'ca' | 'crl' | 'pfx', path: string | undefined): ConnectionOptions {
  return path ? { [option]: readFileSync(path) } : {};
}
