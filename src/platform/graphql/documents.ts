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
import { checkTokens } from './limits/check-tokens.ts';
import { collectFields, type Fragments, fragmentsOf } from './limits/collect-fields.ts';
import { findMergeConflict } from './limits/field-merging.ts';
import { checkShape, rootScope } from './limits/measure.ts';

export interface ValidDocument {
  readonly source: string;
  readonly ast: DocumentNode;
  readonly fragments: Fragments;
}

export type CheckedDocument = ValidDocument | { readonly errors: readonly unknown[] };

// Each error scans the source for its line, and each comment is kept in memory as a token.
const MAX_LENGTH_WITH_LOCATIONS = 32_000;

/** Parses and validates documents in bounded time, and remembers the valid ones. */
export class Documents {
  readonly #rules: readonly ValidationRule[];
  // A syntax tree takes about a hundred times its source, so this is some 25 MB when full.
  readonly #known = new LRUCache<string, ValidDocument>({
    max: 1_000,
    maxSize: 250_000,
    maxEntrySize: MAX_LENGTH_WITH_LOCATIONS,
    sizeCalculation: (document) => document.source.length,
  });

  constructor(
    private readonly schema: GraphQLSchema,
    allowIntrospection: boolean,
  ) {
    // These two take quadratic and exponential time. `findMergeConflict` and the budget stand in.
    const replaced: unknown[] = [OverlappingFieldsCanBeMergedRule, MaxIntrospectionDepthRule];
    this.#rules = [
      ...specifiedRules.filter((rule) => !replaced.includes(rule)),
      ...(allowIntrospection ? [] : [NoSchemaIntrospectionCustomRule]),
    ];
  }

  check(source: string): CheckedDocument {
    const known = this.#known.get(source);
    if (known) return known;
    try {
      checkTokens(source);
      const noLocation = source.length > MAX_LENGTH_WITH_LOCATIONS;
      const checked = this.#validate(source, parse(source, { noLocation }));
      if ('ast' in checked) this.#known.set(source, checked);
      return checked;
    } catch (error) {
      if (error instanceof RequestError) return { errors: [error] };
      if (!(error instanceof GraphQLError)) throw error;
      return { errors: withCode('GRAPHQL_PARSE_FAILED', [error]) };
    }
  }

  #validate(source: string, ast: DocumentNode): CheckedDocument {
    const { schema } = this;
    const errors = this.#findErrors(ast);
    if (errors.length > 0) return { errors: withCode('GRAPHQL_VALIDATION_FAILED', errors) };

    const fragments = fragmentsOf(ast);
    const operations = ast.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
    for (const operation of operations) checkShape(schema, fragments, operation);
    const roots = operations.map((operation) => rootScope(schema, operation));
    const conflict = findMergeConflict(schema, fragments, roots);
    if (conflict) return { errors: withCode('GRAPHQL_VALIDATION_FAILED', [conflict]) };
    // graphql-js would fail on it with a TypeError.
    const skipped = operations.find(
      (node) =>
        node.operation === OperationTypeNode.SUBSCRIPTION &&
        collectFields([rootScope(schema, node)], fragments, {}).size === 0,
    );
    if (skipped)
      return { errors: withCode('GRAPHQL_VALIDATION_FAILED', [conditionalRoot(skipped)]) };
    return { source, ast, fragments };
  }

  #findErrors(ast: DocumentNode): readonly GraphQLError[] {
    try {
      return validate(this.schema, ast, this.#rules, { maxErrors: 20 });
    } catch (error) {
      // graphql-js evaluates the conditions at a subscription's top, with no variables to go by.
      if (error instanceof GraphQLError) return [conditionalRoot(error.nodes)];
      throw error;
    }
  }
}

function conditionalRoot(nodes: ASTNode | readonly ASTNode[] | undefined): GraphQLError {
  const message = "A subscription's top-level field cannot be left out by @skip or @include.";
  return new GraphQLError(message, { nodes });
}
