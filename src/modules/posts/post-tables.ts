import { type SQL, sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  check,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Email } from '../../domain/email.ts';
import {
  COMMENT_STATUSES,
  CONTENT_FORMATS,
  POST_KINDS,
  POST_STATUSES,
  ROLES,
} from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { PasswordHash } from '../../domain/password.ts';
import type { Slug } from '../../domain/slug.ts';
import type { ImageUrl, WebUrl } from '../../domain/web-url.ts';
import {
  bytes,
  entityColumns,
  exactText,
  identity,
  lengthBetween,
  oneOf,
  time,
  tsvector,
} from '../../platform/db/columns.ts';

// After a change here, `npm run generate` writes the migration.

export const authors = pgTable(
  'authors',
  {
    ...entityColumns(),
    slug: exactText().$type<Slug>().notNull().unique('authors_slug'),
    name: text().notNull(),
    sortName: exactText().notNull(),
    email: text().$type<Email>(),
    emailKey: exactText().unique('authors_email'),
    role: text({ enum: ROLES }).notNull(),
    bio: text(),
    website: text().$type<WebUrl>(),
    avatarUrl: text().$type<ImageUrl>(),
    avatarAlt: text(),
    passwordHash: text().$type<PasswordHash>(),
  },
  (t) => [
    unique('authors_uid').on(t.uid),
    index('authors_by_name').on(t.sortName, t.id),
    check('authors_role', oneOf(t.role, ROLES)),
    check('authors_name', lengthBetween(t.name, 1, LIMITS.name)),
    check('authors_email_key', sql`(${t.email} is null) = (${t.emailKey} is null)`),
  ],
);

/** Sessions, which expire, and API tokens, which have a name. */
export const credentials = pgTable(
  'credentials',
  {
    id: identity(),
    authorId: integer()
      .notNull()
      .references(() => authors.id, { onDelete: 'cascade' }),
    tokenHash: exactText().notNull().unique('credentials_token'),
    name: text(),
    readOnly: boolean().notNull(),
    createdAt: time().notNull(),
    expiresAt: time(),
  },
  (t) => [
    index('credentials_by_author').on(t.authorId),
    check('credentials_kind', sql`(${t.name} is null) <> (${t.expiresAt} is null)`),
  ],
);

/** Holds no body, so that a list reads narrow rows. The source is in `revisions`. */
export const posts = pgTable(
  'posts',
  {
    ...entityColumns(),
    kind: text({ enum: POST_KINDS }).notNull(),
    slug: exactText().$type<Slug>().notNull().unique('posts_slug'),
    title: text().notNull(),
    format: text({ enum: CONTENT_FORMATS }).notNull(),
    status: text({ enum: POST_STATUSES }).notNull(),
    publishedAt: time(),
    formerPublishedAt: time(),
    lastPublicSlug: exactText().$type<Slug>(),
    /** What NEWEST and OLDEST go by. Never null, which a cursor could not compare. */
    sortDate: time()
      .notNull()
      .generatedAlwaysAs((): SQL => sql`coalesce(published_at, created_at)`),
    version: integer().notNull(),
    authorId: integer()
      .notNull()
      .references(() => authors.id),
    customExcerpt: text(),
    madeExcerpt: text().notNull(),
    readingMinutes: integer().notNull(),
    coverUrl: text().$type<ImageUrl>(),
    coverAlt: text(),
    commentsOpen: boolean().notNull(),
    commentCount: integer().notNull(),
    /** A digest of the input that made the post, if that came with an idempotency key. */
    inputDigest: uuid(),
  },
  (t) => [
    unique('posts_uid').on(t.uid),
    index('posts_by_status').on(t.status, t.kind, t.sortDate, t.id),
    index('posts_by_date').on(t.kind, t.sortDate, t.id),
    index('posts_by_update').on(t.kind, t.updatedAt, t.id),
    index('posts_by_author').on(t.authorId, t.status, t.kind, t.sortDate, t.id),
    check('posts_kind', oneOf(t.kind, POST_KINDS)),
    check('posts_format', oneOf(t.format, CONTENT_FORMATS)),
    check('posts_status', oneOf(t.status, POST_STATUSES)),
    check('posts_title', lengthBetween(t.title, 0, LIMITS.title)),
    check('posts_published_at', sql`(${t.status} = 'DRAFT') = (${t.publishedAt} is null)`),
    check('posts_numbers', sql`${t.version} >= 1 and ${t.commentCount} >= 0`),
  ],
);

const ownedByPost = () =>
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
});

/** The search index, in pieces, because one `tsvector` cannot hold a long post. */
export const passages = pgTable(
  'passages',
  {
    postId: ownedByPost(),
    position: integer().notNull(),
    inTitle: boolean().notNull(),
    text: text().notNull(),
    /** A migration gives it `STORAGE MAIN`, which drizzle cannot say. */
    vector: tsvector().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.position] }),
    index('passages_by_word').using('gin', t.vector),
  ],
);

/** Current and former slugs together, so that one key keeps each to one post. */
export const postSlugs = pgTable(
  'post_slugs',
  { slug: exactText().$type<Slug>().primaryKey(), postId: ownedByPost() },
  (t) => [index('post_slugs_by_post').on(t.postId)],
);

/** Where a post was shown before it was imported, in the form that `toPath` gives. */
export const postPaths = pgTable(
  'post_paths',
  { path: exactText().primaryKey(), postId: ownedByPost() },
  (t) => [index('post_paths_by_post').on(t.postId)],
);

export const previewTokens = pgTable(
  'preview_tokens',
  {
    tokenHash: exactText().primaryKey(),
    postId: ownedByPost(),
    expiresAt: time().notNull(),
    /** Null for a token of release 0.2, which did not record its maker. */
    makerId: integer().references(() => authors.id, { onDelete: 'cascade' }),
  },
  (t) => [index('preview_tokens_by_post').on(t.postId)],
);

export const tags = pgTable(
  'tags',
  {
    id: identity(),
    name: text().notNull(),
    nameKey: exactText().notNull().unique('tags_name_key'),
    sortName: exactText().notNull(),
    slug: exactText().$type<Slug>().notNull().unique('tags_slug'),
    createdAt: time().notNull(),
    updatedAt: time().notNull(),
  },
  (t) => [
    index('tags_by_name').on(t.sortName, t.id),
    check('tags_name', lengthBetween(t.name, 1, LIMITS.tag)),
  ],
);

export const postTags = pgTable(
  'post_tags',
  {
    postId: ownedByPost(),
    tagId: integer()
      .notNull()
      .references(() => tags.id),
    position: integer().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.postId, t.tagId] }),
    index('post_tags_by_tag').on(t.tagId, t.postId),
  ],
);

/** A deleted comment keeps its row, erased, so that its replies keep their place. */
export const comments = pgTable(
  'comments',
  {
    ...entityColumns(),
    postId: ownedByPost(),
    parentId: integer(),
    depth: integer().notNull(),
    /** One `threadStep` for each ancestor and one for itself. Sorts a thread into reading order. */
    path: bytes().notNull(),
    status: text({ enum: COMMENT_STATUSES }).notNull(),
    /** How many direct replies are `listed`. */
    replyCount: integer().notNull(),
    /** Whether the public discussion has this row: as itself, or as a placeholder. */
    listed: boolean()
      .notNull()
      .generatedAlwaysAs((): SQL => sql`status = 'APPROVED' or reply_count > 0`),
    authorId: integer().references(() => authors.id),
    guestName: text(),
    guestEmail: text().$type<Email>(),
    guestWebsite: text().$type<WebUrl>(),
    format: text({ enum: CONTENT_FORMATS }).notNull(),
    content: text().notNull(),
    html: text().notNull(),
  },
  (t) => [
    unique('comments_uid').on(t.postId, t.uid),
    unique('comments_in_post').on(t.postId, t.id),
    foreignKey({
      name: 'comments_parent_on_same_post',
      columns: [t.postId, t.parentId],
      foreignColumns: [t.postId, t.id],
    }),
    index('comments_top_level')
      .on(t.postId, t.createdAt, t.id)
      .where(sql`${t.listed} and ${t.parentId} is null`),
    index('comments_replies')
      .on(t.parentId, t.listed, t.createdAt, t.id)
      .where(sql`${t.parentId} is not null`),
    index('comments_thread')
      .on(t.postId, t.path, t.id)
      .where(sql`${t.listed}`),
    index('comments_by_author')
      .on(t.authorId, t.createdAt, t.id)
      .where(sql`${t.authorId} is not null`),
    index('comments_by_status').on(t.status, t.createdAt, t.id),
    check('comments_status', oneOf(t.status, COMMENT_STATUSES)),
    check('comments_format', oneOf(t.format, CONTENT_FORMATS)),
    check('comments_content', lengthBetween(t.content, 0, LIMITS.commentContent)),
    check(
      'comments_depth',
      sql`(${t.depth} = 0) = (${t.parentId} is null)
        and ${t.depth} between 0 and ${sql.raw(String(LIMITS.replyDepth))}`,
    ),
    check(
      'comments_commenter',
      sql`case when ${t.status} = 'DELETED'
        then num_nonnulls(${t.authorId}, ${t.guestName}, ${t.guestEmail}, ${t.guestWebsite}) = 0
          and ${t.content} = '' and ${t.html} = ''
        else num_nonnulls(${t.authorId}, ${t.guestName}) = 1 end`,
    ),
  ],
);

export const rateLimits = pgTable('rate_limits', {
  key: uuid().primaryKey(),
  count: integer().notNull(),
  resetsAt: time().notNull(),
});

/** One row. Its lock, held until the commit, is what numbers events in commit order. */
export const eventCounter = pgTable(
  'event_counter',
  { single: boolean().primaryKey().default(true), latest: bigint({ mode: 'number' }).notNull() },
  (t) => [check('event_counter_single', sql`${t.single}`)],
);

export const events = pgTable('events', {
  number: bigint({ mode: 'number' }).primaryKey(),
  createdAt: time().notNull().defaultNow(),
  data: jsonb().notNull(),
});

/** How far through `events` each receiver has got. `id` is a digest: a URL may hold a secret. */
export const webhookReceivers = pgTable('webhook_receivers', {
  id: uuid().primaryKey(),
  position: bigint({ mode: 'number' }).notNull(),
  /** The instance that alone may send to it until `leasedUntil`, which also tells its last use. */
  sender: uuid(),
  leasedUntil: time().notNull().defaultNow(),
});

export const webhookDeliveries = pgTable(
  'webhook_deliveries',
  {
    id: uuid().primaryKey().defaultRandom(),
    receiverId: uuid()
      .notNull()
      .references(() => webhookReceivers.id, { onDelete: 'cascade' }),
    eventNumber: bigint({ mode: 'number' }).notNull(),
    body: text().notNull(),
    attempts: integer().notNull().default(0),
    createdAt: time().notNull().defaultNow(),
    nextAttemptAt: time().notNull().defaultNow(),
  },
  (t) => [index('webhook_deliveries_due').on(t.receiverId, t.nextAttemptAt, t.eventNumber)],
);
