import type { Taxonomy } from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import { foldCase } from '../../domain/text.ts';
import { makeTagSlug } from '../../modules/tags/tag.ts';
import type { BlogTag } from '../blog-model.ts';
import type { ImportNormalizer } from './import-normalizer.ts';
import { requestSlug, type SlugRequest } from './slug-allocator.ts';

export interface NormalizedTag extends SlugRequest {
  /** Identifies the tag within its source. */
  readonly key: string;
  readonly name: string;
  readonly taxonomy: Taxonomy;
}

/** Returns null for a tag without a name. */
export function normalizeTag(tag: BlogTag, normalizer: ImportNormalizer): NormalizedTag | null {
  const { taxonomy = 'TAG' } = tag;
  const name = normalizer.name('tag', tag.name, LIMITS.tag);
  if (name === '') return null;
  const request = requestSlug(normalizer.slug(tag.slug), () => makeTagSlug(name));
  return {
    ...request,
    key: `${taxonomy} ${taxonomy === 'TAG' ? foldCase(name) : request.slug}`,
    name,
    taxonomy,
  };
}

export function normalizeTags(
  tags: readonly BlogTag[],
  normalizer: ImportNormalizer,
): NormalizedTag[] {
  const byKey = new Map<string, NormalizedTag>();
  for (const tag of tags.flatMap((it) => normalizeTag(it, normalizer) ?? [])) {
    if (!byKey.has(tag.key)) byKey.set(tag.key, tag);
  }
  const all = [...byKey.values()];
  const surplus = all.splice(LIMITS.tagsPerPost).map((tag) => tag.name);
  if (surplus.length > 0) {
    normalizer.warn(`Tags after the first ${LIMITS.tagsPerPost} were left out`, surplus.join(', '));
  }
  return all;
}
