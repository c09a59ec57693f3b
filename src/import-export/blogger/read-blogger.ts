import type { CommentStatus } from '../../domain/enums.ts';
import { ExplainedError } from '../../domain/errors.ts';
import { groupBy } from '../../domain/group-by.ts';
import type {
  BlogAuthor,
  BlogComment,
  BlogPost,
  BlogReader,
  ImportNotes,
  Publication,
  ReadOptions,
  Warn,
} from '../blog-model.ts';
import { hostOf } from '../old-addresses.ts';
import { cleanHtml } from '../source/clean-html.ts';
import { pruneDeletedComments } from '../source/deleted-comments.ts';
import { findFiles } from '../source/folder-files.ts';
import { plainLine } from '../source/plain-text.ts';
import { warnOnce } from '../source/warn-once.ts';
import { hasRoot, xmlRecords } from '../source/xml-records.ts';
import {
  bloggerSite,
  PictureNames,
  readSettingsBeside,
  type Settings,
  urlOf,
} from './blogger-site.ts';
import { ATOM, type Entry, numberOf, readEntry } from './entries.ts';

/** Takeout's `Comments` folder has what its owner wrote on other blogs. */
export const BLOGGER_FILE = /(?<!\/Blogger\/Comments\/.*)\.(?:atom|xml)(?:\.gz)?$/i;

const JUMP_BREAK = /<a name=["']more["']>\s*<\/a>/i;
const COMMENT_STATUSES = new Map<string, CommentStatus>([
  ['LIVE', 'APPROVED'],
  ['SPAM_COMMENT', 'SPAM'],
  ['SOFT_TRASHED', 'DELETED'],
  ['GHOSTED_COMMENT', 'DELETED'],
]);

/** What the first pass over a feed collects. */
interface Feed {
  readonly path: string;
  readonly url?: string;
  readonly settings: Settings;
  /** By name, which is all that every entry has of its author. */
  readonly authors: ReadonlyMap<string | undefined, BlogAuthor & { readonly profile?: string }>;
  readonly comments: Map<string | undefined, Entry[]>;
  readonly pictures: PictureNames;
  readonly hasPosts: boolean;
}

export function looksLikeBlogger(head: string): boolean {
  return hasRoot(head, ATOM) && /tag:blogger\.com|schemas\.google\.com\/blogger/.test(head);
}

/** Reads a classic backup or a Takeout feed in two passes. The comments are held in memory. */
export const readBlogger: BlogReader = async function* (path, options) {
  const { notes, onProgress } = options;
  const feed = await chooseFeed(path, options);
  yield await bloggerSite(feed.path, feed.settings, feed.url, feed.pictures);
  yield* feed.authors.values();
  for await (const record of xmlRecords(feed.path, ATOM, { onProgress })) {
    const entry = record.name === 'entry' ? readEntry(record) : undefined;
    if (!entry || !isPost(entry)) continue;
    const item = `${entry.type} "${entry.title || entry.id}"`;
    if (entry.status.includes('TRASHED')) notes.skip(item, 'It was in the trash');
    else yield toPost(entry, item, feed, notes);
  }
  for (const { id } of [...feed.comments.values()].flat())
    notes.skip(`comment ${numberOf(id)}`, 'Its post is not in the file, or was in the trash');
};

const isPost = ({ type }: Entry) => type === 'post' || type === 'page';

/** A Takeout has every blog of its owner. Mixing them could not be undone, so one must be chosen. */
async function chooseFeed(path: string, { folder, baseUrl, notes }: ReadOptions): Promise<Feed> {
  const others = folder === undefined ? [] : await findFiles(folder, /^feed\.atom$/);
  const feeds: Feed[] = [];
  for (const each of new Set([path, ...others.filter((it) => BLOGGER_FILE.test(it))]))
    feeds.push(await readFeed(each, notes));
  const filled = feeds.filter(({ hasPosts }) => hasPosts);
  const addressOf = (feed: Feed) => URL.parse(feed.url ?? urlOf(feed.settings) ?? '');
  const wanted = URL.parse(baseUrl ?? '');
  const isWanted = (url: URL | null) => url && wanted && hostOf(url) === hostOf(wanted);
  const chosen =
    filled.length > 1 ? filled.find((it) => isWanted(addressOf(it))) : (filled[0] ?? feeds[0]);
  const nameOf = (feed: Feed) =>
    `"${feed.settings.blog_name}" (${addressOf(feed)?.origin ?? feed.path})`;
  if (!chosen) {
    throw new ExplainedError(
      `${folder} holds several blogs: ${filled.map(nameOf).join(', ')}. Choose one with its address as --base-url, or unpack the archive and import that blog's folder.`,
    );
  }
  for (const feed of filled)
    if (feed !== chosen) notes.skip(`blog ${nameOf(feed)}`, 'Another blog was chosen');
  return chosen;
}

async function readFeed(path: string, notes: ImportNotes): Promise<Feed> {
  const settings: Settings = { ...(await readSettingsBeside(path)) };
  const authors = new Map<string | undefined, BlogAuthor & { profile?: string }>();
  const comments: Entry[] = [];
  const pictures = new PictureNames();
  let url: string | undefined;
  let hasPosts = false;
  for await (const record of xmlRecords(path, ATOM, { notes })) {
    if (record.name === 'title') settings.blog_name ??= record.text.trim();
    if (record.name === 'link' && record.attribute('rel') === 'alternate')
      url ??= record.attribute('href');
    if (record.name !== 'entry') continue;
    const entry = readEntry(record);
    const { name, email, profile } = entry.author;
    if (entry.type === 'comment') comments.push(entry);
    if (entry.type === 'settings')
      settings[entry.id.replace(/.*\./, '').toLowerCase()] = plainLine(entry.html);
    if (isPost(entry)) pictures.addFrom(entry.html);
    hasPosts ||= isPost(entry);
    if (!isPost(entry) || name === undefined || authors.has(name)) continue;
    const key = `blogger:${/blog-(\d+)/.exec(entry.id)?.[1]}:author:${name}`;
    authors.set(name, { type: 'author', key, name, email, profile });
  }
  if (hasPosts && settings.blog_read_access_mode === undefined)
    notes.warn(
      `blog "${settings.blog_name}"`,
      'Its settings are missing, so it is taken to have been public',
    );
  return {
    path,
    url,
    settings,
    authors,
    pictures,
    hasPosts,
    comments: groupBy(comments, ({ postId }) => postId),
  };
}

function toPost(entry: Entry, item: string, feed: Feed, notes: ImportNotes): BlogPost {
  const { id, title, address, description } = entry;
  const warn = warnOnce(notes, item);
  const comments = (feed.comments.get(id) ?? []).map((comment) => toComment(comment, feed));
  feed.comments.delete(id);
  return {
    type: 'post',
    key: `blogger:${id || JSON.stringify([title, entry.publishedAt])}`,
    kind: entry.type === 'page' ? 'PAGE' : 'POST',
    title,
    slug: address && /([^/]+)\.html$/.exec(address.split(/[?#]/, 1)[0] ?? '')?.[1],
    content: cleanHtml(entry.html.replace(JUMP_BREAK, '<!--more-->'), warn),
    format: 'HTML',
    customSeo: description === undefined ? undefined : { description },
    ...publication(entry, feed.settings, warn),
    updatedAt: entry.updatedAt,
    authorKey: feed.authors.get(entry.author.name)?.key,
    tags: entry.labels.map((name) => ({ name })),
    commentsOpen:
      entry.type === 'post' && feed.settings.blog_comments_allowed?.toLowerCase() !== 'false',
    oldAddresses: address === undefined ? [] : [address],
    comments: pruneDeletedComments(comments, item, notes),
  };
}

function publication(entry: Entry, settings: Settings, warn: Warn): Publication {
  const { status, publishedAt, createdAt = publishedAt } = entry;
  const draft = { status: 'DRAFT', createdAt } as const;
  const access = settings.blog_read_access_mode?.toUpperCase() ?? 'PUBLIC';
  if (status === 'DRAFT') return draft;
  if (access === 'PUBLIC' && status === 'LIVE')
    return { status: 'PUBLISHED', publishedAt, createdAt };
  if (access === 'PUBLIC' && status === 'SCHEDULED') return { status: 'SCHEDULED', publishedAt };
  const cause = access === 'PUBLIC' ? `its status is ${status}` : 'the blog was private';
  warn('It was not public, so it arrives as a draft', cause);
  return { ...draft, formerPublishedAt: status === 'LIVE' ? publishedAt : undefined };
}

function toComment(entry: Entry, { authors }: Feed): BlogComment {
  const { name = '', email, profile } = entry.author;
  const status = COMMENT_STATUSES.get(entry.status) ?? 'PENDING';
  const comment = {
    key: numberOf(entry.id) ?? entry.id,
    parentKey: entry.parentNumber,
    format: 'HTML',
    status,
    createdAt: entry.publishedAt ?? entry.createdAt,
  } as const;
  if (status === 'DELETED') return { ...comment, content: '' };
  // A guest can type any name, so only the profile says that an author wrote it.
  const author = authors.get(name);
  const by =
    profile && author?.profile === profile
      ? { authorKey: author.key }
      : { guest: { name, email, website: profile } };
  return { ...comment, ...by, content: entry.html };
}
