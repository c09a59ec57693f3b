import type { Site } from '../../domain/site.ts';
import type { Route } from '../../modules/addresses/address-map.ts';
import type { AddressService } from '../../modules/addresses/address-service.ts';
import { Author } from '../../modules/authors/author.ts';
import { Post } from '../../modules/posts/post.ts';
import { Tag } from '../../modules/tags/tag.ts';
import type { OldAddresses } from '../old-addresses.ts';
import { oldPathOf, spellingsOfPath } from '../old-paths.ts';
import type { Reference } from './file-resolver.ts';
import type { RelinkRepository } from './relink-repository.ts';

export interface Link extends Reference {
  /** Whether an earlier import may have written this address, or a writer since. */
  readonly mayBeCurrent: boolean;
}

export interface LinkParts {
  readonly old: OldAddresses;
  readonly site: Site;
  readonly relinks: RelinkRepository;
  readonly addresses: AddressService;
}

/**
 * Finds the new address for each link to the old site that leads to a post, a tag or an author. It is
 * a path, so that it outlives a change of the site's `url`.
 */
export async function resolveLinks(
  links: readonly Link[],
  { old, site, relinks, addresses }: LinkParts,
): Promise<Map<Link, string>> {
  const own = links.filter(({ url }) => old.ownsPage(url));
  if (own.length === 0) return new Map();
  const isHome = (url: URL) => url.pathname.replace(/\/(?:index\.\w+)?$/, '') === old.basePath;
  // A post's number is stored as `/?p=12`, also for a site in a folder.
  const pathsOf = ({ url }: Link) =>
    spellingsOfPath(oldPathOf(isHome(url) ? `/${url.search}` : url.href));
  const posts = await relinks.postsByOldPath(own.flatMap(pathsOf));
  const routes = await addresses.routes(own.map(({ url }) => url.href));
  const pathIn = (url: string) => url.replace(/^[^/]*\/\/[^/]*/, '');

  function newPathOf(link: Link, route: Route | null | undefined): string | undefined {
    const { url, mayBeCurrent } = link;
    const current = route && currentUrlOf(route, site);
    if (mayBeCurrent && current) return undefined;
    const post = pathsOf(link).flatMap((path) => posts.get(path) ?? [])[0];
    // A draft's address is not settled, but its old one will lead to it once it is published.
    if (post) return post.isPublic ? pathIn(site.urlOf(post)) : url.pathname + url.search;
    const target = route && 'permanent' in route ? route.url : current;
    if (target && site.owns(target)) return pathIn(target);
    return isHome(url) && url.search === '' && !mayBeCurrent
      ? `${pathIn(site.settings.url)}/`
      : undefined;
  }

  return new Map(
    own.flatMap((link, index) => {
      const path = newPathOf(link, routes[index]);
      return path === undefined || path.startsWith('//') ? [] : [[link, path + link.url.hash]];
    }),
  );
}

/** Undefined for a redirect. */
function currentUrlOf(route: Route, site: Site): string | undefined {
  if (route instanceof Post) return site.urlOf(route);
  if (route instanceof Tag) return site.tagUrlOf(route);
  return route instanceof Author ? site.authorUrlOf(route.slug) : undefined;
}
