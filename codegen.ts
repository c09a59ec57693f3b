import type { CodegenConfig } from '@graphql-codegen/cli';

const connection = (name: string, node: string) => ({
  [`${name}Connection`]: `../platform/graphql/connection.ts#Connection<${node}>`,
  [`${name}Edge`]: `../platform/graphql/connection.ts#Edge<${node}>`,
});

// Resolvers are typed against the entities, so a field that its entity has as a property needs no
// resolver. The check at the end of src/schema.ts fails for a field with neither.
export default {
  schema: 'schema.graphql',
  generates: {
    'admin/generated/': {
      documents: ['admin/**/*.{ts,tsx}', '!admin/generated/**'],
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        // Operations stay strings, so the admin needs no GraphQL parser.
        documentMode: 'string',
        scalars: { DateTime: 'string' },
        strictScalars: true,
        enumsAsTypes: true,
        useTypeImports: true,
        skipTypename: true,
        disableDescriptions: true,
        onlyOperationTypes: true,
      },
    },
    'src/modules/generated.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        contextType: './context.ts#Context',
        // Codegen's own root type has an index signature, so any root field would count as supplied.
        rootValueType: 'unknown',
        useTypeImports: true,
        enumsAsTypes: true,
        immutableTypes: true,
        disableDescriptions: true,
        // An input field with a default is always there by the time a resolver sees it.
        // An output field may be undefined but not absent, so a payload cannot leave one out.
        avoidOptionals: { defaultValue: true, field: true, resolvers: true },
        maybeValue: 'T | null | undefined',
        inputMaybeValue: 'T | null',
        makeResolverTypeCallable: true,
        strictScalars: true,
        scalars: { DateTime: 'Date' },
        mapperTypeSuffix: 'Model',
        mappers: {
          ApiToken: './auth/token.ts#ApiToken',
          ArchiveMonth: './archive/archive.ts#ArchiveMonth',
          Author: './authors/author.ts#Author',
          Comment: './comments/comment.ts#Comment',
          Guest: './comments/comment-resolvers.ts#GuestOnPost',
          Heading: '../content/source.ts#Heading',
          Image: './media/media-resolvers.ts#ImageView',
          Media: './media/media.ts#Media',
          Menu: './menus/menu.ts#Menu',
          MenuItem: './menus/menu.ts#MenuItem',
          Post: './posts/post.ts#Post',
          RedirectRule: './addresses/redirect-rule.ts#RedirectRule',
          Revision: './posts/post.ts#Revision',
          Seo: './seo/seo.ts#Seo',
          Site: './site/site-resolvers.ts#SiteView',
          Tag: './tags/tag.ts#Tag',
          ...connection('Author', 'AuthorModel'),
          ...connection('Comment', 'CommentModel'),
          ...connection('Media', 'MediaModel'),
          ...connection('Post', 'PostModel'),
          ...connection('RedirectRule', 'RedirectRuleModel'),
          ...connection('Revision', 'RevisionModel'),
          ...connection('Tag', 'TagModel'),
          SearchConnection: './search/search-resolvers.ts#SearchResults',
          SearchEdge: './search/search-resolvers.ts#SearchHit',
        },
      },
    },
  },
} satisfies CodegenConfig;
