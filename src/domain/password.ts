import { hash, verify } from '@node-rs/argon2';
import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { countCharacters, parseText } from './text.ts';

/** An argon2id hash in PHC form. Passwords are stored only in this form. */
export type PasswordHash = string & { readonly brand: 'PasswordHash' };

// The library's default algorithm is argon2id. The costs are OWASP's minimum for it.
const COSTS = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

// This hash matches no password, and takes as long to verify as a real one.
const DUMMY_HASH = `$argon2id$v=19$m=${COSTS.memoryCost},t=${COSTS.timeCost},p=${COSTS.parallelism}$${'A'.repeat(22)}$${'A'.repeat(43)}`;

function isPasswordHash(text: string): text is PasswordHash {
  return text.startsWith('$argon2id$');
}

/** Checks a new password against the rules, and hashes it. */
export async function parsePassword(input: string): Promise<PasswordHash> {
  const password = parseText(input, { label: 'The password', max: LIMITS.passwordMax });
  if (countCharacters(password) < LIMITS.passwordMin) {
    throw InputError.invalid(`The password needs at least ${LIMITS.passwordMin} characters.`);
  }
  const hashed = await hash(password.normalize('NFC'), COSTS);
  if (!isPasswordHash(hashed)) throw new Error('The password was not hashed with argon2id.');
  return hashed;
}

/** Takes as long for a null hash, so that timing does not reveal whether an account exists. */
export async function verifyPassword(hashed: PasswordHash | null, input: string): Promise<boolean> {
  const matches = await verify(hashed ?? DUMMY_HASH, input.normalize('NFC'));
  return matches && hashed !== null && input.isWellFormed();
}
