import { isStorable } from '../../domain/text.ts';
import { defineLoader, inOrderOf } from '../../platform/graphql/loaders.ts';
import type { MenuRepository } from './menu-repository.ts';

export function createMenuLoaders(menus: MenuRepository) {
  return {
    menu: defineLoader({
      sameForEveryone: true,
      read: async (names: readonly string[]) =>
        inOrderOf('name', names, await menus.byNames(names.filter(isStorable))),
    }),
    /** Load it with `NO_ID`. */
    menus: defineLoader({
      sameForEveryone: true,
      read: async (ids: readonly number[]) => {
        const all = await menus.all();
        return ids.map(() => all);
      },
    }),
  };
}
