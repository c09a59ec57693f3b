export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

/** The first and the last time, in milliseconds, that is valid in both RFC 3339 and PostgreSQL. */
export const EARLIEST_TIME = Date.parse('0001-01-01T00:00:00.000Z');
export const LATEST_TIME = Date.parse('9999-12-31T23:59:59.999Z');
