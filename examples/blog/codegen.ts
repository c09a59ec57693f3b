import type { CodegenConfig } from '@graphql-codegen/cli';

export default {
  // Outside this repository, set GRAPHQL_SCHEMA to a server's address or to a schema file.
  schema: process.env.GRAPHQL_SCHEMA ?? '../../schema.graphql',
  documents: ['src/**/*.{ts,tsx}', '!src/generated/**'],
  generates: {
    'src/generated/': {
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        scalars: { DateTime: 'string' },
        strictScalars: true,
        enumsAsTypes: true,
        useTypeImports: true,
      },
    },
  },
} satisfies CodegenConfig;
