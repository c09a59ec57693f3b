import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { parseText } from './text.ts';

/** An e-mail address as it was typed. Compare addresses with `emailKey`, which ignores case. */
export type Email = string & { readonly brand: 'Email' };

const EMAIL = /^[^\s@\p{Cc}<>,;]+@[\p{L}\p{N}\p{M}-]+(\.[\p{L}\p{N}\p{M}-]+)+$/u;

export function isEmail(text: string): text is Email {
  return text.length <= LIMITS.email && text.isWellFormed() && EMAIL.test(text);
}

export function parseEmail(input: string | null): Email {
  const label = 'The e-mail address';
  const text = parseText(input, { label, max: LIMITS.email, required: true, trim: true });
  if (!isEmail(text)) throw InputError.invalid(`${label} must look like name@example.com.`);
  return text;
}

/** The normalized form in which addresses are compared. */
export function emailKey(email: string): string {
  return email.trim().toLowerCase().normalize('NFC');
}
