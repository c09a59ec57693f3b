import type { List } from '../../domain/paging.ts';
import { oneOf } from '../../platform/db/columns.ts';
import { and, eq, isNull, type SQL, sql, type SQLWrapper } from '../../platform/db/drizzle.ts';
import { hasEveryWord, wordPatterns } from '../../platform/db/in-any-case.ts';
import { KeysetList, OWNER } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import type { Params } from '../../platform/db/statement.ts';
import { authors } from '../authors/author-tables.ts';
import { isManagedPost, isPublished, isVisiblePost } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import type { CommentFilter, CommentOrder } from './comment-filter.ts';
import { asSeenWith, type CommentVisibility, storedStatuses } from './comment-policy.ts';
import {
  commentColumns,
  type CommentRow,
  isApproved,
  isReadable,
  toComment,
  toPublicComment,
} from './comment-rows.ts';
import { comments } from './comment-tables.ts';
import { managedTotal, publicTotal, readableTotal } from './comment-total-rows.ts';
import type { Comment } from './comment.ts';

const isListed = sql`${comments.listed}`;
const isTopLevel = isNull(comments.parentId);
const withPosts = sql`${comments} join ${posts} on ${posts.id} = ${comments.postId}`;
// "offset 0" makes the planner read comments in order and stop, instead of joining both tables in full.
const withEachPost = sql`${comments} cross join lateral (
  select * from ${posts} where ${posts.id} = ${comments.postId} offset 0) posts`;

const PUBLIC_LISTS = {
  ofPost: { from: comments, where: and(eq(comments.postId, OWNER), isTopLevel, isListed) },
  replies: { from: comments, where: and(eq(comments.parentId, OWNER), isListed) },
  ofAuthor: { from: withPosts, where: and(eq(comments.authorId, OWNER), isApproved, isPublished) },
};

export type PublicListName = keyof typeof PUBLIC_LISTS;

function hasText(p: Params<{ patterns: string[]; seesAccountEmails: boolean }>): SQL {
  const account = sql`(select concat_ws(' ', ${authors.name},
      case when ${p.seesAccountEmails} then ${authors.email} end)
    from ${authors} where ${authors.id} = ${comments.authorId})`;
  const texts = [comments.content, comments.guestName, comments.guestEmail, account];
  return hasEveryWord(texts, p.patterns);
}

/**
 * Lists within a discussion are as the public sees them. They do not check the post's visibility,
 * because the viewer can already see their owner. Lists across posts do check it.
 */
export class CommentListRepository {
  constructor(
    private readonly runner: SqlRunner,
    private readonly searchRunner: SqlRunner,
  ) {}

  publicList(name: PublicListName, order: CommentOrder): List<Comment> {
    const { from, where } = PUBLIC_LISTS[name];
    const list = { from, where: () => where, values: {}, toNode: toPublicComment };
    return this.#byTime(`comments ${name}`, order, list);
  }

  thread(): List<Comment> {
    return new KeysetList<CommentRow & { path: Buffer }, Comment>(this.runner, {
      shape: 'thread',
      build: () => ({
        columns: { ...commentColumns, path: comments.path },
        from: comments,
        where: and(eq(comments.postId, OWNER), isListed),
        key: comments.path,
        id: comments.id,
        descending: false,
      }),
      values: {},
      toNode: toPublicComment,
      positionOf: (row) => ({ key: row.path.toString('base64url'), id: row.id }),
    });
  }

  /**
   * Without a filter, this list is the same for everyone, so that a front end that has a token does
   * not show a draft's comments by accident.
   */
  recent(visibility: CommentVisibility, filter: CommentFilter, order: CommentOrder): List<Comment> {
    const statuses = storedStatuses(visibility, filter.status ?? ['APPROVED']);
    const onePost = typeof filter.postId === 'number';
    const isSearch = Boolean(filter.text);
    const managedOnly = isSearch || Boolean(filter.moderatableOnly);
    const isFiltered = onePost || managedOnly || Boolean(filter.status);
    const patterns = wordPatterns(filter.text ?? '');
    return this.#byTime(
      `comments ${isFiltered} ${onePost} ${statuses.toSorted().join()} ${managedOnly} ${isSearch}`,
      order,
      {
        from: onePost || isSearch ? withPosts : withEachPost,
        parts: statuses.map((status) => oneOf(comments.status, [status])),
        where: (p) =>
          and(
            statuses.length === 0 ? sql`false` : undefined,
            onePost ? eq(comments.postId, p.postId) : undefined,
            isFiltered
              ? and(isVisiblePost(p), isNull(posts.trashedAt), isReadable(p))
              : isPublished,
            managedOnly ? isManagedPost(p) : undefined,
            isSearch ? hasText(p) : undefined,
          ),
        total(p) {
          if (onePost || isSearch) return undefined;
          if (!isFiltered) return publicTotal;
          return managedOnly ? managedTotal(p) : readableTotal(p);
        },
        values: { ...visibility, statuses, postId: filter.postId, patterns },
        toNode: (row) => asSeenWith(visibility, toComment(row)),
      },
      isSearch ? this.searchRunner : this.runner,
    );
  }

  #byTime<Values extends object>(
    name: string,
    order: CommentOrder,
    list: {
      from: SQLWrapper;
      where: (params: Params<Values>) => SQL | undefined;
      parts?: readonly SQL[];
      total?: (params: Params<Values>) => SQL | undefined;
      values: Values;
      toNode: (row: CommentRow) => Comment;
    },
    runner = this.runner,
  ): List<Comment> {
    return new KeysetList(runner, {
      shape: `${name} ${order}`,
      build: (p) => ({
        columns: commentColumns,
        from: list.from,
        where: list.where(p),
        parts: list.parts,
        total: list.total?.(p),
        key: comments.createdAt,
        id: comments.id,
        descending: order === 'NEWEST',
      }),
      values: list.values,
      toNode: list.toNode,
      positionOf: (row) => ({ key: row.createdAt.getTime(), id: row.id }),
    });
  }
}
