import { Entity, type EntityFields } from '../../domain/entity.ts';
import { InputError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import { makeSlug, type Slug } from '../../domain/slug.ts';
import { foldCase, parseText } from '../../domain/text.ts';

export interface TagFields extends EntityFields {
  readonly name: string;
  readonly slug: Slug;
}

export class Tag extends Entity<TagFields> {}

/**
 * A post's tag names, in order. Of two that differ only in letter case, the first is kept. The
 * name of one of its `current` tags is accepted even if it would be rejected as new input.
 */
export function parseTagNames(
  input: readonly string[] | null | undefined,
  current: readonly Tag[] = [],
): string[] {
  const names = new Map<string, string>();
  for (const item of input ?? []) {
    const required = !current.some((tag) => tag.name === item);
    const name = parseText(item, { label: 'A tag', max: LIMITS.tag, required, trim: true });
    if (!names.has(foldCase(name))) names.set(foldCase(name), name);
    if (names.size > LIMITS.tagsPerPost) {
      throw InputError.of('TOO_LONG', [], `A post can have at most ${LIMITS.tagsPerPost} tags.`);
    }
  }
  return [...names.values()];
}

export function areSameTags(names: readonly string[], tags: readonly Tag[]): boolean {
  const keys = tags.map((tag) => foldCase(tag.name));
  return names.length === keys.length && names.every((name, i) => foldCase(name) === keys[i]);
}

/** Spells out "+" and "#", so that "C", "C++" and "C#" get different slugs. */
export function makeTagSlug(name: string): Slug {
  return makeSlug(name.replaceAll('+', ' plus ').replace(/(?<=\p{L})#/gu, ' sharp '), 'tag');
}
