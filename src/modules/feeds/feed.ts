/** The metadata that every feed format includes. All addresses are absolute. */
export interface Feed {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly language: string;
  readonly siteUrl: string;
  readonly selfUrl: string;
  readonly logoUrl: string | null;
  readonly iconUrl: string | null;
  readonly updatedAt: Date;
}

/** One post, without its body. All text is plain. */
export interface FeedEntry {
  readonly id: string;
  readonly url: string;
  readonly title: string;
  readonly excerpt: string;
  /** The names of its author and co-authors. */
  readonly authors: readonly string[];
  /** Null if it is the feed's. */
  readonly language: string | null;
  readonly tags: readonly { readonly name: string; readonly slug: string }[];
  readonly coverUrl: string | null;
  readonly publishedAt: Date;
  readonly updatedAt: Date;
}

/** Each name once, though two categories may share one. */
export function tagNamesOf(entry: FeedEntry): string[] {
  return [...new Set(entry.tags.map(({ name }) => name))];
}

/** A feed format. It is written entry by entry, so that only one body is in memory at a time. */
export interface FeedFormat {
  readonly path: string;
  readonly contentType: string;
  start(feed: Feed): string;
  entry(entry: FeedEntry, html: string): string;
  readonly separator: string;
  readonly end: string;
}

/** A feed or a sitemap. Most of its data is read only when `write` is called. */
export interface FeedDocument {
  readonly contentType: string;
  /** Changes whenever the output of `write` changes. */
  readonly fingerprint: string;
  write(): Iterable<string> | AsyncIterable<string | Buffer>;
}
