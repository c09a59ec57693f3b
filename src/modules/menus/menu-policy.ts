import { type Actor, authorize } from '../../domain/actor.ts';
import { canOrganizeSite } from '../site/site-policy.ts';
import type { Menu, MenuItem } from './menu.ts';

/**
 * Hidden items are those whose post or tag is not public. Throws if the actor may not ask for them.
 */
export function visibleItems(
  actor: Actor,
  menu: Menu,
  includeHidden: boolean,
): readonly MenuItem[] {
  if (!includeHidden) return publicItems(menu.allItems);
  authorize(actor, canOrganizeSite(actor), 'see hidden menu items');
  return menu.allItems;
}

function publicItems(items: readonly MenuItem[]): MenuItem[] {
  return items
    .filter((item) => item.isPublic)
    .map((item) => ({ ...item, children: publicItems(item.children) }));
}
