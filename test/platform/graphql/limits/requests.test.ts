import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../../../support/blog.ts';
import { aliased, overLimit, times } from '../../../support/queries.ts';
import { recordStatements } from '../../../support/statements.ts';

const blog = await startBlog({ CACHE_URL: 'none' });
const { guest } = blog;
const admin = await blog.as('ADMIN');
const post = await admin.createPost();
for (let n = 0; n < 20; n++) await admin.createPost();

async function expectAnswered(query, variables = undefined) {
  expect(await admin.send(query, variables)).toEqual({ data: expect.any(Object) });
}

async function expectRefusedUnread(refusal, query, variables = undefined, client = admin) {
  const statements = await recordStatements(async () =>
    expect(await client.send(query, variables)).toMatchObject(refusal),
  );
  expect(statements).toEqual([]);
}

const nested = (depth, open, inner, close = '}') =>
  open.repeat(depth) + inner + close.repeat(depth);
const onPost = (selection) => `post(id: "${post.id}") { ${selection} }`;

describe('arguments', () => {
  it.each([
    ['first', 100, (n) => `{ posts(first: ${n}) { nodes { id } } }`],
    ['last', 100, (n) => `{ authors { nodes { comments(last: ${n}) { nodes { id } } } } }`],
    ['a thread', 500, (n) => `{ ${onPost(`thread(first: ${n}) { nodes { id } }`)} }`],
    ['offset', 10_000, (n) => `{ posts(offset: ${n}) { nodes { id } } }`],
    ['ids', 100, (n) => `{ nodes(ids: [${times(n, () => `"${post.id}"`)}]) { id } }`],
    ['slugs', 100, (n) => `{ posts(filter: { tagSlugs: [${'"a" '.repeat(n)}] }) { totalCount } }`],
  ])('takes %s up to %i, and refuses more with no SQL', async (_name, limit, query) => {
    await expectAnswered(query(limit));
    const refusal = overLimit(limit.toLocaleString('en'), 'BAD_USER_INPUT');
    await expectRefusedUnread(refusal, query(limit + 1), undefined, guest);
  });

  it('gives 20 rows when no size is asked for', async () => {
    expect((await guest.query('{ posts { nodes { id } } }')).posts.nodes).toHaveLength(20);
  });
});

describe('documents', () => {
  // A post and its 98 threads, each itself and 50 rows, are 4,999 objects.
  const objects = (n) => `{
    ${aliased(100, 'post(slug: "none") { ...Threads }')} ${times(n - 499_900, (k) => `b${k}: site { id }`)} }
    fragment Threads on Post { ${aliased(98, 'thread(first: 50) { nodes { id } }')} }`;

  it.each([
    [5_000, 'tokens', (n) => `{ ${'__typename '.repeat(n - 2)} }`],
    [25, 'levels', (n) => `{ ${onPost(nested(n - 2, 'older {', 'id'))} }`],
    [
      25,
      'levels',
      (n) => `{ ${onPost('...F')} } fragment F on Post { ${nested(n - 2, 'older {', 'id')} }`,
    ],
    [
      50,
      'mutation fields',
      (n) => `mutation { ...F } fragment F on Mutation {
        ${aliased(n, 'deletePost(id: "none") { deletedId }')} }`,
    ],
    [20, 'searches', (n) => `{ ${aliased(n, 'search(query: "words") { totalCount }')} }`],
    [500_000, 'objects', objects],
    [200, 'brackets', (n) => `{ ${nested(n - 1, '... {', '__typename')} }`],
    [1_000, 'characters', (n) => `{ ${'a'.repeat(n)}: __typename }`],
    [100_000, 'lines with a #', (n) => `${'#\n'.repeat(n)}{ __typename }`],
  ])('takes %i %s, and refuses more with no SQL', async (limit, unit, query) => {
    await expectAnswered(query(limit));
    await expectRefusedUnread(overLimit(`${limit.toLocaleString('en')} ${unit}`), query(limit + 1));
  });

  it('takes a body of 4 MB and not a byte more', async () => {
    const bodyOf = (bytes) => '{ __typename }'.padEnd(bytes - '{"query":""}'.length);
    await expectAnswered(bodyOf(4 * 2 ** 20));
    const response = await admin.post(bodyOf(4 * 2 ** 20 + 1));
    expect(response.status).toBe(413);
    expect(await response.json()).toEqual(overLimit('4 MB', 'BAD_REQUEST'));
  });

  it('takes 20,000 JSON values and no more', async () => {
    // The body, its query, its variables and the list are values too.
    const variables = (n) => ({ unused: times(n - 4, () => 10) });
    await expectAnswered('{ __typename }', variables(20_000));
    await expectRefusedUnread(overLimit('20,000 JSON values'), '{ __typename }', variables(20_001));
  });
});

describe('the cost of a query', () => {
  const tooMany = overLimit('500,000 objects');
  const cube = (size) => `posts(first: ${size}) { nodes { comments(last: ${size}) { nodes {
    replies(first: ${size}) { nodes { id } } } } } }`;

  it('follows variables, each time that the same document comes', async () => {
    const query = `query ($size: Int) { ${cube('$size')} }`;
    await expectAnswered(query, { size: 78 });
    await expectRefusedUnread(tooMany, query, { size: 79 });
    await expectAnswered(query, { size: null });
  });

  it("follows a variable's default", async () => {
    const query = `query ($size: Int = 100) { ${cube('$size')} }`;
    await expectRefusedUnread(tooMany, query);
    await expectAnswered(query, { size: 1 });
  });

  it('follows the default page size', async () => {
    const replies = (depth) =>
      `{ comments { nodes { ${nested(depth, 'replies { nodes {', 'id', '} }')} } } }`;
    await expectAnswered(replies(3));
    await expectRefusedUnread(tooMany, replies(4));
  });

  it.each([
    ['aliases', `{ ${aliased(2, cube(70))} }`],
    [
      'fragments inside a connection',
      `{ posts(first: 100) { ...Page } } fragment Page on PostConnection { ... { edges { node {
        thread(first: 500) { nodes { post { tags { id } } } } } } } }`,
    ],
    [
      'ids and interfaces',
      `{ nodes(ids: [${'"a" '.repeat(100)}]) { ... on Author { ${cube(20)} } } }`,
    ],
    [
      'pages that are read only for pageInfo',
      `{ posts(first: 100) { nodes {
        ${aliased(10, 'thread(first: 500) { pageInfo { hasNextPage } }')} } } }`,
    ],
  ])('counts the cost behind %s', (_name, query) => expectRefusedUnread(tooMany, query));

  it('counts only the operation that runs', async () => {
    const query = `query Small { __typename } query Large { ${cube(100)} }`;
    const run = async (operationName) =>
      (await fetch(`${blog.url}?${new URLSearchParams({ query, operationName })}`)).json();
    expect(await run('Small')).toEqual({ data: { __typename: 'Query' } });
    expect(await run('Large')).toEqual(tooMany);
  });

  it('counts a long argument for every object that reads it', async () => {
    const query = `query ($filter: PostFilter, $first: Int) { posts(first: $first) { nodes {
      author { posts(filter: $filter) { totalCount } } } } }`;
    const filter = { tagSlugs: times(100, () => 'a'.repeat(4_000)) };
    await expectAnswered(query, { filter, first: 83 });
    await expectRefusedUnread(overLimit('32 MB'), query, { filter, first: 84 });
  });
});

// With a step that is quadratic or exponential, any of these would outlast the test.
describe('a document made to stall the server', () => {
  const bomb = (type, leaf, use) =>
    `fragment F0 on ${type} { ${leaf} }` +
    times(200, (n) => `fragment F${n + 1} on ${type} { ${use(`...F${n}`)} }`).join('');
  const cycle = (depth) => nested(depth, 'interfaces { possibleTypes {', 'name', '} }');

  it.each([
    ['doubling fragments', `{ ...F200 } ${bomb('Query', '__typename', (f) => `${f} ${f}`)}`],
    [
      'doubling fragments under an empty page',
      `{ posts(first: 0) { nodes { ...F200 } } } ${bomb('Post', 'author { id }', (f) => f.repeat(5))}`,
    ],
    ['one field repeated', `{ posts { nodes { ${'id '.repeat(4_900)} } } }`],
    ['one object repeated', `{ posts { nodes { ${'author { id } '.repeat(1_200)} } } }`],
    ['one long comment', `#${'x'.repeat(4_000_000)}\n{ __typename }`],
    ['a million lines', `${'\n'.repeat(1_000_000)}{ __typename }`],
  ])('is answered if it is only %s', (_name, query) => expectAnswered(query));

  it.each([
    ['doubling objects', `{ ...F200 } ${bomb('Query', 'site { id }', (f) => `${f} ${f}`)}`],
    [
      'doubling aliases',
      `{ ${onPost('...F200')} } ${bomb('Post', 'id', (f) => aliased(2, `older { ${f} }`))}`,
    ],
    [
      'one long fragment merged in many places',
      `{ ${aliased(200, 'site { ...F }')} } fragment F on Site { ${'id '.repeat(3_000)} }`,
    ],
    ['open braces', '{a'.repeat(1_000_000)],
    ['deep lists', `{ nodes(ids: ${nested(2_400, '[', '', ']')}) { id } }`],
    ['a deep type', `query ($a: ${nested(2_400, '[', 'ID', ']')}) { __typename }`],
    ['huge aliases', `{ ${times(200, (n) => `${'a'.repeat(17_000)}${n}: __typename`)} }`],
    ['a huge unknown field', `{ ${'a'.repeat(4_000_000)} }`],
    ['a flood of comments', `${'#\n'.repeat(1_000_000)}{ __typename }`],
    ['cycles in the schema', `{ __schema { types { ${cycle(11)} } } }`],
    [
      'the schema many times over',
      `{ ${aliased(400, '__schema { ...S }')} }
      fragment S on __Schema { types { fields { ${aliased(500, 'description')} } } }`,
    ],
  ])('is refused for %s', (_name, query) => expectRefusedUnread(overLimit(''), query, {}, guest));

  it('is invalid if its fragments form a cycle', async () => {
    const query = '{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }';
    expect(await guest.errorCode(query)).toBe('GRAPHQL_VALIDATION_FAILED');
  });

  it('gets few and short errors, however much is wrong', async () => {
    const filter = Object.fromEntries(times(10_000, (n) => [`${'key'.repeat(20)}${n}`, 1]));
    const query = 'query ($filter: PostFilter) { posts(filter: $filter) { totalCount } }';
    for (const result of [
      await guest.send(query, { filter }),
      await guest.send(`{ ${times(4_000, (n) => `wrong${n}`)} }`),
    ]) {
      expect(result.errors).toHaveLength(21);
      expect(JSON.stringify(result).length).toBeLessThan(30_000);
    }
  });

  it('gets errors for at most 100 failed fields, and is stopped if there could be thousands', async () => {
    const failing = 'thread(after: "x") { totalCount }';
    const { data, errors } = await guest.send(`{ ${aliased(101, onPost(failing))} }`);
    expect([Object.keys(data).length, errors.length]).toEqual([101, 100]);

    const flood = `{ posts(first: 100) { nodes { ${aliased(300, `older { ${failing} }`)} } } }`;
    expect(await guest.send('\n'.repeat(15_000) + flood)).toEqual({
      errors: [{ message: errors[0].message, extensions: { code: 'BAD_USER_INPUT' } }],
    });
  });
});

describe('introspection', () => {
  const everything = getIntrospectionQuery({
    ...{ descriptions: true, specifiedByUrl: true, directiveIsRepeatable: true },
    ...{ schemaDescription: true, inputValueDeprecation: true, oneOf: true },
    experimentalDirectiveDeprecation: true,
  });

  it('answers the full query with every option on', async () => {
    const schema = buildClientSchema(await guest.query(everything));
    expect(schema.getQueryType().getFields().posts.type.toString()).toBe('PostConnection!');
  });

  it('is refused when INTROSPECTION is false, but for __typename', async () => {
    const closed = (await startBlog({ INTROSPECTION: false })).guest;
    for (const query of [everything, '{ ... { a: __type(name: "Post") { name } } }']) {
      expect(await closed.errorCode(query)).toBe('GRAPHQL_VALIDATION_FAILED');
    }
    expect(await closed.query('{ __typename }')).toEqual({ __typename: 'Query' });
  });
});

describe('a field that @skip or @include leaves out', () => {
  it.each([
    'posts(first: $n) @skip(if: true) { totalCount }',
    '... @include(if: $on) { posts(first: $n) { totalCount } }',
    'tags @include(if: false) { nodes { posts(first: $n) { totalCount } } }',
    `posts(first: $n) @skip(if: true) { nodes { ${nested(3, 'comments(first: 100) { nodes { post { ', 'id', '} } }')} } }`,
  ])('is not checked: %s', async (field) => {
    const query = `query ($n: Int, $on: Boolean = false) { site { title } on: __typename @include(if: $on) ${field} }`;
    expect(await guest.send(query, { n: 101 })).toEqual({ data: { site: { title: 'Inkgraph' } } });
  });

  it('is checked when it is included', async () => {
    const query = 'query ($on: Boolean!) { posts(first: 101) @include(if: $on) { totalCount } }';
    expect(await guest.query(query, { on: false })).toEqual({});
    await expectRefusedUnread(overLimit(100, 'BAD_USER_INPUT'), query, { on: true });
  });
});
