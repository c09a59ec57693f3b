import { LIMITS } from './limits.ts';
import { parseText, unlessBlank } from './text.ts';

export function parseIdempotencyKey(input: string | null | undefined): string | null {
  return unlessBlank(input, (key) =>
    parseText(key, { label: 'The key', max: LIMITS.idempotencyKey }),
  );
}
