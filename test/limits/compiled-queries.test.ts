import fc from 'fast-check';
import { getNamedType, isEnumType } from 'graphql';
import { describe, expect, it, vi } from 'vitest';
import { CompiledQueries, RUNS_BEFORE_COMPILING } from '../../src/graphql/compiled-queries.ts';
import { Documents } from '../../src/graphql/documents.ts';
import { measure } from '../../src/graphql/limits/measure.ts';
import { createSchema } from '../../src/graphql/schema.ts';
import { startBlog } from '../support/blog.ts';
import { anyQuery } from './any-query.ts';
import { times } from './queries.ts';

const schema = createSchema();

describe('a query that keeps coming', async () => {
  const blog = await startBlog({ CACHE_URL: 'none', MODERATION: 'none' });
  const admin = await blog.as('ADMIN');
  const post = await admin.createPost({ tags: ['One', 'Two'], coverImage: { url: '/a.png' } });
  const draft = await admin.createPost({ publish: false });
  await admin.createPost({ tags: ['One'] });
  const comment = await blog.guest.addComment(post);
  await admin.addComment(post, { parentId: comment.id });

  // Only watches: the real method still runs.
  const lookUps = vi.spyOn(CompiledQueries.prototype, 'get');

  /** The answer as text, so that the order of keys counts too. */
  async function run(client, query, variables) {
    const text = await (await client.post(query, variables)).text();
    const wasCompiled = lookUps.mock.results.some(({ value }) => value !== undefined);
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

  it('gives the same data and errors once it is compiled', async () => {
    const ids = [post, post, draft, comment, admin].map(({ id }) => `"${id}"`);
    const since = '{ publishedFrom: "2020-01-01T00:00:00Z", status: [DRAFT, PUBLISHED] }';
    const values = {
      ...{ id: ids, ids: [`[${ids}]`, ids[0]], first: [0, 1, 2, null, '$size', '$size'] },
      ...{ last: [1], offset: [0, 1], after: [null, null, null, '"bad"'], query: ['"words"'] },
      ...{ PostFilter: [since, '{ tagSlugs: "one" }'], AuthorFilter: ['{ role: ADMIN }'] },
    };
    const queries = anyQuery(schema, {
      keyOf: ({ name }, pick) => (pick([0, 0, 1]) ? `${name}${pick(times(99, String))}` : name),
      valuesOf({ name, type }, field) {
        const named = getNamedType(type);
        if (isEnumType(named)) return named.getValues().map((value) => value.name);
        return field.name === 'tag' ? ['"one"'] : (values[name] ?? values[named.name] ?? []);
      },
    });
    const seen = { compiled: 0, failing: 0 };
    const agrees = fc.asyncProperty(queries, fc.boolean(), async (body, isAdmin) => {
      const query = body.includes('$size') ? `query ($size: Int = 2) ${body}` : body;
      fc.pre('ast' in new Documents(schema, true).check(query));
      const result = await runBothWays(isAdmin ? admin : blog.guest, query);
      if (result.wasCompiled) seen[result.errors ? 'failing' : 'compiled']++;
    });
    await fc.assert(agrees, { seed: 4, numRuns: 60 });
    expect(seen.compiled).toBeGreaterThan(40);
    expect(seen.failing).toBeGreaterThan(1);
  });

  it.each([
    ['{ constructor: site { toString: title hasOwnProperty: id then: url } }'],
    ['{ __proto__: site { id } }'],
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
  ])('keeps its answer to %s', (query, variables = {}) => runBothWays(admin, query, variables));
});

describe('what is remembered', () => {
  const documentOf = (n, padding) => `{ a${n}: __typename }`.padEnd(padding);

  it.each([
    [1_001, 0],
    [10, 30_000],
  ])('forgets a document after %i others of %i characters', (count, padding) => {
    const documents = new Documents(schema, true);
    const first = documents.check('{ __typename }');
    expect(documents.check('{ __typename }')).toBe(first);
    times(count, (n) => documents.check(documentOf(n, padding)));
    expect(documents.check('{ __typename }')).not.toBe(first);
  });

  it.each([
    [4_000, 0],
    [10, 30_000],
  ])('forgets a compiled query after %i others of %i characters', (count, padding) => {
    const documents = new Documents(schema, true);
    const compiled = new CompiledQueries(schema);
    const lookUpOf = (source) => {
      const document = documents.check(source);
      const [operation] = document.ast.definitions;
      return () => compiled.get(document, operation, measure(schema, {}, operation, {}));
    };
    const first = lookUpOf('{ __typename }');
    expect(times(RUNS_BEFORE_COMPILING, first).at(-1)).toBeDefined();
    times(count, (n) => times(RUNS_BEFORE_COMPILING, lookUpOf(documentOf(n, padding))));
    expect(first()).toBeUndefined();
  });
});
