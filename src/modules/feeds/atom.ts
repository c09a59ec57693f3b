import type { FeedFormat } from './feed.ts';
import { emptyElement, parentElement, startTag, textElement, XML_DECLARATION } from './xml.ts';

const TYPE = 'application/atom+xml';

/** RFC 4287. */
export const ATOM: FeedFormat = {
  path: '/atom.xml',
  contentType: TYPE,

  start: (feed) =>
    [
      XML_DECLARATION,
      startTag('feed', {
        xmlns: 'http://www.w3.org/2005/Atom',
        'xmlns:media': 'http://search.yahoo.com/mrss/',
        'xml:lang': feed.language,
      }),
      textElement('id', feed.id),
      textElement('title', feed.title),
      feed.description && textElement('subtitle', feed.description),
      textElement('updated', feed.updatedAt.toISOString()),
      emptyElement('link', { rel: 'alternate', type: 'text/html', href: feed.siteUrl }),
      emptyElement('link', { rel: 'self', type: TYPE, href: feed.selfUrl }),
      feed.logoUrl && textElement('logo', feed.logoUrl),
      feed.iconUrl && textElement('icon', feed.iconUrl),
    ].join(''),

  entry: (entry, html) =>
    parentElement(
      'entry',
      [
        textElement('id', entry.id),
        textElement('title', entry.title),
        emptyElement('link', { rel: 'alternate', type: 'text/html', href: entry.url }),
        textElement('published', entry.publishedAt.toISOString()),
        textElement('updated', entry.updatedAt.toISOString()),
        ...entry.authors.map((name) => parentElement('author', [textElement('name', name)])),
        ...entry.tags.map((tag) => emptyElement('category', { term: tag.slug, label: tag.name })),
        entry.coverUrl && emptyElement('media:thumbnail', { url: entry.coverUrl }),
        textElement('summary', entry.excerpt),
        textElement('content', html, { type: 'html', 'xml:base': entry.url }),
      ],
      entry.language ? { 'xml:lang': entry.language } : {},
    ),

  separator: '',
  end: '</feed>\n',
};
