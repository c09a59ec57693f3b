import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { pipeline } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { ExplainedError } from '../../domain/errors.ts';
import { percentDecode } from '../../domain/web-url.ts';
import { packageVersion } from '../../platform/system/package-files.ts';
import { codeOf } from '../../platform/system/system-error.ts';
import type { TempFile } from '../../platform/system/temp-file.ts';
import { lookupPublic, PrivateAddressError, refusePrivateLiteral } from './public-address.ts';

/** The file cannot be downloaded. The message names the cause, and holds no password. */
export class DownloadError extends ExplainedError {
  constructor(
    message: string,
    /** Set if another attempt may succeed. */
    readonly retry?: { readonly afterMs?: number; readonly isUnreachable?: boolean },
  ) {
    super(message);
  }
}

interface DownloadLimits {
  /** The wait before each further attempt. */
  readonly retryDelaysMs: readonly number[];
  /** How long a server may be silent. */
  readonly silenceMs: number;
}

const DEFAULT_LIMITS: DownloadLimits = { retryDelaysMs: [500, 2_000], silenceMs: 20_000 };
const MAX_RETRY_AFTER_MS = 30_000;
const MAX_REDIRECTS = 5;
/** A server that trickles bytes is never silent, so it must also keep up this rate. */
const MIN_BYTES_PER_SECOND = 5_000;
/** After so many files in a row without an answer, a host is assumed to be down. */
const MAX_UNANSWERED = 8;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Downloads files from public addresses, and from the one site that the operator has named. */
export class Downloader {
  readonly #trusted: URL | null;
  readonly #unanswered = new Map<string, number>();
  readonly #headers = { 'user-agent': `Inkgraph/${packageVersion()}`, accept: '*/*' };

  /** `checkSize` throws if a file of so many bytes is too large. */
  constructor(
    trustedUrl: string | undefined,
    private readonly checkSize: (bytes: number) => void,
    private readonly limits = DEFAULT_LIMITS,
  ) {
    this.#trusted = URL.parse(trustedUrl ?? '');
  }

  /** Replaces the content of `file`. Throws a `DownloadError`, or what `checkSize` throws. */
  async download(url: URL, file: TempFile): Promise<void> {
    const { host } = url;
    for (let attempt = 0; ; attempt++) {
      const unanswered = this.#unanswered.get(host) ?? 0;
      if (unanswered >= MAX_UNANSWERED)
        throw new DownloadError(`${host} has stopped answering, so it was not asked again.`);
      try {
        return await this.#save(await this.#open(url), file);
      } catch (error) {
        const retry = error instanceof DownloadError ? error.retry : undefined;
        const delay = this.limits.retryDelaysMs[attempt];
        if (retry?.isUnreachable && delay === undefined)
          this.#unanswered.set(host, (this.#unanswered.get(host) ?? 0) + 1);
        if (!retry || delay === undefined) throw error;
        await sleep(Math.max(delay, Math.min(retry.afterMs ?? 0, MAX_RETRY_AFTER_MS)));
      }
    }
  }

  async #open(first: URL): Promise<IncomingMessage> {
    for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await this.#request(url).catch((error: unknown) => {
        if (error instanceof PrivateAddressError) throw new DownloadError(error.message);
        const message = `${url.host} cannot be reached (${codeOf(error) ?? 'no answer in time'}).`;
        throw new DownloadError(message, { isUnreachable: true });
      });
      this.#unanswered.delete(first.host);
      const { statusCode: status = 0, headers } = response;
      if (status === 200) return response;
      response.destroy();
      const next = REDIRECTS.includes(status) ? URL.parse(headers.location ?? '', url.href) : null;
      if (!next) {
        const isTransient = status >= 500 || status === 408 || status === 429;
        const afterMs = Number(headers['retry-after']) * 1000 || undefined;
        throw new DownloadError(
          `${url.host} answered ${status}.`,
          isTransient ? { afterMs } : undefined,
        );
      }
      if (!/^https?:$/.test(next.protocol))
        throw new DownloadError('It redirects to an address that is not http or https.');
      url = next;
    }
    throw new DownloadError(`It redirects more than ${MAX_REDIRECTS} times.`);
  }

  #request(url: URL): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const trusted = url.host === this.#trusted?.host ? this.#trusted : null;
      if (!trusted) refusePrivateLiteral(url);
      const { username = '', password = '' } = trusted ?? {};
      const get = url.protocol === 'https:' ? getHttps : getHttp;
      const request = get(url, {
        headers: this.#headers,
        auth: username ? percentDecode(`${username}:${password}`) : null,
        lookup: trusted ? undefined : lookupPublic,
        // A pooled connection could be one that was opened without the check.
        agent: false,
        timeout: this.limits.silenceMs,
      });
      const giveUp = () => request.destroy(new Error('The server is silent.'));
      const timer = setTimeout(giveUp, this.limits.silenceMs);
      request.on('timeout', giveUp).on('error', reject);
      request.on('close', () => clearTimeout(timer));
      request.on('response', (response) => {
        clearTimeout(timer);
        resolve(response);
      });
    });
  }

  async #save(response: IncomingMessage, file: TempFile): Promise<void> {
    try {
      this.checkSize(Number(response.headers['content-length'] ?? 0));
      await file.replace(new Uint8Array());
      for await (const chunk of this.#chunksOf(response)) {
        this.checkSize(file.size + chunk.length);
        await file.write(chunk);
      }
    } finally {
      response.destroy();
    }
  }

  async *#chunksOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    // Object stores send a file that was stored compressed as it is, whatever the request accepts.
    const isGzip = response.headers['content-encoding'] === 'gzip';
    const body: AsyncIterable<Buffer> = isGzip
      ? pipeline(response, createGunzip(), () => {})
      : response;
    let deadline = Date.now() + this.limits.silenceMs;
    try {
      for await (const chunk of body) {
        deadline += (1000 * chunk.length) / MIN_BYTES_PER_SECOND;
        if (Date.now() > deadline) throw new Error('The server is too slow.');
        yield chunk;
      }
    } catch {
      throw new DownloadError('The download broke off, or was too slow.', {});
    }
  }
}
