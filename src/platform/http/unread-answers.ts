import { LIMITS } from '../../domain/limits.ts';

/** An answer up to this size is not worth counting. */
export const SMALL_ANSWER = 256 * 1024;

/** A large answer is held until its client has read it, so those who take longest are dropped. */
export class UnreadAnswers {
  readonly #held = new Set<{ readonly bytes: number; drop(): void }>();
  #total = 0;

  /** `drop` ends the connection. Returns what to call once the answer has gone, either way. */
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
