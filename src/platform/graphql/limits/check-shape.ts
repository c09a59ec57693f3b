import {
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionSetNode,
} from 'graphql';
import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import { collectFields, type Fragments, rootScope } from './collect-fields.ts';

/** Throws if the operation is too large for any variables. Fragments must not form a cycle. */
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
