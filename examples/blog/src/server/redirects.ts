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

/** Where WordPress and Ghost had the pages that are this theme's own, which `route` cannot know. */
const FORMER_PATHS: readonly (readonly [RegExp, string])[] = [
  [/^\/(?:feed|rss|feed\/rss2?)\/?$/, '/feed.xml'],
  [/^\/feed\/atom\/?$/, '/atom.xml'],
  [/^\/(?:wp-sitemap|sitemap_index)\.xml$/, '/sitemap.xml'],
  [/^\/page\/(\d+)\/?$/, '/?page=$1'],
  [/^\/(\d{4})\/(0[1-9]|1[0-2])\/?$/, '/archive/$1/$2'],
];

export function redirectTo({ url, permanent }: RedirectFragment, siteUrl: string): Response {
  return redirectDocument(hrefOf(url, siteUrl), permanent ? 301 : 302);
}

/** Null unless the path is that of a feed or a list on the platform that the blog came from. */
export function redirectOfFormerPath(path: string): Response | null {
  const former = FORMER_PATHS.find(([pattern]) => pattern.test(path));
  return former ? redirectDocument(path.replace(...former), 301) : null;
}
