import { sql } from 'drizzle-orm';
import { boolean, check, index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { exactText, identity, time } from '../../platform/db/columns.ts';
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

export const rateLimits = pgTable('rate_limits', {
  key: uuid().primaryKey(),
  count: integer().notNull(),
  resetsAt: time().notNull(),
});
