import { expect, it } from 'vitest';
import { preferredEncoding } from '../../../src/platform/http/accept-encoding.ts';

it.each([
  [undefined, null],
  ['', null],
  ['identity', null],
  ['deflate, zstd', null],
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['gzip, deflate, br, zstd', 'br'],
  [' GZip ; Q=0.5 ,, BR;q=0.4', 'gzip'],
  ['br;q=0, gzip;q=0.001', 'gzip'],
  ['br;q=0.000, gzip;q=0', null],
  ['*', 'br'],
  ['*;q=0', null],
  ['br;q=0, *', 'gzip'],
  ['*;q=0, gzip', 'gzip'],
  ['gzip;q=0.5, identity', null],
  ['gzip, identity', 'gzip'],
  ['identity;q=0', null],
  ['br;q=high, gzip;q=-1', null],
  ['brotli, notgzip', null],
])('Accept-Encoding: %j chooses %j', (header, encoding) => {
  expect(preferredEncoding({ headers: { 'accept-encoding': header } })).toBe(encoding);
});
