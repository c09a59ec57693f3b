import { RequestError } from '../../domain/errors.ts';

/** Returns the only one of the named arguments that was given. Throws for none or several. */
export function exactlyOne<Name extends string>(
  args: Partial<Record<Name, string | null>>,
  names: readonly Name[],
): { name: Name; value: string } {
  const [given, ...others] = names.flatMap((name) => {
    const value = args[name];
    return typeof value === 'string' ? { name, value } : [];
  });
  if (given && others.length === 0) return given;
  throw new RequestError('BAD_USER_INPUT', `Give exactly one of: ${names.join(', ')}.`);
}
