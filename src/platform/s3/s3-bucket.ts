import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline } from 'node:stream/promises';
import { ExplainedError } from '../../domain/errors.ts';
import { codeOf } from '../system/system-error.ts';
import { locationOf, type S3Key, type S3Setting } from './s3-url.ts';

const IDLE_SECONDS = 20;
const ATTEMPTS = 3;

/** Bytes that can be read more than once. `digest` is their SHA-256, in hexadecimal. */
export interface Content {
  readonly size: number;
  readonly digest: string;
  chunks(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** `status` is absent if the service gave no answer. The message has no secret. */
export class S3Error extends ExplainedError {
  constructor(
    message: string,
    readonly status?: number,
    /** Such as `NoSuchKey`. */
    readonly reason?: string,
  ) {
    super(message);
  }

  /** Whether the service declined the request, which then had no effect. */
  get isRefusal(): boolean {
    return this.status !== undefined && this.status < 500 && this.status !== 429;
  }
}

/** Writes, reads and deletes the objects of one folder. Every failure is an `S3Error`. */
export class S3Bucket {
  constructor(
    private readonly setting: S3Setting,
    private readonly key: S3Key,
  ) {}

  /** The signature covers the digest, so the service rejects bytes that were changed or cut off. */
  async put(name: string, content: Content, mediaType: string): Promise<void> {
    const headers = {
      'content-length': String(content.size),
      'content-type': mediaType,
      'x-amz-content-sha256': content.digest,
    };
    (await this.#send('PUT', name, headers, content)).resume();
  }

  /** `end` is the position after the last byte. */
  async *read(name: string, start: number, end: number): AsyncGenerator<Buffer> {
    const response = await this.#send('GET', name, { range: `bytes=${start}-${end - 1}` });
    try {
      if (Number(response.headers['content-length']) !== end - start) {
        throw this.#error(`gave the wrong number of bytes of ${name}`, response.statusCode);
      }
      yield* response;
    } catch (error) {
      throw this.#explain(error);
    } finally {
      if (!response.readableEnded) response.destroy();
    }
  }

  /** Throws if the service cannot say. A HEAD is not used, because its errors name no cause. */
  async has(name: string): Promise<boolean> {
    try {
      (await this.#send('GET', name, { range: 'bytes=0-0' })).resume();
      return true;
    } catch (error) {
      if (error instanceof S3Error && error.reason === 'NoSuchKey') return false;
      throw error;
    }
  }

  /** Succeeds if there is no such object. */
  async delete(name: string): Promise<void> {
    try {
      (await this.#send('DELETE', name, {})).resume();
    } catch (error) {
      if (!(error instanceof S3Error && error.status === 404)) throw error;
    }
  }

  /** S3 asks its clients to repeat a request that gets a 5xx, and a kept connection may have closed. */
  async #send(
    method: string,
    name: string,
    headers: Record<string, string>,
    body?: Content,
  ): Promise<IncomingMessage> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#sendOnce(method, name, headers, body);
      } catch (cause) {
        const error = this.#explain(cause);
        if (error.isRefusal || codeOf(cause) === 'ETIMEDOUT' || attempt === ATTEMPTS) throw error;
      }
    }
  }

  // `fetch` is not used, because it has no idle timeout.
  async #sendOnce(
    method: string,
    name: string,
    headers: Record<string, string>,
    body?: Content,
  ): Promise<IncomingMessage> {
    const { AwsV4Signer } = await import('aws4fetch');
    const { region } = this.setting;
    const url = this.#urlOf(name);
    const signed = await new AwsV4Signer({
      ...this.key,
      service: 's3',
      region,
      method,
      url,
      headers,
    }).sign();
    const send = url.startsWith('https:') ? httpsRequest : httpRequest;
    const request = send(url, {
      method,
      headers: Object.fromEntries(signed.headers),
      timeout: IDLE_SECONDS * 1000,
    });
    request.on('timeout', () =>
      request.destroy(Object.assign(new Error('Timed out.'), { code: 'ETIMEDOUT' })),
    );
    // A refusal can arrive before the body is sent. A failure to send also fails the request.
    pipeline(body?.chunks() ?? [], request).catch(() => {});
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      request.on('response', resolve).on('error', reject),
    );
    const { statusCode: status = 0 } = response;
    if (status >= 200 && status < 300) return response;

    // The rest of the answer is left out, because it can quote the key.
    let start = '';
    for await (const text of response.setEncoding('utf8')) {
      if ((start += String(text)).length > 1_000) break;
    }
    request.destroy();
    const code = /<Code>(\w{1,50})</.exec(start)?.[1] ?? 'no code';
    throw this.#error(`answered ${method} with status ${status} (${code})`, status, code);
  }

  /** Amazon wants the bucket in the host's name, but its certificate allows no dot there. */
  #urlOf(name: string): string {
    const { bucket, prefix, endpoint, region } = this.setting;
    const amazon = `s3.${region}.amazonaws.com`;
    if (!endpoint && !bucket.includes('.')) return `https://${bucket}.${amazon}/${prefix}${name}`;
    return `${endpoint ?? `https://${amazon}`}/${bucket}/${prefix}${name}`;
  }

  #explain(error: unknown): S3Error {
    if (error instanceof S3Error) return error;
    return this.#error(`cannot be reached (${codeOf(error) ?? 'no answer'})`);
  }

  #error(problem: string, status?: number, reason?: string): S3Error {
    return new S3Error(`The S3 service of ${locationOf(this.setting)} ${problem}.`, status, reason);
  }
}
