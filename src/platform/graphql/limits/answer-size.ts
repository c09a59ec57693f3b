import { RequestError, tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { jsonSize } from './json-size.ts';

const MAX_BYTES = LIMITS.returnedBytes;

/**
 * Enforces the limit on an answer's size. Only `check` is exact, but a query could fill the
 * heap long before it has an answer, so texts are also counted as they are read and resolved.
 */
export class AnswerSize {
  readonly #characters = { read: 0, resolved: 0 };

  constructor(private readonly stop: (cause: RequestError) => void) {}

  /** The stages are counted separately, because a text may be resolved many times or never. */
  count(stage: 'read' | 'resolved', characters: number): void {
    if ((this.#characters[stage] += characters) > MAX_BYTES) this.stop(tooLarge());
  }

  /** `read` returns null, instead of loading the texts, if they add up to more than `maxBytes`. */
  static async readWithin<T>(read: (maxBytes: number) => Promise<T | null>): Promise<T> {
    const texts = await read(MAX_BYTES);
    if (texts === null) throw tooLarge();
    return texts;
  }

  /** Throws if `data` would be too large as JSON, without serializing it whole. */
  static check(data: unknown): void {
    // JSON takes one to six bytes for each character, so the exact size is seldom needed.
    const least = jsonSize(data);
    if (least * 6 <= MAX_BYTES) return;
    const bytesOf = (text: string) => Buffer.byteLength(JSON.stringify(text)) - 2;
    if (least > MAX_BYTES || jsonSize(data, bytesOf) > MAX_BYTES) throw tooLarge();
  }
}

function tooLarge(): RequestError {
  return tooComplex('The answer', MAX_BYTES / 2 ** 20, 'MB');
}
