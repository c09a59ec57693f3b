import { type SQL, sql } from 'drizzle-orm';
import type { Params } from '../../platform/db/statement.ts';
import { isManagedPost } from '../posts/post-rows.ts';
import type { CommentVisibility } from './comment-policy.ts';
import { comments } from './comment-tables.ts';
import { Comment } from './comment.ts';

// Reading short comments with their rows saves most pages a statement. The bound keeps the largest
// batch of rows that a query may read small.
const shortContent = sql<string | null>`case
  when octet_length(${comments.content}) <= 1000 then ${comments.content} end`;

export const commentColumns = {
  id: comments.id,
  createdAt: comments.createdAt,
  updatedAt: comments.updatedAt,
  postId: comments.postId,
  parentId: comments.parentId,
  depth: comments.depth,
  status: comments.status,
  replyCount: comments.replyCount,
  authorId: comments.authorId,
  guestName: comments.guestName,
  guestEmail: comments.guestEmail,
  guestWebsite: comments.guestWebsite,
  format: comments.format,
  shortContent: shortContent.as('short_content'),
};

export interface CommentRow extends Pick<
  typeof comments.$inferSelect,
  Exclude<keyof typeof commentColumns, 'shortContent'>
> {
  readonly shortContent: string | null;
}

export function toComment(row: CommentRow): Comment {
  const { guestName: name, guestEmail: email, guestWebsite: website } = row;
  return new Comment(
    Object.assign(row, { guest: name === null ? null : { name, email, website } }),
  );
}

/**
 * A row of the public discussion. One that is there only for its replies shows nothing else, not even
 * when it was last edited, so no write to a hidden comment changes what the public sees.
 */
export function toPublicComment(row: CommentRow): Comment {
  return row.status === 'APPROVED' ? toComment(row) : toComment(row).erase(row.createdAt);
}

export const isApproved = sql`${comments.status} = 'APPROVED'`;

/** Whether the viewer may read the comment's text. The query must join `posts`. */
export function isReadable(p: Params<CommentVisibility>): SQL {
  return sql`(${isApproved}
    or (${comments.status} <> 'DELETED' and ${isManagedPost(p)})
    or (${comments.status} = 'PENDING' and ${comments.authorId} = ${p.commentsBy}))`;
}
