import fc from 'fast-check';
import { getNamedType, isEnumType } from 'graphql';
import { describe, expect, it, vi } from 'vitest';
import {
  CompiledQueries,
  RUNS_BEFORE_COMPILING,
} from '../../../../src/platform/graphql/compiled-queries.ts';
import { Documents } from '../../../../src/platform/graphql/documents.ts';
import { measure } from '../../../../src/platform/graphql/limits/measure.ts';
import { createSchema } from '../../../../src/schema.ts';
import { startBlog } from '../../../support/blog.ts';
import { aliased, times } from '../../../support/queries.ts';
import { anyQuery } from './any-query.ts';

const schema = createSchema();

describe('a frequent query', async () => {
  const blog = await startBlog({ CACHE_URL: 'none', MODERATION: 'none' });
  const admin = await blog.as('ADMIN');
  const post = await admin.createPost({ tags: ['One', 'Two'], coverImage: { url: '/a.png' } });
  const draft = await admin.createPost({ publish: false });
  await admin.createPost({ tags: ['One'] });
  const comment = await blog.guest.addComment(post);
  await admin.addComment(post, { parentId: comment.id });

  // This spy only records calls. The real method still runs.
  const lookUps = vi.spyOn(CompiledQueries.prototype, 'get');

  /** The answer as text, so that the order of keys counts too. */
  async function run(client, query, variables) {
    const text = await (await client.post(query, variables)).text();
    const wasCompiled = lookUps.mock.settledResults.some(({ value }) => value !== undefined);
    lookUps.mockClear();
    return { text, wasCompiled };
  }

  let operations = 0;
  async function runBothWays(client, source, variables = {}) {
    const query = `${source} # ${++operations}`;
    const plain = await run(client, query, variables);
    await Promise.all(times(RUNS_BEFORE_COMPILING, () => run(client, query, variables)));
    const later = await run(client, query, variables);
    expect(plain.wasCompiled).toBe(false);
    expect(later.text, query).toBe(plain.text);
    return { ...JSON.parse(later.text), wasCompiled: later.wasCompiled };
  }

  const CONDITIONS = [
    '@skip(if: $yes)',
    '@skip(if: $no)',
    '@include(if: $yes)',
    '@include(if: $no)',
    '@skip(if: false) @include(if: true)',
    '@skip(if: false) @include(if: false)',
  ];
  const DEFINITIONS = ['$size: Int = 2', '$yes: Boolean = true', '$no: Boolean = false'];

  it.each([
    ['plain', () => ''],
    ['with conditions', (pick) => (pick([0, 0, 1]) ? pick(CONDITIONS) : '')],
  ])('gives the same data and errors once it is compiled: %s', async (_kind, directiveOf) => {
    const ids = [post, post, draft, comment, admin].map(({ id }) => `"${id}"`);
    const since = '{ publishedFrom: "2020-01-01T00:00:00Z", status: [DRAFT, PUBLISHED] }';
    const values = {
      ...{ id: ids, ids: [`[${ids}]`, ids[0]], first: [0, 1, 2, null, '$size', '$size'] },
      ...{ last: [1], offset: [0, 1], after: [null, null, null, '"bad"'], query: ['"words"'] },
      ...{ PostFilter: [since, '{ tagSlugs: "one" }'], AuthorFilter: ['{ role: ADMIN }'] },
    };
    const queries = anyQuery(schema, {
      keyOf: ({ name }, pick) => (pick([0, 0, 1]) ? `${name}${pick(times(99, String))}` : name),
      directiveOf,
      valuesOf({ name, type }, field) {
        const named = getNamedType(type);
        if (isEnumType(named)) return named.getValues().map((value) => value.name);
        return field.name === 'tag' ? ['"one"'] : (values[name] ?? values[named.name] ?? []);
      },
    });
    const seen = { compiled: 0, failing: 0 };
    const agrees = fc.asyncProperty(queries, fc.boolean(), async (body, isAdmin) => {
      const used = DEFINITIONS.filter((definition) => body.includes(definition.split(':')[0]));
      const query = used.length > 0 ? `query (${used}) ${body}` : body;
      fc.pre('ast' in new Documents(schema, true).check(query));
      const result = await runBothWays(isAdmin ? admin : blog.guest, query);
      if (result.wasCompiled) seen[result.errors ? 'failing' : 'compiled']++;
    });
    await fc.assert(agrees, { seed: 4, numRuns: 60 });
    expect(seen.compiled).toBeGreaterThan(40);
    expect(seen.failing).toBeGreaterThan(1);
  });

  it('counts no skipped field against the limits, compiled or not', async () => {
    const busy = await admin.createPost();
    await Promise.all(times(100, () => admin.addComment(busy)));
    const inner = `id ... @include(if: $all) { ${aliased(120, 'depth')} }`;
    const query = `query ($all: Boolean!) { post(id: "${busy.id}") { thread(first: 100) {
      nodes { post { thread(first: 100) { nodes { ${inner} } } } } } } }`;
    const result = await runBothWays(admin, query, { all: false });
    expect([result.wasCompiled, result.errors]).toEqual([true, undefined]);
    expect(await admin.errorCode(query, { all: true })).toBe('QUERY_TOO_COMPLEX');
  });

  it('gives the same answer when only the compiled run has enough failures to be stopped', async () => {
    const large = 'tags { nodes { posts { nodes { tags { id } } } } }';
    const query = `{ posts(after: "old") { totalCount } ${aliased(101, 'post { id }')} ${large} }`;
    expect(await runBothWays(admin, query)).toMatchObject({ data: null, wasCompiled: true });
  });

  it('compiles each setting of its conditions separately', async () => {
    const query = `query ($a: Boolean = true, $b: Boolean!) { site @include(if: $a) { __typename
      ... @skip(if: $b) { one: __typename } } }`;
    const answers = [
      [{ b: false }, { site: { __typename: 'Site', one: 'Site' } }],
      [{ b: true }, { site: { __typename: 'Site' } }],
      [{ a: false, b: true }, {}],
    ];
    for (const [variables, data] of answers) {
      await Promise.all(times(RUNS_BEFORE_COMPILING, () => run(admin, query, variables)));
      expect(await run(admin, query, variables)).toEqual({
        text: JSON.stringify({ data }),
        wasCompiled: true,
      });
    }
  });

  it.each([
    ['{ site { id @skip(if: true) } posts { nodes { id @skip(if: true) } } }'],
    ['{ nodes(ids: ["' + post.id + '"]) { ... on Post { id @skip(if: true) } } }'],
    ['{ site { ...F @skip(if: true) id ...F } } fragment F on Site { title }'],
    ['{ constructor: site { toString: title hasOwnProperty: id then: url } }'],
    ['{ site { ... @skip(if: true) { title ... @include(if: true) { url } } id } }'],
    [String.raw`{ search(query: "words \" \\ ${'`${1}`'} \u2028 */") { totalCount } }`],
    ['query ($constructor: Int) { posts(first: $constructor) { nodes { id } } }'],
    ['query ($a: [ID!]!) { nodes(ids: $a) { id } }', { a: 7 }],
    ['query ($a: PostOrder! = OLDEST) { posts(orderBy: $a) { nodes { id } } }'],
    ['query ($a: PostOrder) { posts(orderBy: $a) { nodes { id } } }'],
    ['query ($a: PostKind) { posts(filter: { kind: $a }) { totalCount } }'],
    ['query ($a: String = "none") { post(slug: $a) { id } }', { a: null }],
    [
      'query ($a: DateTime) { posts(filter: { publishedBefore: $a }) { totalCount } }',
      { a: '2020-01-01T00:00:00Z' },
    ],
    [
      'query ($a: PostFilter = { publishedBefore: "2020-01-01T00:00:00Z" }) { posts(filter: $a) { totalCount } }',
    ],
  ])('keeps its answer to %s', async (query, variables = {}) => {
    expect((await runBothWays(admin, query, variables)).wasCompiled).toBe(true);
  });

  it.each([
    ['query ($a: Boolean = true) { site @include(if: $a) { id } }', { a: null }],
    ['{ __proto__: site { id } }'],
  ])('is never compiled if it is %s', async (query, variables = {}) => {
    expect((await runBothWays(admin, query, variables)).wasCompiled).toBe(false);
  });
});

describe('the caches of documents and compiled queries', () => {
  const documentOf = (n, padding) => `{ a${n}: __typename }`.padEnd(padding);

  it.each([
    [1_001, 0],
    [10, 30_000],
  ])('evicts a document after %i others of %i characters', async (count, padding) => {
    const documents = new Documents(schema, true);
    const first = documents.check('{ __typename }');
    expect(documents.check('{ __typename }')).toBe(first);
    times(count, (n) => documents.check(documentOf(n, padding)));
    expect(documents.check('{ __typename }')).not.toBe(first);
  });

  it('compiles at most 16 settings of one operation', async () => {
    const names = times(5, (n) => `v${n}`);
    const fields = names.map((name) => `${name}: __typename @skip(if: $${name})`);
    const source = `query (${names.map((name) => `$${name}: Boolean!`)}) { ${fields} }`;
    const document = new Documents(schema, true).check(source);
    const [operation] = document.ast.definitions;
    const compiled = new CompiledQueries(schema);
    const results = times(32, (bits) => {
      const variables = Object.fromEntries(
        names.map((name, n) => [name, Boolean(bits & (1 << n))]),
      );
      const size = measure(schema, {}, operation, variables);
      return times(RUNS_BEFORE_COMPILING, () =>
        compiled.get(document, operation, size, variables),
      ).at(-1);
    });
    expect((await Promise.all(results)).filter(Boolean)).toHaveLength(16);
  });

  it.each([
    [4_000, 0],
    [10, 30_000],
  ])('evicts a compiled query after %i others of %i characters', async (count, padding) => {
    const documents = new Documents(schema, true);
    const compiled = new CompiledQueries(schema);
    const lookUpOf = (source) => {
      const document = documents.check(source);
      const [operation] = document.ast.definitions;
      return () => compiled.get(document, operation, measure(schema, {}, operation, {}), {});
    };
    const first = lookUpOf('{ __typename }');
    const repeat = (lookUp) => times(RUNS_BEFORE_COMPILING, lookUp).at(-1);
    await repeat(first);
    expect(await first()).toBeDefined();
    for (let n = 0; n < count; n++) await repeat(lookUpOf(documentOf(n, padding)));
    expect(await first()).toBeUndefined();
  });
});
