import type { FastifyInstance, FastifyRequest } from 'fastify';
import { InputError } from '../../domain/errors.ts';
import { toBaseUrl } from '../../domain/web-url.ts';
import { etagOf } from '../../platform/http/conditional.ts';
import { HttpError } from '../../platform/http/http-error.ts';
import { sendCompressibleStream } from '../../platform/http/compressible-body.ts';
import type { Compressor } from '../../platform/system/compressor.ts';
import { packageVersion } from '../../platform/system/package-files.ts';
import type { SiteService } from '../site/site-service.ts';
import { ATOM } from './atom.ts';
import type { FeedService } from './feed-service.ts';
import type { FeedDocument } from './feed.ts';
import { JSON_FEED } from './json-feed.ts';
import { RSS } from './rss.ts';
import { SITEMAP_PATH, SitemapService } from './sitemap-service.ts';

type Parameters = Partial<Record<string, string>>;

export function addFeedRoutes(
  http: FastifyInstance,
  compressor: Compressor,
  services: { feeds: FeedService; sitemap: SitemapService; site: SiteService },
  givenPublicUrl: string | undefined,
): void {
  const { feeds, sitemap, site } = services;
  // A sitemap requires a path or a host in another script to be encoded.
  const publicUrl = givenPublicUrl && toBaseUrl(givenPublicUrl);
  const release = packageVersion();

  function route(
    path: string,
    open: (baseUrl: string, query: Parameters) => Promise<FeedDocument>,
  ) {
    http.get(path, async (request, reply) => {
      const query = Object.fromEntries(new URLSearchParams(/\?.*/.exec(request.url)?.[0]));
      const baseUrl = publicUrl ?? originOf(request, (await site.get()).settings.url);
      const document = await open(baseUrl, query).catch((error: unknown) => {
        throw error instanceof InputError ? new HttpError(404, error.message) : error;
      });
      // There is no Last-Modified, because a date cannot show that a post was removed. Caches must
      // revalidate, and the ETag covers the origin, so nobody else gets a forged Host's response.
      const response = {
        etag: etagOf(release + document.fingerprint),
        cacheControl: 'public, no-cache',
        contentType: `${document.contentType}; charset=utf-8`,
        write: () => document.write(),
      };
      return sendCompressibleStream(reply, response, compressor);
    });
  }

  for (const format of [RSS, ATOM, JSON_FEED]) {
    route(format.path, (baseUrl, query) => feeds.open(format, baseUrl, query));
  }
  route(SITEMAP_PATH, (baseUrl, { page }) => sitemap.open(baseUrl, page));
}

/** The origin that the client used. Fastify reads `X-Forwarded-*` only from trusted proxies. */
function originOf({ protocol, host }: FastifyRequest, siteUrl: string): string {
  const site = new URL(siteUrl);
  // The site's own proxy forwards the feeds, and the site's URL says reliably whether it uses https.
  if (host === site.host) return site.origin;
  const url = URL.parse(`${protocol === 'https' ? 'https' : 'http'}://${host}`);
  if (!url) throw new HttpError(400, 'The Host header does not name a host.');
  return url.origin;
}
