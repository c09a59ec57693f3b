import { type SQL, sql } from 'drizzle-orm';
import { columnsExcept } from '../../platform/db/columns.ts';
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
  ...columnsExcept(comments, 'uid', 'path', 'listed', 'content', 'html'),
  shortContent: shortContent.as('short_content'),
};

export interface CommentRow extends Pick<
  typeof comments.$inferSelect,
  Exclude<keyof typeof commentColumns, 'shortContent'>
> {
  readonly shortContent: string | null;
}

/** Copies field by field, so that the guest's columns stay out of the entity and `erase` is complete. */
export function toComment(row: CommentRow): Comment {
  const { id, createdAt, updatedAt, postId, parentId, depth, status, replyCount } = row;
  const { authorId, format, shortContent, guestName: name } = row;
  const guest = name === null ? null : { name, email: row.guestEmail, website: row.guestWebsite };
  return new Comment({
    id,
    createdAt,
    updatedAt,
    postId,
    parentId,
    depth,
    status,
    replyCount,
    authorId,
    guest,
    format,
    shortContent,
  });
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
