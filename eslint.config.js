import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point down: cli -> app -> http -> graphql -> service -> repository -> db, with entities,
// policies and domain/ at the bottom. Each group below is something that a lower layer may not name.
const sql = ['drizzle-orm', 'drizzle-orm/*', 'postgres', '**/db/*', '!**/db/listener.ts'];
const repositories = ['**/*-repository.ts'];
const services = ['**/*-service.ts', '**/services.ts', '**/store.ts'];
const api = ['graphql', 'graphql-*', '@apollo/*', 'dataloader', '**/graphql/**', '**/cache/*'];
const web = ['fastify', '@fastify/*', '**/http/*'];
const wiring = ['**/app.ts', '**/cli/*'];

const features = 'src/{auth,authors,comments,posts,search,tags}';

function forbid(files, message, ...groups) {
  const patterns = [{ group: groups.flat(), message }];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['**/dist/', 'data/', '**/generated.ts', '**/generated/']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['graphiql/main.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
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
    // The types of columns and loaders are inferred, and would be far too long to write out.
    files: ['src/**/*-{tables,loaders}.ts', 'src/platform/db/columns.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  { files: ['src/config.ts'], rules: { 'no-restricted-properties': 'off' } },

  forbid(['src/http/**'], 'HTTP calls GraphQL and services.', sql, repositories, wiring),
  forbid(['src/{graphql,cache}/**'], 'Resolvers call services.', sql, repositories, web, wiring),
  forbid(
    ['src/{events,feeds,transfer,webhooks}/**'],
    'Only a repository writes SQL, and nothing here knows of GraphQL or HTTP.',
    ...[sql, api, web, wiring],
  ),
  forbid(
    [`${features}/**`, 'src/{domain,content}/**'],
    'Entities, value types and policies know nothing of storage or transport.',
    ...[sql, repositories, services, api, web, wiring],
  ),
  forbid(['src/**/*-service.ts'], 'Services call repositories.', sql, api, web, wiring),
  forbid(
    ['src/**/*-repository.ts', 'src/db/**'],
    'Repositories know only entities and the database.',
    ...[services, api, web, wiring],
  ),
);
