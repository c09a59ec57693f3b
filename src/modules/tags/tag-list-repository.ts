import { and, eq, sql } from 'drizzle-orm';
import type { Taxonomy } from '../../domain/enums.ts';
import type { List } from '../../domain/paging.ts';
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

export class TagListRepository {
  constructor(private readonly runner: SqlRunner) {}

  list(
    visibility: TagVisibility,
    { taxonomy, nameContains, includeEmpty }: TagFilter,
    order: TagOrder,
  ): List<Tag> {
    return new KeysetList(this.runner, {
      shape: `tags ${order} ${!taxonomy} ${!nameContains} ${!includeEmpty}`,
      build: (p) => ({
        columns: { ...tagColumns, sortKey: KEYS[order] },
        // Only a public tag has a total.
        from: sql`${tags} ${includeEmpty ? sql`left join` : sql`join`} ${tagTotals} on ${tagTotals.tagId} = ${tags.id}`,
        where: and(
          taxonomy ? eq(tags.taxonomy, p.taxonomy) : undefined,
          nameContains ? sql`${tags.name} ~ ${p.pattern}` : undefined,
          includeEmpty ? isVisibleTag(p) : undefined,
        ),
        key: KEYS[order],
        coarseKey:
          order === 'MOST_POSTS' && !includeEmpty ? sql`-${tagTotals.postCount}` : undefined,
        id: tags.id,
        descending: false,
      }),
      values: { ...visibility, taxonomy, pattern: nameContains && inAnyCase(nameContains) },
      toNode: toTag,
      positionOf: (row: TagFields & { sortKey: string }) => ({ key: row.sortKey, id: row.id }),
    });
  }
}
