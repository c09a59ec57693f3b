import { expect, test } from 'vitest';
import { typeErrors } from '../support/typecheck.ts';

const JSON_FORMAT = 'src/import-export/json/json-format.ts';
const EXPORT = 'src/import-export/export/to-blog-items.ts';
const READERS = [
  'src/import-export/disqus/read-disqus.ts',
  'src/import-export/ghost/ghost-post.ts',
  'src/import-export/ghost/read-ghost.ts',
  'src/import-export/markdown/exported-file.ts',
  'src/import-export/markdown/generator-post.ts',
  'src/import-export/wordpress/read-comments.ts',
  'src/import-export/wordpress/read-post.ts',
  'src/import-export/wordpress/users.ts',
];
const ENTITIES = {
  Post: 'src/modules/posts/post.ts',
  Comment: 'src/modules/comments/comment.ts',
  Author: 'src/modules/authors/author.ts',
};
const NORMALIZERS = {
  Post: 'src/import-export/import/normalize-post.ts',
  Comment: 'src/import-export/import/normalize-comments.ts',
  Author: 'src/import-export/import/author-importer.ts',
};

/** Adds a field by declaring the entity's interface a second time, which TypeScript merges. */
const addField = (entity) => ({
  [ENTITIES[entity]]: (text) =>
    `${text}export interface ${entity}Fields { readonly extra: string | null }`,
});
const addPostSchema = (schema) => ({
  [JSON_FORMAT]: (text) => text.replace('customExcerpt:', `extra: ${schema}, customExcerpt:`),
});
const filesOf = (errors) => [...new Set(errors.map(({ file }) => file))];

test.each(Object.keys(ENTITIES))(
  'a new field of %s is a type error in the JSON format, the export and the import, and in no reader',
  (entity) => {
    const expected = [JSON_FORMAT, EXPORT, NORMALIZERS[entity]];
    const errors = typeErrors([...expected, ...READERS], addField(entity));
    expect(filesOf(errors)).toEqual(expected);
    expect(errors.filter(({ message }) => !message.includes('extra'))).toEqual([]);
  },
);

test.each([
  ['accepts an optional schema', 'z.string().optional()', []],
  ['rejects a required schema, which older files would fail', 'z.string()', [JSON_FORMAT]],
  ['rejects a schema of another type', 'z.number().optional()', [JSON_FORMAT]],
])('for a new field, the JSON format %s', (_name, schema, files) => {
  const errors = typeErrors([JSON_FORMAT], { ...addField('Post'), ...addPostSchema(schema) });
  expect(filesOf(errors)).toEqual(files);
});

test('the JSON format cannot have a field that the model lacks', () => {
  const errors = typeErrors([JSON_FORMAT], addPostSchema('z.string().optional()'));
  expect(filesOf(errors)).toEqual([JSON_FORMAT]);
});
