import { InputError, type UserError } from '../../domain/errors.ts';
import { isOutage } from './errors.ts';
import type { Context } from './operation-context.ts';

/** Makes a mutation's resolver. Wrong input becomes `userErrors`, and the payload's rest is null. */
export function mutate<Args, Payload>(
  write: (args: Args, context: Context) => Promise<Payload>,
): (
  root: unknown,
  args: Args,
  context: Context,
) => Promise<Partial<Payload> & { userErrors: readonly UserError[] }> {
  return async (_root, args, context) => {
    try {
      await context.beginMutation();
      return { ...(await write(args, context)), userErrors: [] };
    } catch (error) {
      if (isOutage(error)) context.outage = error;
      if (!(error instanceof InputError)) throw error;
      const nothing: Partial<Payload> = {};
      return { ...nothing, userErrors: error.problems };
    }
  };
}
