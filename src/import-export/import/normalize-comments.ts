import { LIMITS } from '../../domain/limits.ts';
import { DELETED, type Guest } from '../../modules/comments/comment.ts';
import type { BlogComment, BlogGuest, ImportNotes, PortableComment } from '../blog-model.ts';
import { ImportNormalizer } from './import-normalizer.ts';
import { DistinctUids, uidOf } from './uids.ts';

/** A valid comment that has no position in its thread yet. */
export interface NormalizedComment extends PortableComment {
  readonly authorId: number | null;
  readonly uid: string;
  readonly parentUid: string | null;
  readonly content: string;
  readonly spamSince: Date | null;
  readonly notifyOfReplies: boolean;
  readonly normalizer: ImportNormalizer;
}

interface CommentContext {
  /** Names the post in notes. */
  readonly item: string;
  /** The date for a comment that has none. */
  readonly date: Date;
  readonly now: Date;
  readonly notes: ImportNotes;
  readonly authorIdOf: (key: string | undefined) => number | null;
}

const ERASED = {
  ...DELETED,
  content: '',
  authorId: null,
  guest: null,
  spamSince: null,
  notifyOfReplies: false,
};
const ANONYMOUS_NAME = 'Anonymous';

/** Normalizes the comments of one post, and keeps the source's order. */
export function normalizeComments(
  comments: readonly BlogComment[],
  context: CommentContext,
): NormalizedComment[] {
  const { notes } = context;
  const uids = new DistinctUids();
  const parentKeys = new Set(comments.map((comment) => comment.parentKey));
  return comments.flatMap((comment) => {
    const normalizer = new ImportNormalizer(`comment ${comment.key} on ${context.item}`, notes);
    const isBlank = comment.status !== 'DELETED' && comment.content.trim() === '';
    if (isBlank && !parentKeys.has(comment.key)) {
      notes.skip(normalizer.item, 'The comment is empty');
      return [];
    }
    if (isBlank) normalizer.warn('It is empty, and stays as a placeholder above its replies');

    const createdAt = normalizer.date(comment.createdAt) ?? context.date;
    return {
      normalizer,
      uid: uids.next(comment.key, normalizer),
      parentUid: comment.parentKey === undefined ? null : uidOf(comment.parentKey),
      format: comment.format,
      createdAt,
      updatedAt: normalizer.date(comment.updatedAt) ?? createdAt,
      ...(isBlank || comment.status === 'DELETED'
        ? ERASED
        : normalizeBody(comment, normalizer, context)),
    };
  });
}

function normalizeBody(
  comment: BlogComment,
  normalizer: ImportNormalizer,
  { authorIdOf, now }: CommentContext,
) {
  const authorId = authorIdOf(comment.authorKey);
  const guest = authorId === null ? normalizeGuest(comment.guest, normalizer) : null;
  const { status } = comment;
  const reason = status === 'APPROVED' ? undefined : comment.moderationReason;
  const spamSince = normalizer.date(comment.spamSince) ?? now;
  return {
    status,
    moderationReason: normalizer.optionalText('moderation reason', reason, LIMITS.moderationReason),
    isCaught: status === 'SPAM' && comment.isCaught === true,
    spamSince: status === 'SPAM' ? (spamSince < now ? spamSince : now) : null,
    notifyOfReplies: Boolean(comment.notifyOfReplies && guest?.email),
    content: normalizer.text('content', comment.content, LIMITS.commentContent),
    authorId,
    guest,
  };
}

function normalizeGuest(guest: BlogGuest | undefined, normalizer: ImportNormalizer): Guest {
  const name = normalizer.name('name', guest?.name ?? '', LIMITS.name);
  if (name === '') normalizer.warn(`The commenter has no name, and is now "${ANONYMOUS_NAME}"`);
  return {
    name: name || ANONYMOUS_NAME,
    email: normalizer.email(guest?.email),
    website: normalizer.webUrl('website', guest?.website),
  };
}
