// Chooses how to find a query's matches. A plan changes only a search's speed, never its results.
import { LIMITS } from '../../domain/limits.ts';
import type { TsQueries } from './tsquery.ts';

/**
 * Results come in these groups, in this order: the title has the query as spelt and in a row, the
 * title has every required clause in some other way, and the post matches at all.
 */
export const GROUPS = ['exactTitles', 'otherTitles', 'matches'] as const;
export type Group = (typeof GROUPS)[number];

/** How many of the newest posts are tested to make a plan. */
export const SAMPLE_SIZE = 200;

/** How many posts of the sample are in each group, and how many have each required clause. */
export type Sample = Readonly<Record<Group, number>> & { readonly clauses: readonly number[] };

/**
 * The index finds a whole group, so its time grows with the blog. A scan tests posts newest first
 * and stops at the last one to rank, so its time depends only on the share of posts in the group.
 */
export interface SearchPlan {
  readonly scanned: readonly Group[];
  /** The clauses to look up in the index. The posts that have them are tested for the others. */
  readonly lookupStemmed: readonly string[];
  readonly lookupPrefixed: readonly string[];
}

/**
 * How many of all the matches are ranked. Each clause makes them slower to find and to rank, so the
 * clauses share the limit. It never falls below that on titles.
 */
export function rankedMatchesOf({ stemmed }: TsQueries): number {
  const share = Math.floor(LIMITS.rankedMatches / Math.max(stemmed.length, 1));
  return Math.max(share, LIMITS.rankedTitles);
}

/** A scan is chosen if it would be quicker on a blog this large. On a small one, both are quick. */
const LARGE_BLOG = 100_000;
/** The time to read a row by the index, where testing one post takes 1. */
const ROW_COST = 1 / 3;
/** The same for a title, which is quicker to test than a whole post. */
const TITLE_ROW_COST = 1 / 2;

export function planSearch(queries: TsQueries, sample: Sample): SearchPlan {
  const { stemmed, prefixed } = queries;
  const lookup = chooseLookup(sample.clauses.map((count) => count / SAMPLE_SIZE));
  const isScanQuicker = (group: Group) => {
    const share = sample[group] / SAMPLE_SIZE;
    const costPerPost = group === 'matches' ? lookup.costPerPost : share * TITLE_ROW_COST;
    const ranked = group === 'matches' ? rankedMatchesOf(queries) : LIMITS.rankedTitles;
    return ranked / share < costPerPost * LARGE_BLOG;
  };
  return {
    scanned: GROUPS.filter(isScanQuicker),
    lookupStemmed: stemmed.filter((_, place) => lookup.places.has(place)),
    lookupPrefixed: prefixed.filter((_, place) => lookup.places.has(place)),
  };
}

/** Takes the rarest clause, and then each that costs less to look up than the tests that it saves. */
function chooseLookup(shares: readonly number[]): { places: Set<number>; costPerPost: number } {
  const rarestFirst = [...shares.entries()].sort(([, a], [, b]) => a - b);
  const places = new Set<number>();
  let costPerPost = 0;
  let shareToTest = 1;
  for (const [place, share] of rarestFirst) {
    if (places.size > 0 && share * ROW_COST > shareToTest * (1 - share)) {
      return { places, costPerPost: costPerPost + shareToTest };
    }
    places.add(place);
    costPerPost += share * ROW_COST;
    shareToTest *= share;
  }
  return { places, costPerPost };
}
