const SCALE = Number(process.env.RANDOM_SCALE || 1);
if (!(SCALE >= 1)) throw new Error('RANDOM_SCALE must be a number of at least 1.');

/** How many cases or steps a seeded random test runs: `quick`, times RANDOM_SCALE if that is set. */
export function runs(quick) {
  return Math.round(quick * SCALE);
}
