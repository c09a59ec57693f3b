import { createHash } from 'node:crypto';

/**
 * Returns a UUID (version 8) that depends only on `parts`. Posts, comments and authors have a `uid`
 * that stays the same across addresses and databases. Deriving it from an entity's origin lets a
 * repeated import or request find the entity that the first one created.
 */
export function deriveUid(...parts: readonly unknown[]): string {
  const hex = createHash('sha256').update(JSON.stringify(parts)).digest('hex');
  // The two 8s are the version and the variant.
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}
