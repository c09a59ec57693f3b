import type { CommentStatus } from '../../domain/enums.ts';
import { and, not, type SQL, sql } from '../../platform/db/drizzle.ts';
import { isAnyOf, type Params } from '../../platform/db/statement.ts';
import { isManagedPost, isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import { isOfPublished, sumOfTotals } from '../totals/total-rows.ts';
import { totals } from '../totals/total-tables.ts';
import type { CommentVisibility } from './comment-policy.ts';
import { comments, isHeldForSender } from './comment-tables.ts';

type Values = Params<CommentVisibility & { statuses: readonly CommentStatus[] }>;

const isPublic = sql`(${totals.subject} = 'APPROVED' and ${isOfPublished})`;
const hasStatus = (p: Values) => isAnyOf(totals.subject, p.statuses);

/** Counts the approved comments on published posts and pages. */
export const publicTotal = sumOfTotals(null, isPublic);

/** Counts the comments with one of the statuses on the posts that the viewer manages. */
export function managedTotal(p: Values, where?: SQL): SQL {
  const isWanted = and(hasStatus(p), sql`${totals.postStatus} <> 'TRASHED'`, where);
  return sql`case when ${p.everyPost} then ${sumOfTotals(null, isWanted)}
    else ${sumOfTotals(p.postsBy, isWanted)} end`;
}

/** Counts the comments with one of the statuses that `isReadable` lets the viewer read. */
export function readableTotal(p: Values): SQL {
  const ownHeld = sql`(select count(*)::int from ${comments} join ${posts} on ${posts.id} = ${comments.postId}
    where ${comments.authorId} = ${p.commentsBy} and ${isHeldForSender}
      and ${isAnyOf(comments.status, p.statuses)} and ${isPublished} and not ${isManagedPost(p)})`;
  const ofEveryone = sumOfTotals(null, and(hasStatus(p), isPublic));
  return sql`${ofEveryone} + ${managedTotal(p, not(isPublic))} + ${ownHeld}`;
}
