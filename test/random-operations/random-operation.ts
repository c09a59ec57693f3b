import {
  getNamedType,
  getNullableType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
} from 'graphql';
import { selectionWriter } from '../support/selection-writer.ts';

const DEPTH = 6;
const PAGING = ['after', 'before', 'last', 'offset'];

/**
 * A valid operation on one root field of the schema, as `{ query, variables }`. Its arguments are good
 * or bad values from `values`, written as literals or as variables.
 */
export function randomOperation(schema, kind, rootField, dice, values) {
  const { below, pick } = dice;
  const rootFields = Object.values(schema.getRootType(kind).getFields());
  const definitions = [];
  const variables = {};
  let aliases = 0;

  // A third of the operations get a nested field that fails, in some rows but not in others.
  const failsInRows = below(3) === 0;
  const isGiven = (input) =>
    isRequiredArgument(input) || below(PAGING.includes(input.name) ? 20 : 3) === 0;

  function valueOf(type, name, field) {
    if (!isNonNullType(type) && below(12) === 0) return null;
    const inner = getNullableType(type);
    if (isListType(inner)) {
      return Array.from({ length: pick([0, 1, 2, 3, 3]) }, () =>
        valueOf(inner.ofType, name, field),
      );
    }
    if (isEnumType(inner)) return pick(inner.getValues()).name;
    if (isInputObjectType(inner)) {
      const given = Object.values(inner.getFields()).filter(isGiven);
      return Object.fromEntries(
        given.map((each) => [each.name, valueOf(each.type, each.name, field)]),
      );
    }
    return values.scalar(
      inner.name,
      name,
      field.name,
      kind === 'mutation' && rootFields.includes(field),
    );
  }

  function variable(type, value, defaultText = '') {
    const name = `v${definitions.length}`;
    definitions.push(`$${name}: ${type} ${defaultText}`);
    variables[name] = value;
    return `$${name}`;
  }

  function argumentsOf(field) {
    const given = field.args.filter(isGiven);
    // A look-up such as `post` takes exactly one of its optional arguments.
    const takesOne =
      field.args.some(({ name }) => name === 'id') && !field.args.some(isRequiredArgument);
    return (takesOne && below(8) > 0 ? [pick(field.args)] : given).map(
      ({ name, type, defaultValue }) => {
        const value = valueOf(type, name, field);
        // A default allows a nullable variable for a non-null argument. Null fails at run time.
        if (defaultValue !== undefined && below(30) === 0) {
          return `${name}: ${variable(getNullableType(type), null)}`;
        }
        const text = literal(value, type);
        // GraphQL has no way to write half of a surrogate pair.
        return `${name}: ${below(3) === 0 || text.includes('\\ud') ? variable(type, value) : text}`;
      },
    );
  }

  /** A field that fails synchronously, placed after fields that are asynchronous in some rows. */
  function lastFieldOf(type) {
    const paged = Object.values(type.getFields?.() ?? {}).filter(
      ({ args }) => args.some(({ name }) => name === 'after') && !args.some(isRequiredArgument),
    );
    if (!failsInRows || paged.length === 0 || below(2) === 0) return '';
    const field = pick(paged);
    return `${keyOf(field)}: ${field.name}(after: "old") { totalCount }`;
  }

  function directiveOf() {
    if (below(12) > 0) return '';
    const condition = pick([true, false]);
    const text = below(2) ? condition : variable('Boolean', below(40) ? condition : null, '= true');
    return `@${pick(['skip', 'include'])}(if: ${text})`;
  }

  const keyOf = ({ name }) => `${name}_${++aliases}`;
  const writer = selectionWriter(schema, dice, {
    keyOf,
    argumentsOf,
    directiveOf,
    width: 4,
    weightOf,
    lastFieldOf,
  });
  const fields = [writer.field(rootField, DEPTH, () => '')];
  if (kind !== 'subscription' && below(5) === 0) {
    fields.push(writer.field(pick(rootFields), 3));
  }
  const head = definitions.length > 0 ? `${kind} (${definitions.join(', ')})` : kind;
  return {
    query: [`${head} { ${fields.join(' ')} }`, ...writer.definitions()].join('\n'),
    variables,
  };
}

/** Prefers lists, where bugs are likeliest, then objects and strings, which can leak secrets. */
function weightOf({ type }) {
  if (isListType(getNullableType(type))) return 4;
  return isCompositeType(getNamedType(type)) || getNamedType(type).name === 'String' ? 2 : 1;
}

function literal(value, type) {
  const inner = getNullableType(type);
  if (value === null) return 'null';
  if (isListType(inner)) return `[${value.map((item) => literal(item, inner.ofType))}]`;
  if (isEnumType(inner)) return value;
  if (!isInputObjectType(inner)) return JSON.stringify(value);
  const fields = inner.getFields();
  return `{${Object.entries(value).map(([name, item]) => `${name}: ${literal(item, fields[name].type)}`)}}`;
}
