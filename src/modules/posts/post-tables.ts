import { CONTENT_FORMATS, POST_KINDS, POST_STATUSES } from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { Slug } from '../../domain/slug.ts';
import type { ImageUrl } from '../../domain/web-url.ts';
import {
  entityColumns,
  exactText,
  json,
  lengthBetween,
  oneOf,
  time,
} from '../../platform/db/columns.ts';
import {
  type AnyPgColumn,
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  type SQL,
  sql,
  text,
  unique,
  uniqueIndex,
  uuid,
} from '../../platform/db/drizzle.ts';
import { authors } from '../authors/author-tables.ts';
import type { CustomSeo } from './custom-seo.ts';

/** Added to a date in milliseconds, it puts a featured post after every other. */
export const FEATURED_BONUS = 1e15;

/** The sort key of FEATURED_FIRST. */
export const featuredKey = sql`((extract(epoch from sort_date - '1970-01-01Z'::timestamptz) * 1000)::int8
  + featured::int * ${sql.raw(String(FEATURED_BONUS))})`;

/** Has no body, so that lists read narrow rows. The source text is in `revisions`. */
export const posts = pgTable(
  'posts',
  {
    ...entityColumns(),
    kind: text({ enum: POST_KINDS }).notNull(),
    slug: exactText().$type<Slug>().notNull(),
    title: text().notNull(),
    format: text({ enum: CONTENT_FORMATS }).notNull(),
    status: text({ enum: POST_STATUSES }).notNull(),
    publishedAt: time(),
    formerPublishedAt: time(),
    lastPublicSlug: exactText().$type<Slug>(),
    /** The sort key of NEWEST and OLDEST. It is never null, which a cursor could not compare. */
    sortDate: time()
      .notNull()
      .generatedAlwaysAs((): SQL => sql`coalesce(published_at, created_at)`),
    version: integer().notNull(),
    authorId: integer()
      .notNull()
      .references(() => authors.id),
    /** In the row, so that a policy needs no further read. Deleting an author removes their id. */
    coauthorIds: json<readonly number[]>()
      .notNull()
      .default(sql`'[]'::jsonb`),
    featured: boolean().notNull().default(false),
    customExcerpt: text(),
    customSeo: json<CustomSeo>(),
    customLanguage: text(),
    madeExcerpt: text().notNull(),
    readingMinutes: integer().notNull(),
    wordCount: integer().notNull().default(0),
    coverUrl: text().$type<ImageUrl>(),
    coverAlt: text(),
    coverCaption: text(),
    commentsOpen: boolean().notNull(),
    /** The approved comments. The next two count those that wait, and the spam. */
    commentCount: integer().notNull(),
    pendingCount: integer().notNull().default(0),
    spamCount: integer().notNull().default(0),
    trashedAt: time(),
    originalId: integer().references((): AnyPgColumn => posts.id, { onDelete: 'cascade' }),
    originalDate: time(),
    baseVersion: integer(),
    /** A digest of the input that created the post, if that input had an idempotency key. */
    inputDigest: uuid(),
  },
  (t) => [
    unique('posts_uid').on(t.uid),
    // A working copy may have its original's slug.
    uniqueIndex('posts_own_slug')
      .on(t.slug)
      .where(sql`${t.originalId} is null`),
    uniqueIndex('posts_working_copy')
      .on(t.originalId)
      .where(sql`${t.originalId} is not null`),
    index('posts_by_coauthor')
      .using('gin', t.coauthorIds)
      .where(sql`${t.coauthorIds} <> '[]'`),
    index('posts_by_language')
      .on(t.customLanguage)
      .where(sql`${t.customLanguage} is not null`),
    index('posts_featured_first')
      .on(t.kind, featuredKey, t.id)
      .where(sql`${t.status} = 'PUBLISHED'`),
    index('posts_featured')
      .on(t.kind, t.sortDate, t.id)
      .where(sql`${t.featured}`),
    index('posts_by_status').on(t.status, t.kind, t.sortDate, t.id),
    // Search reads the newest posts and pages together.
    index('posts_published')
      .on(t.sortDate, t.id)
      .where(sql`${t.status} = 'PUBLISHED'`),
    index('posts_by_date').on(t.kind, t.sortDate, t.id),
    index('posts_by_update').on(t.kind, t.updatedAt, t.id),
    index('posts_by_author').on(t.authorId, t.status, t.kind, t.sortDate, t.id),
    check('posts_kind', oneOf(t.kind, POST_KINDS)),
    check('posts_format', oneOf(t.format, CONTENT_FORMATS)),
    check('posts_status', oneOf(t.status, POST_STATUSES)),
    check('posts_title', lengthBetween(t.title, 0, LIMITS.title)),
    check(
      'posts_published_at',
      sql`(${t.status} in ('DRAFT', 'TRASHED')) = (${t.publishedAt} is null)`,
    ),
    check('posts_trashed_at', sql`(${t.status} = 'TRASHED') = (${t.trashedAt} is not null)`),
    check(
      'posts_copy_is_hidden',
      sql`${t.originalId} is null or ${t.status} in ('DRAFT', 'SCHEDULED')`,
    ),
    check('posts_numbers', sql`${t.version} >= 1 and ${t.commentCount} >= 0`),
  ],
);

/** A column that ties its row to a post, and deletes the row with the post. */
export const ownedByPost = () =>
  integer()
    .notNull()
    .references(() => posts.id, { onDelete: 'cascade' });

/** Every version of every post, the current one included. */
export const revisions = pgTable(
  'revisions',
  {
    postId: ownedByPost(),
    version: integer().notNull(),
    title: text().notNull(),
    content: text().notNull(),
    format: text({ enum: CONTENT_FORMATS }).notNull(),
    createdAt: time().notNull(),
    editorId: integer().references(() => authors.id, { onDelete: 'set null' }),
    isAutosave: boolean().notNull().default(false),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.version] }),
    check('revisions_format', oneOf(t.format, CONTENT_FORMATS)),
    check('revisions_content', lengthBetween(t.content, 0, LIMITS.postContent)),
  ],
);

/** The current version, rendered and sanitized when it was written. */
export const postHtml = pgTable('post_html', {
  postId: ownedByPost().primaryKey(),
  html: text().notNull(),
  /** Null if it would be the same as `html`. */
  highlightedHtml: text(),
  /** A JSON array of `Heading`. It is text, so that it is read within the limit on an answer. */
  headings: text().notNull().default('[]'),
  /** See `postRenderVersion`. Empty if release 0.2 rendered the post. */
  renderVersion: text().notNull().default(''),
});

/** The custom fields of each post that has any. */
export const postFields = pgTable('post_fields', {
  postId: ownedByPost().primaryKey(),
  /** A JSON array of `CustomField`. It is text, so that it is read within the limit on an answer. */
  fields: text().notNull(),
});

/** The dates that posts had while they were public, other than the last. Old addresses have them. */
export const postDates = pgTable(
  'post_dates',
  { postId: ownedByPost(), date: time().notNull() },
  (t) => [primaryKey({ columns: [t.postId, t.date] })],
);

/** Current and former slugs share this table, so that its key gives each slug only one post. */
export const postSlugs = pgTable(
  'post_slugs',
  { slug: exactText().$type<Slug>().primaryKey(), postId: ownedByPost() },
  (t) => [index('post_slugs_by_post').on(t.postId)],
);

/** The paths that posts had before they were imported, normalized by `toPath`. */
export const postPaths = pgTable(
  'post_paths',
  { path: exactText().primaryKey(), postId: ownedByPost() },
  (t) => [index('post_paths_by_post').on(t.postId)],
);
