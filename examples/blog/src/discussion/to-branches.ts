import type { CommentCardFragment } from '../generated/graphql.ts';

export interface Branch {
  comment: CommentCardFragment;
  readonly replies: Branch[];
}

/**
 * Nests the comments of one page under their parents, and adds the `recent` ones that belong on it.
 * A reply whose parent is on an earlier page is shown at the top level.
 */
export function toBranches(
  page: readonly CommentCardFragment[],
  recent: readonly CommentCardFragment[],
): Branch[] {
  const top: Branch[] = [];
  const branches = new Map<string, Branch>();
  function add(comment: CommentCardFragment, siblings: Branch[] | undefined) {
    if (!siblings) return;
    const branch = { comment, replies: [] };
    branches.set(comment.id, branch);
    siblings.push(branch);
  }
  const siblingsOf = ({ parent }: CommentCardFragment) =>
    parent ? branches.get(parent.id)?.replies : top;

  for (const comment of page) add(comment, siblingsOf(comment) ?? top);
  for (const comment of recent.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))) {
    const known = branches.get(comment.id);
    if (!known) add(comment, siblingsOf(comment));
    else if (replaces(comment, known.comment)) known.comment = comment;
  }
  return top;
}

/** The newer text wins, and of two equal ones the approved one. Nothing brings a removed comment back. */
function replaces(comment: CommentCardFragment, known: CommentCardFragment): boolean {
  if (known.status === 'DELETED') return false;
  return comment.updatedAt === known.updatedAt
    ? comment.status === 'APPROVED'
    : comment.updatedAt > known.updatedAt;
}

export function countApproved(branches: readonly Branch[]): number {
  return branches.reduce(
    (sum, { comment, replies }) =>
      sum + Number(comment.status === 'APPROVED') + countApproved(replies),
    0,
  );
}
