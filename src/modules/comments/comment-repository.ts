import { toSnakeCase } from 'drizzle-orm/casing';
import { COMMENT_RENDERER_VERSION } from '../../content/render-settings.ts';
import type { CommentStatus } from '../../domain/enums.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { and, eq, or, type SQL, sql } from '../../platform/db/drizzle.ts';
import { selectTexts, toTexts } from '../../platform/db/long-texts.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, opaqueIds, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { isVisiblePost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import {
  changeCounts,
  type CountChanges,
  toCountChanges,
  updateCounts,
} from './comment-count-rows.ts';
import type { CommentVisibility } from './comment-policy.ts';
import {
  commentColumns,
  isApproved,
  isReadable,
  toComment,
  toPublicComment,
} from './comment-rows.ts';
import { comments } from './comment-tables.ts';
import { type Comment, type CommentText, DELETED, threadStep } from './comment.ts';

/** A comment to store. `text` is set if its content is new. */
export type CommentChange = { comment: Comment; text?: CommentText };

/** What is stored with a guest's new comment, and is no part of the entity. */
interface GuestColumns {
  readonly guestTokenHash: string | null;
  readonly tokenSalt: string | null;
  readonly notifyOfReplies: boolean;
}

export type AddedComment = Required<CommentChange> & GuestColumns & { readonly uid: string };

interface ErasedComment {
  readonly id: number;
  readonly postId: number;
  readonly statusBefore: CommentStatus;
}

const hasId = (p: Params<{ ids: readonly number[] }>) => isAnyOf(comments.id, p.ids);

const visibleByIds = prepare((p: Params<CommentVisibility & { ids: readonly number[] }>) =>
  query
    .select({ ...commentColumns, readable: sql<boolean | null>`${isReadable(p)}`.as('readable') })
    .from(comments)
    .innerJoin(posts, eq(posts.id, comments.postId))
    .where(and(hasId(p), isVisiblePost(p), or(comments.listed, isReadable(p)))),
);

const listedByIds = prepare((p: Params<{ ids: readonly number[] }>) =>
  query
    .select(commentColumns)
    .from(comments)
    .where(and(hasId(p), comments.listed)),
);

const texts = {
  content: selectTexts(comments.id, comments.content),
  html: selectTexts(comments.id, comments.html),
};

const tokenColumns = { guestTokenHash: comments.guestTokenHash, tokenSalt: comments.tokenSalt };

const byUid = prepare((p: Params<{ postId: number; uid: string }>) =>
  query
    .select({ ...commentColumns, ...tokenColumns })
    .from(comments)
    .where(and(eq(comments.postId, p.postId), eq(comments.uid, p.uid))),
);

const anyApprovedBy = prepare(
  (p: Params<{ authorId: number }>) => sql`
  select from ${comments} where ${comments.authorId} = ${p.authorId} and ${isApproved} limit 1`,
);

// The columns come from the table, so a new one is inserted with no edit here.
const inserted = Object.entries(columnsExcept(comments, 'path', 'listed'));
const names = sql.raw(inserted.map(([field]) => toSnakeCase(field)).join());
const fieldTypes = sql.raw(inserted.map(([field, c]) => `"${field}" ${c.getSQLType()}`).join());

// `parentIds` has an entry for each approved reply. Such a reply's parent is approved too, and so is
// already listed, which means that no ancestor becomes a placeholder.
const insert = prepare(
  (p: Params<CountChanges & { rows: string; parentIds: number[] }>) => sql`
  with post as (
    ${updateCounts(p)}
  ), parent as (
    update ${comments}
    set reply_count = reply_count + cardinality(array_positions(${p.parentIds}::int[], id))
    where ${isAnyOf(comments.id, opaqueIds(p.parentIds))}
  )
  insert into ${comments} (path, ${names})
  select coalesce((select path from ${comments} where id = added.parent_id), '') || decode(step, 'hex'),
    ${names}
  from rows from (json_to_recordset(${p.rows}::text::json) as (step text, ${fieldTypes}))
    added (step, ${names})`,
);

// Returns the parents of the comments that entered or left the public discussion.
const recountReplies = prepare(
  (p: Params<{ ids: readonly number[] }>) => sql<{ parentId: number }>`
  with recounted as (
    update ${comments} set reply_count = (
      select count(*) from ${comments} reply where reply.parent_id = old_row.id and reply.listed)
    from ${comments} old_row where old_row.id = ${comments.id} and ${hasId(p)}
    returning ${comments.parentId}, ${comments.listed} <> old_row.listed as flipped
  )
  select distinct parent_id from recounted where flipped and parent_id is not null`,
);

const NO_COMMENTER = { authorId: null, guestName: null, guestEmail: null, guestWebsite: null };
const NO_TEXT = toTextColumns({ content: '', html: '' });
const ERASED = { ...DELETED, ...NO_COMMENTER, ...NO_TEXT, notifyOfReplies: false };

/** Writes keep the counts of comments and replies correct. The caller must have locked the post. */
export class CommentRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** A comment that the viewer may not read becomes a placeholder if it has public replies. */
  async visibleByIds(
    visibility: CommentVisibility,
    ids: readonly number[],
    runner = this.runner,
  ): Promise<Comment[]> {
    const rows = await runner.run(visibleByIds({ ...visibility, ids }));
    return rows.map((row) => (row.readable ? toComment(row) : toPublicComment(row)));
  }

  /** Returns comments as the public discussion shows them. Checks no post's visibility. */
  async listedByIds(ids: readonly number[], runner = this.runner): Promise<Comment[]> {
    return (await runner.run(listedByIds({ ids }))).map(toPublicComment);
  }

  /** See `toTexts` for the result. */
  async texts(
    part: keyof CommentText,
    ids: readonly number[],
    maxBytes: number,
  ): Promise<(string | null)[] | null> {
    return toTexts(ids, await this.runner.run(texts[part]({ ids, maxBytes })));
  }

  async findByUid(
    tx: Transaction,
    postId: number,
    uid: string,
  ): Promise<({ comment: Comment } & Omit<GuestColumns, 'notifyOfReplies'>) | null> {
    const row = await tx.first(byUid({ postId, uid }));
    return row && { ...row, comment: toComment(row) };
  }

  async hasApprovedBy(tx: Transaction, authorId: number): Promise<boolean> {
    return (await tx.first(anyApprovedBy({ authorId }))) !== null;
  }

  nextIds(tx: Transaction, count: number): Promise<number[]> {
    return tx.nextIds(comments, count);
  }

  /** The statement is sent together with COMMIT. Each parent must be stored already. */
  insert(tx: Transaction, added: readonly AddedComment[]): void {
    if (added.length === 0) return;
    const rows = added.map(({ comment, text, uid, guestTokenHash, tokenSalt, notifyOfReplies }) => {
      const step = threadStep(comment).toString('hex');
      return {
        ...comment,
        shortContent: null,
        ...commenterOf(comment),
        ...toTextColumns(text),
        spamSince: comment.status === 'SPAM' ? comment.createdAt : null,
        guestTokenHash,
        tokenSalt,
        notifyOfReplies,
        uid,
        step,
      };
    });
    const approved = rows.filter((row) => row.status === 'APPROVED');
    const parentIds = approved.flatMap((row) => row.parentId ?? []);
    tx.defer(
      tx.run(insert({ ...toCountChanges([], rows), rows: JSON.stringify(rows), parentIds })),
    );
  }

  async update(
    tx: Transaction,
    before: Comment,
    { comment, text }: CommentChange,
    now: Date,
  ): Promise<void> {
    const { id, parentId, status, moderationReason, isCaught, updatedAt } = comment;
    const spamSince = status === 'SPAM' ? sql`coalesce(${comments.spamSince}, ${now})` : null;
    const fields = comment.isDeleted
      ? { ...ERASED, updatedAt }
      : {
          status,
          moderationReason,
          isCaught,
          spamSince,
          updatedAt,
          ...(text && toTextColumns(text)),
        };
    await tx.run(query.update(comments).set(fields).where(eq(comments.id, id)));
    if (status === before.status) return;
    await changeCounts(tx, [before], [comment]);
    if (parentId !== null && [status, before.status].includes('APPROVED'))
      await this.recountReplies(tx, [parentId]);
  }

  eraseAllBy(tx: Transaction, authorId: number, now: Date): Promise<ErasedComment[]> {
    return this.#erase(tx, eq(comments.authorId, authorId), now);
  }

  /** Skips those that are deleted already. */
  eraseByIds(tx: Transaction, ids: readonly number[], now: Date): Promise<ErasedComment[]> {
    return this.#erase(
      tx,
      sql`${isAnyOf(comments.id, ids)} and ${comments.status} <> 'DELETED'`,
      now,
    );
  }

  async #erase(tx: Transaction, isWanted: SQL, now: Date): Promise<ErasedComment[]> {
    const { id, postId, parentId, status } = comments;
    const rows = await tx.run(
      query.select({ id, postId, parentId, status }).from(comments).where(isWanted),
    );
    await changeCounts(tx, rows);
    await tx.run(
      query
        .update(comments)
        .set({ ...ERASED, updatedAt: now })
        .where(isWanted),
    );
    const parentIds = rows.flatMap((row) => row.parentId ?? []);
    await this.recountReplies(tx, parentIds);
    return rows.map((row) => ({ id: row.id, postId: row.postId, statusBefore: row.status }));
  }

  /** Recounts each ancestor in turn, for as long as placeholders appear or disappear. */
  async recountReplies(tx: Transaction, parentIds: readonly number[]): Promise<void> {
    for (let ids = parentIds; ids.length > 0;) {
      ids = (await tx.run(recountReplies({ ids }))).map((row) => row.parentId);
    }
  }
}

function toTextColumns(text: CommentText) {
  return { ...text, renderVersion: COMMENT_RENDERER_VERSION };
}

function commenterOf({ authorId, guest }: Comment) {
  if (!guest) return { ...NO_COMMENTER, authorId };
  return { authorId, guestName: guest.name, guestEmail: guest.email, guestWebsite: guest.website };
}
