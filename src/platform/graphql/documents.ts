import {
  type ASTNode,
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  MaxIntrospectionDepthRule,
  NoSchemaIntrospectionCustomRule,
  OperationTypeNode,
  OverlappingFieldsCanBeMergedRule,
  parse,
  specifiedRules,
  validate,
  type ValidationRule,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { RequestError } from '../../domain/errors.ts';
import { withCode } from './errors.ts';
import { checkShape } from './limits/check-shape.ts';
import { checkTokens } from './limits/check-tokens.ts';
import { collectFields, type Fragments, fragmentsOf, rootScope } from './limits/collect-fields.ts';
import { findMergeConflict } from './limits/field-merging.ts';

export interface ValidDocument {
  readonly source: string;
  readonly ast: DocumentNode;
  readonly fragments: Fragments;
}

export type CheckedDocument = ValidDocument | { readonly errors: readonly unknown[] };

// With locations, each error scans the source for its line, and each comment stays in memory.
const MAX_LENGTH_WITH_LOCATIONS = 32_000;
const MAX_QUICK_LENGTH = 1_000;

/** Parses and validates documents in bounded time, and caches the valid ones. */
export class Documents {
  readonly #rules: readonly ValidationRule[];
  // A syntax tree takes about a hundred times its source, so this is some 25 MB when full.
  readonly #cache = new LRUCache<string, ValidDocument>({
    max: 1_000,
    maxSize: 250_000,
    maxEntrySize: MAX_LENGTH_WITH_LOCATIONS,
    sizeCalculation: (document) => document.source.length,
  });

  constructor(
    private readonly schema: GraphQLSchema,
    readonly allowIntrospection: boolean,
  ) {
    // These take quadratic and exponential time. `findMergeConflict` and the budget replace them.
    const replaced: unknown[] = [OverlappingFieldsCanBeMergedRule, MaxIntrospectionDepthRule];
    this.#rules = [
      ...specifiedRules.filter((rule) => !replaced.includes(rule)),
      ...(allowIntrospection ? [] : [NoSchemaIntrospectionCustomRule]),
    ];
  }

  /** Whether `check` would take long enough to delay other requests. */
  isSlowToCheck(source: string): boolean {
    return source.length > MAX_QUICK_LENGTH && !this.#cache.has(source);
  }

  check(source: string): CheckedDocument {
    const cached = this.#cache.get(source);
    if (cached) return cached;
    try {
      checkTokens(source);
      const noLocation = source.length > MAX_LENGTH_WITH_LOCATIONS;
      const ast = parse(source, { noLocation });
      const document = { source, ast, fragments: fragmentsOf(ast) };
      const errors = this.#validate(document);
      if (errors.length > 0) return { errors: withCode('GRAPHQL_VALIDATION_FAILED', errors) };
      this.#cache.set(source, document);
      return document;
    } catch (error) {
      if (error instanceof RequestError) return { errors: [error] };
      if (!(error instanceof GraphQLError)) throw error;
      return { errors: withCode('GRAPHQL_PARSE_FAILED', [error]) };
    }
  }

  #validate({ ast, fragments }: ValidDocument): readonly GraphQLError[] {
    const { schema } = this;
    try {
      const errors = validate(schema, ast, this.#rules, { maxErrors: 20 });
      if (errors.length > 0) return errors;
    } catch (error) {
      // graphql-js evaluates the conditions of a subscription's root fields without any variables.
      if (error instanceof GraphQLError) return [conditionalRoot(error.nodes)];
      throw error;
    }
    const operations = ast.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
    for (const operation of operations) checkShape(schema, fragments, operation);
    const roots = operations.map((operation) => rootScope(schema, operation));
    const conflict = findMergeConflict(schema, fragments, roots);
    if (conflict) return [conflict];
    // graphql-js would throw a TypeError for a subscription whose only root field is skipped.
    const skipped = operations.find(
      (node) =>
        node.operation === OperationTypeNode.SUBSCRIPTION &&
        collectFields([rootScope(schema, node)], fragments, {}).size === 0,
    );
    return skipped ? [conditionalRoot(skipped)] : [];
  }
}

function conditionalRoot(nodes: ASTNode | readonly ASTNode[] | undefined): GraphQLError {
  const message = "A subscription's top-level field cannot be left out by @skip or @include.";
  return new GraphQLError(message, { nodes });
}
