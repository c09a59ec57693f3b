import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createCategory, createTag, editPost, readPost, titlesOf } from '../../support/site.ts';

async function start() {
  const blog = await startBlog();
  return { ...blog, editor: await blog.as('EDITOR') };
}

async function namesOf(client, args = 'filter: { includeEmpty: true }') {
  const { tags } = await client.query(`{ tags(${args}) { nodes { name parent { name } } } }`);
  return tags.nodes.map(({ name, parent }) => (parent ? `${parent.name}/${name}` : name));
}

const tagsOf = async (client, post, args = '') =>
  (await readPost(client, post, `tags${args} { name }`)).tags.map(({ name }) => name);

it('counts the posts of the categories below in a list, a count, a filter and a feed, each once', async () => {
  const { editor, guest, origin } = await start();
  const top = await createCategory(editor, 'Nature');
  const middle = await createCategory(editor, 'Birds', top);
  const low = await createCategory(editor, 'Herons', middle);
  await createCategory(editor, 'Empty', top);
  await editor.createPost({ title: 'Both', categoryIds: [middle.id, low.id], tags: ['Rivers'] });
  await editor.createPost({ title: 'Low', categoryIds: [low.id] });
  await editor.createPost({ title: 'Draft', categoryIds: [top.id], publish: false });

  const text =
    '{ tag(slug: "nature") { url postCount posts { nodes { title } } children { name } } }';
  expect((await guest.query(text)).tag).toEqual({
    url: 'https://blog.example/categories/nature',
    postCount: 2,
    posts: { nodes: [{ title: 'Low' }, { title: 'Both' }] },
    children: [{ name: 'Birds' }],
  });
  expect((await editor.query(text)).tag.children).toHaveLength(2);
  expect(await titlesOf(guest, 'filter: { tagSlugs: ["nature"] }')).toEqual(['Low', 'Both']);
  expect(await titlesOf(guest, 'filter: { allTagSlugs: ["nature", "rivers", "nature"] }')).toEqual([
    'Both',
  ]);
  expect(await titlesOf(guest, 'filter: { allTagSlugs: ["nature", "no such"] }')).toEqual([]);
  expect((await (await fetch(`${origin}/feed.json?tag=nature`)).json()).items).toHaveLength(2);
});

it('pages tags by their posts and then by name, and filters them', async () => {
  const { editor, guest } = await start();
  for (const tags of [
    ['Zürich', 'b'],
    ['Zürich', 'a'],
    ['c', 'Zürich', 'b'],
  ])
    await editor.createPost({ tags });
  const names = [];
  for (let after = null, more = true; more;) {
    const { tags } = await guest.query(
      'query ($after: String) { tags(orderBy: MOST_POSTS, first: 1, after: $after) { nodes { name } pageInfo { endCursor hasNextPage } } }',
      { after },
    );
    names.push(tags.nodes[0].name);
    ({ endCursor: after, hasNextPage: more } = tags.pageInfo);
  }
  expect(names).toEqual(['Zürich', 'b', 'a', 'c']);
  expect(await namesOf(guest, 'filter: { nameContains: "ZÜ" }')).toEqual(['Zürich']);
  expect(await namesOf(guest, 'filter: { nameContains: "." }')).toEqual([]);
  expect(await namesOf(guest, 'filter: { taxonomy: CATEGORY }')).toEqual([]);
});

it("shows a writer the public tags, those that stay and their own, and no other draft's", async () => {
  const { editor, guest, as } = await start();
  const writer = await as('WRITER');
  await createTag(editor, 'Kept');
  await editor.createPost({ tags: ['Public'] });
  await editor.createPost({ tags: ['Secret'], publish: false });
  await writer.createPost({ tags: ['Own'], publish: false });
  expect(await namesOf(editor)).toEqual(['Kept', 'Own', 'Public', 'Secret']);
  expect(await namesOf(writer)).toEqual(['Kept', 'Own', 'Public']);
  expect(await namesOf(editor, 'first: 9')).toEqual(['Public']);
  const text = '{ tags(filter: { includeEmpty: true }) { totalCount } }';
  expect([await guest.errorCode(text), await (await as('MEMBER')).errorCode(text)]).toEqual([
    'UNAUTHENTICATED',
    'FORBIDDEN',
  ]);
});

it('deletes a typed tag with its last post, and keeps one that an editor has edited', async () => {
  const { editor } = await start();
  const post = await editor.createPost({ tags: ['edited', 'typed'] });
  const [{ id }] = (await readPost(editor, post, 'tags { id }')).tags;
  await editor.must('updateTag', { id, input: { name: 'Edited' } });
  await editPost(editor, post, { tags: null });
  expect(await namesOf(editor)).toEqual(['Edited']);
});

it("replaces a post's tags and categories apart, and takes back what was read", async () => {
  const { editor } = await start();
  const [news, old] = [await createCategory(editor, 'News'), await createCategory(editor, 'Old')];
  const post = await editor.createPost({ tags: ['Rivers'], categoryIds: [news.id] });
  await editPost(editor, post, { tags: await tagsOf(editor, post) });
  expect(await readPost(editor, post, 'version')).toEqual({ version: 1 });
  await editPost(editor, post, { categoryIds: [old.id] });
  expect(await tagsOf(editor, post)).toEqual(['Old', 'Rivers']);
  await editPost(editor, post, { tags: ['old', 'News'] });
  expect([
    await tagsOf(editor, post, '(taxonomy: TAG)'),
    await tagsOf(editor, post, '(taxonomy: CATEGORY)'),
  ]).toEqual([['News'], ['Old']]);
  const plain = await createTag(editor, 'Plain');
  expect(
    await editor.problems('updatePost', { id: post.id, input: { categoryIds: [plain.id] } }),
  ).toEqual(['INVALID input.categoryIds']);
});

it('refuses a taken name or slug, a circle, and a fourth level', async () => {
  const { editor } = await start();
  const top = await createCategory(editor, 'Top');
  const middle = await createCategory(editor, 'Middle', top);
  const low = await createCategory(editor, 'Low', middle);
  const other = await createCategory(editor, 'middle');
  const plain = await createTag(editor, 'İzmir');
  expect([other.slug, (await createTag(editor, 'Top')).slug]).toEqual(['middle-2', 'top-2']);
  const create = (input) => editor.problems('createTag', { input });
  const update = ({ id }, input) => editor.problems('updateTag', { id, input });
  expect(await create({ name: 'izmir', slug: 'top' })).toEqual([
    'TAKEN input.name',
    'TAKEN input.slug',
  ]);
  expect(await create({ name: 'New', parentId: top.id })).toEqual(['INVALID input.parentId']);
  expect(await create({ name: 'New', taxonomy: 'CATEGORY', parentId: low.id })).toEqual([
    'INVALID input.parentId',
  ]);
  expect(await create({ name: 'New', taxonomy: 'CATEGORY', parentId: plain.id })).toEqual([
    'NOT_FOUND input.parentId',
  ]);
  expect(await update(other, { parentId: top.id })).toEqual(['TAKEN input.name']);
  for (const { id } of [top, low, other])
    expect(await update(top, { parentId: id })).toEqual(['INVALID input.parentId']);
  expect(await update(middle, { taxonomy: 'TAG', slug: null })).toEqual([
    'INVALID input.taxonomy',
    'INVALID input.slug',
  ]);
  expect(await update(low, { taxonomy: 'TAG' })).toEqual([]);
  expect(await namesOf(editor, 'filter: { includeEmpty: true, nameContains: "low" }')).toEqual([
    'Low',
  ]);
});

it('finds posts by the new name after a rename or a merge, and by none after a delete', async () => {
  const { editor, guest } = await start();
  const [first, second] = [await createTag(editor, 'alder'), await createTag(editor, 'cedar')];
  const post = await editor.createPost({ tags: ['alder', 'other'] });
  await editor.createPost({ tags: ['cedar', 'alder'] });
  const counts = async () =>
    Object.values(
      await guest.query(
        `{ ${['alder', 'birch', 'cedar'].map((word) => `${word}: search(query: "${word}") { totalCount }`)} }`,
      ),
    ).map((it) => it.totalCount);
  await editor.must('updateTag', { id: first.id, input: { name: 'Birch' } });
  expect(await counts()).toEqual([0, 2, 1]);
  const merged = await editor.must(
    'mergeTags',
    { ids: [first.id, first.id], into: second.id },
    'tag { postCount } deletedIds',
  );
  expect(merged).toEqual({ tag: { postCount: 2 }, deletedIds: [first.id] });
  expect(await tagsOf(guest, post)).toEqual(['cedar', 'other']);
  expect(await counts()).toEqual([0, 0, 2]);
  await editor.must('deleteTag', { id: second.id });
  expect(await counts()).toEqual([0, 0, 0]);
});

it('moves children up on a delete and across on a merge, unless two would share a name', async () => {
  const { editor } = await start();
  const top = await createCategory(editor, 'A');
  const same = await createCategory(editor, 'A', top);
  const child = await createCategory(editor, 'Child', same);
  await editor.must('deleteTag', { id: top.id });
  expect(await namesOf(editor)).toEqual(['A', 'A/Child']);

  const other = await createCategory(editor, 'B');
  const clash = await createCategory(editor, 'child', other);
  expect(await editor.problems('mergeTags', { ids: [same.id], into: other.id })).toEqual([
    'CONFLICT into',
  ]);
  await editor.must('mergeTags', { ids: [same.id, clash.id], into: other.id });
  expect(await namesOf(editor)).toEqual(['B', 'B/Child']);
  await createCategory(editor, 'Sibling', other);
  await editor.must('mergeTags', { ids: [other.id], into: child.id });
  expect(await namesOf(editor)).toEqual(['Child', 'Child/Sibling']);

  const plain = await createTag(editor, 'Plain');
  const merge = (ids, into) => editor.problems('mergeTags', { ids, into });
  expect(await merge([child.id], plain.id)).toEqual(['INVALID into']);
  expect(await merge([plain.id], plain.id)).toEqual(['INVALID ids']);
  expect(await merge([plain.id, top.id], other.id)).toEqual(['NOT_FOUND ids.1', 'NOT_FOUND into']);
});

it('loses no post and leaves no stale index when tags are renamed and merged during edits', async () => {
  const { editor, guest } = await start();
  const [from, into] = [await createTag(editor, 'alder'), await createTag(editor, 'birch')];
  const writes = Array.from({ length: 12 }, () =>
    editor
      .createPost({ tags: ['birch'] })
      .then((post) => editPost(editor, post, { title: 'Edited' })),
  );
  await Promise.all([
    ...writes,
    editor.must('mergeTags', { ids: [from.id], into: into.id }),
    editor.must('updateTag', { id: into.id, input: { name: 'cedar' } }),
  ]);
  for (const word of ['birch', 'cedar']) {
    const { search, tags } = await guest.query(
      `{ search(query: "${word}") { totalCount } tags(filter: { nameContains: "${word}" }) { nodes { postCount } } }`,
    );
    expect(search.totalCount).toBe(tags.nodes[0]?.postCount ?? 0);
  }
  const { tags } = await guest.query('{ tags { nodes { postCount } } }');
  expect(tags.nodes.reduce((sum, { postCount }) => sum + postCount, 0)).toBe(12);
});
