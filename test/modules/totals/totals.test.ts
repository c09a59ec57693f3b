import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { connectTo } from '../../support/database.ts';
import { externalSettings, succeed } from '../../support/deployment.ts';
import { runs } from '../../support/random-runs.ts';
import { wrongTotals } from '../../support/totals.ts';
import { randomWrites } from './random-writes.ts';

const LIST = 'totalCount nodes { id }';
const STATUSES = [
  'APPROVED',
  'PENDING',
  'SPAM',
  'PENDING, SPAM',
  'APPROVED, PENDING, SPAM, DELETED',
  '',
];

/** Every stored count that a client can read, as `totalCount` beside the rows that it counts. */
function countsQuery(isStaff) {
  const filters = STATUSES.flatMap((status) => [
    `status: [${status}]`,
    ...(isStaff ? [`status: [${status}], moderatableOnly: true`] : []),
  ]);
  const posts = (filter = '') =>
    `posts(first: 100${filter && `, filter: { ${filter} }`}) { ${LIST} }`;
  return `{
    ${['', ...filters].map((filter, i) => `c${i}: comments(first: 100, filter: { ${filter} }) { ${LIST} }`).join(' ')}
    ${['', 'kind: PAGE', 'tagSlugs: ["red"]', 'authorSlugs: ["first"]', 'language: "de"'].map((filter, i) => `p${i}: ${posts(filter)}`).join(' ')}
    authors(first: 30) { nodes { postCount ${posts()} } }
    tags(first: 30, orderBy: MOST_POSTS) { nodes { postCount ${posts()}
      unlisted: posts(first: 100, orderBy: RECENTLY_UPDATED) { ${LIST} } } }
  }`;
}

async function expectExactAnswers(client, isStaff) {
  const { authors, tags, ...lists } = await client.query(countsQuery(isStaff));
  for (const [name, { totalCount, nodes }] of Object.entries(lists))
    expect({ name, totalCount }).toEqual({ name, totalCount: nodes.length });
  for (const { postCount, posts, unlisted = posts } of [...authors.nodes, ...tags.nodes]) {
    expect([postCount, posts.totalCount]).toEqual([unlisted.nodes.length, unlisted.nodes.length]);
    expect(new Set(posts.nodes)).toEqual(new Set(unlisted.nodes));
  }
  const counts = tags.nodes.map(({ postCount }) => postCount);
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
}

async function expectExactArchive(blog) {
  const { archive } = await blog.guest.query('{ archive { year month postCount } }');
  expect(archive).toEqual([
    ...(await blog.sql`select extract(year from local)::int as year, extract(month from local)::int as month,
        count(*)::int as "postCount"
      from (select sort_date at time zone 'Asia/Tokyo' as local from posts where status = 'PUBLISHED' and kind = 'POST') dates
      group by 1, 2 order by 1 desc, 2 desc`),
  ]);
}

it.each([1, 2])(
  'equal count(*) under concurrent writes and imports, and after a restore (seed %i)',
  async (seed) => {
    const blog = await startBlog({ SITE_TIME_ZONE: 'Asia/Tokyo', CACHE_URL: 'none' });
    const [admin, member] = [await blog.as('ADMIN'), await blog.as('MEMBER')];
    const writers = [await blog.as('WRITER', { name: 'First' }), await blog.as('WRITER')];
    await admin.must('setBlockList', { entries: ['casino'] });
    const numbers = fc.sample(fc.nat(), { seed, numRuns: runs(5_000), unbiased: true });
    const below = (limit) => numbers.pop() % limit;
    const writes = randomWrites(blog, { admin, writers, member })(below);
    const common = [
      'createPost',
      'updatePost',
      'createCategory',
      'guestComment',
      'memberComment',
      'writerComment',
      'moderate',
    ];
    const names = [...Object.keys(writes), ...common];

    const outcomes = [];
    for (let round = 0; round < runs(12); round++) {
      const chosen =
        round < 3 ? common : Array.from({ length: 8 }, () => names[below(names.length)]);
      // Otherwise the writes that remove posts could leave none to comment on.
      await admin.createPost({ tags: ['red'] });
      const running = Promise.all(chosen.map((name) => writes[name]()));
      expect(await wrongTotals(blog.sql)).toEqual([]);
      outcomes.push(...(await running));
      expect(await wrongTotals(blog.sql)).toEqual([]);
      if (round % 6 < 5) continue;
      await expectExactArchive(blog);
      for (const client of [blog.guest, member]) await expectExactAnswers(client, false);
      for (const client of [admin, ...writers]) await expectExactAnswers(client, true);
    }
    expect(outcomes).not.toContain('INTERNAL_SERVER_ERROR');
    expect(outcomes.filter((outcome) => outcome === 'OK').length).toBeGreaterThan(
      outcomes.length / 3,
    );

    const [file, target] = [join(tempFolder(), 'blog.backup'), await externalSettings()];
    await succeed(['backup', file], { DATABASE_URL: blog.databaseUrl });
    await succeed(['restore', file], target);
    expect(await wrongTotals(connectTo(target.DATABASE_URL))).toEqual([]);
  },
);

it('list a post under the new parent of a category that was moved before the post was committed', async () => {
  const blog = await startBlog({ CACHE_URL: 'none' });
  const admin = await blog.as('ADMIN');
  const create = async (name) =>
    (await admin.must('createTag', { input: { name, taxonomy: 'CATEGORY' } }, 'tag { id }')).tag.id;
  const [parentId, id] = [await create('Parent'), await create('Child')];
  await admin.createPost({ publish: false, categoryIds: [id] });
  await connectTo(blog.databaseUrl).begin(async (tx) => {
    await tx`update posts set status = 'PUBLISHED', published_at = now()`;
    await admin.must('updateTag', { id, input: { parentId } });
  });
  expect(await blog.guest.query('{ tag(slug: "parent") { postCount } }')).toEqual({
    tag: { postCount: 1 },
  });
});

it('let one transaction at a time list its posts, while comments go on', async () => {
  const blog = await startBlog({ CACHE_URL: 'none' });
  const admin = await blog.as('ADMIN');
  await admin.createPost({ publish: false, tags: ['first'] });
  const open = await admin.createPost();
  const waiting = () =>
    blog.sql`select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'`;
  let second;
  await connectTo(blog.databaseUrl).begin(async (tx) => {
    await tx`set constraints all immediate`;
    await tx`update posts set status = 'PUBLISHED', published_at = now() where status = 'DRAFT'`;
    second = admin.createPost({ tags: ['second'] });
    await expect.poll(waiting).toHaveLength(1);
    expect(await admin.addComment(open)).toMatchObject({ status: 'APPROVED' });
  });
  await second;
  expect(await wrongTotals(blog.sql)).toEqual([]);
});

it('follow the deletion of old spam', async () => {
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');
  await admin.must('setBlockList', { entries: ['casino'] });
  await blog.guest.addComment(await admin.createPost(), { content: 'casino' });
  const spam = async () =>
    (await admin.query('{ comments(filter: { status: [SPAM] }) { totalCount } }')).comments
      .totalCount;
  expect(await spam()).toBe(1);
  blog.clock.advance(31 * 24 * 3_600_000);
  await blog.app.services.oldSpam.deleteExpired();
  expect(await blog.sql`select from comments`).toHaveLength(0);
  expect(await spam()).toBe(0);
});
