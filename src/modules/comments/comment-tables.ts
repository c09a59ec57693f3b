import { COMMENT_RENDERER_VERSION } from '../../content/render-settings.ts';
import type { Email } from '../../domain/email.ts';
import { COMMENT_STATUSES, CONTENT_FORMATS } from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { WebUrl } from '../../domain/web-url.ts';
import {
  bytes,
  entityColumns,
  exactText,
  lengthBetween,
  oneOf,
  time,
} from '../../platform/db/columns.ts';
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  pgTable,
  smallint,
  type SQL,
  sql,
  text,
  unique,
} from '../../platform/db/drizzle.ts';
import { authors } from '../authors/author-tables.ts';
import { ownedByPost } from '../posts/post-tables.ts';

/** Matches the comments whose `html` is from an earlier version of the renderer. */
export const hasOldHtml = sql`render_version < ${sql.raw(String(COMMENT_RENDERER_VERSION))}`;

/** Matches the hidden comments that their own sender may read. */
export const isHeldForSender = sql`(comments.status = 'PENDING' or comments.is_caught)`;

/** A deleted comment keeps its row, erased, so that its replies keep their place. */
export const comments = pgTable(
  'comments',
  {
    ...entityColumns(),
    postId: ownedByPost(),
    parentId: integer(),
    depth: integer().notNull(),
    /** The `threadStep` of each ancestor and of the comment. It sorts a thread in reading order. */
    path: bytes().notNull(),
    status: text({ enum: COMMENT_STATUSES }).notNull(),
    /** How many direct replies are `listed`. */
    replyCount: integer().notNull(),
    /** Whether the public discussion shows this comment, either in full or as a placeholder. */
    listed: boolean()
      .notNull()
      .generatedAlwaysAs((): SQL => sql`status = 'APPROVED' or reply_count > 0`),
    authorId: integer().references(() => authors.id),
    guestName: text(),
    guestEmail: text().$type<Email>(),
    guestWebsite: text().$type<WebUrl>(),
    format: text({ enum: CONTENT_FORMATS }).notNull(),
    content: text().notNull(),
    html: text().notNull(),
    /** The `COMMENT_RENDERER_VERSION` that made `html`, or 0 for release 0.2. */
    renderVersion: smallint().notNull().default(0),
    moderationReason: text(),
    isCaught: boolean().notNull().default(false),
    /** When it became spam. Deleting the comment keeps this, so that its guest gains no trust. */
    spamSince: time(),
    guestTokenHash: exactText(),
    /** Set if a repeat of the request must get the same new token. See `deriveGuestToken`. */
    tokenSalt: exactText(),
    /** Whether the guest asked for mail about replies. */
    notifyOfReplies: boolean().notNull().default(false),
  },
  (t) => [
    unique('comments_uid').on(t.postId, t.uid),
    unique('comments_in_post').on(t.postId, t.id),
    foreignKey({
      name: 'comments_parent_on_same_post',
      columns: [t.postId, t.parentId],
      foreignColumns: [t.postId, t.id],
    }),
    index('comments_top_level')
      .on(t.postId, t.createdAt, t.id)
      .where(sql`${t.listed} and ${t.parentId} is null`),
    index('comments_replies')
      .on(t.parentId, t.listed, t.createdAt, t.id)
      .where(sql`${t.parentId} is not null`),
    index('comments_thread')
      .on(t.postId, t.path, t.id)
      .where(sql`${t.listed}`),
    index('comments_by_author')
      .on(t.authorId, t.createdAt, t.id)
      .where(sql`${t.authorId} is not null`),
    index('comments_held_by_author')
      .on(t.authorId)
      .where(sql`${t.authorId} is not null and ${isHeldForSender}`),
    index('comments_by_status').on(t.status, t.createdAt, t.id),
    index('comments_to_render').on(t.id).where(hasOldHtml),
    index('comments_by_guest_token')
      .on(t.guestTokenHash)
      .where(sql`${t.guestTokenHash} is not null`),
    index('comments_spam_since')
      .on(t.spamSince)
      .where(sql`${t.spamSince} is not null`),
    index('comments_with_notices')
      .on(t.id)
      .where(sql`${t.notifyOfReplies}`),
    check('comments_status', oneOf(t.status, COMMENT_STATUSES)),
    check('comments_format', oneOf(t.format, CONTENT_FORMATS)),
    check('comments_content', lengthBetween(t.content, 0, LIMITS.commentContent)),
    check(
      'comments_depth',
      sql`(${t.depth} = 0) = (${t.parentId} is null)
        and ${t.depth} between 0 and ${sql.raw(String(LIMITS.replyDepth))}`,
    ),
    check(
      'comments_commenter',
      sql`case when ${t.status} = 'DELETED'
        then num_nonnulls(${t.authorId}, ${t.guestName}, ${t.guestEmail}, ${t.guestWebsite}) = 0
          and ${t.content} = '' and ${t.html} = ''
        else num_nonnulls(${t.authorId}, ${t.guestName}) = 1 end`,
    ),
  ],
);
