import { boolean, pgTable, text } from 'drizzle-orm/pg-core';
import { exactText, identity } from '../../platform/db/columns.ts';

/** See `RedirectRule`. */
export const redirects = pgTable('redirects', {
  id: identity(),
  from: text().notNull(),
  to: text().notNull(),
  permanent: boolean().notNull(),
  fromPath: exactText().notNull().unique('redirects_from_path'),
  toPath: exactText(),
});
