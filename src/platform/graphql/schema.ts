import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { type GraphQLSchema, parse } from 'graphql';
import { authResolvers } from '../../modules/auth/auth-resolvers.ts';
import { authorResolvers } from '../../modules/authors/author-resolvers.ts';
import { commentResolvers } from '../../modules/comments/comment-resolvers.ts';
import type { Resolvers } from '../../modules/generated.ts';
import { nodeResolvers } from '../../modules/nodes/node-resolvers.ts';
import { postResolvers } from '../../modules/posts/post-resolvers.ts';
import { searchResolvers } from '../../modules/search/search-resolvers.ts';
import { tagResolvers } from '../../modules/tags/tag-resolvers.ts';
import { packageFile } from '../system/package-files.ts';
import { connectionResolvers, edgeResolvers } from './connection.ts';
import { DateTime } from './date-time.ts';
import { guardPromises } from './guard-promises.ts';
import { observeResolvers } from './observe-resolvers.ts';

const pagingResolvers: Resolvers = {
  AuthorConnection: connectionResolvers,
  AuthorEdge: edgeResolvers,
  CommentConnection: connectionResolvers,
  CommentEdge: edgeResolvers,
  PostConnection: connectionResolvers,
  PostEdge: edgeResolvers,
  RevisionConnection: connectionResolvers,
  RevisionEdge: edgeResolvers,
  TagConnection: connectionResolvers,
  TagEdge: edgeResolvers,
};

export function readSdl(): string {
  return readFileSync(packageFile('schema.graphql'), 'utf8');
}

export function createSchema(): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: parse(readSdl(), { noLocation: true }),
    resolvers: [
      { DateTime },
      pagingResolvers,
      authResolvers,
      authorResolvers,
      commentResolvers,
      nodeResolvers,
      postResolvers,
      searchResolvers,
      tagResolvers,
    ],
  });
  observeResolvers(schema);
  guardPromises(schema);
  return schema;
}
