import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { type GraphQLSchema, parse } from 'graphql';
import { packageFile } from '../system/package-files.ts';
import { DateTime } from './date-time.ts';
import { guardPromises } from './guard-promises.ts';
import type { Module } from './module.ts';
import { observeResolvers } from './observe-resolvers.ts';

export function readSdl(): string {
  return readFileSync(packageFile('schema.graphql'), 'utf8');
}

export function buildSchema(modules: readonly Module[]): GraphQLSchema {
  const schema = makeExecutableSchema({
    typeDefs: parse(readSdl(), { noLocation: true }),
    resolvers: [{ DateTime }, ...modules.map(({ resolvers }) => ({ ...resolvers }))],
  });
  observeResolvers(schema, modules);
  guardPromises(schema);
  return schema;
}
