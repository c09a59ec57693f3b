import fc from 'fast-check';
import { isRequiredArgument } from 'graphql';
import { diceOf, selectionWriter } from '../../../support/selection-writer.ts';

/**
 * Queries that follow the schema, though their aliases may clash. `valuesOf` gives the literals to
 * choose from for an argument. `keyOf` and `directiveOf` are as for `selectionWriter`.
 */
export function anyQuery(schema, { keyOf, valuesOf, directiveOf = () => '' }) {
  return fc.noBias(fc.infiniteStream(fc.nat())).map((numbers) => {
    const dice = diceOf(numbers);
    function argumentsOf(field) {
      const args = field.args
        .filter((arg) => valuesOf(arg, field).length > 0)
        .filter((arg) => isRequiredArgument(arg) || arg.name === 'id' || dice.below(3) === 0)
        .map((arg) => `${arg.name}: ${dice.pick(valuesOf(arg, field))}`);
      return dice.below(2) === 0 ? args.reverse() : args;
    }
    const writer = selectionWriter(schema, dice, { keyOf, argumentsOf, directiveOf, width: 3 });
    return [writer.selections(schema.getQueryType(), 5), ...writer.definitions()].join('\n');
  });
}
