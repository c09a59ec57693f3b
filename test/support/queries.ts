import { expect } from 'vitest';

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Repeats `field` `count` times, each time with its own alias. */
export const aliased = (count, field) => times(count, (n) => `a${n}: ${field}`).join(' ');

/** The whole result of a request that is rejected for exceeding a limit. */
export const overLimit = (limit, code = 'QUERY_TOO_COMPLEX') => ({
  errors: [{ message: expect.stringContaining(`limit of ${limit}`), extensions: { code } }],
});
