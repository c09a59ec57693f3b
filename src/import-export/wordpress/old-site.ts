import { ExplainedError } from '../../domain/errors.ts';
import { primaryLanguage } from '../../domain/language.ts';
import type { BlogSite, ImportNotes, ReadOptions } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { Attachments } from './attachments.ts';
import { postExtras, readExtras } from './inkgraph-extras.ts';
import { inLanguage } from './languages.ts';
import { readMenuItem, readNavigation, type StoredMenuItem, toMenus } from './menus.ts';
import { declaredTags, readTerm, type Term, termsOf } from './terms.ts';
import { findTimeZone, type LocalTime } from './time-zone.ts';
import { readUser, Users, type DeclaredUser } from './users.ts';
import { classify, titleOf, typeOf } from './wxr.ts';

/** The site-wide data that a post may refer to, collected from the whole export. */
export interface OldSite {
  /** The prefix of the key of every post and author of this site. */
  readonly key: string;
  readonly url?: string;
  /** Without its region, such as `en`. */
  readonly language?: string;
  readonly users: Users;
  readonly attachments: Attachments;
  readonly reusableBlocks: ReadonlyMap<string, string>;
  readonly item: BlogSite;
}

const ADDRESS_FIELDS = ['wp:base_blog_url', 'link', 'wp:base_site_url'];
const CHANNEL_FIELDS = [
  ...ADDRESS_FIELDS,
  'title',
  'description',
  'language',
  'image',
  'generator',
];
const DEVELOPMENT_HOST = /^(?:localhost|127\.0\.0\.1|[^/]*\.(?:local|test))(?:[:/]|$)/;
/** An export does not name these, and few sites change them. */
const ARCHIVE_PATHS = {
  tagPath: '/tag/{slug}/',
  categoryPath: '/category/{slug}/',
  authorPath: '/author/{slug}/',
};
const MAX_PARENT_PATTERNS = 100;

/** Reads all records once, so a broken file is rejected before any of it is imported. */
export async function readOldSite(
  path: string,
  records: AsyncIterable<XmlElement>,
  options: ReadOptions & { readonly folders: readonly string[] },
): Promise<OldSite> {
  const collector = new SiteCollector();
  for await (const record of records) collector.add(record);
  if (collector.isWxr) return collector.finish(options.folders, options.notes);
  throw new ExplainedError(
    `${path} is an RSS feed, not a WordPress export: make one in WordPress under Tools > Export.`,
  );
}

class SiteCollector {
  isWxr = false;
  readonly #channel = new Map<string, string>();
  readonly #users: DeclaredUser[] = [];
  readonly #creators = new Set<string>();
  readonly #attachments = new Attachments();
  readonly #reusableBlocks = new Map<string, string>();
  readonly #terms = new Map<string, Term>();
  readonly #menuItems: StoredMenuItem[] = [];
  readonly #posts = new Map<string, { key?: string; title: string }>();
  readonly #times: LocalTime[] = [];

  add(record: XmlElement): void {
    const { name } = record;
    this.isWxr ||= [record, ...record.children].some((element) => element.name.startsWith('wp:'));
    if (name === 'item') return this.#addItem(record);
    if (CHANNEL_FIELDS.includes(name) && !this.#channel.get(name))
      this.#channel.set(name, record.text.trim());
    const user = (name === 'wp:author' || name === 'wp:wp_author') && readUser(record);
    if (user) this.#users.push(user);
    // Each file of a split export declares the terms again.
    const term = readTerm(record, this.#language);
    const key = `${term?.taxonomy} ${term?.slug}`;
    if (term && !this.#terms.has(key)) this.#terms.set(key, term);
  }

  finish(folders: readonly string[], notes: ImportNotes): OldSite {
    const channel = this.#channel;
    const urls = ADDRESS_FIELDS.flatMap(
      (name) => /^https?:\/\/.+/is.exec(channel.get(name) ?? '') ?? [],
    );
    const key = siteKey(urls[0], channel.get('title'));
    const attachments = this.#attachments;
    for (const url of urls) attachments.addHost(url);
    const terms = [...this.#terms.values()];
    const tags = declaredTags(terms, new Set(this.#menuItems.map(({ termId }) => termId)));
    const posts = new Map(
      Array.from(this.#posts, ([id, post]) => [
        id,
        { ...post, key: post.key ?? `${key}:post:${id}` },
      ]),
    );
    const text = (name: string) => plainLine(inLanguage(channel.get(name) ?? '', this.#language));
    const icon = /<url>(.+?)<\/url>/.exec(channel.get('image') ?? '')?.[1];
    const isWordPress = channel.get('generator') !== 'Inkgraph';
    const { ownsFile, originalsOf } = attachments;
    return {
      key,
      url: urls[0],
      language: this.#language,
      users: new Users(key, this.#users, this.#creators),
      attachments,
      reusableBlocks: this.#reusableBlocks,
      item: {
        type: 'site',
        settings: {
          title: text('title'),
          description: text('description'),
          language: text('language'),
          timeZone: findTimeZone(this.#times),
          icon: icon === undefined ? undefined : { url: icon },
          ...(isWordPress && ARCHIVE_PATHS),
        },
        addressHistory: isWordPress ? subcategoryPatterns(tags, urls[0]) : [],
        tags,
        menus: toMenus(this.#menuItems, { posts, terms }, notes),
        // On WordPress.com and in a network, the third address is shared with other sites.
        oldLocation: { urls: urls.slice(0, 2), folders, ownsFile, originalsOf },
      },
    };
  }

  get #language(): string | undefined {
    return primaryLanguage(this.#channel.get('language') ?? '') || undefined;
  }

  #addItem(item: XmlElement): void {
    const id = item.field('wp:post_id') ?? '';
    const type = typeOf(item);
    const isPublished = item.field('wp:status') === 'publish';
    if (type === 'attachment') this.#attachments.add(item);
    else if ('kind' in classify(item)) this.#addPost(item, id);
    else if (!isPublished) return;
    else if (type === 'wp_block') this.#reusableBlocks.set(id, item.field('content:encoded') ?? '');
    else if (type === 'nav_menu_item') this.#menuItems.push(...readMenuItem(item, this.#language));
    else if (type === 'wp_navigation')
      for (const link of readNavigation(item)) this.#menuItems.push(link);
  }

  #addPost(item: XmlElement, id: string): void {
    const coauthors = termsOf(item, 'author').map(({ name }) => name);
    for (const name of [item.field('dc:creator'), ...coauthors]) if (name) this.#creators.add(name);
    const title = titleOf(item, this.#language);
    const key = readExtras(item, postExtras)?.key;
    if (!this.#posts.has(id)) this.#posts.set(id, { key, title: title ?? 'Untitled' });
    // A guid keeps the host that the site had when the post was written.
    this.#attachments.addHost(item.field('guid')?.match(/^https?:.*\?(?:p|page_id)=\d+$/)?.[0]);
    const [instant, local] = ['wp:post_date_gmt', 'wp:post_date'].map((it) =>
      parseDate(item.field(it)),
    );
    if (instant && local) this.#times.push({ instant, local });
  }
}

/** The key ignores a move to HTTPS. The title is added if the address is missing or local. */
function siteKey(url = '', title = ''): string {
  const address = url.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
  const isDistinctive = address !== '' && !DEVELOPMENT_HOST.test(address);
  return `wordpress:${isDistinctive ? address : `${address}(${title})`}`;
}

/** A subcategory's address has its ancestors' slugs too, as in `/category/birds/herons/`. */
function subcategoryPatterns(tags: readonly Term[], siteUrl = ''): BlogSite['addressHistory'] {
  const parents = new Map(
    tags.flatMap(({ slug, parentSlug }) => (parentSlug ? [[slug, parentSlug]] : [])),
  );
  const base = URL.parse(siteUrl)?.pathname.replace(/\/$/, '') ?? '';
  return [...new Set(parents.values())].slice(0, MAX_PARENT_PATTERNS).map((parent) => {
    const path: string[] = [];
    for (
      let next: string | undefined = parent;
      next && !path.includes(next);
      next = parents.get(next)
    )
      path.unshift(next);
    return {
      kind: 'CATEGORY',
      value: `${base}/category/${path.map((it) => encodeURIComponent(it.toWellFormed())).join('/')}/{slug}/`,
    };
  });
}
