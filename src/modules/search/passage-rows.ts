import { type Passage, toPassages } from '../../content/search/passages.ts';
import { stemmerFor } from '../../content/search/stemmer.ts';
import type { passages } from './search-tables.ts';

export type PassageRow = typeof passages.$inferInsert;

/** The short texts of a post that are indexed beside its body. */
export interface PostHead {
  readonly id: number;
  readonly title: string;
  readonly customExcerpt: string | null;
  readonly tagNames: readonly string[];
  readonly language: string;
}

/** The positions are negative, so that these rows can be replaced without renumbering the body's. */
export function headRows(head: PostHead): PassageRow[] {
  const stemmer = stemmerFor(head.language);
  const ofTitle = toPassages(head.title, stemmer);
  const others = [head.customExcerpt ?? '', head.tagNames.join(', ')];
  const all = [...ofTitle, ...others.flatMap((text) => toPassages(text, stemmer))];
  return all.map((passage, place) => ({
    ...passage,
    postId: head.id,
    position: place - all.length,
    inTitle: place < ofTitle.length,
  }));
}

export function bodyRows(postId: number, body: readonly Passage[]): PassageRow[] {
  return body.map((passage, position) => ({ ...passage, postId, position, inTitle: false }));
}
