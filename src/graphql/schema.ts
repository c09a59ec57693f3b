import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { type GraphQLSchema, parse } from 'graphql';
import { packageFile } from '../package-files.ts';
import { connectionResolvers, edgeResolvers } from './connection.ts';
import { DateTime } from './date-time.ts';
import type { Resolvers } from './generated.ts';
import { guardPromises } from './guard-promises.ts';
import { observeResolvers } from './observe-resolvers.ts';
import { authResolvers } from './resolvers/auth.ts';
import { authorResolvers } from './resolvers/author.ts';
import { commentResolvers } from './resolvers/comment.ts';
import { nodeResolvers } from './resolvers/node.ts';
import { postResolvers } from './resolvers/post.ts';
import { searchResolvers } from './resolvers/search.ts';
import { tagResolvers } from './resolvers/tag.ts';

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
