import { expect, it, vi } from 'vitest';
import { SqlRunner } from '../../../src/platform/db/sql-runner.ts';
import { Statement } from '../../../src/platform/db/statement.ts';
import { startBlog } from '../../support/blog.ts';
import { fillBlog } from '../../support/fill.ts';

const POSTS = 10_000;
const SIXTEEN = Array.from({ length: 16 }, (_, i) => `common${i}x`);

const blog = await startBlog({ CACHE_URL: 'none' });
await fillBlog(blog.sql, { posts: POSTS, authors: 1, comments: 0, replies: 0 });
// Every body has "words". One in 16 has all of the sixteen, and the others lack one of them.
await blog.sql`update passages set vector = vector || array_to_tsvector(
  array_remove(${SIXTEEN}::text[], 'common' || nullif(post_id % 16, 0) || 'x'))`;
await blog.sql`update passages set vector = vector || 'river:3' where post_id % 2 = 0`;
await blog.sql`insert into passages select id, -1, true, '',
  case when id % 100 = 0 then 'river:1' when id % 2 = 1 then 'the:1' else 'post:1' end::tsvector
  from posts`;
await blog.sql`vacuum analyze passages`;

/** Runs a search's statements again as the server does, and counts what they read. */
async function readBy(query, fields = 'nodes { id }') {
  const run = vi.spyOn(SqlRunner.prototype, 'run');
  const { search } = await blog.guest.query(`{ search(query: "${query}") { ${fields} } }`);
  const statements = run.mock.calls.map(([it]) => it).filter((it) => it instanceof Statement);
  run.mockRestore();

  return blog.sql.begin(async (sql) => {
    const fetched = () => sql`
      select pg_stat_get_xact_blocks_fetched(reltoastrelid)::int as blocks,
        (select (idx_tup_fetch + seq_tup_read)::int from pg_stat_xact_user_tables
          where relid = 'passages'::regclass) as passages
      from pg_class where oid = 'passages'::regclass`;
    await sql`set local plan_cache_mode = force_generic_plan`;
    await sql`set local random_page_cost = 1.1`;
    const [before] = await fetched();
    for (const { text, parameters } of statements) await sql.unsafe(text, parameters);
    const [after] = await fetched();
    return {
      ...search,
      passages: after.passages - before.passages,
      longTextBlocks: after.blocks - before.blocks,
    };
  });
}

it.each([
  ['a word in every body', 'words', 10_000],
  ['a word in half of the titles', 'the', 2_000],
  ['the start of a word in half of the titles', 'th', 2_000],
  ['a common word whose titles fill the page', 'river', 1_200],
  ['sixteen common words that few posts have together', SIXTEEN.join(' '), 8_000],
])('reads only a part of the blog for %s', async (_what, query, limit) => {
  const { nodes, passages } = await readBy(query);
  expect(nodes).toHaveLength(20);
  expect(passages).toBeLessThan(limit);
});

it('does not look up a common word that stands beside a rare one', async () => {
  const { totalCount, passages } = await readBy('words word7 common0x', 'totalCount nodes { id }');
  expect(totalCount).toBe(1);
  expect(passages).toBeLessThan(1_000);
});

it('counts sixteen common words without reading the posts once for each', async () => {
  const { totalCount, passages } = await readBy(SIXTEEN.join(' '), 'totalCount');
  expect(totalCount).toBe(POSTS / 16);
  expect(passages).toBeLessThan(4 * POSTS);
});

it('ranks without reading long texts', async () => {
  const words = Array.from({ length: 300 }, (_, i) => (i * 7919).toString(36));
  const post = await (await blog.as('EDITOR')).createPost({ content: `Words ${words.join(' ')}` });
  const { nodes, longTextBlocks } = await readBy('words');
  expect(nodes).toContainEqual({ id: post.id });
  expect(longTextBlocks).toBe(0);
});
