import { type FeedFormat, tagNamesOf } from './feed.ts';

/** JSON Feed 1.1. */
export const JSON_FEED: FeedFormat = {
  path: '/feed.json',
  contentType: 'application/feed+json',

  start(feed) {
    const members = JSON.stringify({
      version: 'https://jsonfeed.org/version/1.1',
      title: feed.title,
      description: feed.description || undefined,
      language: feed.language,
      home_page_url: feed.siteUrl,
      feed_url: feed.selfUrl,
      icon: feed.logoUrl ?? undefined,
      favicon: feed.iconUrl ?? undefined,
    }).slice(1, -1);
    return `{${members},"items":[\n`;
  },

  entry: (entry, html) =>
    JSON.stringify({
      id: entry.id,
      url: entry.url,
      title: entry.title || undefined,
      summary: entry.excerpt,
      image: entry.coverUrl ?? undefined,
      date_published: entry.publishedAt,
      date_modified: entry.updatedAt,
      authors: entry.authors.map((name) => ({ name })),
      language: entry.language ?? undefined,
      tags: tagNamesOf(entry),
      content_html: html,
    }),

  separator: ',\n',
  end: '\n]}\n',
};
