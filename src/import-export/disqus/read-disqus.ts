import { absoluteAddress } from '../../content/absolute-addresses.ts';
import type { CommentStatus } from '../../domain/enums.ts';
import type { BlogComment, BlogReader, ImportNotes } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import { pruneDeletedComments } from '../source/deleted-comments.ts';
import { addParagraphs } from '../source/paragraphs.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { hasRoot, xmlRecords } from '../source/xml-records.ts';
import type { XmlShape } from '../source/xml-scanner.ts';

const DISQUS: XmlShape = {
  description: 'a Disqus export',
  root: 'disqus',
  recordDepth: 1,
  groups: new Set(['thread', 'post', 'author']),
};

interface Thread {
  readonly address?: string;
  readonly title?: string;
  readonly isDeleted: boolean;
}

export function looksLikeDisqus(head: string): boolean {
  return hasRoot(head, DISQUS);
}

/**
 * Reads a Disqus export as one discussion for each thread that has comments. A thread's comments
 * are scattered over the file, so all of them are loaded before the first discussion is yielded.
 */
export const readDisqus: BlogReader = async function* (path, { notes, baseUrl, onProgress }) {
  const threads = new Map<string | undefined, Thread>();
  const commentsByThread = new Map<string | undefined, Map<string, BlogComment>>();

  for await (const record of xmlRecords(path, DISQUS, { notes, onProgress })) {
    if (record.name === 'thread') threads.set(idOf(record) ?? '', readThread(record, baseUrl));
    if (record.name !== 'post') continue;
    const threadId = idOf(record.child('thread'));
    const comments = commentsByThread.get(threadId) ?? new Map<string, BlogComment>();
    const comment = readComment(record, notes);
    commentsByThread.set(threadId, comments.set(comment.key, comment));
  }

  for (const [threadId, commentsByKey] of commentsByThread) {
    const thread = threads.get(threadId);
    const all = [...commentsByKey.values()];
    if (thread?.address === undefined || thread.isDeleted) {
      const detail = thread?.address ?? `thread ${threadId ?? 'not named'}`;
      for (const { key } of all) notes.skip(`comment ${key}`, skipReason(thread), detail);
      continue;
    }
    const { address, title } = thread;
    const comments = pruneDeletedComments(all, address, notes);
    if (comments.length > 0) yield { type: 'discussion', address, title, comments };
  }
};

function skipReason(thread: Thread | undefined): string {
  if (!thread) return 'Its thread is not in the file';
  return thread.isDeleted ? 'Its thread had been deleted' : 'Its thread has no address';
}

function readThread(thread: XmlElement, baseUrl: string | undefined): Thread {
  const link = thread.field('link') ?? addressIn(thread.field('id') ?? '');
  return {
    address: link && absoluteAddress(link, baseUrl),
    title: plainLine(thread.field('title')),
    isDeleted: flag(thread, 'isDeleted') === true,
  };
}

/** Each site chooses its own thread identifiers. Many are a path, or end with the URL. */
function addressIn(identifier: string): string | undefined {
  if (/^\/\S*$/.test(identifier)) return identifier;
  const lastWord = identifier.split(/\s/).at(-1);
  return lastWord?.match(/https?:\/\/.*/)?.[0];
}

function readComment(post: XmlElement, notes: ImportNotes): BlogComment {
  const author = post.child('author');
  const name = plainLine(author?.field('name') ?? author?.field('username')) ?? '';
  const dateText = post.field('createdAt');
  const key = `disqus:${idOf(post) ?? `${dateText ?? ''} ${name}`}`;
  const parentId = idOf(post.child('parent'));
  const createdAt = parseDate(dateText);
  if (dateText && !createdAt) notes.warn(`comment ${key}`, 'Its date could not be read', dateText);

  const status = statusOf(post);
  const parentKey = parentId && `disqus:${parentId}`;
  const comment = { key, parentKey, format: 'HTML', status, createdAt } as const;
  if (status === 'DELETED') return { ...comment, content: '' };
  const message = post.field('message') ?? '';
  return {
    ...comment,
    // The oldest messages are plain text with line ends instead of HTML paragraphs.
    content: /<(?:p|br)[\s/>]/i.test(message) ? message : addParagraphs(message),
    guest: { name, email: author?.field('email'), website: author?.field('link') },
  };
}

function statusOf(post: XmlElement): CommentStatus {
  if (flag(post, 'isDeleted')) return 'DELETED';
  if (flag(post, 'isSpam')) return 'SPAM';
  return flag(post, 'isApproved') === false ? 'PENDING' : 'APPROVED';
}

function flag(element: XmlElement, name: string): boolean | undefined {
  const value = element.field(name)?.toLowerCase();
  return value === undefined ? undefined : value === 'true' || value === '1';
}

/** Returns the id that Disqus assigned. The `<id>` element holds the site's id, often empty. */
function idOf(element: XmlElement | undefined): string | undefined {
  return element?.attribute('dsq:id') || undefined;
}
