import { badUserInput } from './errors.ts';
import { LIMITS } from './limits.ts';
import { countCharacters } from './text.ts';

/** Parses the `text` of a list's filter. An empty result means that there is no such filter. */
export function parseFilterText(input: string | null | undefined): string {
  const text = input?.trim().normalize() ?? '';
  if (countCharacters(text) > LIMITS.filterText)
    throw badUserInput(`"text" is over the limit of ${LIMITS.filterText}.`);
  return text;
}
