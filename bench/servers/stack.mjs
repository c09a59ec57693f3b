// A minimal server on Inkgraph's main libraries: Apollo Server on node:http, graphql-jit,
// DataLoader, and drizzle to build each statement once. It has no other features, so its memory is
// a lower bound for Inkgraph without a cache.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { ApolloServer, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import DataLoader from 'dataloader';
import { sql } from 'drizzle-orm-0.45';
import { PgDialect } from 'drizzle-orm-0.45/pg-core';
import { compileQuery } from 'graphql-jit';
import postgres from 'postgres';

const client = postgres(process.env.DATABASE_URL, { max: 4 });
const next = sql.placeholder('next');

/** Returns a function that runs the statement, with one argument for each `next`, in order. */
function prepare(statement) {
  const text = new PgDialect().sqlToQuery(statement).sql;
  return (...values) => client.unsafe(text, values, { prepare: true });
}

const commentsWhere = (condition) =>
  prepare(sql`select key, c.* from unnest(${next}::int[]) key, lateral (
    select id, author_id, content from comments where ${condition} and approved
    order by created_at, id limit ${next}) c`);

const statements = {
  authors: prepare(sql`select id, name from authors where id = any(${next})`),
  counts: prepare(sql`select (select count(*)::int from comments where post_id = key and approved) n
    from unnest(${next}::int[]) key`),
  comments: commentsWhere(sql`post_id = key and parent_id is null`),
  replies: commentsWhere(sql`parent_id = key`),
  posts: prepare(sql`select id, author_id, title, slug, published_at from posts where published
    order by published_at desc, id desc limit ${next}`),
  post: prepare(sql`select id, author_id, title, slug, content, published_at from posts
    where slug = ${next} and published`),
  insert: prepare(sql`insert into comments (post_id, author_id, content)
    values (${next}, 1, ${next}) returning id, author_id, content`),
};

/** A resolver with a DataLoader for each request. The workloads use one page size for a batch. */
const batched = (name, column, read) => (row, args, loaders) =>
  (loaders[name] ??= new DataLoader((keys) => read(keys, args))).load(row[column]);

const pages = (name) =>
  batched(name, 'id', async (ids, { first }) => {
    const groups = Map.groupBy(await statements[name](ids, first), (row) => row.key);
    return ids.map((id) => ({ nodes: groups.get(id) ?? [] }));
  });

const author = batched('authors', 'author_id', async (ids) => {
  const byId = new Map((await statements.authors(ids)).map((row) => [row.id, row]));
  return ids.map((id) => byId.get(id));
});

const resolvers = {
  Query: {
    posts: async (_, { first }) => ({ nodes: await statements.posts(first) }),
    post: async (_, { slug }) => (await statements.post(slug))[0],
  },
  Mutation: {
    addComment: async (_, { input }) => ({
      comment: (await statements.insert(input.postId, input.content))[0],
    }),
  },
  Post: {
    author,
    publishedAt: (post) => post.published_at.toISOString(),
    commentCount: batched('counts', 'id', async (ids) =>
      (await statements.counts(ids)).map((row) => row.n),
    ),
    comments: pages('comments'),
  },
  Comment: { author, replies: pages('replies') },
};

const compiled = new Map();
async function responseForOperation({ schema, source, document, operationName, request }) {
  if (!compiled.has(source)) compiled.set(source, compileQuery(schema, document, operationName));
  const singleResult = await compiled.get(source).query(undefined, {}, request.variables ?? {});
  return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
}

const apollo = new ApolloServer({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers,
  plugins: [
    ApolloServerPluginCacheControlDisabled(),
    ApolloServerPluginUsageReportingDisabled(),
    { requestDidStart: async () => ({ responseForOperation }) },
  ],
});
await apollo.start();

async function answer(text, response) {
  const headers = new HeaderMap([['content-type', 'application/json']]);
  const { status = 200, body } = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: { method: 'POST', headers, search: '', body: JSON.parse(text) },
    context: async () => ({}),
  });
  response.writeHead(status, { 'content-type': 'application/json' }).end(body.string);
}

createServer((request, response) => {
  let text = '';
  request.setEncoding('utf8');
  request.on('data', (chunk) => (text += chunk)).on('end', () => answer(text, response));
}).listen(Number(process.env.PORT), '127.0.0.1');
