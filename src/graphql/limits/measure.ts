import {
  getArgumentValues,
  getNamedType,
  getNullableType,
  type GraphQLSchema,
  isListType,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionSetNode,
} from 'graphql';
import { tooComplex } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parsePageSize } from '../../domain/paging.ts';
import { collectFields, definitionOf, type Fragments, type Scope } from './collect-fields.ts';

/** The most that a selection can ask for, if every list is full. */
export interface Size {
  /** Objects, with the sizes of nested pages multiplied. */
  readonly objects: number;
  /** Field nodes once all fragments are written out. */
  readonly fields: number;
  readonly searches: number;
  /** Whether it reads the schema, whose lists have no page size to go by. */
  readonly introspects: boolean;
}

/** Lists that are not pages. The others, such as `userErrors`, are a handful. */
const LIST_SIZES: Readonly<Record<string, number>> = {
  'Post.tags': LIMITS.tagsPerPost,
  'Author.apiTokens': LIMITS.apiTokensPerAuthor,
};

export function rootScope(schema: GraphQLSchema, operation: OperationDefinitionNode): Scope {
  const typeName = schema.getRootType(operation.operation)?.name ?? '';
  return { selectionSet: operation.selectionSet, typeName };
}

/** Refuses what is too large whatever the variables are. Needs a document with no fragment cycle. */
export function checkShape(
  schema: GraphQLSchema,
  fragments: Fragments,
  operation: OperationDefinitionNode,
): void {
  const depths = new Map<SelectionSetNode, number>();
  const depthOf = (selectionSet: SelectionSetNode | undefined): number => {
    if (!selectionSet) return 0;
    let depth = depths.get(selectionSet) ?? 0;
    if (depth > 0) return depth;
    for (const node of selectionSet.selections) {
      const inner = node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node;
      depth = Math.max(depth, depthOf(inner?.selectionSet) + Number(node.kind === Kind.FIELD));
    }
    depths.set(selectionSet, depth);
    return depth;
  };
  if (depthOf(operation.selectionSet) > LIMITS.selectionDepth) {
    throw tooComplex('The selection depth', LIMITS.selectionDepth, 'levels');
  }
  const rootFields = collectFields([rootScope(schema, operation)], fragments).size;
  if (operation.operation === OperationTypeNode.MUTATION && rootFields > LIMITS.mutationFields) {
    throw tooComplex('The operation', LIMITS.mutationFields, 'mutation fields');
  }
}

/**
 * Sizes an operation before it runs, and refuses it if that is too much. Each selection set is
 * sized once, so the time is linear however fragments reuse each other.
 */
export function measure(
  schema: GraphQLSchema,
  fragments: Fragments,
  operation: OperationDefinitionNode,
  variables: Readonly<Record<string, unknown>>,
): Size {
  const known = new Map<SelectionSetNode, Tally>();

  function tally({ selectionSet, typeName }: Scope): Tally {
    let total = known.get(selectionSet);
    if (total) return total;
    total = { objects: 0, perRow: 0, fields: 0, searches: 0, introspects: false };
    known.set(selectionSet, total);
    for (const node of selectionSet.selections) {
      if (node.kind !== Kind.FIELD) {
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
        if (!fragment) continue;
        const on = fragment.typeCondition?.name.value ?? typeName;
        add(total, tally({ selectionSet: fragment.selectionSet, typeName: on }));
        continue;
      }
      total.fields++;
      if (!node.selectionSet) continue;
      const field = definitionOf(schema, { node, typeName });
      const type = getNamedType(field.type).name;
      const inner = tally({ selectionSet: node.selectionSet, typeName: type });
      const args = () => getArgumentValues(field, node, variables);
      const rows = type.endsWith('Connection') ? parsePageSize(args(), field.name === 'thread') : 0;
      const each = 1 + inner.objects + (rows && rows * inner.perRow);
      const isRow = typeName.endsWith('Connection') && isListType(getNullableType(field.type));
      const count = lengthOf(`${typeName}.${field.name}`, args);
      add(total, {
        ...inner,
        objects: isRow ? 0 : count && count * each,
        perRow: isRow ? each : 0,
        searches: inner.searches + Number(type === 'SearchConnection'),
        introspects: inner.introspects || type.startsWith('__'),
      });
    }
    return total;
  }

  const size = tally(rootScope(schema, operation));
  if (size.objects > LIMITS.possibleObjects) {
    throw tooComplex('What the query could return', LIMITS.possibleObjects, 'objects');
  }
  if (size.searches > LIMITS.searchFields) {
    throw tooComplex('The query', LIMITS.searchFields, 'searches');
  }
  return size;
}

/** A `Size` while it is added up. Inside a connection, `perRow` waits for the page's size. */
type Tally = { -readonly [K in keyof Size]: Size[K] } & { perRow: number };

function add(total: Tally, part: Tally): void {
  total.objects += part.objects;
  total.perRow += part.perRow;
  total.fields += part.fields;
  total.searches += part.searches;
  total.introspects ||= part.introspects;
}

function lengthOf(coordinate: string, args: () => Record<string, unknown>): number {
  if (coordinate !== 'Query.nodes') return LIST_SIZES[coordinate] ?? 1;
  const { ids } = args();
  return Array.isArray(ids) ? Math.min(ids.length, LIMITS.nodeIds) : 0;
}
