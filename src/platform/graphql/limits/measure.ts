import {
  getArgumentValues,
  getNamedType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { parsePageSize } from '../../../domain/paging.ts';
import { isIncluded, type Variables } from '../conditions.ts';
import {
  definitionOf,
  type Fragments,
  rootScope,
  type Scope,
  type ScopedField,
} from './collect-fields.ts';
import { jsonSize } from './json-size.ts';

/** The quantities that multiply by the length of each enclosing list. */
class Cost {
  objects = 0;
  /** The fields of all those objects. */
  values = 0;
  /** A field's arguments are read again for each object that has the field. */
  argumentBytes = 0;

  add(part: Cost, times: number): void {
    // Nested fragments can reach Infinity, and zero times that is NaN, which passes every limit.
    if (times === 0) return;
    this.objects += part.objects * times;
    this.values += part.values * times;
    this.argumentBytes += part.argumentBytes * times;
  }
}

/** The most that a selection set can return, if every list is full. */
export class Size extends Cost {
  /** The number of field nodes after all fragments are expanded. */
  fields = 0;
  searches = 0;
  /** Whether the selection reads the schema, whose lists have no page size. */
  introspects = false;
  /** Inside a connection, the cost that the parent field multiplies by its page size. */
  readonly perRow = new Cost();
  /** Inside a connection, whether the rows are needed, as for `pageInfo` but not `totalCount`. */
  readsPage = false;

  addCounts(part: Size): void {
    this.fields += part.fields;
    this.searches += part.searches;
    this.introspects ||= part.introspects;
  }
}

/** The maximum length of each list of objects that has no paging, except the short `userErrors`. */
export const LIST_SIZES: Readonly<Record<string, number>> = {
  'Author.apiTokens': LIMITS.apiTokensPerAuthor,
  'Menu.items': LIMITS.menuItems,
  // `Menu.items` has counted the whole menu, so each level below it adds only as many again.
  'MenuItem.children': 1,
  'ModerateCommentsPayload.comments': LIMITS.bulkComments,
  'Post.authors': LIMITS.authorsPerPost,
  'Post.customFields': LIMITS.customFields,
  'Post.headings': LIMITS.headings,
  'Post.related': LIMITS.relatedPosts,
  'Post.tags': LIMITS.tagsPerPost,
  'Query.archive': LIMITS.archiveMonths,
  'Query.nodes': LIMITS.nodeIds,
  'Site.menus': LIMITS.menus,
  'Tag.children': LIMITS.subcategories,
};

/**
 * Measures an operation before it runs, and throws if it is too large. Each selection set is
 * measured once, so the time is linear however fragments reuse each other. Fields that `@skip` and
 * `@include` leave out are neither counted nor checked.
 */
export function measure(
  schema: GraphQLSchema,
  fragments: Fragments,
  operation: OperationDefinitionNode,
  variables: Variables,
): Size {
  const known = new Map<SelectionSetNode, Size>();

  function sizeOf({ selectionSet, typeName }: Scope): Size {
    let total = known.get(selectionSet);
    if (total) return total;
    known.set(selectionSet, (total = new Size()));
    for (const node of selectionSet.selections) {
      if (!isIncluded(node, variables)) continue;
      if (node.kind === Kind.FIELD) {
        addField(total, { node, typeName });
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      if (!fragment) continue;
      const on = fragment.typeCondition?.name.value ?? typeName;
      const part = sizeOf({ selectionSet: fragment.selectionSet, typeName: on });
      total.addCounts(part);
      total.add(part, 1);
      total.perRow.add(part.perRow, 1);
      total.readsPage ||= part.readsPage;
    }
    return total;
  }

  function addField(total: Size, { node, typeName }: ScopedField): void {
    total.fields++;
    total.values++;
    if (!node.selectionSet) return;
    const field = definitionOf(schema, { node, typeName });
    const type = getNamedType(field.type).name;
    const inner = sizeOf({ selectionSet: node.selectionSet, typeName: type });
    total.addCounts(inner);
    if (type === 'SearchConnection') total.searches++;
    if (type.startsWith('__')) total.introspects = true;

    const hasArguments = Boolean(node.arguments?.length);
    const maxLength = LIST_SIZES[`${typeName}.${field.name}`];
    // A default may limit a list, as that of `related` does.
    const needsArguments = hasArguments || maxLength !== undefined;
    const args = needsArguments ? getArgumentValues(field, node, variables) : undefined;
    if (hasArguments) total.argumentBytes += jsonSize(args);
    const isInConnection = typeName.endsWith('Connection');
    total.readsPage ||= isInConnection;
    const cost = isInConnection && field.name !== 'pageInfo' ? total.perRow : total;
    const count = maxLength === undefined ? 1 : lengthOf(maxLength, args);
    cost.objects += count;
    cost.add(inner, count);
    if (!type.endsWith('Connection')) return;
    const rows = parsePageSize(args ?? {}, field.name === 'thread');
    cost.add(inner.perRow, rows);
    if (inner.readsPage && inner.perRow.objects === 0) cost.objects += rows;
  }

  const size = sizeOf(rootScope(schema, operation));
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

function lengthOf(max: number, args: Record<string, unknown> | undefined): number {
  const asked = Array.isArray(args?.ids) ? args.ids.length : args?.first;
  return typeof asked === 'number' ? Math.min(Math.max(asked, 0), max) : max;
}
