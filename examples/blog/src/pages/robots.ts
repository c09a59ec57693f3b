import { graphql } from '../generated/index.ts';
import { query } from '../server/query.ts';
import type { Route } from './+types/robots.ts';

const SITE_URL = graphql(`
  query SiteUrl {
    site {
      url
    }
  }
`);

export async function loader({ request }: Route.LoaderArgs) {
  const { site } = await query(request, SITE_URL, {});
  return new Response(`User-agent: *\nDisallow: /search\n\nSitemap: ${site.url}/sitemap.xml\n`);
}
