import { commentPlainText } from '../../content/comment-text.ts';
import { oneLine } from '../../content/one-line.ts';
import { shorten } from '../../content/shorten.ts';
import type { Site } from '../../domain/site.ts';
import type { Block } from '../../platform/mail/layout.ts';
import { commentUrl } from '../comments/comment-url.ts';
import type { Message } from '../mail/mail.ts';
import type { Post } from '../posts/post.ts';
import type { QuotedComment } from './notice-repository.ts';

export type QuotedOnPost = QuotedComment & { readonly post: Post };

/** How many comments one mail shows. It only counts the rest. */
export const MAX_QUOTED = 50;
const ONE_COMMENT_LENGTH = 2_000;
const LISTED_COMMENT_LENGTH = 400;

const titleOf = (post: Post) => (post.title ? `“${oneLine(post.title)}”` : 'a post with no title');
/** A control of the writing direction would reorder the rest of the line. */
const nameOf = ({ name }: QuotedComment) => oneLine(name.replace(/\p{Bidi_Control}/gu, ''));
const textOf = ({ html }: QuotedComment, length: number) => shorten(commentPlainText(html), length);

export function replyMail(site: Site, reply: QuotedOnPost): Message {
  const { comment, post } = reply;
  return {
    subject: `A reply to your comment at ${site.settings.title}`,
    heading: 'A reply to your comment',
    blocks: [
      { kind: 'paragraph', text: `Your comment on ${titleOf(post)} has a new reply.` },
      { kind: 'quote', title: nameOf(reply), text: textOf(reply, ONE_COMMENT_LENGTH) },
      {
        kind: 'button',
        link: { label: 'Read and answer', url: commentUrl(site, post, comment.id) },
      },
    ],
    footer: 'You get this mail because you asked to hear of replies.',
  };
}

export function commentsMail(
  site: Site,
  quoted: readonly QuotedOnPost[],
  counts: { readonly all: number; readonly held: number },
  queueUrl: string | null,
): Message {
  const length = counts.all === 1 ? ONE_COMMENT_LENGTH : LISTED_COMMENT_LENGTH;
  const blocks = quoted.map((each) => quoteForModerator(site, each, length, queueUrl));
  const rest = counts.all - quoted.length;
  if (rest > 0) blocks.push({ kind: 'paragraph', text: `And ${rest.toLocaleString('en')} more.` });
  const heading = headingOf(counts);
  return {
    subject: `${heading} at ${site.settings.title}`,
    heading,
    blocks,
    footer: 'You get this mail because you asked to hear of the comments that you moderate.',
  };
}

function headingOf({ all, held }: { all: number; held: number }): string {
  if (all === 1) return held === 1 ? 'A comment waits for approval' : 'A new comment';
  const count = all.toLocaleString('en');
  if (held === all) return `${count} comments wait for approval`;
  return `${count} new comments${held > 0 ? ` (${held.toLocaleString('en')} held)` : ''}`;
}

function quoteForModerator(
  site: Site,
  quoted: QuotedOnPost,
  length: number,
  queueUrl: string | null,
): Block {
  const { comment, post } = quoted;
  const isHeld = comment.status === 'PENDING';
  const heldLink = queueUrl
    ? { label: 'Moderate it', url: queueUrl }
    : { label: 'Open the post', url: site.urlOf(post) };
  return {
    kind: 'quote',
    title: `${nameOf(quoted)}, on ${titleOf(post)}`,
    text: textOf(quoted, length),
    note: isHeld ? `Held. ${oneLine(comment.moderationReason ?? '')}` : undefined,
    link: isHeld
      ? heldLink
      : { label: 'Open the comment', url: commentUrl(site, post, comment.id) },
  };
}
