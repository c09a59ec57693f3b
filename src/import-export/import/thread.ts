import { LIMITS } from '../../domain/limits.ts';
import { threadStep } from '../../modules/comments/comment.ts';
import type { FittedComment } from './normalize-comments.ts';

/** Where a comment stands in its thread. */
export interface Place {
  readonly id: number;
  readonly parentId: number | null;
  readonly depth: number;
  readonly path: Buffer;
}

export interface Placed<Comment> extends Place {
  readonly comment: Comment;
  replyCount: number;
}

type Numbered = FittedComment & { readonly id: number };

/**
 * Places a post's new comments under each other and under the `stored` ones, which are keyed by uid.
 * In the result, each comes after its parent.
 */
export function placeInThread<Comment extends Numbered>(
  comments: readonly Comment[],
  stored: ReadonlyMap<string, Place>,
): Placed<Comment>[] {
  const waiting = new Map<string | null, Comment>(comments.map((each) => [each.uid, each]));
  const places = new Map<string | null, Place>(stored);
  const placed = new Map<number | null, Placed<Comment>>();

  for (const start of comments) {
    // A loop and not recursion, since a chain of replies can be of any length.
    const ancestry: Comment[] = [];
    for (let next = waiting.get(start.uid); next; next = waiting.get(next.parentUid)) {
      waiting.delete(next.uid);
      ancestry.push(next);
    }
    for (const comment of ancestry.reverse()) {
      const parent = places.get(comment.parentUid);
      if (comment.parentUid !== null && !parent) {
        comment.fit.warn(
          'Its parent is missing or is its own reply, so it is now at the top level',
        );
      }
      const { parentId, depth, path } = placeUnder(parent, comment);
      const entry = { id: comment.id, parentId, depth, path, comment, replyCount: 0 };
      places.set(comment.uid, entry);
      placed.set(comment.id, entry);
    }
  }

  const inOrder = [...placed.values()];
  for (const { comment, parentId, replyCount } of inOrder.toReversed()) {
    const parent = placed.get(parentId);
    if (parent && (comment.status === 'APPROVED' || replyCount > 0)) parent.replyCount++;
  }
  return inOrder;
}

function placeUnder(parent: Place | undefined, comment: Numbered): Omit<Place, 'id'> {
  const step = threadStep(comment);
  if (!parent) return { parentId: null, depth: 0, path: step };
  const { depth, path } = parent;
  if (depth < LIMITS.replyDepth) {
    return { parentId: parent.id, depth: depth + 1, path: Buffer.concat([path, step]) };
  }
  comment.fit.warn(`It was more than ${LIMITS.replyDepth} replies deep, and was moved up`);
  const pathAbove = path.subarray(0, -step.length);
  return { parentId: parent.parentId, depth, path: Buffer.concat([pathAbove, step]) };
}
