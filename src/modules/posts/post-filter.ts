import { POST_STATUSES, type PostKind, type PostStatus } from '../../domain/enums.ts';
import { badUserInput } from '../../domain/errors.ts';
import { fromGlobalId } from '../../domain/global-id.ts';
import { readLanguage } from '../../domain/language.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { SortKey } from '../../domain/paging.ts';
import { readSlug, type Slug } from '../../domain/slug.ts';
import { countCharacters } from '../../domain/text.ts';

const SORT_KEYS = {
  NEWEST: 'published',
  OLDEST: 'published',
  RECENTLY_UPDATED: 'updated',
  FEATURED_FIRST: 'featured',
} as const satisfies Record<string, SortKey>;

export type PostOrder = keyof typeof SORT_KEYS;

/** What a list of posts belongs to. A category's list includes the categories below it. */
export type PostOwner = 'blog' | 'author' | 'tag' | 'category';

export interface PostFilterInput {
  readonly status?: readonly PostStatus[] | null;
  readonly kind?: PostKind | null;
  readonly authorSlugs?: readonly string[] | null;
  readonly tagSlugs?: readonly string[] | null;
  readonly allTagSlugs?: readonly string[] | null;
  readonly publishedFrom?: Date | null;
  readonly publishedBefore?: Date | null;
  readonly year?: number | null;
  readonly month?: number | null;
  readonly featured?: boolean | null;
  readonly language?: string | null;
  readonly excludeIds?: readonly string[] | null;
  readonly titleContains?: string | null;
  readonly hasWorkingCopy?: boolean | null;
}

export interface PostListArgs {
  readonly orderBy: PostOrder;
  readonly filter?: PostFilterInput | null;
}

/** A field that is null does not narrow the list. */
export interface PostFilter {
  /** Null for published posts only. */
  readonly statuses: readonly PostStatus[] | null;
  readonly kind: PostKind;
  readonly authorSlugs: readonly Slug[] | null;
  readonly tagSlugs: readonly Slug[] | null;
  /** Has an empty string for a text that cannot be a slug, so that no post matches. */
  readonly allTagSlugs: readonly string[] | null;
  readonly publishedFrom: Date | null;
  readonly publishedBefore: Date | null;
  readonly featured: boolean | null;
  /** Empty for a text that is no language tag, which no post has. */
  readonly language: string | null;
  readonly excludeIds: readonly number[] | null;
  readonly titleContains: string | null;
  readonly hasWorkingCopy: boolean | null;
}

export function parsePostFilter(input?: PostFilterInput | null): PostFilter {
  const statuses = POST_STATUSES.filter((each) => (input?.status ?? ['PUBLISHED']).includes(each));
  const list = <T>(
    name: 'authorSlugs' | 'tagSlugs' | 'allTagSlugs' | 'excludeIds',
    read: (text: string) => T | [],
  ) => {
    const texts = input?.[name];
    checkLimit(name, texts?.length ?? 0, LIMITS.filterValues);
    return texts ? texts.flatMap(read) : null;
  };
  const language = input?.language ?? null;
  checkLimit('titleContains', countCharacters(input?.titleContains ?? ''), LIMITS.title);
  return {
    statuses: statuses.length === 1 && statuses[0] === 'PUBLISHED' ? null : statuses,
    kind: input?.kind ?? 'POST',
    authorSlugs: list('authorSlugs', (text) => readSlug(text) ?? []),
    tagSlugs: list('tagSlugs', (text) => readSlug(text) ?? []),
    allTagSlugs: list('allTagSlugs', (text) => readSlug(text) ?? ''),
    publishedFrom: input?.publishedFrom ?? null,
    publishedBefore: input?.publishedBefore ?? null,
    featured: input?.featured ?? null,
    language: language === null ? null : (readLanguage(language) ?? ''),
    excludeIds: list('excludeIds', (id) => fromGlobalId('Post', id)),
    titleContains: input?.titleContains || null,
    hasWorkingCopy: input?.hasWorkingCopy ?? null,
  };
}

export function isSameForEveryone({ statuses, hasWorkingCopy }: PostFilter): boolean {
  return statuses === null && hasWorkingCopy === null;
}

export function sortKeyOf(order: PostOrder): SortKey {
  return SORT_KEYS[order];
}

function checkLimit(name: string, size: number, max: number): void {
  if (size > max) throw badUserInput(`"${name}" is over the limit of ${max}.`);
}
