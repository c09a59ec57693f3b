import type { CodegenConfig } from '@graphql-codegen/cli';

const connection = (name: string, node: string) => ({
  [`${name}Connection`]: `./connection.ts#Connection<${node}>`,
  [`${name}Edge`]: `./connection.ts#Edge<${node}>`,
});

// Resolvers are typed against the entities: a field that an entity has needs no resolver, and one
// that it lacks does not compile without.
export default {
  schema: 'schema.graphql',
  generates: {
    'src/modules/generated.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        contextType: './context.ts#Context',
        useTypeImports: true,
        enumsAsTypes: true,
        immutableTypes: true,
        disableDescriptions: true,
        // An input field with a default is always there by the time a resolver sees it.
        avoidOptionals: { defaultValue: true },
        strictScalars: true,
        scalars: { DateTime: 'Date' },
        mapperTypeSuffix: 'Model',
        mappers: {
          ApiToken: '../auth/token.ts#ApiToken',
          Author: '../authors/author.ts#Author',
          Comment: '../comments/comment.ts#Comment',
          Guest: './resolvers/comment.ts#GuestOnPost',
          Post: '../posts/post.ts#Post',
          Revision: '../posts/post.ts#Revision',
          Site: '../domain/site.ts#Site',
          Tag: '../tags/tag.ts#Tag',
          ...connection('Author', 'AuthorModel'),
          ...connection('Comment', 'CommentModel'),
          ...connection('Post', 'PostModel'),
          ...connection('Revision', 'RevisionModel'),
          ...connection('Tag', 'TagModel'),
          SearchConnection: './resolvers/search.ts#SearchResults',
          SearchEdge: './resolvers/search.ts#SearchHit',
        },
      },
    },
  },
} satisfies CodegenConfig;
