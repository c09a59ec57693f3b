import type { PostKind } from '../../domain/enums.ts';
import { parsePostFilter, type PostFilter, type PostFilterInput } from '../posts/post-filter.ts';

export type SearchFilterInput = Pick<
  PostFilterInput,
  'kind' | 'authorSlugs' | 'tagSlugs' | 'language'
>;

export interface SearchFilter extends Pick<PostFilter, 'authorSlugs' | 'tagSlugs' | 'language'> {
  /** Null for both posts and pages. */
  readonly kind: PostKind | null;
}

export function parseSearchFilter(input?: SearchFilterInput | null): SearchFilter {
  const { authorSlugs, tagSlugs, language } = parsePostFilter(input);
  return { kind: input?.kind ?? null, authorSlugs, tagSlugs, language };
}
