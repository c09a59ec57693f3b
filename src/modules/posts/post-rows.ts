import { type SQL, sql } from 'drizzle-orm';
import type { RenderedPost } from '../../content/source.ts';
import { toImage } from '../../domain/image.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import type { Params } from '../../platform/db/statement.ts';
import type { PostVisibility } from './post-policy.ts';
import { type postHtml, posts } from './post-tables.ts';
import { Post } from './post.ts';

export const postColumns = columnsExcept(posts, 'sortDate', 'inputDigest');

export type PostRow = Pick<typeof posts.$inferSelect, keyof typeof postColumns>;

export function toPost(row: PostRow): Post {
  return new Post(Object.assign(row, { coverImage: toImage(row.coverUrl, row.coverAlt) }));
}

export function toPostRow(post: Post): PostRow {
  const { coverImage, ...fields } = post;
  return { ...fields, coverUrl: coverImage?.url ?? null, coverAlt: coverImage?.alt ?? null };
}

export function toHtmlRow(postId: number, rendered: RenderedPost): typeof postHtml.$inferSelect {
  const { html, highlightedHtml, headings, renderVersion } = rendered;
  return { postId, html, highlightedHtml, headings: JSON.stringify(headings), renderVersion };
}

export const isPublished = sql`${posts.status} = 'PUBLISHED'`;

/** Matches published posts, but not pages. */
export const isPublishedPost = sql`${isPublished} and ${posts.kind} = 'POST'`;

/** The SQL form of `managesPost`. */
export function isManagedPost(p: Params<PostVisibility>): SQL {
  return sql`(${p.everyPost} or ${posts.authorId} is not distinct from ${p.postsBy})`;
}

/** The SQL form of `canSeePost`, for every repository that joins `posts`. */
export function isVisiblePost(p: Params<PostVisibility>): SQL {
  return sql`(${isPublished} or ${isManagedPost(p)})`;
}
