import type { ContentFormat } from '../domain/enums.ts';
import type { Passage } from './search/passages.ts';

/** The body of a post or a comment, as typed. */
export interface Source {
  readonly content: string;
  readonly format: ContentFormat;
}

/** Everything that is derived from a post's body when the post is saved. */
export interface RenderedPost {
  html: string;
  excerpt: string;
  readingMinutes: number;
  /** The body's readable text, ready for the search index. */
  passages: Passage[];
}
