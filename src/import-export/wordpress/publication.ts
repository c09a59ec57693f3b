import type { Publication, Warn } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import type { XmlElement } from '../source/xml-element.ts';
import type { Meta } from './post-meta.ts';

/** The blocks and shortcodes with which membership plugins hide all or part of a post. */
const MEMBERS_BLOCK =
  /<!-- wp:(?:jetpack\/paywall|premium-content\/|pmpro\/membership|restrict-content-pro\/|memberpress\/protected)/i;
const MEMBERS_SHORTCODE =
  /\[\/(?:private|members?(?:hip|[_-]?only)?|s2if|content_control|passster|ppwp|(?:mepr-|wpmem_|pmpro_member|ihc-)[\w-]*|[\w-]{0,30}(?:restrict|protect|paywall|logged[_-]?in|locker)[\w-]{0,30})\]/i;
/** The metadata with which they do so. */
const MEMBERS_KEY =
  /^_?(?:members_access_role|is_paid|rcp_(?:subscription|access|user)_level|wpmem_block|s2member_ccaps_req|jetpack_newsletter_access|memberful_any_(?:registered|subscribed)_user|patreon-level)$/;
const ULTIMATE_MEMBER_RULES = /"_um_custom_access_settings";(?:[bi]:1|s:1:"1")/;
const OPEN_TO_ALL = /^(?:0|no|none|false|all|everybody|a:0:\{\}|a:1:\{i:0;s:3:"all";\})$/i;

export function readPublication(
  item: XmlElement,
  meta: Meta,
  stored: string,
  warn: Warn,
): Publication {
  const status = item.field('wp:status');
  // A draft has only its local time, in a zone that the file does not name.
  const dateTexts = ['wp:post_date_gmt', 'pubDate', 'wp:post_date'].map((name) => item.field(name));
  const date = dateTexts.map(parseDate).find(Boolean);
  const draft = { status: 'DRAFT', createdAt: date } as const;
  if (status === 'draft') return draft;

  const restriction = restrictionOf(item, meta, stored);
  if (restriction) {
    warn(`It was ${restriction}, and is now a draft`);
    const wasPublished = status === 'publish' || status === 'private';
    return wasPublished ? { ...draft, formerPublishedAt: date } : draft;
  }
  const isScheduled = status === 'future' && date !== undefined;
  if (status !== 'publish' && status !== 'static' && !isScheduled) {
    warn('It was not published, and is now a draft', `status ${status ?? 'missing'}`);
    return draft;
  }
  if (!date) warn('It has no date that can be read', dateTexts.find(Boolean));
  if (isScheduled) return { status: 'SCHEDULED', publishedAt: date };
  return { status: 'PUBLISHED', publishedAt: date, createdAt: date };
}

function restrictionOf(item: XmlElement, meta: Meta, stored: string): string | undefined {
  if (item.field('wp:status') === 'private') return 'private';
  if (item.field('wp:post_password')) return 'protected by a password';
  const isLimited = [...meta].some(
    ([key, value]) => MEMBERS_KEY.test(key) && !OPEN_TO_ALL.test(value),
  );
  const hasMarkup = MEMBERS_BLOCK.test(stored) || MEMBERS_SHORTCODE.test(stored);
  const hasRules = ULTIMATE_MEMBER_RULES.test(meta.get('um_content_restriction') ?? '');
  return isLimited || hasMarkup || hasRules ? 'for subscribers only' : undefined;
}
