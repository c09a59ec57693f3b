import { getHeapStatistics } from 'node:v8';
import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import { Refusal, tooComplex } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { collectFields } from './collect-fields.ts';

const MB = 2 ** 20;

// A short field takes far more heap while it resolves than it takes in JSON. Counting each as at
// least this much keeps an answer to a million fields.
const LEAST_FIELD_BYTES = 32;
// Enough for every object that an answer may hold to wait on a few relations at once.
const MOST_WAITING = 4 * LIMITS.returnedObjects;
const HEAP_PER_OBJECT = 2_000;
const HEAP_PER_CHARACTER = 3;

export const tooManyBytes = (): Refusal =>
  tooComplex('The answer', LIMITS.returnedBytes / MB, 'MB');
const tooManyObjects = (): Refusal => tooComplex('The answer', LIMITS.returnedObjects, 'objects');

export function overloaded(): Refusal {
  const message = 'The server is too busy. Try again shortly.';
  return new Refusal('SERVICE_UNAVAILABLE', message, { retryAfterSeconds: 1 });
}

/** The part of the heap that all the answers being built may take together. */
export class Headroom {
  used = 0;
  readonly total = getHeapStatistics().heap_size_limit / 3;
}

/** What one operation has taken so far, so that one that is too large is stopped on the way. */
export class Budget {
  /** Why the operation was stopped. It replaces whatever was resolved. */
  refusal: Refusal | null = null;
  #objects = 0;
  #bytes = 0;
  #texts = 0;
  #waiting = 0;
  #heap = 0;
  #closed = false;
  #fieldBytes: Map<FieldNode, number> | undefined;

  /** `counts` is false for an operation too small to reach a limit, which is nearly all of them. */
  constructor(
    private readonly headroom: Headroom,
    readonly counts: boolean,
  ) {}

  /** Whether a query of this size, in a document of this length, could reach a limit. */
  static isNeededFor(objects: number, fields: number, sourceLength: number): boolean {
    const bytesEach = Math.min(fields, sourceLength) * LEAST_FIELD_BYTES + sourceLength;
    return objects > LIMITS.returnedObjects || objects * bytesEach > LIMITS.returnedBytes;
  }

  /** Counts what a field resolved to, before its own fields run. False if that is too much. */
  spendObjects(value: unknown, info: GraphQLResolveInfo): boolean {
    if (!this.counts || value === null || value === undefined) return true;
    const count = Array.isArray(value) ? value.length : 1;
    this.#objects += count;
    this.#bytes += count * this.#bytesOfFields(info);
    if (this.#objects > LIMITS.returnedObjects) this.refusal ??= tooManyObjects();
    if (this.#bytes > LIMITS.returnedBytes) this.refusal ??= tooManyBytes();
    this.#takeHeap(count * HEAP_PER_OBJECT);
    return this.refusal === null;
  }

  /** Counts bodies as they are read, and throws so that they are let go if they are too much. */
  spendTexts(texts: Iterable<string | null>): void {
    let characters = 0;
    for (const text of texts) characters += text?.length ?? 0;
    this.#texts += characters;
    if (this.#texts > LIMITS.returnedBytes) this.refusal ??= tooManyBytes();
    this.#takeHeap(characters * HEAP_PER_CHARACTER);
    if (this.refusal) throw this.refusal;
  }

  async waitFor<T>(result: Promise<T>): Promise<T> {
    if (++this.#waiting > MOST_WAITING) this.refusal ??= tooManyObjects();
    try {
      return await result;
    } finally {
      this.#waiting--;
    }
  }

  /** Gives the heap back. Reads that are still on their way, after an error, take no more. */
  close(): void {
    this.headroom.used -= this.#heap;
    this.#heap = 0;
    this.#closed = true;
  }

  /** A small answer is never turned away, and neither is a large one that has the heap to itself. */
  #takeHeap(bytes: number): void {
    const { headroom } = this;
    if (this.#closed || this.refusal) return this.close();
    this.#heap += bytes;
    headroom.used += bytes;
    const others = headroom.used - this.#heap;
    if (headroom.used > headroom.total && this.#heap > MB && others > headroom.total / 4) {
      this.refusal = overloaded();
      this.close();
    }
  }

  #bytesOfFields({ fieldNodes, fragments }: GraphQLResolveInfo): number {
    const known = (this.#fieldBytes ??= new Map<FieldNode, number>());
    let total = 0;
    for (const node of fieldNodes) {
      let bytes = known.get(node);
      if (bytes === undefined && node.selectionSet) {
        const fields = collectFields(
          [{ selectionSet: node.selectionSet, typeName: '' }],
          fragments,
        );
        bytes = 0;
        for (const key of fields.keys()) bytes += Math.max(key.length, LEAST_FIELD_BYTES);
        known.set(node, bytes);
      }
      total += bytes ?? 0;
    }
    return total;
  }
}

/**
 * Whether `data` is over the byte limit as JSON. Aliases can repeat one long text thousands of
 * times at no cost until it is written out, so this must be known before that.
 */
export function isTooLarge(data: unknown): boolean {
  // JSON takes one to six bytes a character, so the exact size is seldom needed.
  const least = sizeOf(data, (text) => text.length);
  if (least * 6 <= LIMITS.returnedBytes) return false;
  if (least > LIMITS.returnedBytes) return true;
  return sizeOf(data, (text) => Buffer.byteLength(JSON.stringify(text)) - 2) > LIMITS.returnedBytes;
}

function sizeOf(value: unknown, measure: (text: string) => number): number {
  if (typeof value === 'string') return measure(value) + 2;
  if (typeof value !== 'object' || value === null) return 4;
  let size = 2;
  if (Array.isArray(value)) {
    for (const item of value) size += sizeOf(item, measure) + 1;
  } else {
    for (const key in value) size += key.length + 4 + sizeOf(Reflect.get(value, key), measure);
  }
  return size;
}
