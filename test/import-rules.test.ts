import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint({
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => /no-restricted-(imports|paths)$/.test(ruleId),
});

async function problemsOf(file, line) {
  const [{ messages }] = await eslint.lintText(line, { filePath: `src/${file}` });
  return messages.map(({ message }) => message).join(' ');
}

it.each([
  ['domain/slug.ts', '../content/renderer.ts', 'never up'],
  ['content/renderer.ts', '../platform/system/logger.ts', 'never up'],
  ['platform/db/database.ts', '../../modules/posts/post.ts', 'never up'],
  ['platform/db/database.ts', '../../config.ts', 'never up'],
  ['modules/posts/post-service.ts', '../../import-export/blog-model.ts', 'never up'],
  ['import-export/blog-model.ts', '../app.ts', 'never up'],
  ['app.ts', './cli/main.ts', 'never up'],
  ['modules/posts/post.ts', 'drizzle-orm', 'know nothing of storage'],
  ['modules/posts/post-policy.ts', './post-repository.ts', 'know nothing of storage'],
  ['modules/posts/post-repository.ts', './post-service.ts', 'Repositories know only'],
  ['modules/posts/post-service.ts', './post-tables.ts', 'Services call repositories'],
  ['modules/posts/post-resolvers.ts', '../tags/tag-loaders.ts', 'through the context'],
  ['modules/posts/post-service.ts', '../tags/index.ts', 'Only the wiring'],
])('stops %s from importing even a type from %s', async (file, from, reason) => {
  expect(await problemsOf(file, `import type { X } from '${from}';`)).toContain(reason);
});

it.each([
  ['modules/posts/post-resolvers.ts', './post-service.ts'],
  ['modules/posts/post-service.ts', '../tags/tag-repository.ts'],
  ['modules/context.ts', './posts/post-service.ts'],
])('lets %s import types but no values from %s', async (file, from) => {
  expect(await problemsOf(file, `import type { X } from '${from}';`)).toBe('');
  expect(await problemsOf(file, `import { X } from '${from}';`)).toContain('is restricted');
});
