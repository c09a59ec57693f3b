import { NO_ID } from '../../domain/entity.ts';
import { fromOptionalId, toGlobalId } from '../../domain/global-id.ts';
import { LIMITS } from '../../domain/limits.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import type { MenuItemInput as GivenItem } from '../generated.ts';
import { POST_LISTS } from '../posts/post-cache-tags.ts';
import { withSite } from '../site/with-site.ts';
import { visibleItems } from './menu-policy.ts';
import type { MenuItemInput } from './menu.ts';

/** Stops one level below the deepest that is allowed, which is enough to refuse the input. */
function withRowIds(items: readonly GivenItem[], depth = 1): MenuItemInput[] {
  return items.map((item) => ({
    ...item,
    postId: fromOptionalId('Post', item.postId),
    tagId: fromOptionalId('Tag', item.tagId),
    children: depth > LIMITS.menuDepth ? [] : withRowIds(item.children ?? [], depth + 1),
  }));
}

export const menuResolvers = {
  Mutation: {
    setMenu: mutate(async ({ name, items }, { actor, services }) => ({
      menu: await services.menus.set(actor, name, withRowIds(items)),
    })),
    deleteMenu: mutate(async ({ name }, { actor, services }) => ({
      deletedId: toGlobalId('Menu', await services.menus.delete(actor, name)),
    })),
  },

  Site: {
    menus: (_site, _args, { loaders }) => loaders.menus.load(NO_ID),
    menu: (_site, { name }, { loaders }) => loaders.menu.load(name),
  },

  Menu: {
    id: (menu) => toGlobalId('Menu', menu.id),
    items: (menu, { includeHidden }, { actor }) => visibleItems(actor, menu, includeHidden),
  },

  MenuItem: {
    url: ({ target }, _args, context) =>
      typeof target === 'string'
        ? target
        : withSite(context, (site) =>
            'kind' in target ? site.urlOf(target) : site.tagUrlOf(target),
          ),
    post: ({ postId }, _args, { loaders }) => (postId === null ? null : loaders.post.load(postId)),
    tag: ({ tagId }, _args, { loaders }) => (tagId === null ? null : loaders.tag.load(tagId)),
  },
} satisfies Resolvers;

// An item follows its post's address, and is hidden while its post or tag is not public.
export const menuCacheRules: CacheRules = {
  Site: { menus: () => [POST_LISTS], menu: () => [POST_LISTS] },
  MenuItem: { url: noMoreTags, post: noMoreTags, tag: noMoreTags },
};
