import { noMoreTags } from '../../platform/cache/cache-tags.ts';
import { requireRow } from '../../platform/graphql/errors.ts';
import { authorCacheTag } from '../authors/author-cache-tags.ts';
import type { CacheRules, Resolvers } from '../context.ts';
import { uploadAddressRule } from '../media/media-cache-tags.ts';
import { withSite } from '../site/with-site.ts';
import { jsonLdOf, seoOf } from './seo.ts';

export const seoResolvers = {
  Post: { seo: (post, _args, context) => withSite(context, (site) => seoOf(post, site)) },
  Seo: {
    async jsonLd(seo, _args, { loaders }) {
      const authors = seo.post.authorIds.map((id) => loaders.author.load(id).then(requireRow));
      const pictures = [seo.image?.url, seo.site.settings.logo?.url].join('\n');
      return jsonLdOf(
        seo,
        ...(await Promise.all([Promise.all(authors), loaders.mediaLinks.load(pictures)])),
      );
    },
  },
} satisfies Resolvers;

export const seoCacheRules: CacheRules = {
  Post: { seo: noMoreTags },
  Seo: {
    jsonLd: (seo, args, text) => [
      ...seo.post.authorIds.map(authorCacheTag),
      ...uploadAddressRule(seo, args, text),
    ],
  },
};
