import fc from 'fast-check';
import {
  getNamedType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
} from 'graphql';
import { describe, expect, it } from 'vitest';
import { createSchema } from '../../../../src/schema.ts';
import { startBlog } from '../../../support/blog.ts';
import { upload } from '../../../support/media.ts';
import { runs } from '../../../support/random-runs.ts';

const schema = createSchema();
const encode = (text) => Buffer.from(text).toString('base64url');

const oddText = fc.oneof(
  fc.constantFrom(
    ...['', ' ', '\0', 'a\0b', '\uD800', 'a\uDC00', '%', '%00', '%E0%A4%A', '%ED%A0%80', '/%00'],
    ...["'", '\\', "a' & !b:*", '"', '-', '__proto__', 'İ', 'ß', 'ﷺ'.repeat(100), '\u0301', '&#0;'],
    ...['a\0@a.example', '\uD800@a.example', 'http://\0', 'https://a.example/%', 'ink_', '/?\0'],
    ...[
      'x'.repeat(3_000),
      '語'.repeat(200),
      '😀'.repeat(100),
      '&#xD800;',
      '[a](%)',
      '<a href="#%">',
    ],
  ),
  fc.string({ unit: 'binary' }),
);
const numbers = [0, -1, 1.5, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 53, 1e308, -8.64e15, 8.64e15];
const oddNumber = fc.constantFrom(...numbers, 253402300799999, -62135596800000);
const idOf = (types, rows) => fc.tuple(types, rows).map(([type, row]) => encode(`${type}:${row}`));
const anyType = fc.constantFrom(
  'Post',
  'Comment',
  'Author',
  'Tag',
  'ApiToken',
  'Site',
  'Media',
  'RedirectRule',
);
const cursor = fc
  .tuple(
    fc.constantFrom(
      'published',
      'updated',
      'created',
      'version',
      'score',
      'name',
      'thread',
      'featured',
      'postCount',
      'id',
    ),
    fc.oneof(oddNumber, oddText, fc.constantFrom(1, 'AAAA', null, [])),
    fc.oneof(fc.constant(1), oddNumber),
  )
  .map((parts) => encode(JSON.stringify(parts)));
const oddDate = fc.constantFrom(
  ...['0000-01-01T00:00:00Z', '0001-01-01T00:00:00Z', '0001-01-01T00:00:00+23:59'],
  ...['9999-12-31T23:59:59.999Z', '9999-12-31T23:59:59-23:59', '0099-06-01T00:00:00Z'],
  ...['2026-02-30T00:00:00Z', '2026-13-01T00:00:00Z', '2016-12-31T23:59:60Z', '2026-01-01', 0],
);

/** Most values are valid, so that the error for one odd value does not always hide another. */
const mostly = (sound, ...odd) => fc.oneof({ weight: 2, arbitrary: sound }, fc.oneof(...odd));

function anyScalar(type, name, field) {
  if (type === 'Boolean') return fc.boolean();
  if (type === 'Int') return mostly(fc.integer({ min: 1, max: 2 }), oddNumber);
  if (type === 'DateTime') return mostly(oddDate, oddText);
  if (type === 'ID') {
    const wanted = /Tags?$/.test(field)
      ? field
      : (/post(?=Id)|parent|author|Author|transfer|tag|category/.exec(name)?.[0] ?? field);
    const types = {
      Tag: /tag|category/i,
      Comment: /comment|parent/i,
      Author: /author|transfer/i,
      ApiToken: /api/i,
      Media: /media/i,
    };
    const likely = Object.keys(types).find((each) => types[each].test(wanted)) ?? 'Post';
    const sound = idOf(fc.constant(likely), fc.integer({ min: 1, max: 6 }));
    return mostly(sound, idOf(anyType, fc.oneof(oddNumber, fc.nat(3))), oddText, oddNumber);
  }
  if (name === 'after' || name === 'before') return mostly(cursor, oddText);
  const sound = {
    email: 'a@a.example',
    url: '/a.png',
    website: 'https://a.example',
    from: '/a',
    to: '/b',
  }[name];
  return mostly(fc.constant(sound ?? 'some-words'), oddText);
}

function anyValue(type, name, field) {
  // A menu's item has items, so the values must be made on demand, and only sometimes.
  if (name === 'children' && isListType(type)) {
    return fc
      .constantFrom(false, false, false, true)
      .chain((has) => (has ? anyPresent(type, 'items', field) : fc.constant(undefined)));
  }
  if (isNonNullType(type)) return anyPresent(type.ofType, name, field);
  return fc.oneof(
    { weight: 4, arbitrary: fc.constant(undefined) },
    { weight: 3, arbitrary: anyPresent(type, name, field) },
    fc.constant(null),
  );
}

function anyPresent(type, name, field) {
  if (isListType(type)) return fc.array(anyValue(type.ofType, name, field), { maxLength: 3 });
  if (isEnumType(type)) return fc.constantFrom(...type.getValues().map((value) => value.name));
  if (isInputObjectType(type)) return anyArguments(Object.values(type.getFields()), field);
  return anyScalar(type.name, name, field);
}

const anyArguments = (args, field) =>
  fc.record(Object.fromEntries(args.map(({ name, type }) => [name, anyValue(type, name, field)])));

/** Every scalar within `depth` levels that needs no argument. */
function selectionOf(type, depth) {
  if (!isCompositeType(type)) return '';
  const fields = Object.values(type.getFields?.() ?? {})
    .filter(({ args, type }) => !args.length && (depth > 0 || !isCompositeType(getNamedType(type))))
    .map(({ name, type }) => `${name} ${selectionOf(getNamedType(type), depth - 1)}`);
  return `{ __typename ${fields.join(' ')} }`;
}

/** How to reach an object of each type that has a field with arguments. */
const PARENTS = {
  Query: 'query VARIABLES { FIELD }',
  Post: 'query VARIABLES { posts(first: 2) { nodes { FIELD } } }',
  Comment: 'query VARIABLES { comments(first: 2, orderBy: OLDEST) { nodes { FIELD } } }',
  Author: 'query VARIABLES { authors(first: 2) { nodes { FIELD } } }',
  Tag: 'query VARIABLES { tags(first: 2) { nodes { FIELD } } }',
  Site: 'query VARIABLES { site { FIELD } }',
  Menu: 'query VARIABLES { site { menus { FIELD } } }',
  Media: 'query VARIABLES { media(first: 2) { nodes { FIELD } } }',
  Image: 'query VARIABLES { posts(first: 2) { nodes { coverImage { FIELD } } } }',
  Mutation: 'mutation VARIABLES { FIELD }',
};

const calls = Object.entries(PARENTS).flatMap(([type, template]) =>
  Object.values(schema.getType(type).getFields())
    .filter(({ args }) => args.length > 0)
    .map(({ name, args, type }) => {
      const call = `${name}(${args.map((arg) => `${arg.name}: $${arg.name}`)})`;
      const query = template
        .replace('VARIABLES', () => `(${args.map((arg) => `$${arg.name}: ${arg.type}`)})`)
        .replace('FIELD', () => `${call} ${selectionOf(getNamedType(type), 1)}`);
      return { name, query, variables: anyArguments(args, name) };
    }),
);

it('covers every type that has a field with arguments', () => {
  const takesArguments = (type) =>
    isCompositeType(type) &&
    Object.values(type.getFields?.() ?? {}).some(({ args }) => args.length > 0);
  const names = Object.values(schema.getTypeMap()).filter(takesArguments).map(String);
  expect(names.filter((name) => !/^__|Subscription/.test(name)).sort()).toEqual(
    Object.keys(PARENTS).sort(),
  );
});

describe.each([
  ['a guest', null, 1],
  ['a member', 'MEMBER', 2],
  ['a writer', 'WRITER', 3],
  ['an editor', 'EDITOR', 4],
  ['an admin', 'ADMIN', 5],
])('for %s', (_who, role, seed) => {
  it('no argument of any field gives an internal error', async () => {
    const blog = await startBlog({ SIGN_UP: 'open', MODERATION: 'none' });
    const owner = await blog.as('WRITER');
    for (let n = 0; n < 5; n++) await blog.as('WRITER');
    const client = { WRITER: owner, null: blog.guest }[role] ?? (await blog.as(role));
    for (let n = 0; n < 6; n++) {
      const post = await owner.createPost({
        tags: ['Some words'],
        coverImage: { url: (await upload(blog, owner)).url },
      });
      await owner.addComment(post, { parentId: (await client.addComment(post)).id });
      if (n === 5) await owner.must('unpublishPost', { id: post.id });
    }
    await (await blog.as('EDITOR')).must('setMenu', { name: 'some-words', items: [] });

    const codes = new Set();
    // These run last, so that the other fields still have data to work on.
    const removes = ({ name }) => Number(/^(delete|revoke|unpublish|trash|merge)/.test(name));
    for (const { query, variables } of calls.toSorted((a, b) => removes(a) - removes(b))) {
      const isSafe = fc.asyncProperty(variables, async (values) => {
        const { errors = [] } = await client.send(query, values);
        codes.add(errors[0]?.extensions.code ?? 'OK');
        for (const { extensions } of errors) {
          expect(extensions.code, query).toMatch(/^(BAD_USER_INPUT|FORBIDDEN|UNAUTHENTICATED)$/);
        }
      });
      await fc.assert(isSafe, { seed, numRuns: runs(8) });
    }
    expect([...codes]).toEqual(expect.arrayContaining(['OK', 'BAD_USER_INPUT']));
  });
});
