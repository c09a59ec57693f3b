// The upper bound for a server without a cache: each request runs one hand-written prepared
// statement, which returns the same JSON as the other servers.
import postgres from 'postgres';
import { servePlain } from './plain.mjs';

const sql = postgres(process.env.DATABASE_URL, { max: 4 });
const json = (data) => JSON.stringify({ data });

servePlain({
  async feed() {
    const rows = await sql`
      select title, slug, published_at, (select name from authors where id = p.author_id),
        (select count(*)::int from comments where post_id = p.id and approved)
      from posts p where published order by published_at desc, id desc limit 20`.values();
    const nodes = rows.map(([title, slug, at, name, commentCount]) => ({
      title,
      slug,
      publishedAt: at.toISOString(),
      author: { name },
      commentCount,
    }));
    return json({ posts: { nodes } });
  },

  async nested() {
    const rows = await sql`
      select p.id, p.title, p.name, c.id, c.content, c.name, r.content, r.name
      from (select id, title, (select name from authors where id = author_id) from posts
        where published order by published_at desc, id desc limit 20) p
      left join lateral (select id, content, (select name from authors where id = author_id) from comments
        where post_id = p.id and approved and parent_id is null order by created_at, id limit 10) c on true
      left join lateral (select content, (select name from authors where id = author_id) from comments
        where parent_id = c.id and approved order by created_at, id limit 3) r on true`.values();
    // Nested loops keep the rows in order, which the runner's check confirms.
    const nodes = [];
    let lastPost, lastComment;
    for (const [postId, title, writer, commentId, content, name, reply, replier] of rows) {
      if (postId !== lastPost)
        nodes.push({ title, author: { name: writer }, comments: { nodes: [] } });
      const comments = nodes.at(-1).comments.nodes;
      if (commentId && commentId !== lastComment)
        comments.push({ content, author: { name }, replies: { nodes: [] } });
      if (reply) comments.at(-1).replies.nodes.push({ content: reply, author: { name: replier } });
      [lastPost, lastComment] = [postId, commentId];
    }
    return json({ posts: { nodes } });
  },

  async page({ slug }) {
    const [[title, content, name, said]] = await sql`
      select title, content, (select name from authors where id = p.author_id),
        to_json(array(select array[content, (select name from authors where id = author_id)] from comments
          where post_id = p.id and approved and parent_id is null order by created_at, id limit 50))
      from posts p where slug = ${slug} and published`.values();
    const nodes = said.map(([text, commenter]) => ({ content: text, author: { name: commenter } }));
    return json({ post: { title, content, author: { name }, comments: { nodes } } });
  },

  async addComment({ postId, content }) {
    const [comment] = await sql`
      insert into comments (post_id, author_id, content) values (${postId}, 1, ${content}) returning id::text, content`;
    return json({ addComment: { comment } });
  },
});
