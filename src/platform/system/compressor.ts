import { finished } from 'node:stream/promises';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { LIMITS } from '../../domain/limits.ts';
import { WeightedSemaphore } from './weighted-semaphore.ts';

/** The names in `Content-Encoding`, with the one that compresses better first. */
export const ENCODINGS = ['br', 'gzip'] as const;
export type Encoding = (typeof ENCODINGS)[number];

// Brotli's default level is hundreds of times slower, and its default window takes 4 MB.
const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN } = zlib.constants;
const BROTLI = { params: { [BROTLI_PARAM_QUALITY]: 4, [BROTLI_PARAM_LGWIN]: 19 } };
const GZIP = { level: 4 };

const CODECS = {
  br: {
    compressSync: (body: Buffer) => zlib.brotliCompressSync(body, BROTLI),
    compress: (body: Buffer) => promisify(zlib.brotliCompress)(body, BROTLI),
    createStream: () => zlib.createBrotliCompress(BROTLI),
  },
  gzip: {
    compressSync: (body: Buffer) => zlib.gzipSync(body, GZIP),
    compress: (body: Buffer) => promisify(zlib.gzip)(body, GZIP),
    createStream: () => zlib.createGzip(GZIP),
  },
};

/** This takes about a third of a millisecond, so it is not worth a wait behind a large body. */
const MAX_SYNC_BYTES = 16 * 1024;

/** Node has four threads, which also hash passwords, look up hosts and read files. */
const THREADS = 2;

/** A part of a body that is written as a stream. */
export type Piece = string | Buffer;

/** Compresses within limits on threads and memory. Over a limit, it declines and returns null. */
export class Compressor {
  readonly #threads = new WeightedSemaphore();
  #bytesInFlight = 0;
  #openStreams = 0;

  async compress(body: Buffer, encoding: Encoding): Promise<Buffer | null> {
    const codec = CODECS[encoding];
    if (body.length <= MAX_SYNC_BYTES) return codec.compressSync(body);
    if (this.#bytesInFlight + body.length > LIMITS.compressingBytes) return null;
    this.#bytesInFlight += body.length;
    try {
      return await this.#onThread(() => codec.compress(body));
    } finally {
      this.#bytesInFlight -= body.length;
    }
  }

  /**
   * Compresses each piece when the result is read, so a slow reader holds no thread. The stream
   * counts towards the limit until `closed` resolves, which it must do even if nothing was read.
   */
  compressStream(
    pieces: AsyncIterable<Piece>,
    encoding: Encoding,
    closed: Promise<unknown>,
  ): AsyncIterable<Buffer> | null {
    if (this.#openStreams >= LIMITS.compressingStreams) return null;
    this.#openStreams++;
    void closed.then(() => this.#openStreams--);
    return this.#compressEach(pieces, encoding);
  }

  async *#compressEach(pieces: AsyncIterable<Piece>, encoding: Encoding): AsyncIterable<Buffer> {
    const output: Buffer[] = [];
    const stream = CODECS[encoding].createStream().on('data', (part: Buffer) => output.push(part));
    // A stream that fails never calls back, so each write also waits for this.
    const ended = finished(stream);
    ended.catch(() => {});
    const write = (piece: Piece) => new Promise((written) => stream.write(piece, written));
    const flush = () => new Promise<void>((flushed) => stream.flush(flushed));
    let isFirst = true;
    try {
      for await (const piece of pieces) {
        await this.#onThread(() => Promise.race([write(piece), ended]));
        // Once bytes have been sent, a failure ends the connection. Before that, it would be
        // answered with an error in plain text, under the headers of the compressed body.
        if (isFirst) await this.#onThread(() => Promise.race([flush(), ended]));
        isFirst = false;
        if (output.length > 0) yield Buffer.concat(output.splice(0));
      }
      await this.#onThread(() => {
        stream.end();
        return ended;
      });
      yield Buffer.concat(output);
    } finally {
      stream.destroy();
    }
  }

  #onThread<T>(work: () => Promise<T>): Promise<T> {
    return this.#threads.run(1 / THREADS, work);
  }
}
