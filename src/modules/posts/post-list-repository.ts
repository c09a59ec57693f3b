import type { List } from '../../domain/paging.ts';
import { and, type SQLWrapper } from '../../platform/db/drizzle.ts';
import { inAnyCase } from '../../platform/db/in-any-case.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import {
  isUnfiltered,
  matchesFilter,
  type SharedFilter,
  shapeOfFilter,
} from './post-filter-rows.ts';
import type { PostFilter, PostOrder, PostOwner } from './post-filter.ts';
import type { PostVisibility } from './post-policy.ts';
import { postColumns, type PostRow, sortTimeOf, toPost } from './post-rows.ts';
import { chooseSource, POST_SOURCES } from './post-source-rows.ts';
import { FEATURED_BONUS, featuredKey, posts } from './post-tables.ts';
import type { Post } from './post.ts';

const ORDERS: Record<PostOrder, { key: SQLWrapper; keyOf(row: PostRow): number }> = {
  NEWEST: { key: posts.sortDate, keyOf: sortTimeOf },
  OLDEST: { key: posts.sortDate, keyOf: sortTimeOf },
  RECENTLY_UPDATED: { key: posts.updatedAt, keyOf: (row) => row.updatedAt.getTime() },
  FEATURED_FIRST: {
    key: featuredKey,
    keyOf: (row) => sortTimeOf(row) + (row.featured ? FEATURED_BONUS : 0),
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
    const { source, rest } = chooseSource(owner, filter, order);
    const isWhole = isUnfiltered(rest);
    return new KeysetList(this.runner, {
      shape: `posts of ${source} ${order} ${shapeOfFilter(rest)}`,
      build(p) {
        const { from, where, total, date, id = posts.id } = POST_SOURCES[source](p);
        return {
          columns: postColumns,
          from,
          total: isWhole ? total : undefined,
          where: and(where, matchesFilter(rest, p)),
          key: date ?? ORDERS[order].key,
          id,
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
