import {
  COMMENT_RENDERER_VERSION,
  postRenderVersion,
  rendererVersion,
} from '../../src/content/render-settings.ts';

const RENDER_VERSION = postRenderVersion(
  rendererVersion({ inlineMath: false, embedHosts: [] }),
  'en',
);

/**
 * Fills an empty blog directly with SQL, for tests of how reads scale. Each post has two tags, a
 * line of text, `comments` top-level comments and `replies` replies to each, by varying authors.
 */
export async function fillBlog(sql, { posts, authors, comments, replies }) {
  const at = sql`'2020-01-01Z'::timestamptz + n * interval '1 minute'`;
  await sql`
    insert into authors (uid, created_at, updated_at, slug, name, sort_name, role)
    select gen_random_uuid(), ${at}, ${at}, 'author-' || n, 'Author ' || n, 'author ' || n, 'WRITER'
    from generate_series(1, ${authors}::int) n`;
  await sql`
    insert into posts (uid, created_at, updated_at, published_at, kind, slug, title, format, status,
      version, author_id, made_excerpt, reading_minutes, comments_open, comment_count)
    select gen_random_uuid(), ${at}, ${at}, ${at}, 'POST', 'post-' || n, 'Post ' || n, 'HTML',
      'PUBLISHED', 1, 1 + n % ${authors}, 'Words', 1, true, ${comments * (1 + replies)}
    from generate_series(1, ${posts}::int) n`;
  await sql`insert into post_slugs select slug, id from posts`;
  await sql`insert into revisions select id, 1, title, 'Words', format, created_at, author_id from posts`;
  await sql`insert into post_html select id, '<p>Words</p>' from posts`;
  await sql`insert into passages
    select id, 1, false, 'Words', ('words:1 word' || id || ':2')::tsvector from posts`;
  await sql`
    insert into tags (name, name_key, sort_name, slug, created_at, updated_at)
    select 'tag ' || n, 'tag ' || n, 'tag ' || n, 'tag-' || n, ${at}, ${at} from generate_series(1, 50) n`;
  await sql`insert into post_tags select id, 1 + (id + n * 7) % 50, n from posts, generate_series(0, 1) n`;

  const columns = sql`(uid, created_at, updated_at, status, format, content, html,
    author_id, post_id, parent_id, depth, path, reply_count)`;
  const common = sql`gen_random_uuid(), ${at}, ${at}, 'APPROVED', 'HTML', 'Well said', 'Well said',
    1 + (id * 3 + n) % ${authors}`;
  await sql`insert into comments ${columns}
    select ${common}, id, null, 0, int4send(n), ${replies} from posts, generate_series(1, ${comments}::int) n`;
  await sql`insert into comments ${columns}
    select ${common}, post_id, id, 1, path || int4send(n), 0 from comments, generate_series(1, ${replies}::int) n`;
  // A database with the tables of release 0.2 has no versions. Any other is marked as current,
  // so that no server renders it again.
  const [hasVersions] = await sql`select from information_schema.columns
    where table_schema = current_schema() and column_name = 'render_version'`;
  if (hasVersions) {
    await sql`update post_html set render_version = ${RENDER_VERSION}`;
    await sql`update comments set render_version = ${COMMENT_RENDERER_VERSION}`;
  }
  await sql`vacuum analyze`;
}
