import type { MetaDescriptor } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { PostHeadFragment } from '../generated/graphql.ts';
import defaultIcon from '../icon.svg';
import type { LayoutData } from './layout.ts';

graphql(`
  fragment PostHead on Post {
    kind
    seo {
      title
      description
      canonicalUrl
      noIndex
      jsonLd
      image {
        url
        alt
      }
    }
  }
`);

const FEEDS = [
  { type: 'application/rss+xml', href: '/feed.xml' },
  { type: 'application/atom+xml', href: '/atom.xml' },
  { type: 'application/feed+json', href: '/feed.json' },
];

interface Head {
  /** Without it, the page has only the site's title. */
  title?: string;
  description?: string | null;
  /** An absolute address, or a path under the site's. Without it, the page is not indexed. */
  canonicalUrl?: string;
  noIndex?: boolean;
  image?: PostHeadFragment['seo']['image'];
  type?: 'article' | 'website';
  /** The query of the page's own feed, such as `tag=birds`. */
  feedQuery?: string;
}

/** The tags in a page's head, for a route's `meta`. */
export function headOf({ site }: LayoutData, head: Head): MetaDescriptor[] {
  const { title = site.title, image = site.logo, type = 'website', feedQuery } = head;
  const description = head.description || site.description;
  const url = head.canonicalUrl && new URL(head.canonicalUrl, site.url).href;
  const feed = { tagName: 'link', rel: 'alternate' };
  const tags = [
    { title: title === site.title ? title : `${title} · ${site.title}` },
    description && { name: 'description', content: description },
    url && { tagName: 'link', rel: 'canonical', href: url },
    (head.noIndex || !url) && { name: 'robots', content: 'noindex' },
    { property: 'og:type', content: type },
    { property: 'og:site_name', content: site.title },
    { property: 'og:title', content: title },
    description && { property: 'og:description', content: description },
    url && { property: 'og:url', content: url },
    image && { property: 'og:image', content: new URL(image.url, site.url).href },
    image?.alt && { property: 'og:image:alt', content: image.alt },
    { name: 'twitter:card', content: image ? 'summary_large_image' : 'summary' },
    { tagName: 'link', rel: 'icon', href: site.icon?.url ?? defaultIcon },
    { tagName: 'link', rel: 'sitemap', type: 'application/xml', href: '/sitemap.xml' },
    ...FEEDS.map((format) => ({ ...feed, ...format, title: site.title })),
    feedQuery && { ...feed, type: 'application/rss+xml', href: `/feed.xml?${feedQuery}`, title },
  ];
  return tags.flatMap((tag) => tag || []);
}

export function headOfPost(layout: LayoutData, { kind, seo }: PostHeadFragment): MetaDescriptor[] {
  const type = kind === 'POST' ? 'article' : 'website';
  return [...headOf(layout, { ...seo, type }), { 'script:ld+json': JSON.parse(seo.jsonLd) }];
}
