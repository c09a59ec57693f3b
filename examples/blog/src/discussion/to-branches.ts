import type { CommentCardFragment } from '../generated/graphql.ts';

export interface Branch {
  readonly comment: CommentCardFragment;
  readonly replies: Branch[];
}

/**
 * Nests comments under their parents, oldest first. Of two with one id, the later counts. A reply
 * whose parent is on a page that has not been loaded is left out until it is.
 */
export function toBranches(comments: readonly CommentCardFragment[]): Branch[] {
  const branches = new Map<string, Branch>();
  for (const comment of comments.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))) {
    branches.set(comment.id, { comment, replies: [] });
  }
  const top: Branch[] = [];
  for (const branch of branches.values()) {
    const { parent } = branch.comment;
    (parent ? branches.get(parent.id)?.replies : top)?.push(branch);
  }
  return top;
}
