import { toGlobalId } from '../../domain/global-id.ts';
import type { SiteSettings } from '../../domain/site-settings.ts';
import type { Site } from '../../domain/site.ts';
import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { mutate } from '../../platform/graphql/mutate.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { canManageSettings } from './site-policy.ts';
import { withSite } from './with-site.ts';

export type SiteView = SiteSettings & Pick<Site, 'lockedSettings'>;

const viewOf = ({ settings, lockedSettings }: Site): SiteView => ({ ...settings, lockedSettings });

export const siteResolvers = {
  Query: { site: (_root, _args, context) => withSite(context, viewOf) },

  Mutation: {
    updateSite: mutate(async ({ input }, context) => {
      const site = await context.services.site.update(context.actor, input);
      return { site: viewOf(site) };
    }),
  },

  Site: {
    id: () => toGlobalId('Site', 1),
    publicUrl: (_site, _args, { services }) => services.publicUrl,
    moderation: (site, _args, { actor }) => (canManageSettings(actor) ? site.moderation : null),
    lockedSettings: (site, _args, { actor }) =>
      canManageSettings(actor) ? site.lockedSettings : null,
  },
} satisfies Resolvers;

export const siteCacheRules: CacheRules = {
  Query: { site: noMoreTags },
  Site: { publicUrl: noMoreTags },
};
