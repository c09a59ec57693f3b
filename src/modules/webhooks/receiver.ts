import { once } from 'node:events';
import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { unescape } from 'node:querystring';
import { Webhook } from 'standardwebhooks';
import { deriveUid } from '../../domain/uid.ts';
import { codeOf } from '../../platform/system/system-error.ts';

const TIMEOUT_SECONDS = 10;
// Only the status matters. Some of the body is read, so that a receiver can finish its reply.
const MAX_REPLY_BYTES = 64 * 1024;
const MAX_REPLY_MS = 1_000;
const GONE = 410;

export interface Failure {
  /** A description for the log. */
  readonly reason: string;
  /** Whether the receiver said not to send this webhook again. */
  readonly isFinal: boolean;
  /** The delay from the receiver's Retry-After header, or 0. */
  readonly retryAfterMs: number;
}

/** One of `WEBHOOK_URLS`. Only the host is logged, because the rest may contain a secret. */
export class Receiver {
  /** Does not depend on the password, so that correcting it keeps the queued deliveries. */
  readonly id: string;
  readonly host: string;
  readonly #url: URL;
  readonly #auth: string | undefined;
  readonly #signer: Webhook;

  constructor(address: string, secret: string) {
    const url = new URL(address);
    const { username, password } = url;
    // Unlike decodeURIComponent, this leaves a bare % as it is and still decodes the rest.
    this.#auth = username || password ? unescape(`${username}:${password}`) : undefined;
    this.#url = Object.assign(url, { username: '', password: '' });
    this.id = deriveUid('webhook receiver', url.href, username);
    this.host = url.host;
    this.#signer = new Webhook(Buffer.from(secret.replace('whsec_', ''), 'base64'), {
      format: 'raw',
    });
  }

  /** Makes one attempt. Returns null if the receiver accepted the webhook. */
  async post(id: string, body: string, signal: AbortSignal): Promise<Failure | null> {
    const now = new Date();
    // `fetch` is not used, because it rejects the ports that browsers block.
    const request = (this.#url.protocol === 'https:' ? httpsRequest : httpRequest)(this.#url, {
      method: 'POST',
      auth: this.#auth,
      agent: false,
      signal,
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Inkgraph',
        'webhook-id': id,
        'webhook-timestamp': Math.floor(now.getTime() / 1000),
        'webhook-signature': this.#signer.sign(id, now, body),
      },
    });
    const timeout = setTimeout(() => request.destroy(new TimeoutError()), TIMEOUT_SECONDS * 1000);
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        request.on('response', resolve).on('error', reject).on('close', reject).end(body);
      });
      await skipBody(response);
      const status = response.statusCode ?? 0;
      if (status >= 200 && status < 300) return null;
      const retryAfterMs = parseRetryAfter(response.headers['retry-after']);
      return { reason: `status ${status}`, isFinal: status === GONE, retryAfterMs };
    } catch (error) {
      return { reason: codeOf(error) ?? 'no HTTP answer', isFinal: false, retryAfterMs: 0 };
    } finally {
      clearTimeout(timeout);
      request.destroy();
    }
  }
}

/** The header holds either a number of seconds or a date. */
function parseRetryAfter(header = ''): number {
  const ms = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return ms > 0 ? ms : 0;
}

class TimeoutError extends Error {
  readonly code = `no answer in ${TIMEOUT_SECONDS} seconds`;
}

async function skipBody(response: IncomingMessage): Promise<void> {
  let bytes = 0;
  response.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > MAX_REPLY_BYTES) response.destroy();
  });
  await once(response, 'close', { signal: AbortSignal.timeout(MAX_REPLY_MS) }).catch(() => {});
}
