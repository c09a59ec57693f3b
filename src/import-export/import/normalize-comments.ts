import { LIMITS } from '../../domain/limits.ts';
import type { CommentFields, Guest } from '../../modules/comments/comment.ts';
import type { BlogComment, BlogGuest, ImportNotes } from '../blog-model.ts';
import { Fitter } from './import-normalizer.ts';
import { DistinctUids, uidOf } from './uids.ts';

type Kept = 'status' | 'format' | 'authorId' | 'guest' | 'createdAt' | 'updatedAt';

/** A comment that keeps every rule but those of its place in the thread. */
export interface FittedComment extends Pick<CommentFields, Kept> {
  readonly uid: string;
  readonly parentUid: string | null;
  readonly content: string;
  readonly fit: Fitter;
}

export interface CommentSetting {
  /** Names the post in notes. */
  readonly item: string;
  /** For a comment that has none. */
  readonly date: Date;
  readonly notes: ImportNotes;
  readonly authorIdOf: (key: string | undefined) => number | null;
}

const ERASED = { status: 'DELETED', content: '', authorId: null, guest: null } as const;
const NAMELESS = 'Anonymous';

/** The comments of one post, in the source's order. */
export function fitComments(
  comments: readonly BlogComment[],
  setting: CommentSetting,
): FittedComment[] {
  const { notes } = setting;
  const uids = new DistinctUids();
  const parentKeys = new Set(comments.map((comment) => comment.parentKey));
  return comments.flatMap((comment) => {
    const fit = new Fitter(`comment ${comment.key} on ${setting.item}`, notes);
    const isBlank = comment.status !== 'DELETED' && comment.content.trim() === '';
    if (isBlank && !parentKeys.has(comment.key)) {
      notes.skip(fit.item, 'The comment is empty');
      return [];
    }
    if (isBlank) fit.warn('It is empty, and stays as a placeholder above its replies');

    const createdAt = fit.date(comment.createdAt) ?? setting.date;
    return {
      fit,
      uid: uids.next(comment.key, fit),
      parentUid: comment.parentKey === undefined ? null : uidOf(comment.parentKey),
      format: comment.format,
      createdAt,
      updatedAt: fit.date(comment.updatedAt) ?? createdAt,
      ...(isBlank || comment.status === 'DELETED' ? ERASED : fitWritten(comment, fit, setting)),
    };
  });
}

function fitWritten(comment: BlogComment, fit: Fitter, { authorIdOf }: CommentSetting) {
  const authorId = authorIdOf(comment.authorKey);
  return {
    status: comment.status,
    content: fit.text('content', comment.content, LIMITS.commentContent),
    authorId,
    guest: authorId === null ? fitGuest(comment.guest, fit) : null,
  };
}

function fitGuest(guest: BlogGuest | undefined, fit: Fitter): Guest {
  const name = fit.name('name', guest?.name ?? '', LIMITS.name);
  if (name === '') fit.warn(`The commenter has no name, and is now "${NAMELESS}"`);
  return {
    name: name || NAMELESS,
    email: fit.email(guest?.email),
    website: fit.website(guest?.website),
  };
}
