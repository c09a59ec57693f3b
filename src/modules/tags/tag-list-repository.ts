import type { Taxonomy } from '../../domain/enums.ts';
import type { List } from '../../domain/paging.ts';
import { oneOf } from '../../platform/db/columns.ts';
import { and, sql } from '../../platform/db/drizzle.ts';
import { inAnyCase } from '../../platform/db/in-any-case.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { tagTotals } from './tag-listing-tables.ts';
import type { TagVisibility } from './tag-policy.ts';
import { isVisibleTag, tagColumns, toTag } from './tag-rows.ts';
import { tags } from './tag-tables.ts';
import type { Tag, TagFields } from './tag.ts';

export type TagOrder = keyof typeof KEYS;

export interface TagFilter {
  readonly taxonomy?: Taxonomy | null;
  readonly nameContains?: string | null;
  readonly includeEmpty?: boolean | null;
}

const KEYS = {
  NAME: sql`${tags.sortName}`,
  // One text, because a cursor has one key. It sorts by falling count, and then by name.
  MOST_POSTS: sql`(lpad((2147483647 - coalesce(${tagTotals.postCount}, 0))::text, 10, '0') || ${tags.sortName})`,
};

// Only a public tag has a total. "offset 0" makes the planner read the first table in order and stop.
const FROM = {
  all: sql`${tags} left join ${tagTotals} on ${tagTotals.tagId} = ${tags.id}`,
  public: sql`${tags} cross join lateral (
    select * from ${tagTotals} where ${tagTotals.tagId} = ${tags.id} offset 0) tag_totals`,
  largestFirst: sql`${tagTotals} cross join lateral (
    select * from ${tags} where ${tags.id} = ${tagTotals.tagId} offset 0) tags`,
};

export class TagListRepository {
  constructor(private readonly runner: SqlRunner) {}

  list(
    visibility: TagVisibility,
    { taxonomy, nameContains, includeEmpty }: TagFilter,
    order: TagOrder,
  ): List<Tag> {
    // Categories are few, so it is quicker to sort them than to find them among the largest tags.
    const isByIndex = order === 'MOST_POSTS' && !includeEmpty && taxonomy !== 'CATEGORY';
    return new KeysetList(this.runner, {
      shape: `tags ${order} ${taxonomy} ${!nameContains} ${!includeEmpty}`,
      build: (p) => ({
        columns: { ...tagColumns, sortKey: KEYS[order] },
        from: includeEmpty ? FROM.all : isByIndex ? FROM.largestFirst : FROM.public,
        countFrom: includeEmpty
          ? tags
          : sql`${tags} join ${tagTotals} on ${tagTotals.tagId} = ${tags.id}`,
        where: and(
          taxonomy ? oneOf(tags.taxonomy, [taxonomy]) : undefined,
          nameContains ? sql`${tags.name} ~ ${p.pattern}` : undefined,
          includeEmpty ? isVisibleTag(p) : undefined,
        ),
        key: KEYS[order],
        coarseKey: isByIndex ? sql`-${tagTotals.postCount}` : undefined,
        id: tags.id,
        descending: false,
      }),
      values: { ...visibility, pattern: nameContains && inAnyCase(nameContains) },
      toNode: toTag,
      positionOf: (row: TagFields & { sortKey: string }) => ({ key: row.sortKey, id: row.id }),
    });
  }
}
