import { InputError, type UserError } from '../../domain/errors.ts';
import { isOutage } from './errors.ts';
import type { OperationContext } from './operation-context.ts';

type Payload<Fields> = { [Name in keyof Fields]: Fields[Name] | undefined } & {
  userErrors: readonly UserError[];
};

/** Makes a mutation's resolver. Invalid input becomes `userErrors`, and other fields are null. */
export function mutate<Args, Context extends OperationContext, Fields>(
  write: (args: Args, context: Context) => Promise<Fields>,
): (root: unknown, args: Args, context: Context) => Promise<Payload<Fields>> {
  return async (_root, args, context) => {
    try {
      await context.beginMutation();
      return { ...(await write(args, context)), userErrors: [] };
    } catch (error) {
      if (isOutage(error)) context.outage = error;
      if (!(error instanceof InputError)) throw error;
      // A missing property reads as undefined. An optional one would let a resolver forget a field.
      return { userErrors: error.problems } as Payload<Fields>;
    }
  };
}
