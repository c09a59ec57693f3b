// GraphQL Yoga with Pothos, whose drizzle plugin turns each operation into one SQL statement of the selected columns.
import { createServer } from 'node:http';
import SchemaBuilder from '@pothos/core';
import DrizzlePlugin from '@pothos/plugin-drizzle';
import { defineRelations, eq } from 'drizzle-orm';
import * as pgCore from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/postgres-js';
import { createYoga } from 'graphql-yoga';
import postgres from 'postgres';
import { defineTables } from './tables.mjs';

const tables = defineTables(pgCore);
const relations = defineRelations(tables, (r) => ({
  posts: {
    author: r.one.authors({ from: r.posts.authorId, to: r.authors.id }),
    comments: r.many.comments({ from: r.posts.id, to: r.comments.postId }),
  },
  comments: {
    author: r.one.authors({ from: r.comments.authorId, to: r.authors.id }),
    replies: r.many.comments({ from: r.comments.id, to: r.comments.parentId }),
  },
}));
const db = drizzle({ client: postgres(process.env.DATABASE_URL, { max: 4 }), relations });
const builder = new SchemaBuilder({
  plugins: [DrizzlePlugin],
  drizzle: { client: db, getTableConfig: pgCore.getTableConfig, relations },
});

const commentPage = (t, relation, where) =>
  t.relation(relation, {
    args: { first: t.arg.int() },
    query: ({ first }) => ({
      limit: first,
      where: { approved: true, ...where },
      orderBy: { createdAt: 'asc', id: 'asc' },
    }),
  });

builder.drizzleObject('authors', {
  name: 'Author',
  select: {},
  fields: (t) => ({ name: t.exposeString('name') }),
});
builder.drizzleObject('comments', {
  name: 'Comment',
  select: {},
  fields: (t) => ({
    content: t.exposeString('content'),
    author: t.relation('author'),
    replies: commentPage(t, 'replies'),
  }),
});
builder.drizzleObject('posts', {
  name: 'Post',
  select: {},
  fields: (t) => ({
    title: t.exposeString('title'),
    slug: t.exposeString('slug'),
    content: t.exposeString('content'),
    publishedAt: t.string({
      select: { columns: { publishedAt: true } },
      resolve: (post) => post.publishedAt.toISOString(),
    }),
    author: t.relation('author'),
    commentCount: t.relatedCount('comments', { where: eq(tables.comments.approved, true) }),
    comments: commentPage(t, 'comments', { parentId: { isNull: true } }),
  }),
});

builder.queryType({
  fields: (t) => ({
    posts: t.drizzleField({
      type: ['posts'],
      args: { first: t.arg.int() },
      resolve: (query, _, { first }) =>
        db.query.posts.findMany(
          query({
            where: { published: true },
            orderBy: { publishedAt: 'desc', id: 'desc' },
            limit: first,
          }),
        ),
    }),
    post: t.drizzleField({
      type: 'posts',
      args: { slug: t.arg.string() },
      resolve: (query, _, { slug }) =>
        db.query.posts.findFirst(query({ where: { slug, published: true } })),
    }),
  }),
});

// A plain type, so that the row from RETURNING is not read a second time.
const NewComment = builder
  .objectRef('NewComment')
  .implement({ fields: (t) => ({ id: t.exposeID('id'), content: t.exposeString('content') }) });
const Payload = builder.objectRef('CommentPayload').implement({
  fields: (t) => ({ comment: t.field({ type: NewComment, resolve: (rows) => rows[0] }) }),
});
const Input = builder.inputType('AddCommentInput', {
  fields: (t) => ({ postId: t.id(), content: t.string() }),
});
builder.mutationType({
  fields: (t) => ({
    addComment: t.field({
      type: Payload,
      args: { input: t.arg({ type: Input }) },
      resolve: (_, { input }) =>
        db
          .insert(tables.comments)
          .values({ ...input, authorId: 1 })
          .returning()
          .execute(),
    }),
  }),
});

const yoga = createYoga({
  schema: builder.toSchema(),
  graphiql: false,
  landingPage: false,
  logging: 'error',
});
createServer(yoga).listen(Number(process.env.PORT), '127.0.0.1');
