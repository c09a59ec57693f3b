import { type GraphQLSchema, type OperationDefinitionNode, OperationTypeNode } from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import type { ValidDocument } from './documents.ts';
import type { Size } from './limits/measure.ts';

// Compiling costs about as much as running this many times, so a rare query never pays for it.
export const RUNS_BEFORE_COMPILING = 10;
const MOST_FIELDS = 300;
// A field's code takes about as much memory as the syntax tree of this much source.
const CHARACTERS_PER_FIELD = 50;

/** Queries that keep coming, turned into JavaScript. It doubles the speed of nested ones. */
export class CompiledQueries {
  readonly #runs = new WeakMap<OperationDefinitionNode, number>();
  // An entry keeps its document's syntax tree alive too, so its size counts the source.
  readonly #compiled = new LRUCache<OperationDefinitionNode, CompiledQuery>({ maxSize: 250_000 });

  constructor(private readonly schema: GraphQLSchema) {}

  /** Undefined if the operation is to be run by graphql-js. */
  get(
    document: ValidDocument,
    operation: OperationDefinitionNode,
    size: Size,
  ): CompiledQuery | undefined {
    const known = this.#compiled.get(operation);
    if (known || !isCompilable(document, operation, size)) return known;
    const runs = (this.#runs.get(operation) ?? 0) + 1;
    this.#runs.set(operation, runs % RUNS_BEFORE_COMPILING);
    if (runs < RUNS_BEFORE_COMPILING) return undefined;

    const compiled = compileQuery(this.schema, document.ast, operation.name?.value);
    if (!isCompiledQuery(compiled)) return undefined;
    this.#compiled.set(operation, compiled, {
      size: size.fields * CHARACTERS_PER_FIELD + document.source.length,
    });
    return compiled;
  }
}

function isCompilable(
  { source }: ValidDocument,
  operation: OperationDefinitionNode,
  size: Size,
): boolean {
  if (operation.operation !== OperationTypeNode.QUERY || size.fields > MOST_FIELDS) return false;
  // graphql-jit differs from graphql-js on nested @skip and @include, and on keys like __proto__.
  return !size.introspects && !/@|\b__(?!typename\b)/.test(source);
}
