import {
  getArgumentValues,
  getNamedType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionSetNode,
} from 'graphql';
import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { parsePageSize } from '../../../domain/paging.ts';
import { isIncluded } from '../conditions.ts';
import {
  collectFields,
  definitionOf,
  type Fragments,
  type Scope,
  type ScopedField,
} from './collect-fields.ts';
import { jsonSize } from './json-size.ts';

/** What grows with the lists round it: the sizes of nested pages multiply. */
interface Cost {
  objects: number;
  /** The fields of all those objects. */
  values: number;
  /** A field's arguments are read again for each object that has the field. */
  argumentBytes: number;
}

/** The most that a selection can ask for, if every list is full. */
export type Size = Readonly<Omit<Tally, 'perRow' | 'readsPage'>>;

interface Tally extends Cost {
  /** Field nodes once all fragments are written out. */
  fields: number;
  searches: number;
  /** Whether it reads the schema, whose lists have no page size to go by. */
  introspects: boolean;
  /** Inside a connection, what waits for the page's size. */
  readonly perRow: Cost;
  /** Inside a connection, whether it needs the rows, as `pageInfo` does and `totalCount` does not. */
  readsPage: boolean;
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
 * sized once, so the time is linear however fragments reuse each other. What `@skip` and `@include`
 * leave out is neither counted nor checked.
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
    known.set(selectionSet, (total = emptyTally()));
    for (const node of selectionSet.selections) {
      if (!isIncluded(node, variables)) continue;
      if (node.kind === Kind.FIELD) {
        addField(total, { node, typeName });
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      if (!fragment) continue;
      const on = fragment.typeCondition?.name.value ?? typeName;
      const part = tally({ selectionSet: fragment.selectionSet, typeName: on });
      addCounts(total, part);
      addCost(total, part, 1);
      addCost(total.perRow, part.perRow, 1);
      total.readsPage ||= part.readsPage;
    }
    return total;
  }

  function addField(total: Tally, { node, typeName }: ScopedField): void {
    total.fields++;
    total.values++;
    if (!node.selectionSet) return;
    const field = definitionOf(schema, { node, typeName });
    const type = getNamedType(field.type).name;
    const inner = tally({ selectionSet: node.selectionSet, typeName: type });
    addCounts(total, inner);
    if (type === 'SearchConnection') total.searches++;
    if (type.startsWith('__')) total.introspects = true;

    const args = node.arguments?.length ? getArgumentValues(field, node, variables) : undefined;
    if (args) total.argumentBytes += jsonSize(args);
    const isInConnection = typeName.endsWith('Connection');
    total.readsPage ||= isInConnection;
    const cost = isInConnection && field.name !== 'pageInfo' ? total.perRow : total;
    const count = lengthOf(`${typeName}.${field.name}`, args);
    cost.objects += count;
    addCost(cost, inner, count);
    if (!type.endsWith('Connection')) return;
    const rows = parsePageSize(args ?? {}, field.name === 'thread');
    addCost(cost, inner.perRow, rows);
    if (inner.readsPage && inner.perRow.objects === 0) cost.objects += rows;
  }

  const size = tally(rootScope(schema, operation));
  if (size.objects > LIMITS.possibleObjects) {
    throw tooComplex('What the query could return', LIMITS.possibleObjects, 'objects');
  }
  if (size.searches > LIMITS.searchFields) {
    throw tooComplex('The query', LIMITS.searchFields, 'searches');
  }
  if (size.argumentBytes > LIMITS.argumentBytes) {
    const what = 'The size of the arguments, counted at each use,';
    throw tooComplex(what, LIMITS.argumentBytes / 2 ** 20, 'MB');
  }
  return size;
}

function emptyTally(): Tally {
  return {
    objects: 0,
    values: 0,
    argumentBytes: 0,
    fields: 0,
    searches: 0,
    introspects: false,
    perRow: { objects: 0, values: 0, argumentBytes: 0 },
    readsPage: false,
  };
}

function addCounts(total: Tally, part: Tally): void {
  total.fields += part.fields;
  total.searches += part.searches;
  total.introspects ||= part.introspects;
}

function addCost(total: Cost, part: Cost, times: number): void {
  // A fragment bomb can reach Infinity, and zero times that is NaN, which no limit refuses.
  if (times === 0) return;
  total.objects += part.objects * times;
  total.values += part.values * times;
  total.argumentBytes += part.argumentBytes * times;
}

function lengthOf(coordinate: string, args: Record<string, unknown> | undefined): number {
  if (coordinate !== 'Query.nodes') return LIST_SIZES[coordinate] ?? 1;
  return Array.isArray(args?.ids) ? Math.min(args.ids.length, LIMITS.nodeIds) : 0;
}
