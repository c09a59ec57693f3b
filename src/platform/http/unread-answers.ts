import { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { LIMITS } from '../../domain/limits.ts';

/** An answer up to this size is not worth counting. */
export const SMALL_ANSWER_BYTES = 256 * 1024;

/** Limits the memory of large answers that clients have not read, by dropping the oldest. */
export class UnreadAnswers {
  readonly #held = new Set<{ readonly bytes: number; drop(): void }>();
  #total = 0;

  /** `drop` closes the connection. Call the returned function once the answer is sent or lost. */
  hold(bytes: number, drop: () => void): () => void {
    for (const oldest of this.#held) {
      if (this.#total + bytes <= LIMITS.unreadAnswerBytes) break;
      this.#held.delete(oldest);
      this.#total -= oldest.bytes;
      oldest.drop();
    }
    const answer = { bytes, drop };
    this.#held.add(answer);
    this.#total += bytes;
    return () => {
      if (this.#held.delete(answer)) this.#total -= bytes;
    };
  }
}

/** Counts each large answer until its client has read it. */
export function limitUnreadAnswers(http: FastifyInstance, unread: UnreadAnswers): void {
  http.addHook('onSend', (_request, { raw }, payload, done) => {
    let release: (() => void) | undefined;
    const hold = ({ length }: Buffer) => {
      if (length <= SMALL_ANSWER_BYTES || raw.closed) return;
      if (release) release();
      else raw.once('close', () => release?.());
      release = unread.hold(length, () => raw.destroy());
    };
    // As a Buffer, a long text is stored outside the JavaScript heap.
    const isLong = typeof payload === 'string' && payload.length > SMALL_ANSWER_BYTES;
    const body = isLong ? Buffer.from(payload) : payload;
    if (Buffer.isBuffer(body)) hold(body);
    // A stream emits its next chunk only after the previous one has been sent.
    else if (body instanceof Readable) body.on('data', hold);
    done(null, body);
  });
}
