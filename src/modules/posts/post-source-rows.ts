// Where a list of posts finds its rows, so that a page and a total cost the same on a blog of any size.
import { and, eq, type SQL, sql, type SQLWrapper } from '../../platform/db/drizzle.ts';
import { OWNER } from '../../platform/db/keyset-list.ts';
import { isAnyOf, type Params } from '../../platform/db/statement.ts';
import { tagListings } from '../tags/tag-listing-tables.ts';
import { postCountOfTag, withSubcategories } from '../tags/tag-rows.ts';
import { tags } from '../tags/tag-tables.ts';
import { isOfPublished, sumOfTotals } from '../totals/total-rows.ts';
import { totals } from '../totals/total-tables.ts';
import { authorIdsOf, type FilterValues, hasAnyTag, hasTag } from './post-filter-rows.ts';
import type { PostFilter, PostOrder, PostOwner } from './post-filter.ts';
import { postsBy } from './post-rows.ts';
import { posts } from './post-tables.ts';

interface Source {
  /** Has the columns of `posts`, under that name. */
  readonly from: SQLWrapper;
  readonly where?: SQL;
  /** The stored number of its published posts of the wanted kind. */
  readonly total?: SQL;
  /** Copies of a post's `sortDate` and `id`, which the source has an index on. */
  readonly date?: SQLWrapper;
  readonly id?: SQLWrapper;
}

type Values = Params<FilterValues>;

const totalOf = (authorId: SQL | null, p: Values) =>
  sumOfTotals(authorId, and(eq(totals.subject, p.kind), isOfPublished));

const ofAuthor = (id: SQL, p: Values): Source => ({ ...postsBy(id), total: totalOf(id, p) });

// "offset 0" keeps the planner from reading the posts in order and testing each for the tag.
const listedUnder = (id: SQL): Source => ({
  from: sql`${tagListings} cross join lateral (
    select * from ${posts} where ${posts.id} = ${tagListings.postId} offset 0) posts`,
  where: eq(tagListings.tagId, id),
  total: postCountOfTag(id),
  date: tagListings.sortDate,
  id: tagListings.postId,
});

export const POST_SOURCES = {
  blog: (p: Values): Source => ({ from: posts, total: totalOf(null, p) }),
  author: (p: Values): Source => ofAuthor(OWNER, p),
  authorBySlug: (p: Values): Source => ofAuthor(sql`(${authorIdsOf(p.authorSlugs)})`, p),
  tag: (): Source => ({ from: posts, where: hasTag(OWNER) }),
  category: (): Source => ({
    from: posts,
    where: hasAnyTag(withSubcategories(sql`select ${OWNER}`)),
  }),
  listings: (): Source => listedUnder(OWNER),
  listingsBySlug: (p: Values): Source =>
    listedUnder(sql`(select ${tags.id} from ${tags} where ${isAnyOf(tags.slug, p.tagSlugs)})`),
};

/** Picks a source, and returns the part of the filter that the source does not apply by itself. */
export function chooseSource(
  owner: PostOwner,
  filter: PostFilter,
  order: PostOrder,
): { source: keyof typeof POST_SOURCES; rest: PostFilter } {
  const isByDate = order === 'NEWEST' || order === 'OLDEST';
  const fitsListings = isByDate && filter.statuses === null && filter.kind === 'POST';
  if (fitsListings && (owner === 'tag' || owner === 'category')) {
    return { source: 'listings', rest: filter };
  }
  if (owner === 'blog' && filter.authorSlugs?.length === 1) {
    return { source: 'authorBySlug', rest: { ...filter, authorSlugs: null } };
  }
  if (fitsListings && owner === 'blog' && filter.tagSlugs?.length === 1) {
    return { source: 'listingsBySlug', rest: { ...filter, tagSlugs: null } };
  }
  return { source: owner, rest: filter };
}
