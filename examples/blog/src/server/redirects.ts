import { redirectDocument } from 'react-router';
import { graphql } from '../generated/index.ts';
import type { RedirectFragment } from '../generated/graphql.ts';
import { hrefOf } from '../layout/href-of.ts';

graphql(`
  fragment Redirect on Redirect {
    url
    permanent
  }
`);

/**
 * Where WordPress and Ghost had feeds, searches and lists, which `route` cannot know. A pattern is
 * matched against the path and the query. No capture starts with two slashes, which would name a host.
 */
const FORMER_ADDRESSES: readonly (readonly [RegExp, string])[] = [
  [/^\/(?:feed\/atom\/?|\?feed=atom)$/, '/atom.xml'],
  [/^\/(?:(?:feed|rss|feed\/rss2?)\/?(?:\?.*)?|\?feed=rss2?)$/, '/feed.xml'],
  [/^\/(?:tag|category)(?:\/[^/?]+)*\/([^/?]+)\/(?:feed|rss)\/?$/, '/feed.xml?tag=$1'],
  [/^\/author\/([^/?]+)\/(?:feed|rss)\/?$/, '/feed.xml?author=$1'],
  [/^\/(?:wp-sitemap|sitemap_index)\.xml$/, '/sitemap.xml'],
  [/^\/index\.php(\?.*)?$/, '/$1'],
  [/^\/\?s=([^&]*).*$/, '/search?q=$1'],
  [/^((?:\/[^/?]+)*)\/page\/(\d+)\/?$/, '$1/?page=$2'],
  [/^((?:\/[^/?]+)+)\/comment-page-\d+\/?$/, '$1/'],
  [/^\/(\d{4})\/(0[1-9]|1[0-2])(?:\/\d\d)?\/?(\?page=\d+)?$/, '/archive/$1/$2$3'],
  [/^\/(?:19|20)\d\d\/?$/, '/archive'],
];

export function redirectTo({ url, permanent }: RedirectFragment, siteUrl: string): Response {
  return redirectDocument(hrefOf(url, siteUrl), permanent ? 301 : 302);
}

/** Null unless the address is one of `FORMER_ADDRESSES`. */
export function redirectOfFormerAddress({ pathname, search }: URL): Response | null {
  const address = pathname + search;
  const former = FORMER_ADDRESSES.find(([pattern]) => pattern.test(address));
  return former ? redirectDocument(address.replace(...former), 301) : null;
}
