import { Entity, type EntityFields } from '../../domain/entity.ts';
import type { Taxonomy } from '../../domain/enums.ts';
import type { Image } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import { makeSlug, type Slug } from '../../domain/slug.ts';
import { foldCase, parseText, withoutDotOnI } from '../../domain/text.ts';

export interface TagDetails {
  readonly name: string;
  readonly slug: Slug;
  readonly taxonomy: Taxonomy;
  /** Only a category has a parent. */
  readonly parentId: number | null;
  readonly description: string | null;
  readonly image: Image | null;
}

export interface TagFields extends EntityFields, TagDetails {
  /** False for a tag that was only typed into posts, which is deleted when no post has it. */
  readonly isKept: boolean;
}

/** A plain tag or a category. */
export class Tag extends Entity<TagFields> {
  get isCategory(): boolean {
    return this.taxonomy === 'CATEGORY';
  }

  edit(changes: Partial<TagDetails>, now: Date): Tag {
    return new Tag(this.changed({ ...changes, isKept: true }, now));
  }
}

export function parseTagName(input: string | null, { required = true } = {}): string {
  return parseText(input, { label: 'A tag', max: LIMITS.tag, required, trim: true });
}

/** Equal for names that differ only in letter case, such as `İzmir` and `izmir`. */
export function comparableName(name: string): string {
  return withoutDotOnI(foldCase(name));
}

/** Spells out "+" and "#", so that "C", "C++" and "C#" get different slugs. */
export function makeTagSlug(name: string): Slug {
  return makeSlug(name.replaceAll('+', ' plus ').replace(/(?<=\p{L})#/gu, ' sharp '), 'tag');
}
