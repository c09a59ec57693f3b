import {
  type DocumentNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  visit,
} from 'graphql';

/** An operation's variables, coerced and with their defaults. */
export type Variables = Readonly<Record<string, unknown>>;

/** The values of the variables that `@skip` and `@include` could use. */
export function booleanValuesOf(node: OperationDefinitionNode, variables: Variables): unknown[] {
  return (node.variableDefinitions ?? [])
    .filter(({ type }) => {
      const nullable = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
      return nullable.kind === Kind.NAMED_TYPE && nullable.name.value === 'Boolean';
    })
    .map(({ variable }) => variables[variable.name.value]);
}

/** Whether `@skip` and `@include` keep a selection. A query can have no other directive. */
export function isIncluded({ directives = [] }: SelectionNode, variables: Variables): boolean {
  return directives.every(({ name, arguments: [condition] = [] }) => {
    const given = condition?.value;
    const isTrue =
      given?.kind === Kind.VARIABLE
        ? variables[given.name.value] === true
        : given?.kind === Kind.BOOLEAN && given.value;
    return name.value === 'skip' ? !isTrue : isTrue;
  });
}

/** The document without `@skip` and `@include`, and without what they leave out. */
export function applyConditions(document: DocumentNode, variables: Variables): DocumentNode {
  const apply = (node: SelectionNode) => (isIncluded(node, variables) ? undefined : null);
  return visit(document, {
    Field: apply,
    FragmentSpread: apply,
    InlineFragment: apply,
    Directive: () => null,
  });
}
