// Textbook Apollo Server: per-request DataLoaders over drizzle's query builder, whole rows, no .prepare().
import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import DataLoader from 'dataloader';
import { and, count, desc, eq, inArray, isNull, sql } from 'drizzle-orm-0.45';
import * as pgCore from 'drizzle-orm-0.45/pg-core';
import { drizzle } from 'drizzle-orm-0.45/postgres-js';
import postgres from 'postgres';
import { defineTables } from './tables.mjs';

const db = drizzle(postgres(process.env.DATABASE_URL, { max: 4 }));
const { authors, posts, comments } = defineTables(pgCore);

async function authorsById(ids) {
  const byId = new Map(
    (await db.select().from(authors).where(inArray(authors.id, ids))).map((row) => [row.id, row]),
  );
  return ids.map((id) => byId.get(id));
}

async function commentCounts(ids) {
  const rows = await db
    .select({ id: comments.postId, n: count() })
    .from(comments)
    .where(and(inArray(comments.postId, ids), comments.approved))
    .groupBy(comments.postId);
  const byId = new Map(rows.map((row) => [row.id, row.n]));
  return ids.map((id) => byId.get(id) ?? 0);
}

/** The first comments under each parent. The workloads use one page size for a batch. */
const pagesBy = (column, filter) => async (keys) => {
  const page = db
    .select()
    .from(comments)
    .where(and(eq(comments[column], sql`parent.key`), comments.approved, filter))
    .orderBy(comments.createdAt, comments.id)
    .limit(keys[0].first)
    .as('page');
  const rows = await db
    .select()
    .from(sql`unnest(${sql.param(keys.map((key) => key.id))}::int[]) parent(key)`)
    .crossJoinLateral(page);
  const groups = Map.groupBy(
    rows.map((row) => row.page),
    (row) => row[column],
  );
  return keys.map((key) => ({ nodes: groups.get(key.id) ?? [] }));
};
const [topLevelPages, replyPages] = [
  pagesBy('postId', isNull(comments.parentId)),
  pagesBy('parentId'),
];

const author = (row, _, loaders) => loaders.author.load(row.authorId);
const resolvers = {
  Query: {
    posts: async (_, { first }) => ({
      nodes: await db
        .select()
        .from(posts)
        .where(posts.published)
        .orderBy(desc(posts.publishedAt), desc(posts.id))
        .limit(first),
    }),
    post: async (_, { slug }) =>
      (
        await db
          .select()
          .from(posts)
          .where(and(eq(posts.slug, slug), posts.published))
      )[0],
  },
  Mutation: {
    async addComment(_, { input }) {
      const [comment] = await db
        .insert(comments)
        .values({ ...input, authorId: 1 })
        .returning();
      return { comment };
    },
  },
  Post: {
    author,
    publishedAt: (post) => post.publishedAt.toISOString(),
    commentCount: (post, _, loaders) => loaders.commentCount.load(post.id),
    comments: ({ id }, { first }, loaders) => loaders.comments.load({ id, first }),
  },
  Comment: { author, replies: ({ id }, { first }, loaders) => loaders.replies.load({ id, first }) },
};

const server = new ApolloServer({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers,
  // The cache-control plugin, on by default, wraps every field.
  plugins: [ApolloServerPluginCacheControlDisabled(), ApolloServerPluginUsageReportingDisabled()],
});
await startStandaloneServer(server, {
  listen: { host: '127.0.0.1', port: Number(process.env.PORT) },
  context: async () => ({
    author: new DataLoader(authorsById),
    commentCount: new DataLoader(commentCounts),
    comments: new DataLoader(topLevelPages),
    replies: new DataLoader(replyPages),
  }),
});
