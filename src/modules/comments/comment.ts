import { type Email, parseEmail } from '../../domain/email.ts';
import { Entity, type EntityFields } from '../../domain/entity.ts';
import type { CommentStatus, ContentFormat } from '../../domain/enums.ts';
import { parseFields } from '../../domain/fields.ts';
import { LIMITS } from '../../domain/limits.ts';
import { parseName, parseText, unlessBlank } from '../../domain/text.ts';
import { parseWebsite, type WebUrl } from '../../domain/web-url.ts';

/** A commenter without an account. A guest is never linked to an account by e-mail address. */
export interface Guest {
  readonly name: string;
  readonly email: Email | null;
  readonly website: WebUrl | null;
}

export interface GuestInput {
  readonly name: string;
  readonly email?: string | null;
  readonly website?: string | null;
}

export interface CommentText {
  readonly content: string;
  readonly html: string;
}

/** A comment's moderation status, and the reason for it. */
export interface Moderation {
  readonly status: CommentStatus;
  /** Why it is held or is spam, as a sentence for moderators. */
  readonly moderationReason: string | null;
  /** Whether the server marked it as spam, and no moderator has judged it since. */
  readonly isCaught: boolean;
}

export interface CommentFields extends EntityFields, Moderation {
  readonly postId: number;
  readonly parentId: number | null;
  readonly depth: number;
  /** How many direct replies the public discussion shows, placeholders included. */
  readonly replyCount: number;
  /** A comment has either an `authorId` or a `guest`. A deleted comment has neither. */
  readonly authorId: number | null;
  readonly guest: Guest | null;
  readonly format: ContentFormat;
  /** The content, if it was short enough to be read with the row. A long one is read on demand. */
  readonly shortContent: string | null;
}

export class Comment extends Entity<CommentFields> {
  get isDeleted(): boolean {
    return this.status === 'DELETED';
  }

  /** Until when a guest's token can edit or delete it. */
  get editableUntil(): Date {
    return new Date(this.createdAt.getTime() + LIMITS.guestEditMinutes * 60_000);
  }

  edit(content: string, moderation: Moderation | null, now: Date): Comment {
    return new Comment(this.changed({ shortContent: content, ...moderation }, now));
  }

  /** Keeps `updatedAt`, because front ends show a change to it as "edited". */
  moderate(moderation: Moderation): Comment {
    return new Comment(this.changed(moderation, this.updatedAt));
  }

  /** Spam looks held to its sender, who would otherwise reword it until it passed. */
  forSender(): Comment {
    if (this.status !== 'SPAM') return this;
    return this.moderate({ status: 'PENDING', moderationReason: null, isCaught: false });
  }

  /** Keeps only the comment's place in the thread. For deleted comments and placeholders. */
  erase(at: Date): Comment {
    const erased = { ...DELETED, authorId: null, guest: null, shortContent: '' };
    return new Comment(this.changed(erased, at));
  }
}

export const APPROVED: Moderation = { status: 'APPROVED', moderationReason: null, isCaught: false };
export const DELETED: Moderation = { ...APPROVED, status: 'DELETED' };

export function parseCommentContent(input: string): string {
  return parseText(input, { label: 'The comment', max: LIMITS.commentContent, required: true });
}

export function parseGuest(input: GuestInput): Promise<Guest> {
  return parseFields([], {
    name: () => parseName(input.name),
    email: () => unlessBlank(input.email, parseEmail),
    website: () => unlessBlank(input.website, parseWebsite),
  });
}

/**
 * One segment of a comment's path. A path is the ancestors' segments and then the comment's own, so
 * sorting paths as bytes gives reading order: depth first, oldest sibling first.
 */
export function threadStep({ createdAt, id }: Pick<CommentFields, 'createdAt' | 'id'>): Buffer {
  const step = Buffer.alloc(12);
  // The offset makes times before 1970 positive.
  step.writeBigUInt64BE(BigInt(createdAt.getTime()) + 2n ** 63n);
  step.writeUInt32BE(id, 8);
  return step;
}
