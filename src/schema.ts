import type { GraphQLSchema } from 'graphql';
import type { App } from './app.ts';
import * as accounts from './modules/accounts/index.ts';
import * as auth from './modules/auth/index.ts';
import * as authors from './modules/authors/index.ts';
import * as comments from './modules/comments/index.ts';
import type { AllLoaders, SchemaFields } from './modules/context.ts';
import * as nodes from './modules/nodes/index.ts';
import * as posts from './modules/posts/index.ts';
import * as search from './modules/search/index.ts';
import * as site from './modules/site/index.ts';
import * as tags from './modules/tags/index.ts';
import type { Module } from './platform/graphql/module.ts';
import { buildSchema } from './platform/graphql/schema.ts';
import type { NoFields, UnsuppliedFields } from './platform/graphql/unsupplied-fields.ts';

const modules = [accounts, auth, authors, comments, nodes, posts, search, site, tags] as const;

export const MODULES: readonly Module[] = modules;

export function createSchema(): GraphQLSchema {
  return buildSchema(modules);
}

export function defineLoaders({ repositories: from, services, stemmer }: App): AllLoaders {
  return {
    ...auth.createLoaders(from.credentials),
    ...authors.createLoaders(from.authors, services.authors),
    ...comments.createLoaders(from.comments, from.commentLists),
    ...posts.createLoaders(from.posts, from.postLists, from.revisions, from.bodies),
    ...search.createLoaders(from.search, stemmer),
    ...tags.createLoaders(from.tags),
  };
}

/**
 * An error here names a field of `schema.graphql` that nothing supplies. Give it a resolver, or give
 * its entity a property with the same name and type.
 */
export type EveryFieldIsSupplied = NoFields<
  UnsuppliedFields<SchemaFields, (typeof modules)[number]['resolvers']>
>;
