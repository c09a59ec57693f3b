import { InputError, type UserError } from '../../domain/errors.ts';
import type { Context } from '../context.ts';

/** Makes a mutation's resolver. Wrong input becomes `userErrors`, and the payload's rest is null. */
export function mutate<Args, Payload>(
  write: (args: Args, context: Context) => Promise<Payload>,
): (
  root: unknown,
  args: Args,
  context: Context,
) => Promise<Partial<Payload> & { userErrors: readonly UserError[] }> {
  return async (_root, args, context) => {
    await context.beginMutation();
    try {
      return { ...(await write(args, context)), userErrors: [] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const nothing: Partial<Payload> = {};
      return { ...nothing, userErrors: error.problems };
    }
  };
}
