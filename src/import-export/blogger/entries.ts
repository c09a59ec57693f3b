// Blogger has two Atom formats: the classic backup, and the one in Google Takeout.
import { escapeText } from '../../content/escape-html.ts';
import { parseDate } from '../source/dates.ts';
import { addParagraphs } from '../source/paragraphs.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import type { XmlShape } from '../source/xml-scanner.ts';

export const ATOM: XmlShape = {
  description: 'a Blogger export',
  root: 'feed',
  recordDepth: 1,
  groups: new Set(['entry', 'author', 'app:control']),
};

/** An entry of either format. */
export interface Entry {
  readonly id: string;
  /** In lower case, such as `post`, `page`, `comment`, `settings` or `template`. */
  readonly type: string;
  /** In Takeout's words, such as `LIVE`, `DRAFT` or `SPAM_COMMENT`. */
  readonly status: string;
  readonly title: string;
  readonly html: string;
  readonly author: { readonly name?: string; readonly email?: string; readonly profile?: string };
  readonly createdAt?: Date;
  readonly publishedAt?: Date;
  readonly updatedAt?: Date;
  readonly address?: string;
  readonly labels: readonly string[];
  readonly description?: string;
  /** The id of a comment's post. */
  readonly postId?: string;
  /** The number of the comment that it replies to. */
  readonly parentNumber?: string;
}

const KIND_SCHEME = /#kind$/;

export function readEntry(entry: XmlElement): Entry {
  const categories = entry.all('category');
  const isKind = (category: XmlElement) => KIND_SCHEME.test(category.attribute('scheme') ?? '');
  const kind = categories.find(isKind)?.attribute('term')?.replace(/.*#/, '');
  const link = (rel: string) =>
    entry
      .all('link')
      .find((it) => it.attribute('rel') === rel)
      ?.attribute('href');
  const id = entry.field('id') ?? '';
  const reply = entry.child('thr:in-reply-to');
  const author = entry.child('author');
  const email = author?.field('email');
  const content = entry.child('content');
  const text = content?.text ?? '';
  // The feed that a blog publishes is like a backup, but does not name its entries' types.
  const assumedType = reply ? 'comment' : /\.(post|page)-\d+$/.exec(id)?.[1];
  return {
    id,
    type: (entry.field('blogger:type') ?? kind ?? assumedType ?? 'unknown').toLowerCase(),
    status: statusOf(entry),
    title: titleOf(entry) ?? '',
    html: content?.attribute('type') === 'text' ? addParagraphs(escapeText(text)) : text,
    author: {
      name: author?.field('name'),
      email: email?.startsWith('noreply@') ? undefined : email,
      profile: author?.field('uri'),
    },
    createdAt: parseDate(entry.field('blogger:created')),
    publishedAt: parseDate(entry.field('published')),
    updatedAt: parseDate(entry.field('updated')),
    address: entry.field('blogger:filename') ?? link('alternate'),
    labels: categories.flatMap(
      (category) => (!isKind(category) && category.attribute('term')) || [],
    ),
    description: entry.field('blogger:metaDescription'),
    postId: entry.field('blogger:parent') ?? reply?.attribute('ref'),
    parentNumber: numberOf(entry.field('blogger:inReplyTo') ?? link('related')),
  };
}

/** The number at the end of an id or an address. It is the same in both formats. */
export function numberOf(id: string | undefined): string | undefined {
  return id?.match(/(?<!\d)\d+$/)?.[0];
}

function statusOf(entry: XmlElement): string {
  if (entry.field('blogger:trashed')) return 'SOFT_TRASHED';
  // A Takeout entry that lacks its status is not taken to be public.
  if (entry.child('blogger:type')) return entry.field('blogger:status')?.toUpperCase() ?? 'UNKNOWN';
  const isRemoved = entry
    .all('gd:extendedProperty')
    .some(
      (it) => it.attribute('name') === 'blogger.contentRemoved' && it.attribute('value') === 'true',
    );
  if (isRemoved) return 'SOFT_TRASHED';
  // A tool that has rewritten the file may have given the element another prefix.
  const draft = entry.children.find(({ name }) => /(?:^|:)control$/.test(name));
  return draft && !/\bno\b/i.test(draft.children[0]?.text ?? draft.text) ? 'DRAFT' : 'LIVE';
}

function titleOf(entry: XmlElement): string | undefined {
  const title = entry.field('title');
  const isHtml = entry.child('title')?.attribute('type') === 'html';
  return isHtml ? plainLine(title) : title?.replace(/\s*\n\s*/g, ' ');
}
