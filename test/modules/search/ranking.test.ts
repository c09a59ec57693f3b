import { describe, expect, it } from 'vitest';
import { parseSearchQuery } from '../../../src/content/search/search-query.ts';
import { stemmerFor } from '../../../src/content/search/stemmer.ts';
import { parsePage } from '../../../src/domain/paging.ts';
import { parseSearchFilter } from '../../../src/modules/search/search-filter.ts';
import { SAMPLE_SIZE } from '../../../src/modules/search/search-plan.ts';
import { SearchRepository } from '../../../src/modules/search/search-repository.ts';
import { startBlog } from '../../support/blog.ts';
import { fillBlog } from '../../support/fill.ts';

const searchIn = (blog) => async (args) =>
  (
    await blog.guest.query(
      `{ search(${args}) { totalCount nodes { title } pageInfo { endCursor hasNextPage hasPreviousPage } } }`,
    )
  ).search;
const titlesOf = ({ nodes }) => nodes.map(({ title }) => title);

describe('a small blog', async () => {
  const blog = await startBlog();
  const search = searchIn(blog);
  const [ada, ben] = [await blog.as('WRITER'), await blog.as('WRITER')];

  it('ranks the title, then the head, then words in a row, as spelt, and by their stems', async () => {
    const posts = [
      { title: 'Red fox' },
      { title: 'A tagged fox in red', tags: ['Fox'] },
      { title: 'A fox in red' },
      { title: 'Red foxes' },
      { title: 'Red foxgloves' },
      { title: 'Fox', content: 'Red.' },
      { title: 'By tag', tags: ['Fox'], content: 'Red.' },
      { title: 'In a row', content: 'A red fox.' },
      { title: 'Often', content: 'The fox is red. '.repeat(20) },
      { title: 'Once', content: 'The fox is red.' },
      { title: 'By stem', content: 'Red foxes. '.repeat(50) },
    ];
    for (const post of posts) await ada.createPost(post);
    expect(titlesOf(await search('query: "red fox"'))).toEqual(posts.map(({ title }) => title));
  });

  it('filters by kind, tags and authors, and skips with an offset', async () => {
    await ada.createPost({ title: 'Owl 1', tags: ['Birds'] });
    await ben.createPost({ title: 'Owl 2', tags: ['Night'] });
    await ben.createPost({ title: 'Owl 3', kind: 'PAGE' });
    await ben.createPost({ title: 'Owl 4', tags: ['Birds'], publish: false });
    const found = async (filter) => {
      const result = await search(`query: "owl", filter: { ${filter} }`);
      expect(result.totalCount).toBe(result.nodes.length);
      return titlesOf(result).join();
    };
    expect(await found('')).toBe('Owl 3,Owl 2,Owl 1');
    expect(await found('kind: POST')).toBe('Owl 2,Owl 1');
    expect(await found('kind: PAGE')).toBe('Owl 3');
    expect(await found('tagSlugs: ["birds"]')).toBe('Owl 1');
    expect(await found('tagSlugs: ["birds", "night"]')).toBe('Owl 2,Owl 1');
    expect(await found(`kind: POST, authorSlugs: ["${ben.slug}"]`)).toBe('Owl 2');
    expect(await found('tagSlugs: []')).toBe('');
    expect(await search('query: "owl", first: 1, offset: 1')).toMatchObject({
      totalCount: 3,
      nodes: [{ title: 'Owl 2' }],
      pageInfo: { hasNextPage: true, hasPreviousPage: true },
    });

    const byBen = `authorSlugs: ["${ben.slug}"]`;
    expect(await found(byBen)).toBe('Owl 3,Owl 2');
    await ben.must('updateAuthor', { id: ben.id, input: { slug: 'renamed' } });
    expect(await found(byBen)).toBe('');
  });

  it.each([
    'offset: 10001',
    'offset: -1',
    `filter: { tagSlugs: ${JSON.stringify(Array(101).fill('a'))} }`,
  ])('refuses %.20s', async (args) => {
    const code = await blog.guest.errorCode(`{ search(query: "owl", ${args}) { totalCount } }`);
    expect(code).toBe('BAD_USER_INPUT');
  });
});

it('ranks the newest 200 of each group of titles and 2,000 of all matches, and pages on through its other posts by date', async () => {
  const blog = await startBlog({ CACHE_URL: 'none' });
  await fillBlog(blog.sql, { posts: 2_550, authors: 1, comments: 0, replies: 0 });
  // The oldest 250 titles have the word, and the next 250 have a longer one.
  await blog.sql`insert into passages
    select id, -2, true, '', case when id <= 250 then 'words:1' else 'wordsmith:1' end::tsvector
    from posts where id <= 500`;
  // In each group, the last post that is ranked and the first that is not have the word as a tag.
  await blog.sql`insert into passages
    select id, -1, false, '', 'words:1' from posts where id in (50, 51, 300, 301, 550, 551)`;
  await blog.sql`update posts set published_at = '1960-01-01Z' where id in (10, 260, 510)`;

  const titles = [];
  for (let after = '', more = true; more;) {
    const page = await searchIn(blog)(`query: "words", first: 100 ${after}`);
    expect(page.totalCount).toBe(2_550);
    titles.push(...titlesOf(page));
    [after, more] = [`after: "${page.pageInfo.endCursor}"`, page.pageInfo.hasNextPage];
  }
  const group = (start, length) => {
    const newestFirst = Array.from({ length }, (_, index) => length - index);
    const places = [51, ...newestFirst.filter((place) => place !== 51 && place !== 10), 10];
    return places.map((place) => `Post ${start + place}`);
  };
  expect(titles).toEqual([...group(0, 250), ...group(250, 250), ...group(500, 2_050)]);
});

it('gives the same pages whatever the sample says about a query', async () => {
  const { app, sql } = await startBlog();
  await fillBlog(sql, { posts: 2_000, authors: 3, comments: 0, replies: 0 });
  // Each passage has each of four words by a chance that depends only on its post and position.
  await sql`delete from passages`;
  await sql`
    insert into passages select id, position, position = -2, '', string_agg(word || ':' || place, ' ')::tsvector
    from posts, generate_series(-2, 1) position, unnest('{red,fox,foxglove,hen}'::text[]) with ordinality list (word, place)
    where get_byte(sha256(concat(id, position, word)::bytea), 0) < case position when -2 then 80 when -1 then 30 else 130 end
    group by id, position`;
  await sql`update posts set status = 'DRAFT', published_at = null where id % 20 = 0`;
  await sql`update posts set kind = 'PAGE' where id % 30 = 1`;

  const { runner } = app.database;
  for (const [text, filter] of [
    ['fox'],
    ['red fo'],
    ['hen -"red fox"'],
    ['hen red fox', { kind: 'POST' }],
    ['red', { authorSlugs: ['author-1', 'author-2'] }],
  ]) {
    const [query, parsed] = [parseSearchQuery(text, stemmerFor('en')), parseSearchFilter(filter)];
    /** Reads the whole list, as if `count` of the sampled posts matched in every way. */
    const readAll = async (count) => {
      const clauses = query.required.map(() => count);
      const sample = { exactTitles: count, otherTitles: count, matches: count, clauses };
      const repository = new SearchRepository({
        run: (statement) => runner.run(statement),
        one: async () => sample,
      });
      const list = await repository.list(query, parsed, 'en');
      const request = { ...parsePage({}, 'score'), size: 190 };
      const ids = [];
      for (let more = true; more;) {
        const [page] = await list.pages([0], { ...request, offset: ids.length });
        ids.push(...page.nodes.map(({ id }) => id));
        more = page.hasNextPage;
      }
      expect(await list.counts([0]), text).toEqual([new Set(ids).size]);
      return ids;
    };
    const ids = await readAll(0);
    expect(ids.length).toBeGreaterThan(400);
    expect(await readAll(SAMPLE_SIZE), text).toEqual(ids);
  }
});
