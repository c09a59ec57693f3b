import { isDeepStrictEqual } from 'node:util';
import { InputError, type UserError } from './errors.ts';

export type Parsers<T> = { readonly [K in keyof T]: () => T[K] | Promise<T[K]> };

/**
 * Runs each field's parser and returns the values. If one throws an `InputError`, the rest still
 * run, and a single error reports every problem, with `path` and the field's name as its prefix.
 */
export async function parseFields<T extends object>(
  path: readonly string[],
  parsers: Parsers<T>,
): Promise<T> {
  const values: Partial<T> = {};
  const problems: UserError[] = [];
  for (const name in parsers) {
    try {
      values[name] = await parsers[name]();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of problemsAt([...path, name], error)) problems.push(problem);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  // No parser failed, so every field is set.
  return values as T;
}

/** Like `parseFields`, for a single argument of a mutation. */
export async function parseArgument<T>(name: string, parse: () => T | Promise<T>): Promise<T> {
  try {
    return await parse();
  } catch (error) {
    throw error instanceof InputError ? new InputError(problemsAt([name], error)) : error;
  }
}

function problemsAt(path: readonly string[], { problems }: InputError): UserError[] {
  return problems.map((problem) => ({ ...problem, field: [...path, ...(problem.field ?? [])] }));
}

/**
 * Runs a slow parser now, before a transaction takes a connection, and returns one that replays
 * its outcome for `parseFields`.
 */
export async function preparse<T>(parse: () => Promise<T>): Promise<() => T> {
  try {
    const value = await parse();
    return () => value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return () => {
      throw error;
    };
  }
}

/**
 * Keeps the current value if the input is omitted or equal to it, even if that value would be
 * rejected as new input (such as an imported post's empty title). Otherwise parses the input.
 */
export function keepOrParse<Input, Value, Parsed extends Value | Promise<Value>>(
  input: Input | undefined,
  current: Value,
  parse: (input: Input) => Parsed,
): Value | Parsed {
  return input === undefined || isDeepStrictEqual(input, current) ? current : parse(input);
}

/** Parses each item of a list, like `parseFields`. A problem's path has the item's index. */
export async function parseEach<Input, T>(
  inputs: readonly Input[],
  parse: (input: Input) => T | Promise<T>,
): Promise<T[]> {
  const parsers = Object.fromEntries(inputs.map((input, index) => [index, () => parse(input)]));
  return Object.values(await parseFields<Record<string, T>>([], parsers));
}

/**
 * Throws TOO_LONG over `max`. `['A post', 'authors']` gives "A post can have at most 10 authors."
 */
export function checkCount(count: number, max: number, [owner, items]: [string, string]): void {
  if (count <= max) return;
  throw InputError.of(
    'TOO_LONG',
    [],
    `${owner} can have at most ${max.toLocaleString('en')} ${items}.`,
  );
}

export function parseRequired<T>(input: T | null): T {
  if (input === null) throw InputError.invalid('This field cannot be null.');
  return input;
}

/** Whether any of `fields` differs from the same field of `current`. */
export function differs<T extends object>(current: T, fields: Partial<T>): boolean {
  for (const name in fields) {
    if (!isDeepStrictEqual(fields[name], current[name])) return true;
  }
  return false;
}
