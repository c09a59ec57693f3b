import { LIMITS } from '../../domain/limits.ts';
import { threadStep } from '../../modules/comments/comment.ts';
import { parentsFirst } from '../parents-first.ts';
import type { NormalizedComment } from './normalize-comments.ts';

/** A comment's position in its thread. */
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

type Numbered = NormalizedComment & { readonly id: number };

/**
 * Computes the thread positions of a post's new comments, whose parents are either new or among the
 * `stored` comments, which are keyed by uid. In the result, each comment follows its parent.
 */
export function placeInThread<Comment extends Numbered>(
  comments: readonly Comment[],
  stored: ReadonlyMap<string, Place>,
): Placed<Comment>[] {
  const places = new Map<string | null, Place>(stored);
  const placed = new Map<number | null, Placed<Comment>>();

  for (const comment of parentsFirst(comments, 'uid', 'parentUid')) {
    const parent = places.get(comment.parentUid);
    if (comment.parentUid !== null && !parent) {
      comment.normalizer.warn(
        'Its parent is missing or is its own reply, so it is now at the top level',
      );
    }
    const { parentId, depth, path } = placeUnder(parent, comment);
    const entry = { id: comment.id, parentId, depth, path, comment, replyCount: 0 };
    places.set(comment.uid, entry);
    placed.set(comment.id, entry);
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
  comment.normalizer.warn(`It was more than ${LIMITS.replyDepth} replies deep, and was moved up`);
  const pathAbove = path.subarray(0, -step.length);
  return { parentId: parent.parentId, depth, path: Buffer.concat([pathAbove, step]) };
}
