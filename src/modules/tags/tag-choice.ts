import { checkCount } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { foldCase } from '../../domain/text.ts';
import { parseTagName, type Tag } from './tag.ts';

/** The tags and categories that a writer gave a post, each in order. */
export interface TagChoice {
  readonly names: readonly string[];
  readonly categoryIds: readonly number[];
}

export function tagChoiceOf(tags: readonly Tag[]): TagChoice {
  return {
    names: tags.filter((tag) => !tag.isCategory).map(({ name }) => name),
    categoryIds: tags.filter((tag) => tag.isCategory).map(({ id }) => id),
  };
}

/**
 * Returns the names of a post's plain tags. Of two that differ only in letter case, the first is
 * kept. The name of one of its `current` tags is accepted even if it would be rejected as new input.
 * The name of one of its categories is ignored, because a client may send back all of `Post.tags`.
 */
export function parseTagNames(
  input: readonly string[] | null | undefined,
  current: readonly Tag[],
  newCategories: readonly Tag[],
): readonly string[] {
  const currentNames = tagChoiceOf(current).names;
  if (input === undefined) return currentNames;
  const known = new Map(currentNames.map((name) => [foldCase(name), name]));
  const categories = [...current, ...newCategories].filter((tag) => tag.isCategory);
  const ignored = new Set(categories.map(({ name }) => foldCase(name)));
  const names = new Map<string, string>();
  for (const item of input ?? []) {
    const name = parseTagName(item, { required: !current.some((tag) => tag.name === item) });
    const key = foldCase(name);
    if (names.has(key) || (ignored.has(key) && !known.has(key))) continue;
    names.set(key, known.get(key) ?? name);
    checkCount(names.size + newCategories.length, LIMITS.tagsPerPost, ['A post', 'tags']);
  }
  return [...names.values()];
}
