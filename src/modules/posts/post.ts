import type { RenderedPost } from '../../content/source.ts';
import { Entity, type EntityFields } from '../../domain/entity.ts';
import type { ContentFormat, PostKind, PostStatus } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import type { Image } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Slug } from '../../domain/slug.ts';
import { parseText, unlessBlank } from '../../domain/text.ts';
import type { CustomSeo } from './custom-seo.ts';

/** The fields of a post's own row that a working copy can change. */
export interface EditableFields {
  readonly slug: Slug;
  readonly title: string;
  readonly format: ContentFormat;
  readonly customExcerpt: string | null;
  readonly coverImage: Image | null;
  readonly commentsOpen: boolean;
  readonly customSeo: CustomSeo;
  readonly customLanguage: string | null;
}

/** The fields that only editors change. A working copy has those of its original. */
export interface EditorialFields {
  readonly authorId: number;
  readonly coauthorIds: readonly number[];
  readonly featured: boolean;
}

export type PostDetails = EditableFields & EditorialFields;

/** These are null except in a working copy. */
export interface WorkingCopyFields {
  readonly originalId: number | null;
  /** The date in the original's address. */
  readonly originalDate: Date | null;
  /** The version of the original on which the copy builds. */
  readonly baseVersion: number | null;
}

/** The fields that are derived from the content. */
export interface PostSummary {
  readonly madeExcerpt: string;
  readonly readingMinutes: number;
  readonly wordCount: number;
}

export interface PostFields extends EntityFields, PostDetails, PostSummary, WorkingCopyFields {
  readonly uid: string;
  readonly kind: PostKind;
  readonly status: PostStatus;
  readonly publishedAt: Date | null;
  /** The last public date of a post that is no longer public. */
  readonly formerPublishedAt: Date | null;
  /** The last public slug of a post that is no longer public, if it is known. */
  readonly lastPublicSlug: Slug | null;
  readonly trashedAt: Date | null;
  readonly version: number;
  readonly commentCount: number;
}

/** How every new post starts. */
export const NEW_DRAFT = {
  status: 'DRAFT',
  publishedAt: null,
  formerPublishedAt: null,
  lastPublicSlug: null,
  trashedAt: null,
  version: 1,
  commentCount: 0,
  originalId: null,
  originalDate: null,
  baseVersion: null,
} as const satisfies Partial<PostFields>;

/** A post or page without its body, which is loaded only when a query selects it. */
export class Post extends Entity<PostFields> {
  get isPublic(): boolean {
    return this.status === 'PUBLISHED';
  }

  get isInTimeline(): boolean {
    return this.isPublic && this.kind === 'POST';
  }

  /** The date by which the post is sorted, and which its address contains. */
  get date(): Date {
    return this.originalDate ?? this.publishedAt ?? this.createdAt;
  }

  get isTrashed(): boolean {
    return this.status === 'TRASHED';
  }

  get authorIds(): number[] {
    return [this.authorId, ...this.coauthorIds];
  }

  get editableFields(): EditableFields {
    const {
      slug,
      title,
      format,
      customExcerpt,
      coverImage,
      commentsOpen,
      customSeo,
      customLanguage,
    } = this;
    return {
      slug,
      title,
      format,
      customExcerpt,
      coverImage,
      commentsOpen,
      customSeo,
      customLanguage,
    };
  }

  get editorialFields(): EditorialFields {
    return { authorId: this.authorId, coauthorIds: this.coauthorIds, featured: this.featured };
  }

  get excerpt(): string {
    return this.customExcerpt ?? this.madeExcerpt;
  }

  /** The post's date if it is public, or else its last public date. */
  get publicDate(): Date | null {
    return this.isPublic ? this.publishedAt : this.formerPublishedAt;
  }

  get hasBeenPublic(): boolean {
    return this.publicDate !== null;
  }

  /** The post's slug if it is public, or else its last public slug. */
  get publicSlug(): Slug | null {
    return this.isPublic ? this.slug : this.lastPublicSlug;
  }

  edit(changes: Partial<PostDetails & PostSummary>, now: Date): Post {
    return new Post(this.changed({ ...changes, version: this.version + 1 }, now));
  }

  /** A future `at` schedules the post. Without `at`, a post that was public keeps its date. */
  publish(at: Date | null, now: Date): Post {
    const status = at !== null && at > now ? 'SCHEDULED' : 'PUBLISHED';
    return this.#withStatus(status, at ?? this.publicDate ?? now, now);
  }

  unpublish(now: Date): Post {
    return this.#withStatus('DRAFT', null, now);
  }

  trash(now: Date): Post {
    return this.#withStatus('TRASHED', null, now);
  }

  /** Updates a working copy after a write has changed its original from `before` to `after`. */
  syncWithOriginal(before: Post, after: Post, { isEdited }: { isEdited: boolean }): Post {
    const isUpToDate = this.baseVersion === before.version && !isEdited;
    return new Post({
      ...this,
      ...after.editorialFields,
      ...(!after.isPublic && { status: 'DRAFT', publishedAt: null }),
      slug: this.slug === before.slug ? after.slug : this.slug,
      originalDate: after.publicDate,
      baseVersion: isUpToDate ? after.version : this.baseVersion,
    });
  }

  expectVersion(expected: number | null | undefined): void {
    if (expected === null || expected === undefined || expected === this.version) return;
    const message = `The post is at version ${this.version}, not ${expected}. Read it again.`;
    throw InputError.of('CONFLICT', [], message);
  }

  #withStatus(status: PostStatus, publishedAt: Date | null, now: Date): Post {
    const isSameTime = publishedAt?.getTime() === this.publishedAt?.getTime();
    if (status === this.status && isSameTime) return this;
    const formerPublishedAt = status === 'PUBLISHED' ? null : this.publicDate;
    const lastPublicSlug = status === 'PUBLISHED' ? null : this.publicSlug;
    const trashedAt = status === 'TRASHED' ? now : null;
    return new Post(
      this.changed({ status, publishedAt, formerPublishedAt, lastPublicSlug, trashedAt }, now),
    );
  }
}

/** One version of a post, without its content. */
export interface Revision {
  readonly postId: number;
  readonly version: number;
  readonly title: string;
  readonly format: ContentFormat;
  readonly createdAt: Date;
  readonly editorId: number | null;
  readonly isAutosave: boolean;
}

export type VersionKey = Pick<Revision, 'postId' | 'version'>;

export function summaryOf({ excerpt, readingMinutes, wordCount }: RenderedPost): PostSummary {
  return { madeExcerpt: excerpt, readingMinutes, wordCount };
}

export function parseTitle(input: string | null): string {
  return parseText(input, { label: 'The title', max: LIMITS.title, required: true, trim: true });
}

export function parseContent(input: string | null): string {
  return parseText(input, { label: 'The content', max: LIMITS.postContent });
}

export function parseExcerpt(input: string | null | undefined): string | null {
  return unlessBlank(input, (text) =>
    parseText(text, { label: 'The excerpt', max: LIMITS.excerpt }),
  );
}
