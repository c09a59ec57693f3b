// The SQL of a `PostFilter`. Each `shapeOf…` gives a key that differs whenever that SQL differs.
import { oneOf } from '../../platform/db/columns.ts';
import {
  and,
  eq,
  gte,
  isNotNull,
  lt,
  not,
  type Placeholder,
  type SQL,
  sql,
} from '../../platform/db/drizzle.ts';
import { isAnyOf, type Params } from '../../platform/db/statement.ts';
import { authors } from '../authors/author-tables.ts';
import { withSubcategories } from '../tags/tag-rows.ts';
import { postTags, tags } from '../tags/tag-tables.ts';
import { parsePostFilter, type PostFilter } from './post-filter.ts';
import type { PostVisibility } from './post-policy.ts';
import { isManagedPost, isNoWorkingCopy, isPublished, isVisiblePost } from './post-rows.ts';
import { posts } from './post-tables.ts';

/** The part of a filter that search has too. `siteLanguage` is needed only with `language`. */
export interface SharedFilter extends Pick<PostFilter, 'authorSlugs' | 'tagSlugs' | 'language'> {
  readonly siteLanguage?: string;
}

export type FilterValues = PostVisibility & PostFilter & SharedFilter;

export const hasTag = (id: SQL): SQL => sql`${posts.id} in (
  select ${postTags.postId} from ${postTags} where ${postTags.tagId} = ${id})`;

/**
 * The arrays hide the subqueries from the planner, which would overestimate them and read every
 * post.
 */
export const hasAnyTag = (ids: SQL): SQL => sql`${posts.id} in (select unnest(array(
  select post_id from ${postTags} where ${postTags.tagId} = any(array(${ids})))))`;

export const authorIdsOf = (slugs: Placeholder): SQL =>
  sql`select ${authors.id} from ${authors} where ${isAnyOf(authors.slug, slugs)}`;

const tagIdsWhere = (where: SQL) =>
  withSubcategories(sql`select ${tags.id} from ${tags} where ${where}`);

const hasAnyAuthor = (slugs: Placeholder) => sql`(${posts.authorId} in (${authorIdsOf(slugs)})
  or (${posts.coauthorIds} <> '[]'
    and ${posts.coauthorIds} @> any(array(select to_jsonb(id) from (${authorIdsOf(slugs)}) wanted))))`;

const hasEveryTag = (slugs: Placeholder) => sql`${posts.id} in (
  select ${postTags.postId} from unnest(${slugs}::text[]) with ordinality wanted (slug, place)
  cross join lateral (${tagIdsWhere(sql`${tags.slug} = wanted.slug`)}) found
  join ${postTags} on ${postTags.tagId} = found.id
  group by 1 having count(distinct place) = cardinality(${slugs}::text[]))`;

/** `pt` also matches `pt-BR`, as in RFC 4647. */
const isInLanguage = (p: Params<SharedFilter>) => sql`starts_with(
  lower(coalesce(${posts.customLanguage}, ${p.siteLanguage}) collate "C") || '-',
  lower(${p.language}::text collate "C") || '-')`;

export function matchesSharedFilter(
  filter: SharedFilter,
  p: Params<SharedFilter>,
): SQL | undefined {
  return and(
    filter.authorSlugs ? hasAnyAuthor(p.authorSlugs) : undefined,
    filter.tagSlugs ? hasAnyTag(tagIdsWhere(isAnyOf(tags.slug, p.tagSlugs))) : undefined,
    filter.language === null ? undefined : isInLanguage(p),
  );
}

export function shapeOfSharedFilter({ authorSlugs, tagSlugs, language }: SharedFilter): string {
  return `${!authorSlugs} ${!tagSlugs} ${language === null}`;
}

const hasWorkingCopy = sql`exists (select from ${posts} copy where copy.original_id = ${posts.id})`;

/** `p.titleContains` must be bound to the result of `inAnyCase`. */
export function matchesFilter(filter: PostFilter, p: Params<FilterValues>): SQL | undefined {
  const { statuses, publishedFrom, publishedBefore } = filter;
  const conditions = [
    eq(posts.kind, p.kind),
    // The statuses are literals and not parameters, so that the planner knows how rare drafts are.
    statuses ? and(oneOf(posts.status, statuses), isNoWorkingCopy, isVisiblePost(p)) : isPublished,
    matchesSharedFilter(filter, p),
    filter.allTagSlugs?.length ? hasEveryTag(p.allTagSlugs) : null,
    // Compare `sortDate`, which is indexed and equals `publishedAt` whenever that is set.
    (publishedFrom ?? publishedBefore) && isNotNull(posts.publishedAt),
    publishedFrom && gte(posts.sortDate, p.publishedFrom),
    publishedBefore && lt(posts.sortDate, p.publishedBefore),
    filter.featured === null ? null : sql`${posts.featured} = ${sql.raw(String(filter.featured))}`,
    filter.excludeIds && not(isAnyOf(posts.id, p.excludeIds)),
    filter.titleContains === null ? null : sql`${posts.title} ~ ${p.titleContains}`,
    filter.hasWorkingCopy === null
      ? null
      : and(isManagedPost(p), filter.hasWorkingCopy ? hasWorkingCopy : not(hasWorkingCopy)),
  ];
  return and(...conditions.flatMap((condition) => condition ?? []));
}

/** Whether the filter matches all the published posts of its kind. */
export function isUnfiltered(filter: PostFilter): boolean {
  return shapeOfFilter(filter) === shapeOfFilter(parsePostFilter());
}

export function shapeOfFilter(filter: PostFilter): string {
  const { statuses, publishedFrom, publishedBefore, excludeIds, titleContains, allTagSlugs } =
    filter;
  const given = [
    publishedFrom,
    publishedBefore,
    excludeIds,
    titleContains,
    allTagSlugs?.length,
  ].map(Boolean);
  return [
    statuses?.join(),
    shapeOfSharedFilter(filter),
    ...given,
    filter.featured,
    filter.hasWorkingCopy,
  ]
    .map(String)
    .join(' ');
}
