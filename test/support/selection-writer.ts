import { doTypesOverlap, getNamedType, isCompositeType } from 'graphql';

/** Makes random choices from an iterator of natural numbers. */
export function diceOf(numbers) {
  const below = (count) => numbers.next().value % count;
  return { below, pick: (list) => list[below(list.length)] };
}

/**
 * Writes random selections that follow the schema, with aliases and both kinds of fragment. `keyOf`
 * gives a field's alias, `argumentsOf` its arguments as `name: value`, and `directiveOf` what follows a
 * field or starts a fragment. A selection set has up to `width` parts and then `lastFieldOf`. `weightOf`
 * says how much more often than others a field is chosen.
 */
export function selectionWriter(
  schema,
  { below, pick },
  { keyOf, argumentsOf, directiveOf, width, weightOf = () => 1, lastFieldOf = () => '' },
) {
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => isCompositeType(type) && !type.name.startsWith('__'),
  );
  const fragments = [];

  function field(chosen, depth, directive = directiveOf) {
    const args = argumentsOf(chosen);
    const call = chosen.name + (args.length > 0 ? `(${args})` : '');
    const inner = getNamedType(chosen.type);
    const children = isCompositeType(inner) ? selections(inner, depth - 1) : '';
    return `${keyOf(chosen, pick)}: ${call} ${directive(pick)} ${children}`;
  }

  function anyField(type, depth) {
    const fields = Object.values(type.getFields?.() ?? {}).filter(
      (each) => depth > 0 || !isCompositeType(getNamedType(each.type)),
    );
    if (fields.length === 0 || below(20) === 0) return '__typename';
    return field(pick(fields.flatMap((each) => Array(weightOf(each)).fill(each))), depth);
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
    const one = () => (depth > 0 && below(3) === 0 ? fragment : anyField)(type, depth);
    return `{ ${Array.from({ length: 1 + below(width) }, one).join(' ')} ${lastFieldOf(type)} }`;
  }

  const definitions = () =>
    fragments.map(({ name, on, body }) => `fragment ${name} on ${on} ${body}`);
  return { field, selections, definitions };
}
