import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createCategory, createCopy, createTag, editPost, readPost } from '../../support/site.ts';

const blog = await startBlog();
const editor = await blog.as('EDITOR');

async function itemsOf(client, name, args = '') {
  const { site } = await client.query(`{ site { menu(name: "${name}") {
    items${args} { label url children { label url children { label url } } } } } }`);
  const lines = (items, indent) =>
    items.flatMap(({ label, url, children = [] }) => [
      `${indent}${label} ${url.replace('https://blog.example', '')}`,
      ...lines(children, `${indent}- `),
    ]);
  return site.menu && lines(site.menu.items, '');
}

it('follows posts and tags, and hides what is not public with its children', async () => {
  const tag = await createCategory(editor, 'Birds');
  const page = await editor.createPost({ slug: 'about', kind: 'PAGE' });
  const post = await editor.createPost({ slug: 'herons', categoryIds: [tag.id] });
  const items = [
    { label: 'About', postId: page.id, children: [{ label: 'Mail', url: 'mailto:a@example.com' }] },
    {
      label: 'More',
      url: '#',
      children: [{ label: 'Birds', tagId: tag.id, children: [{ label: 'Top', url: '/' }] }],
    },
  ];
  await editor.must('setMenu', { name: 'main', items });
  const all = [
    'About /about',
    '- Mail mailto:a@example.com',
    'More #',
    '- Birds /categories/birds',
    '- - Top /',
  ];
  expect(await itemsOf(blog.guest, 'main')).toEqual(all);

  await editPost(editor, page, { slug: 'me' });
  await editor.must('unpublishPost', { id: post.id });
  expect(await itemsOf(blog.guest, 'main')).toEqual(['About /me', all[1], 'More #']);
  await editor.must('trashPost', { id: page.id });
  expect(await itemsOf(editor, 'main')).toEqual(['More #']);
  expect(await itemsOf(editor, 'main', '(includeHidden: true)')).toEqual([
    'About /me',
    ...all.slice(1),
  ]);

  // The menu may be sent back with its trashed page, which no other menu may name.
  expect(await editor.outcome('setMenu', { name: 'main', items })).toBe('OK');
  expect(await editor.problems('setMenu', { name: 'other', items })).toEqual([
    'CONFLICT items.0.postId',
  ]);
  await editor.must('deletePost', { id: page.id });
  await editor.must('deleteTag', { id: tag.id });
  expect(await itemsOf(editor, 'main', '(includeHidden: true)')).toEqual(['More #']);
});

it('refuses hidden items to writers and guests', async () => {
  await editor.must('setMenu', { name: 'empty', items: [] });
  const text = '{ site { menu(name: "empty") { items(includeHidden: true) { label } } } }';
  expect(await (await blog.as('WRITER')).errorCode(text)).toBe('FORBIDDEN');
  expect(await blog.guest.errorCode(text)).toBe('UNAUTHENTICATED');
});

it('keeps a tag that only a menu has, and follows it into a merge', async () => {
  const post = await editor.createPost({ tags: ['Typed'] });
  const [typed] = (await readPost(editor, post, 'tags { id }')).tags;
  await editor.must('setMenu', { name: 'tags', items: [{ label: 'Tag', tagId: typed.id }] });
  const into = await createTag(editor, 'Into');
  await editPost(editor, post, { tags: ['Into'] });
  expect(await itemsOf(editor, 'tags', '(includeHidden: true)')).toEqual(['Tag /tags/typed']);
  await editor.must('mergeTags', { ids: [typed.id], into: into.id });
  expect(await itemsOf(blog.guest, 'tags')).toEqual(['Tag /tags/into']);
});

it('names each wrong item, and keeps the menu as it was', async () => {
  const link = { label: 'Link', url: '/' };
  const below = (item) => ({ ...link, children: [item] });
  await editor.must('setMenu', { name: 'kept', items: [link] });
  const copy = await createCopy(editor, await editor.createPost());
  const items = [
    { label: 'None' },
    { ...link, postId: copy.id },
    { label: ' ', url: 'javascript:alert(1)' },
    below({ label: 'Tag', tagId: 'missing' }),
    { label: 'Copy', postId: copy.id },
    below(below(below(link))),
  ];
  expect(await editor.problems('setMenu', { name: 'kept', items })).toEqual([
    ...['INVALID items.0', 'INVALID items.1', 'INVALID items.2.label', 'INVALID items.2.url'],
    ...[
      'NOT_FOUND items.3.children.0.tagId',
      'INVALID items.4.postId',
      'INVALID items.5.children.0.children.0.children',
    ],
  ]);
  expect(
    await editor.problems('setMenu', {
      name: 'kept',
      items: [...Array(100).fill(below(link)), link],
    }),
  ).toEqual(['TOO_LONG items']);
  expect(await itemsOf(blog.guest, 'kept')).toEqual(['Link /']);
});

it('deletes a menu, and allows 50', async () => {
  const admin = await (await startBlog()).as('ADMIN');
  for (let n = 0; n < 50; n++) await admin.must('setMenu', { name: `menu ${n}`, items: [] });
  expect(await admin.problems('setMenu', { name: 'more', items: [] })).toEqual(['TOO_LONG name']);
  const { menus } = (await admin.query('{ site { menus { id name } } }')).site;
  expect(await admin.must('deleteMenu', { name: 'menu 0' }, 'deletedId')).toEqual({
    deletedId: menus[0].id,
  });
  expect(await itemsOf(admin, 'menu 0')).toBeNull();
  expect(await admin.problems('deleteMenu', { name: 'menu 0' })).toEqual(['NOT_FOUND name']);
});
