import { NO_ID } from '../../domain/entity.ts';
import type { Site } from '../../domain/site.ts';
import type { Context } from '../context.ts';

/** For a resolver that needs the site. It waits only if the site is not in memory. */
export function withSite<T>(
  { services, loaders }: Context,
  use: (site: Site) => T,
): T | Promise<T> {
  const site = services.site.known;
  return site ? use(site) : loaders.site.load(NO_ID).then(use);
}
