import { ExplainedError } from '../../domain/errors.ts';
import type { ReadOptions } from '../blog-model.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { xmlRecords } from '../source/xml-records.ts';
import { readUser, Users, type DeclaredUser } from './users.ts';
import { classify, metaValues, readId, typeOf, WXR } from './wxr.ts';

export interface Attachment {
  readonly url: string;
  readonly alt?: string;
  /** The caption is HTML. */
  readonly caption?: string;
  readonly order: number;
}

/** The site-wide data that a post may refer to, collected from the whole file. */
export interface OldSite {
  /** The prefix of the key of every post and author of this site. */
  readonly key: string;
  readonly url?: string;
  readonly users: Users;
  readonly attachments: ReadonlyMap<string, Attachment>;
  readonly attachmentsOfPost: ReadonlyMap<string, readonly Attachment[]>;
  readonly reusableBlocks: ReadonlyMap<string, string>;
}

const ADDRESS_FIELDS = ['wp:base_blog_url', 'link', 'wp:base_site_url'];
const DEVELOPMENT_HOST = /^(?:localhost|127\.0\.0\.1|[^/]*\.(?:local|test))(?:[:/]|$)/;

/** Reads the whole file once, so a broken file is rejected before any of it is imported. */
export async function readOldSite(path: string, options: ReadOptions): Promise<OldSite> {
  const channel = new Map<string, string>();
  const declared: DeclaredUser[] = [];
  const creators = new Set<string>();
  const attachments = new Map<string, Attachment>();
  const attachmentsOfPost = new Map<string, Attachment[]>();
  const reusableBlocks = new Map<string, string>();
  let isWxr = false;

  for await (const record of xmlRecords(path, WXR, options)) {
    isWxr ||= [record, ...record.children].some(({ name }) => name.startsWith('wp:'));
    if (record.name === 'wp:author' || record.name === 'wp:wp_author') {
      const user = readUser(record);
      if (user) declared.push(user);
    } else if (record.name === 'title' || ADDRESS_FIELDS.includes(record.name)) {
      if (!channel.get(record.name)) channel.set(record.name, record.text.trim());
    }
    if (record.name !== 'item') continue;

    const id = record.field('wp:post_id') ?? '';
    const creator = record.field('dc:creator');
    if (creator && 'kind' in classify(record)) creators.add(creator);
    const type = typeOf(record);
    if (type === 'wp_block' && record.field('wp:status') === 'publish') {
      reusableBlocks.set(id, record.field('content:encoded') ?? '');
    }
    const attachment = type === 'attachment' && readAttachment(record);
    if (attachment) {
      attachments.set(id, attachment);
      const parentId = readId(record, 'wp:post_parent');
      const siblings = parentId ? attachmentsOfPost.get(parentId) : undefined;
      if (siblings) siblings.push(attachment);
      else if (parentId) attachmentsOfPost.set(parentId, [attachment]);
    }
  }

  if (!isWxr) {
    throw new ExplainedError(
      `${path} is an RSS feed, not a WordPress export: make one in WordPress under Tools > Export.`,
    );
  }
  const addresses = ADDRESS_FIELDS.map((name) => channel.get(name) ?? '');
  const url = addresses.find((address) => /^https?:\/\/./i.test(address));
  const key = siteKey(url, channel.get('title'));
  const users = new Users(key, declared, creators);
  return { key, url, users, attachments, attachmentsOfPost, reusableBlocks };
}

/** The key ignores a move to HTTPS. The title is added if the address is missing or local. */
function siteKey(url = '', title = ''): string {
  const address = url.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/$/g, '');
  const isDistinctive = address !== '' && !DEVELOPMENT_HOST.test(address);
  return `wordpress:${isDistinctive ? address : `${address}(${title})`}`;
}

function readAttachment(item: XmlElement): Attachment | undefined {
  const url = item.field('wp:attachment_url') ?? item.field('guid');
  if (url === undefined) return undefined;
  return {
    url,
    alt: plainLine(metaValues(item, '_wp_attachment_image_alt')[0]),
    caption: item.field('excerpt:encoded'),
    order: Number(item.field('wp:menu_order')) || 0,
  };
}
