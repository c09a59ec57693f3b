import type { Email } from '../../domain/email.ts';
import { exactText, identity, time } from '../../platform/db/columns.ts';
import { boolean, integer, pgTable, sql, text, uniqueIndex } from '../../platform/db/drizzle.ts';
import { authors } from '../authors/author-tables.ts';

/**
 * The addresses that have been asked whether they want notices. An account and a guest with the same
 * address consent separately. The rows of an account's former addresses stay, so each is asked once.
 */
export const mailRecipients = pgTable(
  'mail_recipients',
  {
    id: identity(),
    /** Null for a guest. */
    authorId: integer().references(() => authors.id, { onDelete: 'cascade' }),
    email: text().$type<Email>().notNull(),
    emailKey: exactText().notNull(),
    /** Signs the links in mail to this address. */
    secret: text().notNull(),
    /** Null after a guest has unsubscribed, so that they can ask again. */
    askedAt: time(),
    confirmedAt: time(),
    /** Whether the mail server has accepted the mail that asks the address to confirm. */
    isMailed: boolean().notNull().default(false),
  },
  (t) => [
    uniqueIndex('mail_recipients_guest')
      .on(t.emailKey)
      .where(sql`${t.authorId} is null`),
    uniqueIndex('mail_recipients_account')
      .on(t.authorId, t.emailKey)
      .where(sql`${t.authorId} is not null`),
  ],
);
