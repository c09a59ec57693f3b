import { expect, it, vi } from 'vitest';
import { SqlRunner } from '../../../src/platform/db/sql-runner.ts';
import { startBlog } from '../../support/blog.ts';
import { fillBlog } from '../../support/fill.ts';

const blog = await startBlog({ CACHE_URL: 'none', SITE_TIME_ZONE: 'Europe/London' });
await fillBlog(blog.sql, { posts: 6_000, authors: 3, comments: 2, replies: 0 });
await blog.sql`update comments set status = (array['PENDING', 'SPAM'])[1 + post_id % 2] where id % 2 = 0`;
await blog.sql`
  insert into tags (name, name_key, sort_name, slug, created_at, updated_at)
  select name, name, name, name, now(), now() from (select 'rare-' || n as name from generate_series(1, 2000) n) names`;
await blog.sql`insert into post_tags select id, 51 + id % 2000, 2 from posts`;
await blog.sql`insert into post_tags select id, 1, 3 from posts on conflict do nothing`;
await blog.sql`vacuum analyze`;
const editor = await blog.as('EDITOR');

/** How many rows and index entries a query's statements read, with the plans that the server uses. */
async function rowsReadBy(client, text) {
  const run = vi.spyOn(SqlRunner.prototype, 'run');
  await client.query(text);
  const statements = run.mock.calls.map(([it]) => it).filter((it) => /^\s*select/.test(it.text));
  run.mockRestore();
  expect(statements).not.toEqual([]);
  return blog.sql.begin(async (sql) => {
    const read = async () => {
      const [{ rows }] = await sql`select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows
        from pg_class where relnamespace = current_schema()::regnamespace`;
      return rows;
    };
    await sql`set local plan_cache_mode = force_generic_plan`;
    await sql`set local random_page_cost = 1.1`;
    const before = await read();
    for (const { text, parameters } of statements) await sql.unsafe(text, parameters);
    return (await read()) - before;
  });
}

const LIST = 'totalCount nodes { id }';

it.each([
  `{ posts { totalCount nodes { author { postCount } } } }`,
  `{ posts { nodes { tags { postCount } } } }`,
  `{ tags(orderBy: MOST_POSTS, filter: { taxonomy: TAG }) { nodes { postCount } } }`,
  `{ tags(filter: { taxonomy: CATEGORY }) { nodes { postCount } } }`,
  `{ tag(slug: "tag-1") { posts { ${LIST} } } }`,
  `{ posts(orderBy: OLDEST, filter: { tagSlugs: ["tag-1"] }) { ${LIST} } }`,
  `{ author(slug: "author-1") { ranking posts { ${LIST} } } }`,
  `{ post(slug: "post-3000") { related { id } } }`,
  `{ archive { postCount } }`,
  `{ route(path: "/tags/tag-1") { __typename } }`,
  `{ comments { ${LIST} } }`,
  `{ comments(filter: { status: [PENDING] }) { ${LIST} } }`,
  `{ comments(filter: { status: [PENDING, SPAM], moderatableOnly: true }) { ${LIST} } }`,
])('reads under 1,500 rows of a blog of 6,000 posts for %s', async (text) => {
  expect(await rowsReadBy(editor, text)).toBeLessThan(1_500);
});
