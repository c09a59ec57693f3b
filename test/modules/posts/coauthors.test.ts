import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createCopy, readPost, titlesOf } from '../../support/site.ts';

const blog = await startBlog();
const admin = await blog.as('ADMIN');
const namesOf = async (post) =>
  (await readPost(admin, post, 'authors { name }')).authors.map(({ name }) => name);

it('counts a post for its co-author in lists, counts, search and feeds, and lets them see its draft', async () => {
  const [ada, bo] = [
    await blog.as('WRITER', { name: 'Ada' }),
    await blog.as('WRITER', { name: 'Bo' }),
  ];
  const shared = { authorId: ada.id, coauthorIds: [bo.id, ada.id, bo.id] };
  await bo.createPost({ title: 'Own' });
  const post = await admin.createPost({ title: 'Shared', customLanguage: 'fr', ...shared });
  await admin.createPost({ title: 'Draft', publish: false, ...shared });
  expect(await namesOf(post)).toEqual(['Ada', 'Bo']);
  expect(
    await blog.guest.query(
      `{ author(slug: "bo") { postCount posts { nodes { title } } } search(query: "shared", filter: { authorSlugs: ["bo"] }) { totalCount } }`,
    ),
  ).toEqual({
    author: { postCount: 2, posts: { nodes: [{ title: 'Shared' }, { title: 'Own' }] } },
    search: { totalCount: 1 },
  });
  for (const slugs of ['"bo"', '"ada", "bo"'])
    expect(await titlesOf(blog.guest, `filter: { authorSlugs: [${slugs}] }`)).toEqual([
      'Shared',
      'Own',
    ]);
  expect(await titlesOf(bo, 'filter: { status: [DRAFT] }')).toEqual(['Draft']);

  const feed = async (path) => (await fetch(`${blog.origin}/${path}?author=bo`)).text();
  expect(JSON.parse(await feed('feed.json')).items[0]).toMatchObject({
    authors: [{ name: 'Ada' }, { name: 'Bo' }],
    language: 'fr',
  });
  expect(await feed('feed.xml')).toMatch(/<dc:creator>Ada<.*\n<dc:creator>Bo<.*\n<dc:language>fr</);
  expect(await feed('atom.xml')).toMatch(/<entry xml:lang="fr">.*<name>Ada<.*<name>Bo</s);

  for (let n = 0; n < 8; n++) await admin.createPost(shared);
  expect(
    (await blog.guest.query('{ authors(filter: { ranking: MEDIUM }) { nodes { name ranking } } }'))
      .authors.nodes,
  ).toEqual([{ name: 'Bo', ranking: 'MEDIUM' }]);
});

it('refuses members, missing authors and an eleventh author, and lets a writer send them unchanged', async () => {
  const writers = [];
  for (let n = 0; n < 10; n++) writers.push(await blog.as('WRITER'));
  const ids = writers.map(({ id }) => id);
  const { id } = await admin.createPost({ coauthorIds: ids.slice(1), featured: true });
  const problems = (coauthorIds) => admin.problems('updatePost', { id, input: { coauthorIds } });
  expect(await problems([(await blog.as('MEMBER')).id])).toEqual(['INVALID input.coauthorIds']);
  expect(await problems(['missing'])).toEqual(['NOT_FOUND input.coauthorIds']);
  expect(await problems(ids)).toEqual(['TOO_LONG input.coauthorIds']);
  const input = { title: 'New', authorId: admin.id, coauthorIds: ids.slice(1), featured: true };
  expect(await writers[1].outcome('updatePost', { id, input })).toBe('OK');
});

it('drops a deleted co-author without an heir, and names an heir only once', async () => {
  const [owner, heir, leaver] = [
    await blog.as('WRITER'),
    await blog.as('WRITER'),
    await blog.as('WRITER'),
  ];
  const post = await admin.createPost({ authorId: owner.id, coauthorIds: [leaver.id, heir.id] });
  const copy = await createCopy(admin, post);
  const read = () => readPost(blog.guest, post, 'authors { id }');
  await read();
  await admin.must('deleteAuthor', { id: leaver.id });
  expect(await read()).toEqual({ authors: [{ id: owner.id }, { id: heir.id }] });
  await admin.must('deleteAuthor', { id: owner.id, transferPostsTo: heir.id });
  expect([await namesOf(post), await namesOf(copy)]).toEqual([[heir.name], [heir.name]]);
});
