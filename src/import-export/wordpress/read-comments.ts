import type { CommentStatus } from '../../domain/enums.ts';
import type { BlogComment, ImportNotes } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import { pruneDeletedComments } from '../source/deleted-comments.ts';
import { addParagraphs } from '../source/paragraphs.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { linkAddresses } from './bare-addresses.ts';
import { commentExtras, readExtras } from './inkgraph-extras.ts';
import type { Users } from './users.ts';
import { readId } from './wxr.ts';

/** Plugins store other values too. WordPress hides such comments, so they become PENDING. */
const STATUSES = new Map<string | undefined, CommentStatus>([
  ['1', 'APPROVED'],
  ['approve', 'APPROVED'],
  ['approved', 'APPROVED'],
  ['spam', 'SPAM'],
  ['trash', 'DELETED'],
]);

/** Reads an item's comments, except pingbacks and trackbacks. `label` names the item in notes. */
export function readComments(
  item: XmlElement,
  label: string,
  users: Users,
  notes: ImportNotes,
): readonly BlogComment[] {
  const comments = new Map<string, BlogComment>();
  const keysById = new Map<string | undefined, string>();

  for (const [index, element] of item.all('wp:comment').entries()) {
    const id = element.field('wp:comment_id');
    const type = element.field('wp:comment_type') ?? 'comment';
    const name = `${type} ${id ?? index + 1} on ${label}`;
    if (type === 'pingback' || type === 'trackback') {
      notes.skip(name, 'Pingbacks and trackbacks are not imported');
      continue;
    }
    if (type !== 'comment') {
      notes.skip(name, 'Only ordinary comments are imported', type);
      continue;
    }
    const comment = readComment(element, id ?? '', users);
    if (!comment.createdAt) notes.warn(name, 'It has no date that can be read');
    // Some conversion tools give every comment the same id, or no id.
    const key = comment.key && !comments.has(comment.key) ? comment.key : `${comment.key}#${index}`;
    comments.set(key, { ...comment, key });
    if (id !== undefined && !keysById.has(id)) keysById.set(id, key);
  }

  const threaded = [...comments.values()].map((comment) => ({
    ...comment,
    parentKey: keysById.get(comment.parentKey) ?? comment.parentKey,
  }));
  return pruneDeletedComments(threaded, label, notes);
}

function readComment(element: XmlElement, id: string, users: Users): BlogComment {
  const status = STATUSES.get(element.field('wp:comment_approved')) ?? 'PENDING';
  const extras = readExtras(element, commentExtras);
  const comment: BlogComment = {
    key: id,
    parentKey: readId(element, 'wp:comment_parent'),
    content: extras ? '' : addParagraphs(linkAddresses(element.field('wp:comment_content') ?? '')),
    format: 'HTML',
    status,
    createdAt:
      parseDate(element.field('wp:comment_date_gmt')) ??
      parseDate(element.field('wp:comment_date')),
    ...extras,
  };
  if (status === 'DELETED') return { ...comment, content: '' };

  const email = element.field('wp:comment_author_email');
  const userId = readId(element, 'wp:comment_user_id');
  const author = userId === undefined ? undefined : users.commenter(userId, email);
  if (author) return { ...comment, authorKey: author.key };

  const name = plainLine(element.field('wp:comment_author')) ?? '';
  const address = element.field('wp:comment_author_url');
  // Old versions of the comment form prefilled the website field with `http://`.
  const website = address === 'http://' ? undefined : address;
  return { ...comment, guest: extras?.guest ?? { name, email, website } };
}
