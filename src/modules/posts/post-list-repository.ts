import { and, type SQL, sql, type SQLWrapper } from 'drizzle-orm';
import type { List } from '../../domain/paging.ts';
import { inAnyCase } from '../../platform/db/in-any-case.ts';
import { KeysetList, OWNER } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { withThoseBelow } from '../tags/tag-rows.ts';
import {
  authorIdsOf,
  hasAnyTag,
  hasTag,
  matchesFilter,
  type SharedFilter,
  shapeOfFilter,
} from './post-filter-rows.ts';
import type { PostFilter, PostOrder, PostOwner } from './post-filter.ts';
import type { PostVisibility } from './post-policy.ts';
import { postColumns, type PostRow, postsBy, toPost } from './post-rows.ts';
import { FEATURED_BONUS, featuredKey, posts } from './post-tables.ts';
import type { Post } from './post.ts';

const OWNERS: Record<PostOwner, { from: SQLWrapper; where?: SQL }> = {
  blog: { from: posts },
  author: postsBy(OWNER),
  tag: { from: posts, where: hasTag(OWNER) },
  category: { from: posts, where: hasAnyTag(withThoseBelow(sql`select ${OWNER}`)) },
};

const timeOf = (row: PostRow) => (row.publishedAt ?? row.createdAt).getTime();

const ORDERS: Record<PostOrder, { key: SQLWrapper; keyOf(row: PostRow): number }> = {
  NEWEST: { key: posts.sortDate, keyOf: timeOf },
  OLDEST: { key: posts.sortDate, keyOf: timeOf },
  RECENTLY_UPDATED: { key: posts.updatedAt, keyOf: (row) => row.updatedAt.getTime() },
  FEATURED_FIRST: {
    key: featuredKey,
    keyOf: (row) => timeOf(row) + (row.featured ? FEATURED_BONUS : 0),
  },
};

export class PostListRepository {
  constructor(private readonly runner: SqlRunner) {}

  list(
    owner: PostOwner,
    visibility: PostVisibility,
    filter: PostFilter & SharedFilter,
    order: PostOrder,
  ): List<Post> {
    // The posts of one author can be read from an index in order.
    const isOfOneAuthor = owner === 'blog' && filter.authorSlugs?.length === 1;
    const rest = isOfOneAuthor ? { ...filter, authorSlugs: null } : filter;
    return new KeysetList(this.runner, {
      shape: `posts of ${owner} ${isOfOneAuthor} ${order} ${shapeOfFilter(rest)}`,
      build(p) {
        const { from, where } = isOfOneAuthor
          ? postsBy(sql`(${authorIdsOf(p.authorSlugs)})`)
          : OWNERS[owner];
        return {
          columns: postColumns,
          from,
          where: and(where, matchesFilter(rest, p)),
          key: ORDERS[order].key,
          id: posts.id,
          descending: order !== 'OLDEST',
        };
      },
      values: {
        ...visibility,
        ...filter,
        titleContains: filter.titleContains && inAnyCase(filter.titleContains),
      },
      toNode: toPost,
      positionOf: (row: PostRow) => ({ key: ORDERS[order].keyOf(row), id: row.id }),
    });
  }
}
