import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLSchema,
  isInterfaceType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from 'graphql';
import { isIncluded, type Variables } from '../conditions.ts';

export type Fragments = Readonly<Record<string, FragmentDefinitionNode | undefined>>;

/** A selection set, and the name of the type that it selects from. */
export interface Scope {
  readonly selectionSet: SelectionSetNode;
  readonly typeName: string;
}

export interface ScopedField {
  readonly node: FieldNode;
  readonly typeName: string;
}

export function fragmentsOf({ definitions }: DocumentNode): Fragments {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  return Object.fromEntries(fragments.map((node) => [node.name.value, node]));
}

export function rootScope(schema: GraphQLSchema, operation: OperationDefinitionNode): Scope {
  const typeName = schema.getRootType(operation.operation)?.name ?? '';
  return { selectionSet: operation.selectionSet, typeName };
}

/**
 * Groups the fields of one object of the answer by their response key. Each fragment is expanded
 * once, however often it is spread. Every type condition is assumed to be true, and so is every
 * directive unless `variables` are given.
 */
export function collectFields(
  scopes: readonly Scope[],
  fragments: Fragments,
  variables?: Variables,
): Map<string, ScopedField[]> {
  const fields = new Map<string, ScopedField[]>();
  const queue = [...scopes];
  const visited = new Set(scopes.map((scope) => scope.selectionSet));
  for (const { selectionSet, typeName } of queue) {
    for (const node of selectionSet.selections) {
      if (variables && !isIncluded(node, variables)) continue;
      if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        const group = fields.get(key) ?? [];
        fields.set(key, group);
        group.push({ node, typeName });
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      if (!fragment || visited.has(fragment.selectionSet)) continue;
      visited.add(fragment.selectionSet);
      const on = fragment.typeCondition?.name.value ?? typeName;
      queue.push({ selectionSet: fragment.selectionSet, typeName: on });
    }
  }
  return fields;
}

type Field = GraphQLField<unknown, unknown>;
const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef, TypeNameMetaFieldDef];

/** The definition of a field in a document that has been validated. */
export function definitionOf(schema: GraphQLSchema, { node, typeName }: ScopedField): Field {
  const type = schema.getType(typeName);
  const fields = isObjectType(type) || isInterfaceType(type) ? type.getFields() : {};
  const name = node.name.value;
  const definition = fields[name] ?? META_FIELDS.find((field) => field.name === name);
  if (!definition) throw new Error(`${typeName}.${name} was not validated.`);
  return definition;
}
