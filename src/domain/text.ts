import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';

interface TextRule {
  /** Starts the error message: "The title". */
  readonly label: string;
  readonly max: number;
  /** Whether to reject a text that has nothing visible. */
  readonly required?: boolean;
  readonly trim?: boolean;
}

/** Whether PostgreSQL can store the text, which must have no NUL and no lone surrogate. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

// The default-ignorable characters include the Hangul fillers. Those listed by number are symbols
// and letters that are drawn blank, such as the empty Braille cell.
const VISIBLE =
  /[^\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\p{M}\u2800\uFFFC\u{1D159}\u{13441}\u{13442}]/u;

/** Whether a reader would see anything. A combining mark with no letter to sit on does not count. */
export function hasVisibleText(text: string): boolean {
  return VISIBLE.test(text);
}

/** Counts Unicode characters, where `length` would count an emoji twice. */
export function countCharacters(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const isSecondHalf = (text.charCodeAt(i) & 0xfc00) === 0xdc00;
    if (!isSecondHalf) count++;
  }
  return count;
}

/** Returns the first `max` characters, without splitting a surrogate pair. */
export function truncate(text: string, max: number): string {
  return text.length <= max ? text : [...text.slice(0, max * 2)].slice(0, max).join('');
}

/** Normalizes a name, so that spellings that differ only in letter case are equal. */
export function foldCase(text: string): string {
  return text.toUpperCase().toLowerCase().normalize('NFC');
}

/** Removes the combining dot that `toLowerCase` leaves after the `i` of a Turkish `İ`. */
export function withoutDotOnI(lowerCase: string): string {
  return lowerCase.replace(/i\u0307+/g, 'i').normalize('NFC');
}

/** A key that sorts names alphabetically by code point, whatever the database's locale is. */
export function sortName(name: string): string {
  return foldCase(name)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
}

export function parseText(input: string | null, rule: TextRule): string {
  const { label, max } = rule;
  if (input === null) throw InputError.invalid(`${label} cannot be null.`);
  const text = rule.trim ? input.trim() : input;
  if (!isStorable(text)) {
    throw InputError.invalid(`${label} holds a NUL character or a lone surrogate.`);
  }
  if (rule.required && !hasVisibleText(text)) {
    const problem = text.trim() === '' ? 'cannot be empty' : 'has no visible character';
    throw InputError.invalid(`${label} ${problem}.`);
  }
  if (text.length > max && countCharacters(text) > max) {
    const limit = max.toLocaleString('en');
    throw InputError.of('TOO_LONG', [], `${label} is longer than ${limit} characters.`);
  }
  return text;
}

export function parseName(input: string | null): string {
  return parseText(input, { label: 'The name', max: LIMITS.name, required: true, trim: true });
}

/** Parses an optional field. A blank one, as an untouched form sends it, counts as absent. */
export function unlessBlank<T>(
  input: string | null | undefined,
  parse: (text: string) => T,
): T | null {
  return input?.trim() ? parse(input) : null;
}
