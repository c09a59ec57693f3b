import { exactText, identity, time } from '../../platform/db/columns.ts';
import {
  boolean,
  check,
  index,
  integer,
  pgTable,
  sql,
  text,
  uuid,
} from '../../platform/db/drizzle.ts';
import { authors } from '../authors/author-tables.ts';
import { ownedByPost } from '../posts/post-tables.ts';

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

export const previewTokens = pgTable(
  'preview_tokens',
  {
    tokenHash: exactText().primaryKey(),
    postId: ownedByPost(),
    expiresAt: time().notNull(),
    /** Who created the token. Null for a token of release 0.2, which did not store its creator. */
    makerId: integer().references(() => authors.id, { onDelete: 'cascade' }),
  },
  (t) => [index('preview_tokens_by_post').on(t.postId)],
);

export const passwordLinks = pgTable(
  'password_links',
  {
    id: identity(),
    tokenHash: exactText().notNull().unique('password_links_token'),
    authorId: integer()
      .notNull()
      .references(() => authors.id, { onDelete: 'cascade' }),
    /** The admin who made it. Null for a reset, and for a link from the command line. */
    makerId: integer().references(() => authors.id, { onDelete: 'cascade' }),
    /** The `emailKey` of the address that it was mailed to, if it was. */
    sentTo: exactText(),
    expiresAt: time().notNull(),
  },
  (t) => [index('password_links_by_author').on(t.authorId)],
);

/** The links that make the first admin. Each start of a server with no admin adds one. */
export const setupLinks = pgTable('setup_links', {
  tokenHash: exactText().primaryKey(),
  expiresAt: time().notNull(),
});

export const rateLimits = pgTable('rate_limits', {
  key: uuid().primaryKey(),
  count: integer().notNull(),
  resetsAt: time().notNull(),
});
