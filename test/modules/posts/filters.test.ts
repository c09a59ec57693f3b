import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createCopy, titlesOf } from '../../support/site.ts';

const blog = await startBlog();
const editor = await blog.as('EDITOR');
const posts = [];
for (const [title, input] of [
  ['Old pick', { featured: true }],
  ['ΟΔΌΣ 100%', { customLanguage: 'el' }],
  ['New pick', { featured: true, customLanguage: 'pt-br' }],
  ['Plain', {}],
  ['Draft pick', { publish: false }],
]) {
  posts.push(await editor.createPost({ title, ...input }));
}
await createCopy(editor, posts[3]);

it.each([
  ['featured: true', ['New pick', 'Old pick']],
  ['featured: false', ['Plain', 'ΟΔΌΣ 100%']],
  ['language: "PT"', ['New pick']],
  ['language: "pt-PT"', []],
  ['language: "en"', ['Plain', 'Old pick']],
  ['language: "no such"', []],
  [`excludeIds: ["${posts[0].id}", "${posts[1].id}", "junk"]`, ['Plain', 'New pick']],
  ['titleContains: "οδός 100%"', ['ΟΔΌΣ 100%']],
  ['titleContains: "P.CK"', []],
  ['titleContains: "PICK", status: [DRAFT, PUBLISHED]', ['Draft pick', 'New pick', 'Old pick']],
  ['hasWorkingCopy: true', ['Plain']],
  ['hasWorkingCopy: false, featured: false', ['ΟΔΌΣ 100%']],
  ['status: [DRAFT]', ['Draft pick']],
])('filters by %s', async (filter, titles) => {
  expect(await titlesOf(editor, `filter: { ${filter} }`)).toEqual(titles);
});

it('tells nobody else which posts have a working copy', async () => {
  for (const client of [blog.guest, await blog.as('WRITER')]) {
    for (const value of [true, false])
      expect(await titlesOf(client, `filter: { hasWorkingCopy: ${value} }`)).toEqual([]);
  }
});

it('pages featured posts first, forwards and backwards', async () => {
  const { posts: all } = await blog.guest.query(
    '{ posts(orderBy: FEATURED_FIRST) { edges { cursor node { title } } } }',
  );
  const titles = all.edges.map(({ node }) => node.title);
  expect(titles).toEqual(['New pick', 'Old pick', 'Plain', 'ΟΔΌΣ 100%']);
  for (const [place, { cursor }] of all.edges.entries()) {
    expect(await titlesOf(blog.guest, `orderBy: FEATURED_FIRST, after: "${cursor}"`)).toEqual(
      titles.slice(place + 1),
    );
    expect(await titlesOf(blog.guest, `orderBy: FEATURED_FIRST, before: "${cursor}"`)).toEqual(
      titles.slice(0, place),
    );
  }
});
