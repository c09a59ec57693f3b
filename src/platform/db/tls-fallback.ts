import { databaseErrorOf } from './database-errors.ts';
import type { Target } from './target.ts';

/** The SQLSTATE for a connection that no line of `pg_hba.conf` allows. */
const NOT_ADMITTED = '28000';
const FAILED_HANDSHAKE =
  /^(ERR_SSL_\w+|SSL_NOT_SUPPORTED|EPROTO|ECONNRESET|EPIPE|CONNECTION_CLOSED)$/;

/**
 * Calls `attempt`, and retries without TLS if TLS is optional and may have caused the failure. The
 * driver's `prefer` lacks this part of libpq's: a server may offer TLS but deny it to a user.
 */
export async function withTlsFallback<T>(
  target: Target,
  attempt: (target: Target) => Promise<T>,
): Promise<T> {
  try {
    return await attempt(target);
  } catch (error) {
    const code = databaseErrorOf(error)?.code ?? '';
    if (!target.isTlsOptional || !(code === NOT_ADMITTED || FAILED_HANDSHAKE.test(code))) {
      throw error;
    }
    const plain = { ...target, options: { ...target.options, ssl: false }, isTlsOptional: false };
    return attempt(plain).catch((second: unknown) => {
      // If the server accepts only TLS, the first error is the informative one.
      throw databaseErrorOf(second)?.code === NOT_ADMITTED ? error : second;
    });
  }
}
