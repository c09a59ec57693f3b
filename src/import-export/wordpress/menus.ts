import { z } from 'zod';
import { groupBy } from '../../domain/group-by.ts';
import type { BlogMenu, ImportNotes } from '../blog-model.ts';
import { type FlatMenuItem, menuTree } from '../source/menu-tree.ts';
import { parseJsonAs } from '../source/parse-json.ts';
import { plainLine } from '../source/plain-text.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { type Term, termsOf } from './terms.ts';
import { BLOCK_DELIMITER, metaValues, titleOf } from './wxr.ts';

/** An item as WordPress stores it. Without a label of its own, it has the name of its post or term. */
export interface StoredMenuItem extends Pick<FlatMenuItem, 'id' | 'parentId' | 'order' | 'url'> {
  readonly menu: string;
  readonly label?: string;
  readonly postId?: string;
  readonly termId?: string;
}

interface MenuTargets {
  readonly posts: ReadonlyMap<string | undefined, { readonly key: string; readonly title: string }>;
  readonly terms: readonly Term[];
}

const linkBlock = z.object({ label: z.string(), url: z.string() });

/** Reads a `nav_menu_item` of a classic theme. One that is in no menu is a leftover of the editor. */
export function readMenuItem(item: XmlElement, language: string | undefined): StoredMenuItem[] {
  const meta = (name: string) => metaValues(item, `_menu_item_${name}`)[0];
  const [type, objectId] = [meta('type'), meta('object_id')];
  return termsOf(item, 'nav_menu').map(({ name }) => ({
    menu: name,
    id: item.field('wp:post_id') ?? '',
    parentId: meta('menu_item_parent'),
    order: Number(item.field('wp:menu_order')) || 0,
    label: titleOf(item, language),
    url: type === 'custom' ? (meta('url') ?? '#') : undefined,
    postId: type === 'post_type' ? objectId : undefined,
    termId: type === 'taxonomy' ? objectId : undefined,
  }));
}

/** Reads a `wp_navigation` of a block theme, whose links are blocks. */
export function readNavigation(item: XmlElement): StoredMenuItem[] {
  const menu = plainLine(item.field('title')) ?? 'Navigation';
  const items: StoredMenuItem[] = [];
  const open: string[] = [];
  for (const block of (item.field('content:encoded') ?? '').matchAll(BLOCK_DELIMITER)) {
    const [, isClosing, name = '', attributes, isEmpty] = block;
    if (!/^navigation-(?:link|submenu)$/.test(name)) continue;
    const id = `${item.field('wp:post_id')} ${block.index}`;
    const link = parseJsonAs(attributes, linkBlock);
    const label = plainLine(link?.label);
    if (link)
      items.push({ menu, id, parentId: open.at(-1), order: block.index, label, url: link.url });
    if (isClosing) open.pop();
    else if (!isEmpty) open.push(id);
  }
  return items;
}

export function toMenus(
  stored: readonly StoredMenuItem[],
  { posts, terms }: MenuTargets,
  notes: ImportNotes,
): BlogMenu[] {
  const termsById = new Map(terms.map((term) => [term.id ?? '', term]));
  return Array.from(
    groupBy(stored, ({ menu }) => menu),
    ([name, items]) => {
      const flat = items.flatMap((item): FlatMenuItem[] => {
        const [post, term] = [posts.get(item.postId), termsById.get(item.termId ?? 'none')];
        const label = item.label ?? post?.title ?? term?.name ?? item.url ?? `item ${item.id}`;
        if (item.url ?? post ?? term)
          return [
            {
              ...item,
              label,
              postKey: post?.key,
              tagSlug: term?.slug,
              tagTaxonomy: term?.taxonomy,
            },
          ];
        notes.warn(`menu "${name}"`, 'An item whose post or tag is missing was left out', label);
        return [];
      });
      return { name, items: menuTree(flat) };
    },
  );
}
