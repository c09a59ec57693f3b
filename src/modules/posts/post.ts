import type { RenderedPost } from '../../content/source.ts';
import { Entity, type EntityFields } from '../../domain/entity.ts';
import type { ContentFormat, PostKind, PostStatus } from '../../domain/enums.ts';
import { InputError } from '../../domain/errors.ts';
import type { Image } from '../../domain/image.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Slug } from '../../domain/slug.ts';
import { parseText, unlessBlank } from '../../domain/text.ts';

/** What an edit can change, besides the content and the tags. */
export interface PostDetails {
  readonly slug: Slug;
  readonly title: string;
  readonly format: ContentFormat;
  readonly authorId: number;
  readonly customExcerpt: string | null;
  readonly coverImage: Image | null;
  readonly commentsOpen: boolean;
}

/** The fields that are derived from the content. */
export interface PostSummary {
  readonly madeExcerpt: string;
  readonly readingMinutes: number;
  readonly wordCount: number;
}

export interface PostFields extends EntityFields, PostDetails, PostSummary {
  readonly uid: string;
  readonly kind: PostKind;
  readonly status: PostStatus;
  readonly publishedAt: Date | null;
  /** The last public date of a post that is no longer public. */
  readonly formerPublishedAt: Date | null;
  /** The last public slug of a post that is no longer public, if it is known. */
  readonly lastPublicSlug: Slug | null;
  readonly version: number;
  readonly commentCount: number;
}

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
    return this.publishedAt ?? this.createdAt;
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
    return new Post(this.changed({ status, publishedAt, formerPublishedAt, lastPublicSlug }, now));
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
