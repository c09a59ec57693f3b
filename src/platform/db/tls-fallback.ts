import { databaseErrorOf } from './database-errors.ts';
import type { Target } from './target.ts';

/** No line of `pg_hba.conf` admits this connection. */
const NOT_ADMITTED = '28000';
const FAILED_HANDSHAKE =
  /^(ERR_SSL_\w+|SSL_NOT_SUPPORTED|EPROTO|ECONNRESET|EPIPE|CONNECTION_CLOSED)$/;

/**
 * Calls `attempt`, and again without TLS if that is optional and may be why it failed. This is the
 * half of libpq's `prefer` that the driver lacks: a server may offer TLS and yet refuse it to a user.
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
      // A server that takes only TLS said more in its first answer.
      throw databaseErrorOf(second)?.code === NOT_ADMITTED ? error : second;
    });
  }
}
