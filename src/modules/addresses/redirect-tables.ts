import { exactText, identity } from '../../platform/db/columns.ts';
import { boolean, pgTable, text } from '../../platform/db/drizzle.ts';

/** See `RedirectRule`. */
export const redirects = pgTable('redirects', {
  id: identity(),
  from: text().notNull(),
  to: text().notNull(),
  permanent: boolean().notNull(),
  fromPath: exactText().notNull().unique('redirects_from_path'),
  toPath: exactText(),
});
