import { POST_STATUSES, type PostKind, type PostStatus } from '../../domain/enums.ts';
import { badUserInput } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { SortKey } from '../../domain/paging.ts';
import { readSlug, type Slug } from '../../domain/slug.ts';

export type PostOrder = 'NEWEST' | 'OLDEST' | 'RECENTLY_UPDATED';

/** What a list of posts belongs to. */
export type PostOwner = 'blog' | 'author' | 'tag';

export interface PostFilterInput {
  readonly status?: readonly PostStatus[] | null;
  readonly kind?: PostKind | null;
  readonly authorSlugs?: readonly string[] | null;
  readonly tagSlugs?: readonly string[] | null;
  readonly publishedFrom?: Date | null;
  readonly publishedBefore?: Date | null;
}

export interface PostListArgs {
  readonly orderBy: PostOrder;
  readonly filter?: PostFilterInput | null;
}

export interface PostFilter {
  /** Null for published posts only, which is the same list for everyone. */
  readonly statuses: readonly PostStatus[] | null;
  readonly kind: PostKind;
  readonly authorSlugs: readonly Slug[] | null;
  readonly tagSlugs: readonly Slug[] | null;
  readonly publishedFrom: Date | null;
  readonly publishedBefore: Date | null;
}

export function parsePostFilter(input?: PostFilterInput | null): PostFilter {
  const statuses = POST_STATUSES.filter((each) => (input?.status ?? ['PUBLISHED']).includes(each));
  return {
    statuses: statuses.length === 1 && statuses[0] === 'PUBLISHED' ? null : statuses,
    kind: input?.kind ?? 'POST',
    authorSlugs: parseSlugs('authorSlugs', input?.authorSlugs),
    tagSlugs: parseSlugs('tagSlugs', input?.tagSlugs),
    publishedFrom: input?.publishedFrom ?? null,
    publishedBefore: input?.publishedBefore ?? null,
  };
}

export function sortKeyOf(order: PostOrder): SortKey {
  return order === 'RECENTLY_UPDATED' ? 'updated' : 'published';
}

function parseSlugs(name: string, input: readonly string[] | null | undefined): Slug[] | null {
  if (!input) return null;
  if (input.length > LIMITS.filterValues) {
    throw badUserInput(`"${name}" is over the limit of ${LIMITS.filterValues}.`);
  }
  return input.flatMap((text) => readSlug(text) ?? []);
}
