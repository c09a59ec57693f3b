import { createHash } from 'node:crypto';

/**
 * A UUID (version 8) that depends only on `parts`. Posts, comments and authors each carry a `uid`
 * that outlives addresses and databases. Deriving it from where a thing came from is what lets a
 * repeated import or request find what the first one made.
 */
export function deriveUid(...parts: readonly unknown[]): string {
  const hex = createHash('sha256').update(JSON.stringify(parts)).digest('hex');
  const groups = [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `8${hex.slice(13, 16)}`,
    `8${hex.slice(17, 20)}`,
    hex.slice(20, 32),
  ];
  return groups.join('-');
}
