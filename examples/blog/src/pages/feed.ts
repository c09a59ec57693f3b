import { unavailable, visitorHeaders } from '../server/query.ts';
import { GRAPHQL_URL } from '../server/settings.ts';
import type { Route } from './+types/feed.ts';

/** Serves Inkgraph's feeds and sitemap from this host, where readers and search engines look for them. */
export async function loader({ request, url, pattern }: Route.LoaderArgs) {
  const response = await fetch(new URL(`./${pattern}${url.search}`, GRAPHQL_URL), {
    signal: request.signal,
    headers: {
      ...visitorHeaders(request),
      ...pick(request.headers, ['if-none-match']),
      // This server compresses what it sends.
      'accept-encoding': 'identity',
      // Without `PUBLIC_URL`, a feed names itself by these.
      'x-forwarded-host': url.host,
      'x-forwarded-proto': url.protocol.slice(0, -1),
    },
  }).catch((error: unknown) => unavailable(error));
  return new Response(response.body, {
    status: response.status,
    headers: pick(response.headers, ['content-type', 'cache-control', 'etag']),
  });
}

function pick(headers: Headers, names: readonly string[]): Record<string, string> {
  return Object.fromEntries([...headers].filter(([name]) => names.includes(name)));
}
