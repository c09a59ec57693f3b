/** schema.sql for drizzle. Takes the pg-core module, because Apollo uses drizzle 0.45 and Pothos needs 1.0. */
export const defineTables = ({ pgTable, serial, integer, text, boolean, timestamp }) => ({
  authors: pgTable('authors', {
    id: serial().primaryKey(),
    name: text(),
    slug: text(),
    email: text(),
  }),
  posts: pgTable('posts', {
    id: serial().primaryKey(),
    authorId: integer('author_id'),
    title: text(),
    slug: text(),
    content: text(),
    published: boolean(),
    publishedAt: timestamp('published_at', { withTimezone: true }),
  }),
  comments: pgTable('comments', {
    id: serial().primaryKey(),
    postId: integer('post_id'),
    parentId: integer('parent_id'),
    authorId: integer('author_id'),
    content: text(),
    approved: boolean().default(true),
    createdAt: timestamp('created_at', { withTimezone: true }).defaultNow(),
  }),
});
