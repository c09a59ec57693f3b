// The rules that give a comment its status, and the reason that moderators see.
import type { CommentStatus, ModerationMode } from '../../domain/enums.ts';
import { APPROVED, type Comment, type Moderation } from './comment.ts';

/**
 * How far moderation trusts a commenter. A `regular` has an approved comment. Without one, an account
 * is a `newcomer` and a guest is a `guest`. A guest who has sent spam is always a `spammer`.
 */
export type CommenterKind = 'guest' | 'spammer' | 'newcomer' | 'regular' | 'staff';

export type Verdict = 'APPROVE' | 'HOLD' | 'SPAM';

const NEWCOMER_REASONS = {
  guest: 'It is from a guest who is not known to have an approved comment.',
  spammer: 'An earlier comment of this guest was spam.',
  newcomer: 'It is from a member who has no approved comment yet.',
};

export function held(moderationReason: string): Moderation {
  return { status: 'PENDING', moderationReason, isCaught: false };
}

/** Marks a comment as spam without a moderator. Its sender sees it as held. */
export function caught(moderationReason: string): Moderation {
  return { status: 'SPAM', moderationReason, isCaught: true };
}

/** Null if the site's mode lets such a commenter through. */
export function holdByMode(mode: ModerationMode, kind: CommenterKind): Moderation | null {
  if (mode === 'NONE' || kind === 'staff') return null;
  if (mode === 'ALL') return held('The blog holds the comments of all guests and members.');
  return kind === 'regular' ? null : held(NEWCOMER_REASONS[kind]);
}

/** Returns the same comment if the verdict changes nothing. */
export function applyVerdict(comment: Comment, verdict: Verdict): Comment {
  const { status, isCaught, moderationReason } = comment;
  switch (verdict) {
    case 'APPROVE':
      return status === 'APPROVED' ? comment : comment.moderate(APPROVED);
    case 'HOLD':
      return status === 'PENDING' ? comment : comment.moderate(held('A moderator held it.'));
    case 'SPAM':
      if (status === 'SPAM' && !isCaught) return comment;
      return comment.moderate({
        status: 'SPAM',
        moderationReason: isCaught ? moderationReason : 'A moderator marked it as spam.',
        isCaught: false,
      });
  }
}

/** The reason for a comment that was stored without one, by an import or by release 0.2. */
export function defaultReason(status: CommentStatus): string | null {
  if (status === 'PENDING')
    return 'It was already held when it was imported, or before an upgrade.';
  if (status === 'SPAM') return 'It was already spam when it was imported, or before an upgrade.';
  return null;
}
