import { escapeText } from '../../content/escape-html.ts';
import { type FeedFormat, tagNamesOf } from './feed.ts';
import { emptyElement, parentElement, startTag, textElement, XML_DECLARATION } from './xml.ts';

const TYPE = 'application/rss+xml';

/** RSS 2.0. */
export const RSS: FeedFormat = {
  path: '/feed.xml',
  contentType: TYPE,

  start: (feed) =>
    [
      XML_DECLARATION,
      startTag('rss', {
        version: '2.0',
        'xmlns:atom': 'http://www.w3.org/2005/Atom',
        'xmlns:content': 'http://purl.org/rss/1.0/modules/content/',
        'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
        'xmlns:media': 'http://search.yahoo.com/mrss/',
      }),
      startTag('channel'),
      textElement('title', feed.title),
      textElement('link', feed.siteUrl),
      textElement('description', feed.description || feed.title),
      textElement('language', feed.language),
      textElement('lastBuildDate', feed.updatedAt.toUTCString()),
      emptyElement('atom:link', { rel: 'self', type: TYPE, href: feed.selfUrl }),
      feed.logoUrl &&
        parentElement('image', [
          textElement('url', feed.logoUrl),
          textElement('title', feed.title),
          textElement('link', feed.siteUrl),
        ]),
    ].join(''),

  entry: (entry, html) =>
    parentElement('item', [
      textElement('title', entry.title),
      textElement('link', entry.url),
      textElement('guid', entry.id, { isPermaLink: 'false' }),
      textElement('pubDate', entry.publishedAt.toUTCString()),
      // RSS's own `author` element must be an e-mail address.
      ...entry.authors.map((name) => textElement('dc:creator', name)),
      entry.language && textElement('dc:language', entry.language),
      ...tagNamesOf(entry).map((name) => textElement('category', name)),
      entry.coverUrl && emptyElement('media:content', { url: entry.coverUrl, medium: 'image' }),
      // Feed readers parse a description as HTML.
      textElement('description', escapeText(entry.excerpt)),
      textElement('content:encoded', html),
    ]),

  separator: '',
  end: '</channel>\n</rss>\n',
};
