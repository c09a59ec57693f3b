import type { FastifyReply } from 'fastify';
import type { Compressor, Encoding } from '../system/compressor.ts';
import { etagOf } from './conditional.ts';
import { compressibleBody, type Handled } from './compressible-body.ts';

/** A text file of the package, which stays in memory and is compressed once for each encoding. */
export class StaticFile {
  readonly #etag: string;
  readonly #compressed = new Map<Encoding, Promise<Buffer | null>>();

  constructor(
    private readonly body: Buffer,
    private readonly type: string,
    private readonly compressor: Compressor,
  ) {
    this.#etag = etagOf(body);
  }

  /** The route's handler must return the result. */
  answer(reply: FastifyReply, cacheControl = 'public, no-cache'): Handled {
    void reply.type(`${this.type}; charset=utf-8`).header('cache-control', cacheControl);
    const file = { body: this.body, etag: this.#etag };
    return compressibleBody(reply, file, (encoding) => this.#compress(encoding));
  }

  async #compress(encoding: Encoding): Promise<Buffer | null> {
    const pending = this.#compressed.get(encoding) ?? this.compressor.compress(this.body, encoding);
    this.#compressed.set(encoding, pending);
    const compressed = await pending.catch(() => null);
    // The compressor was busy or failed, so a later request tries again.
    if (!compressed) this.#compressed.delete(encoding);
    return compressed;
  }
}
