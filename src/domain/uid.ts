import { createHash } from 'node:crypto';

/**
 * A UUID (version 8) that depends only on `parts`. Posts, comments and authors each carry a `uid`
 * that outlives addresses and databases. Deriving it from where a thing came from is what lets a
 * repeated import or request find what the first one made.
 */
export function deriveUid(...parts: readonly unknown[]): string {
  const hex = createHash('sha256').update(JSON.stringify(parts)).digest('hex');
  // The two 8s are the version and the variant.
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}
