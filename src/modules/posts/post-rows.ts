import { isDeepStrictEqual } from 'node:util';
import type { RenderedPost } from '../../content/source.ts';
import { type Image, toImage } from '../../domain/image.ts';
import { columnsExcept } from '../../platform/db/columns.ts';
import { type SQL, sql, type SQLWrapper } from '../../platform/db/drizzle.ts';
import type { Params } from '../../platform/db/statement.ts';
import { type CustomSeo, NO_CUSTOM_SEO } from './custom-seo.ts';
import type { PostVisibility } from './post-policy.ts';
import { type postHtml, posts } from './post-tables.ts';
import { Post } from './post.ts';

export const postColumns = columnsExcept(
  posts,
  'sortDate',
  'inputDigest',
  'pendingCount',
  'spamCount',
);

export type PostRow = Pick<typeof posts.$inferSelect, keyof typeof postColumns>;

export function toPost(row: PostRow): Post {
  const coverImage = toImage(row.coverUrl, row.coverAlt, row.coverCaption);
  return new Post(Object.assign(row, { coverImage, customSeo: row.customSeo ?? NO_CUSTOM_SEO }));
}

/** The row's `sortDate` in milliseconds, for a cursor. Lists do not select that column. */
export function sortTimeOf(row: PostRow): number {
  return (row.publishedAt ?? row.createdAt).getTime();
}

/** Null if the post has no custom SEO, as most do not, so that their rows stay narrow. */
export function toSeoColumn(seo: CustomSeo): CustomSeo | null {
  return isDeepStrictEqual(seo, NO_CUSTOM_SEO) ? null : seo;
}

export function toCoverColumns(
  cover: Image | null,
): Pick<PostRow, 'coverUrl' | 'coverAlt' | 'coverCaption'> {
  return {
    coverUrl: cover?.url ?? null,
    coverAlt: cover?.alt ?? null,
    coverCaption: cover?.caption ?? null,
  };
}

export function toPostRow(post: Post): PostRow {
  const { coverImage, ...fields } = post;
  return { ...fields, ...toCoverColumns(coverImage), customSeo: toSeoColumn(post.customSeo) };
}

export function toHtmlRow(postId: number, rendered: RenderedPost): typeof postHtml.$inferSelect {
  const { html, highlightedHtml, headings, renderVersion } = rendered;
  return { postId, html, highlightedHtml, headings: JSON.stringify(headings), renderVersion };
}

export const isPublished = sql`${posts.status} = 'PUBLISHED'`;

/** Matches published posts, but not pages. */
export const isPublishedPost = sql`${isPublished} and ${posts.kind} = 'POST'`;

export const isNoWorkingCopy = sql`${posts.originalId} is null`;

/** The first condition lets PostgreSQL use the partial index on co-authors. */
export function hasCoauthor(authorId: SQLWrapper): SQL {
  return sql`(${posts.coauthorIds} <> '[]' and ${posts.coauthorIds} @> to_jsonb(${authorId}::int))`;
}

/**
 * Stands for the `posts` table, with only the posts that an author wrote or co-wrote. Unlike an
 * `or`, the union lets an index give the author's own posts in order.
 */
export function postsBy(authorId: SQLWrapper): { from: SQL; where: SQL } {
  return {
    from: sql`(select *, ${posts.authorId} as credited_id from ${posts}
      union all select *, ${authorId} from ${posts} where ${hasCoauthor(authorId)}) posts`,
    where: sql`credited_id = ${authorId}`,
  };
}

/** The SQL form of `primaryLanguage`, for the post's language. */
export function primaryLanguageOf(
  siteLanguage: SQLWrapper | string,
  customLanguage: SQLWrapper = posts.customLanguage,
): SQL {
  return sql`split_part(coalesce(${customLanguage}, lower(${siteLanguage}::text collate "C")), '-', 1)`;
}

/** The SQL form of `managesPost`. */
export function isManagedPost(p: Params<PostVisibility>): SQL {
  return sql`(${p.everyPost} or ${posts.authorId} is not distinct from ${p.postsBy}
    or ${posts.coauthorIds} @> jsonb_build_array(${p.postsBy}::int))`;
}

/** The SQL form of `canSeePost`, for every repository that joins `posts`. */
export function isVisiblePost(p: Params<PostVisibility>): SQL {
  return sql`(${isPublished} or ${isManagedPost(p)})`;
}
