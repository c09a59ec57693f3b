import { type GraphQLSchema, type OperationDefinitionNode, OperationTypeNode } from 'graphql';
import type { CompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import { applyConditions, booleanValuesOf, type Variables } from './conditions.ts';
import type { ValidDocument } from './documents.ts';
import type { Size } from './limits/measure.ts';

// Compiling costs about as much as running this many times, so a rare query never pays for it.
export const RUNS_BEFORE_COMPILING = 10;
const MAX_FIELDS = 300;
const MAX_VARIANTS = 16;
// A field's code takes about as much memory as the syntax tree of this much source.
const CHARACTERS_PER_FIELD = 50;

/**
 * An operation with one setting of its Boolean variables. Each is compiled separately, with `@skip`
 * and `@include` applied, because graphql-jit gets those wrong when they are nested.
 */
interface Variant {
  runs: number;
}

/** Compiles frequent queries to JavaScript, which doubles the speed of nested ones. */
export class CompiledQueries {
  readonly #variants = new WeakMap<OperationDefinitionNode, Map<string, Variant>>();
  // An entry keeps its document's syntax tree alive too, so its size counts the source.
  readonly #compiled = new LRUCache<Variant, CompiledQuery>({ maxSize: 250_000 });

  constructor(private readonly schema: GraphQLSchema) {}

  /** Undefined if the operation is to be run by graphql-js. */
  async get(
    document: ValidDocument,
    operation: OperationDefinitionNode,
    size: Size,
    variables: Variables,
  ): Promise<CompiledQuery | undefined> {
    const variant = this.#variantOf(operation, variables);
    if (!variant) return undefined;
    const known = this.#compiled.get(variant);
    if (known || operation.operation !== OperationTypeNode.QUERY) return known;
    if (size.fields > MAX_FIELDS || size.introspects) return undefined;
    // graphql-jit differs from graphql-js on keys like __proto__.
    if (/\b__(?!typename\b)/.test(document.source)) return undefined;
    if (++variant.runs % RUNS_BEFORE_COMPILING > 0) return undefined;

    // Loaded at first use, because it brings in over a hundred files that would slow the start.
    const { compileQuery, isCompiledQuery } = await import('graphql-jit');
    const ast = applyConditions(document.ast, variables);
    const compiled = compileQuery(this.schema, ast, operation.name?.value);
    if (!isCompiledQuery(compiled)) return undefined;
    this.#compiled.set(variant, compiled, {
      size: size.fields * CHARACTERS_PER_FIELD + document.source.length,
    });
    return compiled;
  }

  #variantOf(operation: OperationDefinitionNode, variables: Variables): Variant | undefined {
    const booleans = booleanValuesOf(operation, variables);
    // A null condition is an error, and only graphql-js may produce the errors that clients see.
    if (booleans.includes(null)) return undefined;
    let variants = this.#variants.get(operation);
    if (!variants) this.#variants.set(operation, (variants = new Map<string, Variant>()));
    const key = booleans.join();
    if (!variants.has(key) && variants.size < MAX_VARIANTS) variants.set(key, { runs: 0 });
    return variants.get(key);
  }
}
