import { getHeapStatistics } from 'node:v8';
import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import { overloaded, tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import type { Page } from '../../../domain/paging.ts';
import { WeightedSemaphore } from '../../system/weighted-semaphore.ts';
import { isTooComplex } from '../errors.ts';
import { AnswerSize } from './answer-size.ts';
import { collectFields } from './collect-fields.ts';
import type { Size } from './measure.ts';

type Pages<T> = readonly Page<T>[];

/** The approximate bytes of heap that each of these uses while an answer is built. */
const HEAP = { row: 1_500, object: 300, field: 100, wait: 1_500, character: 3 };

// Each error scans the document for its line. Scanning this much is fast even if every field fails.
const MAX_SCANNED_CHARACTERS = 10_000_000;
const LARGE_READ_ROWS = 5_000;

/** The heap that an operation uses if every list is full, up to the limits that would stop it. */
export function maxHeapOf({ objects, values }: Size): number {
  return (
    Math.min(objects, LIMITS.returnedObjects) * (HEAP.row + HEAP.object) +
    Math.min(values, LIMITS.waitingFields) * (HEAP.field + HEAP.wait)
  );
}

/** Whether the answer could have so many objects and fields that they must be counted. */
export function mayBeLarge({ introspects, objects, values }: Size): boolean {
  return introspects || objects + values > LIMITS.returnedObjects;
}

/** The part of the heap that all the answers being built may use together. */
export class MemoryBudget {
  used = 0;
  readonly total = getHeapStatistics().heap_size_limit / 3;
  /** Rows are counted only after they are read, so large reads run one at a time. */
  readonly largeReads = new WeightedSemaphore();
}

/** Counts what one operation has used so far, and stops the operation when it exceeds a limit. */
export class OperationBudget {
  /** False if the operation is too small to reach a limit, so that its fields need no counting. */
  isCounting = false;
  /** Whether the operation has finished or was stopped, so that no more fields need resolving. */
  hasEnded = false;
  readonly answerSize = new AnswerSize((cause) => this.stop(cause));
  readonly #spent = { rows: 0, objects: 0, fields: 0, failures: 0 };
  readonly #fieldCounts = new Map<readonly FieldNode[], number>();
  /** Depends only on the operation, whereas `isCounting` also depends on the server's load. */
  #isLarge = false;
  #rowsRequested = 0;
  #lastRead: Promise<unknown> | undefined;
  #waiting = 0;
  #heap = 0;
  #failure: { readonly cause: unknown } | undefined;
  #reject: ((cause: unknown) => void) | undefined;

  constructor(private readonly memory: MemoryBudget) {}

  /** Returns the result of `execute`, but rejects immediately when a limit is exceeded. */
  async run<T>(size: Size, sourceLength: number, execute: () => T | Promise<T>): Promise<T> {
    const { memory } = this;
    const maxHeap = maxHeapOf(size);
    this.#isLarge = mayBeLarge(size) || size.values * sourceLength > MAX_SCANNED_CHARACTERS;
    this.isCounting = this.#isLarge || memory.used + maxHeap > memory.total / 4;
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#reject = reject;
        // While memory is plentiful, reserving the maximum is cheaper than counting.
        if (!this.isCounting) this.#reserveHeap(maxHeap);
        Promise.resolve(execute()).then(resolve, reject);
      });
    } finally {
      this.#close();
    }
  }

  /** Counts what a field resolved to, before its own fields run. */
  spendObjects(value: unknown, info: GraphQLResolveInfo): void {
    if (value === null || value === undefined) return;
    const objects = Array.isArray(value) ? value.length : 1;
    const fields = objects * this.#fieldsOfEach(info);
    this.#limit((this.#spent.objects += objects), LIMITS.returnedObjects, 'objects');
    this.#limit((this.#spent.fields += fields), LIMITS.returnedFields, 'fields');
    this.#reserveHeap(objects * HEAP.object + fields * HEAP.field);
  }

  /** Counts texts that were just read. It throws if they are too large, so that they are freed. */
  spendTexts(texts: readonly (string | null)[]): readonly (string | null)[] {
    const characters = texts.reduce((sum, text) => sum + (text?.length ?? 0), 0);
    this.answerSize.count('read', characters);
    this.#reserveHeap(characters * HEAP.character);
    this.#throwIfStopped();
    return texts;
  }

  /**
   * Reads a batch of pages and counts their rows, even if only `pageInfo` is selected. Once the
   * rows could exceed the limit, batches run one at a time, so that stopping skips the remaining
   * ones.
   */
  readPages<T>(maxRows: number, read: () => Promise<Pages<T>>): Promise<Pages<T>> {
    if (!this.isCounting) return read();
    const counted = async () => {
      this.#throwIfStopped();
      const pages = await read();
      const rows = pages.reduce((sum, page) => sum + page.nodes.length, 0);
      this.#limit((this.#spent.rows += rows), LIMITS.returnedObjects, 'objects');
      this.#reserveHeap(rows * HEAP.row);
      this.#throwIfStopped();
      return pages;
    };
    const start =
      maxRows > LARGE_READ_ROWS ? () => this.memory.largeReads.run(1, counted) : counted;
    const mustWait = (this.#rowsRequested += maxRows) > LIMITS.returnedObjects;
    const pages = mustWait && this.#lastRead ? this.#lastRead.then(start) : start();
    this.#lastRead = pages;
    return pages;
  }

  /** Each failed field costs a stack trace or two, so a large operation is stopped after a few. */
  spendFailure(cause: unknown): void {
    const hasTooMany = this.#isLarge && ++this.#spent.failures > LIMITS.errors;
    if (hasTooMany || isTooComplex(cause)) this.stop(cause);
  }

  /** A field that waits for the database holds several promises until `endWait`. */
  beginWait(): void {
    this.#limit(++this.#waiting, LIMITS.waitingFields, 'fields loading at once');
    this.#reserveHeap(HEAP.wait);
  }

  endWait(): void {
    this.#waiting--;
  }

  /** Ends the operation, with `cause` as its whole answer. */
  stop(cause: unknown): void {
    if (this.hasEnded) return;
    this.#failure = { cause };
    this.#reject?.(cause);
    this.#close();
  }

  #limit(count: number, max: number, unit: string): void {
    if (count > max) this.stop(tooComplex('The answer', max, unit));
  }

  /** Never stops a small operation, or a large one while the others use little memory. */
  #reserveHeap(bytes: number): void {
    // Only `run` releases memory, so a read outside it, as for a subscription, reserves none.
    if (this.hasEnded || !this.#reject) return;
    const { memory } = this;
    this.#heap += bytes;
    memory.used += bytes;
    if (memory.used <= memory.total) return;
    const isSmall = this.#heap <= memory.total / LIMITS.operationsInFlight;
    const isAlone = memory.used - this.#heap <= memory.total / 4;
    if (!isSmall && !isAlone) this.stop(overloaded());
  }

  #throwIfStopped(): void {
    if (this.#failure) throw this.#failure.cause;
  }

  #close(): void {
    this.memory.used -= this.#heap;
    this.#heap = 0;
    this.hasEnded = true;
  }

  #fieldsOfEach({ fieldNodes, fragments, variableValues }: GraphQLResolveInfo): number {
    let count = this.#fieldCounts.get(fieldNodes);
    if (count === undefined) {
      const scopes = fieldNodes.flatMap(({ selectionSet }) =>
        selectionSet ? { selectionSet, typeName: '' } : [],
      );
      count = collectFields(scopes, fragments, variableValues).size;
      this.#fieldCounts.set(fieldNodes, count);
    }
    return count;
  }
}
