import { ADDRESS_SETTINGS } from '../../domain/site.ts';
import { exactText } from '../../platform/db/columns.ts';
import { pgTable, primaryKey, text } from '../../platform/db/drizzle.ts';

/** A row for each of the `SiteSettings` that an admin has changed. */
export const siteSettings = pgTable('site_settings', {
  name: exactText().primaryKey(),
  /** JSON. */
  value: text().notNull(),
});

/** Every pattern and time zone that has given the site's addresses. */
export const addressHistory = pgTable(
  'address_history',
  { kind: text({ enum: ADDRESS_SETTINGS }).notNull(), value: exactText().notNull() },
  (t) => [primaryKey({ columns: [t.kind, t.value] })],
);
