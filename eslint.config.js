import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only those below it in this list. */
const LAYERS = [
  'src/cli/**',
  'src/*.ts',
  'src/import-export/**',
  'src/modules/**',
  'src/platform/**',
  'src/content/**',
  'src/domain/**',
];
const zones = LAYERS.slice(1).map((target, i) => ({
  target,
  from: LAYERS.slice(0, i + 1),
  message: 'Imports go down the layers, never up. See docs/architecture.md.',
}));

// Within the layers, what a file may import depends on its kind.
const sql = [
  'drizzle-orm',
  'postgres',
  '**/platform/db/*',
  '!**/database-errors.ts',
  '!**/sql-runner.ts',
  '**/*-tables.ts',
  '**/*-rows.ts',
];
const repositories = ['**/*-repository.ts'];
const services = ['**/*-service.ts'];
const api = ['/graphql', '@apollo/*', 'dataloader', '**/platform/graphql/**', '**/context.ts'];
const resolvers = ['**/*-resolvers.ts', '**/*-loaders.ts'];
const web = ['fastify', '@fastify/*', '**/platform/http/**'];

const onlyInWiring = { group: ['**/index.ts'], message: 'Only the wiring imports an index.ts.' };

/** A later entry for the same file replaces an earlier one. `butTypes` may be imported as types. */
function forbid(files, message, groups, butTypes = []) {
  const patterns = [
    onlyInWiring,
    { group: groups.flat(), message },
    { group: butTypes.flat(), message, allowTypeImports: true },
  ].filter(({ group }) => group.length > 0);
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores([
    '**/dist/',
    'data/',
    '**/generated.ts',
    '**/generated/',
    'examples/blog/{.react-router,build}/',
    'test/import-export/cases/',
  ]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['graphiql/main.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts', 'admin/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'env', message: 'Only config.ts reads the environment.' },
      ],
    },
  },
  {
    // The types of columns, loaders and the wiring are inferred, and would be far too long to write out.
    files: [
      'src/**/*-{tables,loaders}.ts',
      'src/platform/db/columns.ts',
      'src/{repositories,services}.ts',
    ],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportDeclaration[source.value=/^drizzle-orm(.pg-core)?$/]',
          message: 'Import it from platform/db/drizzle.ts, which keeps the start quick.',
        },
      ],
    },
  },
  { files: ['src/config.ts'], rules: { 'no-restricted-properties': 'off' } },

  {
    files: ['src/cli/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [onlyInWiring] }] },
  },
  forbid(
    ['src/{modules,import-export}/**'],
    'Only tables, rows and repositories contain SQL, and only resolvers and loaders use GraphQL.',
    [sql, resolvers, web],
    [api, repositories, services],
  ),
  forbid(
    [
      'src/{domain,content}/**',
      'src/modules/*/*-{policy,events}.ts',
      'src/modules/*/{post,comment,author,tag,media}.ts',
    ],
    'Entities, policies and events know nothing of storage or transport.',
    [sql, repositories, services, api, resolvers, web, '**/platform/**'],
  ),
  forbid(
    ['src/{modules,import-export}/**/*-{tables,rows,repository}.ts'],
    'Repositories know only entities and the database.',
    [services, api, resolvers, web],
  ),
  forbid(
    ['src/{modules,import-export}/**/*-service.ts'],
    'Services call repositories, which their constructor is given.',
    [sql, api, resolvers, web],
    [repositories],
  ),
  forbid(
    ['src/modules/*/*-{resolvers,loaders}.ts'],
    'Resolvers reach services and other features through the context.',
    [sql, resolvers, web],
    [repositories, services],
  ),
  forbid(['src/modules/*/*-routes.ts'], 'Routes call services.', [sql, repositories, resolvers]),
  forbid(['src/modules/*/index.ts'], 'An index.ts exports only its own module.', ['../*']),
  forbid(['src/modules/context.ts'], 'This file holds only types.', [], ['*']),

  {
    files: ['admin/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/src/(?!domain/|content/(markdown/maths|escape-html)\\.ts$)',
              message: "The admin uses the public API, and shares only the server's pure rules.",
            },
          ],
        },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(JSXIdentifier, Identifier)[name=/^(dangerouslySetInnerHTML|innerHTML)$/]',
          message: "Users' text must stay text. Build elements instead.",
        },
      ],
    },
  },
);
