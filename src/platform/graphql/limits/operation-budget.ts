import { getHeapStatistics } from 'node:v8';
import type { FieldNode, GraphQLResolveInfo } from 'graphql';
import { overloaded, RequestError, tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import type { Page } from '../../../domain/paging.ts';
import { AnswerSize } from './answer-size.ts';
import { collectFields } from './collect-fields.ts';
import type { Size } from './measure.ts';

/** Roughly what each takes of the heap while an answer is built. */
const HEAP = { row: 1_500, object: 300, field: 100, wait: 1_500, character: 3 };

// Each error scans the document for its line. This much is quick, even if every field fails.
const MAX_SCANNED = 10_000_000;
const LARGE_READ_ROWS = 5_000;

const tooManyObjects = (): RequestError =>
  tooComplex('The answer', LIMITS.returnedObjects, 'objects');

/** The heap that an operation takes if every list is full, up to the limits that would stop it. */
export function maxHeapOf({ objects, values }: Size): number {
  return (
    Math.min(objects, LIMITS.returnedObjects) * (HEAP.row + HEAP.object) +
    Math.min(values, LIMITS.waitingFields) * (HEAP.field + HEAP.wait)
  );
}

/** The part of the heap that all the answers being built may take together. */
export class MemoryBudget {
  used = 0;
  readonly total = getHeapStatistics().heap_size_limit / 3;
  #lastRead: Promise<unknown> = Promise.resolve();

  /** Rows are counted only once they are read, so large reads of all operations take turns. */
  inTurn<T>(read: () => Promise<T>): Promise<T> {
    const result = this.#lastRead.then(read);
    this.#lastRead = result.then(
      () => {},
      () => {},
    );
    return result;
  }
}

/** What one operation has taken so far, so that one that is too large is stopped on the way. */
export class OperationBudget {
  /** False for an operation too small to reach a limit, whose fields then need no watching. */
  counts = false;
  /** Whether the operation has been answered or refused. Nothing more need be resolved. */
  isOver = false;
  readonly answerSize = new AnswerSize((cause) => this.stop(cause));
  readonly #spent = { rows: 0, objects: 0, fields: 0, failures: 0 };
  readonly #fieldCounts = new Map<readonly FieldNode[], number>();
  /** Depends on the operation alone, where `counts` also depends on the server's load. */
  #isLarge = false;
  #rowsAskedFor = 0;
  #lastRead: Promise<unknown> | undefined;
  #waiting = 0;
  #heap = 0;
  #failure: { readonly cause: unknown } | undefined;
  #reject: ((cause: unknown) => void) | undefined;

  constructor(private readonly memory: MemoryBudget) {}

  /** The result of `execute`. Rejects, without waiting for it, as soon as a limit is passed. */
  async run<T>(size: Size, sourceLength: number, execute: () => T | Promise<T>): Promise<T> {
    const { memory } = this;
    const maxHeap = maxHeapOf(size);
    this.#isLarge =
      size.introspects ||
      size.objects + size.values > LIMITS.returnedObjects ||
      size.values * sourceLength > MAX_SCANNED;
    this.counts = this.#isLarge || memory.used + maxHeap > memory.total / 4;
    // Setting aside all that it could need is cheaper than counting, while there is room to spare.
    if (!this.counts) this.#takeHeap(maxHeap);
    try {
      return await new Promise<T>((resolve, reject) => {
        this.#reject = reject;
        Promise.resolve(execute()).then(resolve, reject);
      });
    } finally {
      this.#close();
    }
  }

  /** Counts what a field resolved to, before its own fields run. */
  spendObjects(value: unknown, info: GraphQLResolveInfo): void {
    if (value === null || value === undefined) return;
    const spent = this.#spent;
    const objects = Array.isArray(value) ? value.length : 1;
    const fields = objects * this.#fieldsOfEach(info);
    if ((spent.objects += objects) > LIMITS.returnedObjects) this.stop(tooManyObjects());
    if ((spent.fields += fields) > LIMITS.returnedFields) {
      this.stop(tooComplex('The answer', LIMITS.returnedFields, 'fields'));
    }
    this.#takeHeap(objects * HEAP.object + fields * HEAP.field);
  }

  /** Counts texts that were just read. It throws if they are too large, so that they are freed. */
  spendTexts(texts: readonly (string | null)[]): readonly (string | null)[] {
    const characters = texts.reduce((sum, text) => sum + (text?.length ?? 0), 0);
    this.answerSize.count('read', characters);
    this.#takeHeap(characters * HEAP.character);
    this.#throwIfStopped();
    return texts;
  }

  /**
   * Reads a batch of pages and counts their rows, which cost the same if only `pageInfo` is wanted.
   * Once there could be too many, batches go one by one, so that a refusal spares the rest.
   */
  readPages<T>(
    maxRows: number,
    read: () => Promise<readonly Page<T>[]>,
  ): Promise<readonly Page<T>[]> {
    if (!this.counts) return read();
    const counted = async () => {
      this.#throwIfStopped();
      const pages = await read();
      const rows = pages.reduce((sum, page) => sum + page.nodes.length, 0);
      if ((this.#spent.rows += rows) > LIMITS.returnedObjects) this.stop(tooManyObjects());
      this.#takeHeap(rows * HEAP.row);
      this.#throwIfStopped();
      return pages;
    };
    const start = maxRows > LARGE_READ_ROWS ? () => this.memory.inTurn(counted) : counted;
    const mustWait = (this.#rowsAskedFor += maxRows) > LIMITS.returnedObjects;
    const pages = mustWait && this.#lastRead ? this.#lastRead.then(start) : start();
    this.#lastRead = pages;
    return pages;
  }

  /** Each failed field costs a stack trace or two, so a large operation is stopped after a few. */
  spendFailure(cause: unknown): void {
    const isLimit = cause instanceof RequestError && cause.code === 'QUERY_TOO_COMPLEX';
    if (isLimit || (this.#isLarge && ++this.#spent.failures > LIMITS.errors)) this.stop(cause);
  }

  /** A field that waits for the database holds several promises until `endWait`. */
  beginWait(): void {
    if (++this.#waiting > LIMITS.waitingFields) {
      this.stop(tooComplex('The answer', LIMITS.waitingFields, 'fields loading at once'));
    }
    this.#takeHeap(HEAP.wait);
  }

  endWait(): void {
    this.#waiting--;
  }

  /** Ends the operation, with `cause` as its whole answer. */
  stop(cause: unknown): void {
    if (this.isOver) return;
    this.#failure = { cause };
    this.#reject?.(cause);
    this.#close();
  }

  /** A small answer is never turned away, and neither is a large one that has the heap to itself. */
  #takeHeap(bytes: number): void {
    if (this.isOver) return;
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
    this.isOver = true;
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
