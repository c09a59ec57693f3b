import { LIMITS } from '../../domain/limits.ts';

/** An answer up to this size is not worth counting. */
export const SMALL_ANSWER = 256 * 1024;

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
