import type { CommentCardFragment } from '../generated/graphql.ts';

export interface Branch {
  readonly comment: CommentCardFragment;
  readonly replies: Branch[];
}

/**
 * Nests comments under their parents, oldest first. If two have the same id, the later one is used.
 * A reply is left out until the page that contains its parent has been loaded.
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
