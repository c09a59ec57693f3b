import { absoluteAddress, absoluteAddressesInHtml } from '../../content/absolute-addresses.ts';
import { isTimeZone, TimeZone } from '../../domain/time-zone.ts';
import type { Body } from './ghost-body.ts';
import type { GhostData } from './ghost-data.ts';

const PLACEHOLDER = /__GHOST_URL__\/?/g;

/** Resolves addresses on the site that an export came from. */
export class OldSite {
  private readonly zone: TimeZone;

  constructor(
    private readonly baseUrl: string | undefined,
    private readonly settings: GhostData['settings'],
  ) {
    const { timeZone = 'UTC' } = settings;
    this.zone = new TimeZone(isTimeZone(timeZone) ? timeZone : 'UTC');
  }

  /** Returns an absolute address if the site's URL is known, and a root-relative one otherwise. */
  address(address: string): string {
    return absoluteAddress(this.fillPlaceholders(address), this.baseUrl);
  }

  /** Resolves a menu's address, in which a path starts at the site's own folder. */
  link(address: string): string {
    return /^\/(?!\/)/.test(address) ? this.pathOf(address) : this.fillPlaceholders(address);
  }

  /** Resolves every address in the body, as `address` does. */
  body({ content, format }: Body): Body {
    const filled = this.fillPlaceholders(content);
    return { format, content: absoluteAddressesInHtml(filled, this.baseUrl) };
  }

  /** Returns a post's old path. Since Ghost 2, the permalink pattern is not part of the export. */
  pathOfPost(date: Date | undefined, parts: Partial<Record<string, string>>): string {
    const [year, month, day] = date ? this.zone.localTime(date).split(/[-T]/) : [];
    const values: typeof parts = { year, month, day, ...parts };
    const pattern = this.settings.permalinks ?? '/:slug/';
    const path = pattern.replace(/:(\w+)/g, (token, name: string) => values[name] ?? token);
    return this.pathOf(path.includes('/:') ? `/${parts.slug}/` : path);
  }

  /** Prefixes `path` with the site's base path, for a site in a subdirectory of its host. */
  pathOf(path: string): string {
    const { baseUrl = '' } = this;
    return URL.parse(baseUrl) ? new URL(baseUrl).pathname.replace(/\/$/, '') + path : path;
  }

  private fillPlaceholders(text: string): string {
    const root = this.baseUrl?.replace(/\/+$/, '') ?? '';
    return text.replace(PLACEHOLDER, () => `${root}/`);
  }
}
