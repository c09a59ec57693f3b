import { expect } from 'vitest';

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** `field`, `count` times over, each under its own alias. */
export const aliased = (count, field) => times(count, (n) => `a${n}: ${field}`).join(' ');

/** The whole result of a request that is refused for passing a limit. */
export const overLimit = (limit, code = 'QUERY_TOO_COMPLEX') => ({
  errors: [{ message: expect.stringContaining(`limit of ${limit}`), extensions: { code } }],
});
