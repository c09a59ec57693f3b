import { type SQL, sql } from 'drizzle-orm';
import { toImage } from '../../domain/image.ts';
import type { Params } from '../../platform/db/statement.ts';
import type { PostVisibility } from './post-policy.ts';
import { posts } from './post-tables.ts';
import { Post } from './post.ts';

export const postColumns = {
  id: posts.id,
  uid: posts.uid,
  createdAt: posts.createdAt,
  updatedAt: posts.updatedAt,
  kind: posts.kind,
  slug: posts.slug,
  title: posts.title,
  format: posts.format,
  status: posts.status,
  publishedAt: posts.publishedAt,
  formerPublishedAt: posts.formerPublishedAt,
  lastPublicSlug: posts.lastPublicSlug,
  version: posts.version,
  authorId: posts.authorId,
  customExcerpt: posts.customExcerpt,
  madeExcerpt: posts.madeExcerpt,
  readingMinutes: posts.readingMinutes,
  coverUrl: posts.coverUrl,
  coverAlt: posts.coverAlt,
  commentsOpen: posts.commentsOpen,
  commentCount: posts.commentCount,
};

export type PostRow = Pick<typeof posts.$inferSelect, keyof typeof postColumns>;

export function toPost(row: PostRow): Post {
  return new Post(Object.assign(row, { coverImage: toImage(row.coverUrl, row.coverAlt) }));
}

export function toPostRow(post: Post): PostRow {
  const { coverImage, ...fields } = post;
  return { ...fields, coverUrl: coverImage?.url ?? null, coverAlt: coverImage?.alt ?? null };
}

export const isPublished = sql`${posts.status} = 'PUBLISHED'`;

/** Published, and not a page. */
export const isPublishedPost = sql`${isPublished} and ${posts.kind} = 'POST'`;

/** The SQL form of `managesPost`. */
export function isManagedPost(p: Params<PostVisibility>): SQL {
  return sql`(${p.everyPost} or ${posts.authorId} is not distinct from ${p.postsBy})`;
}

/** Who sees a post, written once for every repository that joins `posts`. */
export function isVisiblePost(p: Params<PostVisibility>): SQL {
  return sql`(${isPublished} or ${isManagedPost(p)})`;
}
