import { exactText, identity } from '../../platform/db/columns.ts';
import {
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  sql,
  text,
} from '../../platform/db/drizzle.ts';
import { posts } from '../posts/post-tables.ts';
import { tags } from '../tags/tag-tables.ts';

export const menus = pgTable('menus', {
  id: identity(),
  name: exactText().notNull().unique('menus_name'),
});

/** An item is deleted with its post or tag. Its children stay as rows, but are never shown again. */
export const menuItems = pgTable(
  'menu_items',
  {
    menuId: integer()
      .notNull()
      .references(() => menus.id, { onDelete: 'cascade' }),
    /** The item's place in the whole menu, in reading order. */
    position: integer().notNull(),
    parentPosition: integer(),
    label: text().notNull(),
    url: text(),
    postId: integer().references(() => posts.id, { onDelete: 'cascade' }),
    tagId: integer().references(() => tags.id, { onDelete: 'cascade' }),
  },
  (t) => [
    primaryKey({ columns: [t.menuId, t.position] }),
    index('menu_items_by_post').on(t.postId),
    index('menu_items_by_tag').on(t.tagId),
    check('menu_items_target', sql`num_nonnulls(${t.url}, ${t.postId}, ${t.tagId}) = 1`),
  ],
);
