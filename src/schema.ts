import type { GraphQLSchema } from 'graphql';
import type { App } from './app.ts';
import * as accounts from './modules/accounts/index.ts';
import * as addresses from './modules/addresses/index.ts';
import * as archive from './modules/archive/index.ts';
import * as auth from './modules/auth/index.ts';
import * as authors from './modules/authors/index.ts';
import * as comments from './modules/comments/index.ts';
import type { AllLoaders, SchemaFields } from './modules/context.ts';
import * as guests from './modules/guests/index.ts';
import * as mail from './modules/mail/index.ts';
import * as media from './modules/media/index.ts';
import * as menus from './modules/menus/index.ts';
import * as nodes from './modules/nodes/index.ts';
import * as posts from './modules/posts/index.ts';
import * as related from './modules/related/index.ts';
import * as rendering from './modules/rendering/index.ts';
import * as search from './modules/search/index.ts';
import * as seo from './modules/seo/index.ts';
import * as site from './modules/site/index.ts';
import * as spam from './modules/spam/index.ts';
import * as tags from './modules/tags/index.ts';
import * as trash from './modules/trash/index.ts';
import * as workingCopies from './modules/working-copies/index.ts';
import type { Module } from './platform/graphql/module.ts';
import { buildSchema } from './platform/graphql/schema.ts';
import type { NoFields, UnsuppliedFields } from './platform/graphql/unsupplied-fields.ts';

const modules = [
  accounts,
  addresses,
  archive,
  auth,
  authors,
  comments,
  guests,
  mail,
  media,
  menus,
  nodes,
  posts,
  related,
  rendering,
  search,
  seo,
  site,
  spam,
  tags,
  trash,
  workingCopies,
] as const;

export const MODULES: readonly Module[] = modules;

export function createSchema(): GraphQLSchema {
  return buildSchema(modules);
}

export function defineLoaders({ repositories: from, services }: App): AllLoaders {
  return {
    ...addresses.createLoaders(services.addresses),
    ...archive.createLoaders(from.archive, services.site),
    ...auth.createLoaders(from.credentials),
    ...authors.createLoaders(from.authors, services.authors),
    ...comments.createLoaders(from.comments, from.commentLists),
    ...media.createLoaders(from, services.mediaLinks),
    ...menus.createLoaders(from.menus),
    ...posts.createLoaders(from, services.site, services.mediaLinks),
    ...related.createLoaders(from.related, services.site),
    ...search.createLoaders(from.search, services.site),
    ...site.createLoaders(services.site),
    ...spam.createLoaders(services.blockList),
    ...tags.createLoaders(from),
    ...workingCopies.createLoaders(from.posts),
  };
}

/**
 * An error here names a field of `schema.graphql` that nothing supplies. Give it a resolver, or give
 * its entity a property with the same name and type.
 */
export type EveryFieldIsSupplied = NoFields<
  UnsuppliedFields<SchemaFields, (typeof modules)[number]['resolvers']>
>;
