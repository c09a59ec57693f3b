import { checkArgumentLength } from './errors.ts';
import { LIMITS } from './limits.ts';
import { countCharacters } from './text.ts';

/** Parses the `text` of a list's filter. An empty result means that there is no such filter. */
export function parseFilterText(input: string | null | undefined): string {
  const text = input?.trim().normalize() ?? '';
  checkArgumentLength('text', countCharacters(text), LIMITS.filterText);
  return text;
}
