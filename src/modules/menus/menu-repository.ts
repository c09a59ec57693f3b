import type { PostKind, Taxonomy } from '../../domain/enums.ts';
import { insertRows } from '../../platform/db/bulk-inserter.ts';
import { eq, type SQL, sql } from '../../platform/db/drizzle.ts';
import type { SqlRunner } from '../../platform/db/sql-runner.ts';
import { isAnyOf, type Params, prepare, query } from '../../platform/db/statement.ts';
import type { Transaction } from '../../platform/events/transactions.ts';
import { isPublished } from '../posts/post-rows.ts';
import { posts } from '../posts/post-tables.ts';
import { isPublicTag } from '../tags/tag-rows.ts';
import { tags } from '../tags/tag-tables.ts';
import { menuItems, menus } from './menu-tables.ts';
import type { Menu, MenuEntry, MenuItem } from './menu.ts';

type ItemRow = typeof menuItems.$inferSelect;

/** A menu and one of its items. An empty menu has one row, whose `position` is null. */
interface Row extends Omit<ItemRow, 'position'> {
  readonly id: number;
  readonly name: string;
  readonly position: number | null;
  readonly isPublic: boolean;
  /** The slug of the item's post or tag. `kind` and `date` are the post's. */
  readonly slug: string;
  readonly kind: PostKind;
  readonly date: Date;
  readonly taxonomy: Taxonomy;
}

const selectMenus = (where: SQL) => sql<Row>`
  select ${menus.id}, ${menus.name}, item.*, coalesce(${posts.slug}, ${tags.slug}) as slug,
    ${posts.kind}, ${posts.sortDate} as date, ${tags.taxonomy},
    case when item.post_id is not null then ${isPublished} when item.tag_id is not null then ${isPublicTag}
      else true end as is_public
  from ${menus} left join ${menuItems} item on item.menu_id = ${menus.id}
    left join ${posts} on ${posts.id} = item.post_id left join ${tags} on ${tags.id} = item.tag_id
  where ${where} order by ${menus.name}, item.position`;

const all = prepare(() => selectMenus(sql`true`));
const byNames = prepare((p: Params<{ names: readonly string[] }>) =>
  selectMenus(isAnyOf(menus.name, p.names)),
);

/** Reads give every item. The caller must leave out the hidden ones. */
export class MenuRepository {
  constructor(private readonly runner: SqlRunner) {}

  /** Every menu, by name. */
  async all(runner = this.runner): Promise<Menu[]> {
    return toMenus(await runner.run(all({})));
  }

  async byNames(names: readonly string[], runner = this.runner): Promise<Menu[]> {
    return toMenus(await runner.run(byNames({ names })));
  }

  /** Serializes the writes to menus, and returns how many there are. */
  async lockAll(tx: Transaction): Promise<number> {
    await tx.lock('menus');
    const counted = sql<{ count: number }>`select count(*)::int as count from ${menus}`;
    return (await tx.one(counted)).count;
  }

  /** Creates the menu, or replaces its items. */
  async set(tx: Transaction, name: string, entries: readonly MenuEntry[]): Promise<void> {
    const upsert = query
      .insert(menus)
      .values({ name })
      .onConflictDoUpdate({ target: menus.name, set: { name } });
    const { id: menuId } = await tx.one(upsert.returning({ id: menus.id }));
    const rows: ItemRow[] = [];
    const add = (level: readonly MenuEntry[], parentPosition: number | null) => {
      for (const { children, ...fields } of level) {
        const position = rows.length;
        rows.push({ ...fields, menuId, position, parentPosition });
        add(children, position);
      }
    };
    add(entries, null);
    await tx.run(query.delete(menuItems).where(eq(menuItems.menuId, menuId)));
    await tx.run(insertRows(menuItems, rows));
  }

  async delete(tx: Transaction, id: number): Promise<void> {
    await tx.run(query.delete(menus).where(eq(menus.id, id)));
  }

  async replaceTags(tx: Transaction, tagIds: readonly number[], intoId: number): Promise<void> {
    await tx.run(
      query.update(menuItems).set({ tagId: intoId }).where(isAnyOf(menuItems.tagId, tagIds)),
    );
  }
}

function toMenus(rows: readonly Row[]): Menu[] {
  const found = new Map<number, Menu>();
  // For the menu that is being read, the list that takes the children of each position.
  let lists = new Map<number | null, MenuItem[]>();
  for (const row of rows) {
    const { id, name, position, label, url, postId, tagId, isPublic, slug, kind, date, taxonomy } =
      row;
    if (!found.has(id)) {
      const allItems: MenuItem[] = [];
      found.set(id, { id, name, allItems });
      lists = new Map([[null, allItems]]);
    }
    if (position === null) continue;
    const children: MenuItem[] = [];
    const target = url ?? (postId === null ? { taxonomy, slug } : { kind, slug, date });
    lists.get(row.parentPosition)?.push({ label, url, postId, tagId, target, isPublic, children });
    lists.set(position, children);
  }
  return [...found.values()];
}
