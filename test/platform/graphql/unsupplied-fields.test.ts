import { readFileSync } from 'node:fs';
import { generate } from '@graphql-codegen/cli';
import { expect, it } from 'vitest';
import config from '../../../codegen.ts';
import { typeErrors } from '../../support/typecheck.ts';

const ADDED = `
  extend type Query { motto: String }
  extend type Mutation { shout: String }
  extend type Post {
    subtitle: String
    "The entity has this property, but it is a number."
    authorId: Boolean!
    "The entity has this property, but it may be null."
    lastPublicSlug: String!
    "The entity has this property, with the right type."
    isPublic: Boolean!
  }
  extend type CustomSeo { keywords: String }
  extend type CreatePostPayload { warning: String }
`;

it('names each field of the schema that has neither a resolver nor a fitting property', async () => {
  const schema = readFileSync('schema.graphql', 'utf8') + ADDED;
  const [{ filename, content }] = await generate({ ...config, schema, silent: true }, false);
  const unsupplied = [
    'Query.motto',
    'Mutation.shout',
    'Post.subtitle',
    'Post.authorId',
    'Post.lastPublicSlug',
  ];
  // A type with no entity is given by its parent, so the error is on the field that returns it.
  unsupplied.push('Post.customSeo');
  const exactly = `
    type Found = UnsuppliedFields<SchemaFields, (typeof modules)[number]['resolvers']>;
    export const all: Record<Found, true> = ${JSON.stringify(Object.fromEntries(unsupplied.map((name) => [name, true])))};`;

  const errors = typeErrors(['src/schema.ts', 'src/modules/posts/post-resolvers.ts'], {
    [filename]: () => content,
    'src/schema.ts': (text) => text + exactly,
  });
  expect(errors).toEqual([
    { file: 'src/schema.ts', message: expect.stringContaining("constraint 'never'") },
    {
      file: 'src/modules/posts/post-resolvers.ts',
      message: expect.stringContaining("'warning'"),
    },
  ]);
});
