import {
  type FieldNode,
  getNamedType,
  GraphQLError,
  type GraphQLOutputType,
  type GraphQLSchema,
  isLeafType,
  isObjectType,
  Kind,
  print,
  type ValueNode,
} from 'graphql';
import { tooComplex } from '../../../domain/errors.ts';
import { LIMITS } from '../../../domain/limits.ts';
import {
  collectFields,
  definitionOf,
  type Fragments,
  type Scope,
  type ScopedField,
} from './collect-fields.ts';

/**
 * The specification's "Field Selection Merging" rule, for a document that passed all the others.
 *
 * graphql-js compares every pair of fields that share a key, so one short document that repeats a
 * field blocks the process for many seconds. Both of the rule's conditions are equivalences, so it
 * is enough to compare each field with the first of its group, and then their merged children.
 */
export function findMergeConflict(
  schema: GraphQLSchema,
  fragments: Fragments,
  roots: readonly Scope[],
): GraphQLError | undefined {
  const signatures = new Map<FieldNode, string>();
  const numbers = new Map<unknown, number>();
  const checked = new Set<string>();
  let steps = 0;

  const shapes: Condition = {
    problem: 'they return different types',
    partition: (fields) => [fields],
    traitOf: (field) => shapeOf(definitionOf(schema, field).type),
  };
  const calls: Condition = {
    problem: 'they are different fields or have different arguments',
    // Fields of two object types never apply to the same object, but an interface's fields can.
    partition(fields) {
      const isConcrete = (name: string) => isObjectType(schema.getType(name));
      const concrete = [...new Set(fields.map((field) => field.typeName))].filter(isConcrete);
      if (concrete.length < 2) return [fields];
      return concrete.map((name) =>
        fields.filter(({ typeName }) => typeName === name || !isConcrete(typeName)),
      );
    },
    traitOf: ({ node }) =>
      memoize(signatures, node, () => node.name.value + describeAll(node.arguments ?? [])),
  };

  function check(condition: Condition, scopes: readonly Scope[]): GraphQLError | undefined {
    const ids = scopes.map((scope) => memoize(numbers, scope.selectionSet, () => numbers.size));
    const id = `${condition.problem} ${ids.join()}`;
    if (scopes.length === 0 || checked.has(id)) return undefined;
    checked.add(id);
    for (const [key, fields] of collectFields(scopes, fragments)) {
      steps += fields.length;
      if (steps > LIMITS.mergeSteps) {
        throw tooComplex('Merging the fields', LIMITS.mergeSteps, 'steps');
      }
      for (const group of condition.partition(fields)) {
        const conflict = compare(condition, key, group) ?? check(condition, childrenOf(group));
        if (conflict) return conflict;
      }
    }
    return undefined;
  }

  function childrenOf(fields: readonly ScopedField[]): Scope[] {
    return fields.flatMap((field) => {
      const { selectionSet } = field.node;
      if (!selectionSet) return [];
      return { selectionSet, typeName: getNamedType(definitionOf(schema, field).type).name };
    });
  }

  for (const root of roots) {
    const conflict = check(calls, [root]) ?? check(shapes, [root]);
    if (conflict) return conflict;
  }
  return undefined;
}

/** Fields that share a key and fall into one group must have the same trait. */
interface Condition {
  readonly problem: string;
  partition(fields: readonly ScopedField[]): (readonly ScopedField[])[];
  traitOf(field: ScopedField): string;
}

function compare(
  condition: Condition,
  key: string,
  [first, ...rest]: readonly ScopedField[],
): GraphQLError | undefined {
  const other =
    first && rest.find((field) => condition.traitOf(field) !== condition.traitOf(first));
  if (!other) return undefined;
  return new GraphQLError(
    `Fields "${key}" conflict because ${condition.problem}. Use different aliases to fetch both.`,
    { nodes: [first.node, other.node] },
  );
}

/** `[Post!]!` and `[Tag!]!` have one shape. Their own fields are compared one level down. */
function shapeOf(type: GraphQLOutputType): string {
  const named = getNamedType(type);
  return isLeafType(named) ? String(type) : String(type).replace(named.name, '{}');
}

function describeAll(fields: readonly { name: { value: string }; value: ValueNode }[]): string {
  const entries = fields.map(({ name, value }) => `${name.value}:${describe(value)}`);
  return `{${entries.sort().join()}}`;
}

function describe(value: ValueNode): string {
  if (value.kind === Kind.OBJECT) return describeAll(value.fields);
  return value.kind === Kind.LIST ? `[${value.values.map(describe).join()}]` : print(value);
}

function memoize<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
