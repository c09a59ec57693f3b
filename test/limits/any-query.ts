import fc from 'fast-check';
import { doTypesOverlap, getNamedType, isCompositeType, isRequiredArgument } from 'graphql';
import { times } from './queries.ts';

/**
 * Queries that follow the schema, with aliases and both kinds of fragment. `keyOf` gives a field's
 * alias, and `valuesOf` the literals to choose from for an argument. `directiveOf` gives what follows a
 * field or starts a fragment. All get a way to choose.
 */
export function anyQuery(schema, { keyOf, valuesOf, directiveOf = () => '' }) {
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => isCompositeType(type) && !type.name.startsWith('__'),
  );
  return fc.noBias(fc.infiniteStream(fc.nat())).map((numbers) => {
    const below = (count) => numbers.next().value % count;
    const pick = (list) => list[below(list.length)];
    const fragments = [];

    function field(type, depth) {
      const fields = Object.values(type.getFields()).filter(
        (each) => depth > 0 || !isCompositeType(getNamedType(each.type)),
      );
      if (fields.length === 0 || below(20) === 0) return '__typename';
      const chosen = pick(fields);
      const args = chosen.args
        .filter((arg) => valuesOf(arg, chosen).length > 0)
        .filter((arg) => isRequiredArgument(arg) || /^id$/.test(arg.name) || below(3) === 0)
        .map((arg) => `${arg.name}: ${pick(valuesOf(arg, chosen))}`);
      if (below(2) === 0) args.reverse();
      const call = chosen.name + (args.length > 0 ? `(${args})` : '');
      const inner = getNamedType(chosen.type);
      const children = isCompositeType(inner) ? selections(inner, depth - 1) : '';
      return `${keyOf(chosen, pick)}: ${call} ${directiveOf(pick)} ${children}`;
    }

    function fragment(type, depth) {
      const on = pick(composites.filter((other) => doTypesOverlap(schema, type, other)));
      if (below(2) === 0) return `... on ${on} ${directiveOf(pick)} ${selections(on, depth - 1)}`;
      const known = fragments.filter((each) => each.on === on);
      if (known.length > 0 && below(2) === 0) return `...${pick(known).name} ${directiveOf(pick)}`;
      const body = selections(on, depth - 1);
      fragments.push({ name: `F${fragments.length}`, on, body });
      return `...${fragments.at(-1).name} ${directiveOf(pick)}`;
    }

    function selections(type, depth) {
      const one = () => (depth > 0 && below(3) === 0 ? fragment : field)(type, depth);
      return `{ ${times(1 + below(3), one).join(' ')} }`;
    }

    const operation = selections(schema.getQueryType(), 5);
    const definitions = fragments.map(({ name, on, body }) => `fragment ${name} on ${on} ${body}`);
    return [operation, ...definitions].join('\n');
  });
}
