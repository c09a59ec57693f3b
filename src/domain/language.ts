import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';

/**
 * Returns a BCP 47 tag in its usual spelling, such as `pt-BR` for `pt-br`, or null if it is
 * invalid.
 */
export function readLanguage(text: string): string | null {
  try {
    return text.length > LIMITS.language ? null : new Intl.Locale(text).toString();
  } catch {
    return null;
  }
}

export function parseLanguage(input: string | null): string {
  const language = readLanguage(input?.trim() ?? '');
  if (language !== null) return language;
  throw InputError.invalid('The language must be a BCP 47 tag, such as en or pt-BR.');
}

/** The language without its script and region: `pt` for `pt-BR`. */
export function primaryLanguage(tag: string): string {
  return tag.replace(/-.*/, '').toLowerCase();
}
