// Mercurius with graphql-jit and its own loaders, on postgres.js prepared statements that read only needed columns.
import { readFileSync } from 'node:fs';
import Fastify from 'fastify';
import mercurius from 'mercurius';
import postgres from 'postgres';

const sql = postgres(process.env.DATABASE_URL, { max: 4 });
const ids = (queries, key = 'id') => queries.map(({ obj }) => obj[key]);

function pages(queries, rows) {
  const groups = Map.groupBy(rows, (row) => row.key);
  return queries.map(({ obj }) => ({ nodes: groups.get(obj.id) ?? [] }));
}

async function author(queries) {
  const rows =
    await sql`select id, name from authors where id = any(${[...new Set(ids(queries, 'author_id'))]})`;
  const byId = new Map(rows.map((row) => [row.id, row]));
  return queries.map(({ obj }) => byId.get(obj.author_id));
}

// The loaders' cache would serialize each parent to make its key.
const uncached = (loader) => ({ loader, opts: { cache: false } });
const loaders = {
  Post: {
    author: uncached(author),
    commentCount: uncached(async (queries) =>
      (
        await sql`
      select (select count(*)::int from comments where post_id = key and approved) n
      from unnest(${ids(queries)}::int[]) key`
      ).map((row) => row.n),
    ),
    comments: uncached(async (queries) =>
      pages(
        queries,
        await sql`
      select key, c.* from unnest(${ids(queries)}::int[]) key, lateral (
        select id, author_id, content from comments where post_id = key and approved and parent_id is null
        order by created_at, id limit ${queries[0].params.first}) c`,
      ),
    ),
  },
  Comment: {
    author: uncached(author),
    replies: uncached(async (queries) =>
      pages(
        queries,
        await sql`
      select key, c.* from unnest(${ids(queries)}::int[]) key, lateral (
        select id, author_id, content from comments where parent_id = key and approved
        order by created_at, id limit ${queries[0].params.first}) c`,
      ),
    ),
  },
};

const resolvers = {
  Query: {
    posts: async (_, { first }) => ({
      nodes: await sql`select id, author_id, title, slug, published_at from posts where published
        order by published_at desc, id desc limit ${first}`,
    }),
    post: async (_, { slug }) =>
      (
        await sql`
      select id, author_id, title, slug, content, published_at from posts where slug = ${slug} and published`
      )[0],
  },
  Mutation: {
    async addComment(_, { input }) {
      const [comment] = await sql`insert into comments (post_id, author_id, content)
        values (${input.postId}, 1, ${input.content}) returning id, author_id, content`;
      return { comment };
    },
  },
  Post: { publishedAt: (post) => post.published_at.toISOString() },
};

const schema = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');
await Fastify()
  .register(mercurius, { schema, resolvers, loaders, jit: 1 })
  .listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
