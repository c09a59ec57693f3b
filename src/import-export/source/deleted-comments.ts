import type { BlogComment, ImportNotes } from '../blog-model.ts';

/**
 * Keeps a deleted comment only as the placeholder above a reply that is not deleted, and reports
 * the other deleted comments as skipped. `item` names the post in that report.
 */
export function pruneDeletedComments(
  comments: readonly BlogComment[],
  item: string,
  notes: ImportNotes,
): readonly BlogComment[] {
  const live = comments.filter((comment) => comment.status !== 'DELETED');
  if (live.length === comments.length) return comments;

  const parentKeys = new Map(comments.map((comment) => [comment.key, comment.parentKey]));
  const kept = new Set<string>();
  for (const comment of live) {
    let key: string | undefined = comment.key;
    for (; key !== undefined && !kept.has(key); key = parentKeys.get(key)) kept.add(key);
  }
  for (const { key } of comments) {
    if (!kept.has(key)) notes.skip(`comment ${key} on ${item}`, 'The comment had been deleted');
  }
  return comments.filter((comment) => kept.has(comment.key));
}
