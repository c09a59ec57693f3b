import { and, eq, sql } from 'drizzle-orm';
import type { Taxonomy } from '../../domain/enums.ts';
import type { List } from '../../domain/paging.ts';
import { inAnyCase } from '../../platform/db/in-any-case.ts';
import { KeysetList } from '../../platform/db/keyset-list.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import type { TagVisibility } from './tag-policy.ts';
import { isPublicTag, isVisibleTag, postCountOfTag, tagColumns, toTag } from './tag-rows.ts';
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
  MOST_POSTS: sql`(lpad((2147483647 - ${postCountOfTag})::text, 10, '0') || ${tags.sortName})`,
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
        from: tags,
        where: and(
          taxonomy ? eq(tags.taxonomy, p.taxonomy) : undefined,
          nameContains ? sql`${tags.name} ~ ${p.pattern}` : undefined,
          includeEmpty ? isVisibleTag(p) : isPublicTag,
        ),
        key: KEYS[order],
        id: tags.id,
        descending: false,
      }),
      values: { ...visibility, taxonomy, pattern: nameContains && inAnyCase(nameContains) },
      toNode: toTag,
      positionOf: (row: TagFields & { sortKey: string }) => ({ key: row.sortKey, id: row.id }),
    });
  }
}
