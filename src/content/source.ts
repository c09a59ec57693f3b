import type { ContentFormat } from '../domain/enums.ts';
import type { Passage } from './search/passages.ts';

/** The body of a post or a comment, as typed. */
export interface Source {
  readonly content: string;
  readonly format: ContentFormat;
}

export interface PostSource extends Source {
  /** The post's uid, from which its footnotes get ids that no other post has. */
  readonly uid: string;
  /** The language tag by which its words are stemmed. */
  readonly language: string;
  /** Whether the html keeps `<!--more-->`, for a system that makes its own excerpts. */
  readonly keepsMore?: boolean;
}

/** An entry of a post's table of contents. */
export interface Heading {
  readonly anchor: string;
  readonly text: string;
  readonly level: number;
}

/** Everything that is derived from a post's body when the post is saved. */
export interface RenderedPost {
  /** See `postRenderVersion`. */
  readonly renderVersion: string;
  readonly html: string;
  /** Null if it would be the same as `html`. */
  readonly highlightedHtml: string | null;
  readonly headings: readonly Heading[];
  readonly excerpt: string;
  readonly readingMinutes: number;
  readonly wordCount: number;
  /** The body's readable text, ready for the search index. */
  readonly passages: readonly Passage[];
}

/**
 * How much is done for a source. `basic` leaves out highlighting and typesetting, and `plain` gives
 * escaped text in paragraphs.
 */
export type Effort = 'full' | 'basic' | 'plain';
