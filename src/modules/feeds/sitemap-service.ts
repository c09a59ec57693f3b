import { POST_KINDS } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Site } from '../../domain/site.ts';
import type { SiteService } from '../site/site-service.ts';
import type { FeedRepository, SitemapPart, SitemapRow } from './feed-repository.ts';
import type { FeedDocument } from './feed.ts';
import { parentElement, startTag, textElement, XML_DECLARATION } from './xml.ts';

export const SITEMAP_PATH = '/sitemap.xml';

const NAMESPACE = { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' };
const CONTENT_TYPE = 'application/xml';
const BATCH_SIZE = 1_000;

/** Lists the public posts and pages without `noIndex` by id, so that an entry rarely moves to another file. */
export class SitemapService {
  constructor(
    private readonly feeds: FeedRepository,
    private readonly site: SiteService,
  ) {}

  /**
   * Without `page`, returns the whole sitemap, or an index of pages at `baseUrl` if it needs several
   * files. Throws NOT_FOUND for a page that the index does not have.
   */
  async open(baseUrl: string, page: string | undefined): Promise<FeedDocument> {
    const site = await this.site.get();
    const blanks = POST_KINDS.map((kind) =>
      entryOf(site, { id: 0, kind, slug: '', date: new Date(0), updatedAt: new Date(0) }),
    );
    const parts = await this.feeds.sitemapParts({
      addresses: LIMITS.sitemapAddresses,
      bytes: LIMITS.sitemapBytes,
      bytesWithoutSlug: Math.max(...blanks.map((entry) => entry.length)),
    });
    if (page === undefined && parts.length > 1) return indexOf(baseUrl, parts);

    const part = parts.find((_, index) => String(index + 1) === (page ?? '1'));
    if (!part && page !== undefined) throw InputError.notFound('such page of the sitemap');
    return {
      contentType: CONTENT_TYPE,
      fingerprint: JSON.stringify([blanks, site.settings.timeZone, part]),
      write: () => this.#write(site, part),
    };
  }

  async *#write(site: Site, part: SitemapPart | undefined) {
    yield XML_DECLARATION + startTag('urlset', NAMESPACE);
    if (part) yield* this.#entries(site, part);
    yield '</urlset>\n';
  }

  async *#entries(site: Site, { firstId, lastId, count }: SitemapPart) {
    let from = firstId;
    // Stopping at `count` keeps the file within the limit even if posts are published meanwhile.
    for (let left = count; left > 0; left -= BATCH_SIZE) {
      const rows = await this.feeds.sitemapRows(from, lastId, Math.min(left, BATCH_SIZE));
      const last = rows.at(-1);
      if (!last) return;
      from = last.id + 1;
      yield rows.map((row) => entryOf(site, row)).join('');
    }
  }
}

function entryOf(site: Site, row: SitemapRow): string {
  return parentElement('url', [
    textElement('loc', new URL(site.urlOf(row)).href),
    textElement('lastmod', row.updatedAt.toISOString()),
  ]);
}

function indexOf(baseUrl: string, parts: readonly SitemapPart[]): FeedDocument {
  const entries = parts.map((_, index) =>
    parentElement('sitemap', [textElement('loc', `${baseUrl}${SITEMAP_PATH}?page=${index + 1}`)]),
  );
  const xml = `${XML_DECLARATION}${startTag('sitemapindex', NAMESPACE)}${entries.join('')}</sitemapindex>\n`;
  return { contentType: CONTENT_TYPE, fingerprint: xml, write: () => [xml] };
}
