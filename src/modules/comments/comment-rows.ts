import { emailKey } from '../../domain/email.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { and, type SQL, sql } from '../../platform/db/drizzle.ts';
import { inAnyCase } from '../../platform/db/in-any-case.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { type Params, query } from '../../platform/db/statement.ts';
import { isManagedPost } from '../posts/post-rows.ts';
import type { CommentVisibility } from './comment-policy.ts';
import { comments, isHeldForSender } from './comment-tables.ts';
import { Comment } from './comment.ts';
import { defaultReason } from './moderation.ts';

// Reading short comments with their rows saves a statement for most pages. The size limit keeps the
// largest possible batch of rows small.
const shortContent = sql<string | null>`case
  when octet_length(${comments.content}) <= 1000 then ${comments.content} end`;

export const commentColumns = {
  ...columnsExcept(
    comments,
    'uid',
    'path',
    'listed',
    'content',
    'html',
    'renderVersion',
    'spamSince',
    'guestTokenHash',
    'tokenSalt',
    'notifyOfReplies',
  ),
  shortContent: shortContent.as('short_content'),
};

export interface CommentRow extends Pick<
  typeof comments.$inferSelect,
  Exclude<keyof typeof commentColumns, 'shortContent'>
> {
  readonly shortContent: string | null;
}

/** Copies each field, so that the entity has no guest columns that `erase` would miss. */
export function toComment(row: CommentRow): Comment {
  const { id, createdAt, updatedAt, postId, parentId, depth, status, replyCount } = row;
  const { authorId, format, shortContent, isCaught, guestName: name } = row;
  const guest = name === null ? null : { name, email: row.guestEmail, website: row.guestWebsite };
  return new Comment({
    id,
    createdAt,
    updatedAt,
    postId,
    parentId,
    depth,
    status,
    moderationReason: row.moderationReason ?? defaultReason(status),
    isCaught,
    replyCount,
    authorId,
    guest,
    format,
    shortContent,
  });
}

/**
 * Maps a row of the public discussion. A comment that is listed only for its replies is erased,
 * including its time of last edit, so that no write to a hidden comment changes the public view.
 */
export function toPublicComment(row: CommentRow): Comment {
  return row.status === 'APPROVED' ? toComment(row) : toComment(row).erase(row.createdAt);
}

export const isApproved = sql`${comments.status} = 'APPROVED'`;

/** Whether the viewer may read the comment's text. The query must join `posts`. */
export function isReadable(p: Params<CommentVisibility>): SQL {
  return sql`(${isApproved}
    or (${comments.status} <> 'DELETED' and ${isManagedPost(p)})
    or (${isHeldForSender} and ${comments.authorId} = ${p.commentsBy}))`;
}

/** Finds the comments of a guest's address in any letter case. No index helps with this. */
export async function commentsOfGuest(
  runner: SqlRunner,
  email: string,
  where?: SQL,
): Promise<{ id: number; postId: number }[]> {
  const { id, postId, guestEmail } = comments;
  const key = emailKey(email);
  const pattern = `^(${inAnyCase(key)}|${inAnyCase(email.trim().normalize())})$`;
  const isLikely = sql`normalize(${guestEmail}) ~ ${pattern}`;
  const rows = await runner.run(
    query.select({ id, postId, guestEmail }).from(comments).where(and(where, isLikely)),
  );
  // The pattern takes some letters for one that `emailKey` keeps apart, such as i and ı.
  return rows.filter((row) => emailKey(row.guestEmail ?? '') === key);
}
