import type { Email } from '../../domain/email.ts';
import { and, eq, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { authors } from '../authors/author-tables.ts';
import { commentColumns, toComment } from '../comments/comment-rows.ts';
import { comments } from '../comments/comment-tables.ts';
import type { Comment } from '../comments/comment.ts';
import { mailRecipients } from '../mail/mail-tables.ts';
import type { PostVisibility } from '../posts/post-policy.ts';
import { isManagedPost, isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import { announcedReplies, commentNotices, noticePauses } from './notice-tables.ts';
import type { Pause } from './pause.ts';

/** A comment with what a mail shows of it. */
export interface QuotedComment {
  readonly comment: Comment;
  readonly html: string;
  readonly name: string;
  /** Whether its commenter, a guest or an account, has asked to hear of replies. */
  readonly wantsReplies: boolean;
  readonly email: Email | null;
  readonly guestTokenHash: string | null;
}

type Ids = { ids: readonly number[] };

const wantsReplies = sql<boolean>`coalesce(${authors.notifyOfReplies}, ${comments.notifyOfReplies})`;

const announceReplies = prepare(
  (p: Params<Ids>) => sql<{ commentId: number }>`
  insert into ${announcedReplies} (comment_id)
  select reply.id from ${comments} reply
  join ${comments} on ${comments.id} = reply.parent_id
  left join ${authors} on ${authors.id} = ${comments.authorId}
  where reply.id = any(${p.ids}) and ${wantsReplies}
  on conflict do nothing returning comment_id`,
);

// This only narrows down who may get a mail. `forModerator` applies the rule itself.
const addForModerators = prepare(
  (p: Params<Ids>) => sql`
  insert into ${commentNotices} (author_id, comment_id)
  select ${authors.id}, ${comments.id} from ${comments}
  join ${posts} on ${posts.id} = ${comments.postId}
  join ${authors} on ${authors.notifyOfComments} and ${authors.role} <> 'MEMBER'
    and ${authors.id} is distinct from ${comments.authorId}
    and (${authors.role} <> 'WRITER' or ${authors.id} = ${posts.authorId}
      or ${posts.coauthorIds} @> to_jsonb(${authors.id}))
  join ${mailRecipients} on ${mailRecipients.authorId} = ${authors.id}
    and ${mailRecipients.emailKey} = ${authors.emailKey} and ${mailRecipients.confirmedAt} is not null
  where ${isAnyOf(comments.id, p.ids)}
  on conflict do nothing`,
);

const forModerator = prepare((p: Params<PostVisibility & Ids>) =>
  query
    .select({ id: comments.id, status: comments.status })
    .from(comments)
    .innerJoin(posts, eq(posts.id, comments.postId))
    .where(
      and(
        isAnyOf(comments.id, p.ids),
        sql`${comments.status} in ('PENDING', 'APPROVED')`,
        isPublished,
        isManagedPost(p),
      ),
    )
    .orderBy(sql`${comments.status} = 'APPROVED'`, comments.id),
);

export class NoticeRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Returns those of the replies whose parent's commenter wants a notice that they have not had. */
  async announceReplies(tx: Transaction, ids: readonly number[]): Promise<number[]> {
    if (ids.length === 0) return [];
    return (await tx.run(announceReplies({ ids }))).map((row) => row.commentId);
  }

  /** Lets a later approval queue the reply's notice again, unless it is approved by now. */
  async retractReply(id: number): Promise<void> {
    const isHidden = sql`(select status from ${comments} where id = ${id}) <> 'APPROVED'`;
    const isWanted = and(eq(announcedReplies.commentId, id), isHidden);
    await this.runner.run(query.delete(announcedReplies).where(isWanted));
  }

  /** The addresses of the guests who wrote these comments and asked to hear of replies. */
  async guestsWantingReplies(tx: Transaction, ids: readonly number[]): Promise<Email[]> {
    if (ids.length === 0) return [];
    const isWanted = and(isAnyOf(comments.id, ids), comments.notifyOfReplies);
    const rows = await tx.run(
      query.select({ guestEmail: comments.guestEmail }).from(comments).where(isWanted),
    );
    return rows.flatMap((row) => row.guestEmail ?? []);
  }

  /** The statement is sent together with COMMIT. */
  addForModerators(tx: Transaction, ids: readonly number[]): void {
    if (ids.length > 0) tx.defer(tx.run(addForModerators({ ids })));
  }

  /** The moderators for whom comments are waiting, each with the end of their pause. */
  waitingModerators(): Promise<{ authorId: number; endsAt: Date | null }[]> {
    return this.runner.run(
      query
        .selectDistinct({ authorId: commentNotices.authorId, endsAt: noticePauses.endsAt })
        .from(commentNotices)
        .leftJoin(noticePauses, eq(noticePauses.authorId, commentNotices.authorId)),
    );
  }

  /** Serializes the instances that gather one moderator's comments, and returns the last pause. */
  async lockPause(tx: Transaction, authorId: number): Promise<Pause | null> {
    await tx.lock(`notices ${authorId}`);
    return tx.first(query.select().from(noticePauses).where(eq(noticePauses.authorId, authorId)));
  }

  async setPause(tx: Transaction, authorId: number, pause: Pause): Promise<void> {
    const insert = query.insert(noticePauses).values({ authorId, ...pause });
    await tx.run(insert.onConflictDoUpdate({ target: noticePauses.authorId, set: pause }));
  }

  /** Deletes the moderator's waiting notices, and returns the ids of their comments. */
  async takeWaiting(tx: Transaction, authorId: number): Promise<number[]> {
    const isTheirs = eq(commentNotices.authorId, authorId);
    const rows = await tx.run(query.delete(commentNotices).where(isTheirs).returning());
    return rows.map((row) => row.commentId);
  }

  /**
   * The held and approved comments among `ids` on public posts that the moderator manages, held
   * first.
   */
  async forModerator(
    visibility: PostVisibility,
    ids: readonly number[],
  ): Promise<Pick<Comment, 'id' | 'status'>[]> {
    return this.runner.run(forModerator({ ...visibility, ids }));
  }

  /** Checks no visibility. */
  async quoted(ids: readonly number[]): Promise<Map<number, QuotedComment>> {
    const rows = await this.runner.run(
      query
        .select({
          ...commentColumns,
          html: comments.html,
          guestTokenHash: comments.guestTokenHash,
          name: sql<string>`coalesce(${authors.name}, ${comments.guestName}, '')`.as('name'),
          email: sql<Email | null>`coalesce(${authors.email}, ${comments.guestEmail})`.as('email'),
          wantsReplies: wantsReplies.as('wants_replies'),
        })
        .from(comments)
        .leftJoin(authors, eq(authors.id, comments.authorId))
        .where(isAnyOf(comments.id, ids)),
    );
    return new Map(rows.map((row) => [row.id, { ...row, comment: toComment(row) }]));
  }
}
