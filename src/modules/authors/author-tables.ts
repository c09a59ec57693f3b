import type { Email } from '../../domain/email.ts';
import { ROLES } from '../../domain/enums.ts';
import { LIMITS } from '../../domain/limits.ts';
import type { PasswordHash } from '../../domain/password.ts';
import type { Slug } from '../../domain/slug.ts';
import type { ImageUrl, WebUrl } from '../../domain/web-url.ts';
import { entityColumns, exactText, lengthBetween, oneOf } from '../../platform/db/columns.ts';
import {
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  sql,
  text,
  unique,
} from '../../platform/db/drizzle.ts';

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
    avatarCaption: text(),
    passwordHash: text().$type<PasswordHash>(),
    notifyOfReplies: boolean().notNull().default(false),
    notifyOfComments: boolean().notNull().default(false),
  },
  (t) => [
    unique('authors_uid').on(t.uid),
    index('authors_by_name').on(t.sortName, t.id),
    check('authors_role', oneOf(t.role, ROLES)),
    check('authors_name', lengthBetween(t.name, 1, LIMITS.name)),
    check('authors_email_key', sql`(${t.email} is null) = (${t.emailKey} is null)`),
  ],
);

/** Unlike a post's former slug, an author's can be given to someone else on purpose. */
export const formerAuthorSlugs = pgTable(
  'former_author_slugs',
  {
    slug: exactText().$type<Slug>().notNull(),
    authorId: integer()
      .notNull()
      .references(() => authors.id, { onDelete: 'cascade' }),
  },
  (t) => [primaryKey({ columns: [t.slug, t.authorId] })],
);
