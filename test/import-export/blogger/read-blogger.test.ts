import { expect, test } from 'vitest';
import { findReader } from '../../../src/import-export/formats.ts';
import { scratchFolder } from '../markdown/scratch-folder.ts';
import { caseText } from '../moved-blog.ts';
import { readPath } from '../source/scratch-file.ts';

const CLASSIC = caseText('blogger/classic.xml');
const [FEED, SETTINGS] = ['feed.atom', 'settings.csv'].map((name) =>
  caseText(`blogger/Takeout/Blogger/Blogs/Marsh Notes/${name}`),
);
const blog = (name, feed = FEED, settings = SETTINGS) => ({
  [`Blogger/Blogs/${name}/feed.atom`]: feed,
  [`Blogger/Blogs/${name}/settings.csv`]: settings,
});

async function read(files, options) {
  const folder = await scratchFolder(files);
  return readPath(await findReader(folder), folder, options);
}

test.each([
  { 'a.xml': CLASSIC.replace('>PUBLIC<', '>PRIVATE<') },
  blog('A', FEED, SETTINGS.replace('PUBLIC', 'READERS')),
  blog('A', FEED.replaceAll('<blogger:status>LIVE</blogger:status>', '')),
])('nothing that was not public arrives public (%#)', async (files) => {
  expect((await read(files)).posts.map(({ status }) => status)).toEqual([
    'DRAFT',
    'DRAFT',
    'DRAFT',
  ]);
});

test('both formats give the same keys, so importing one after the other adds nothing', async () => {
  const keysOf = ({ items }) =>
    items.flatMap(({ key, comments = [] }) => [
      key,
      ...comments
        .filter(({ status }) => status === 'APPROVED')
        .map((it) => it.key)
        .sort(),
    ]);
  expect(keysOf(await read(blog('A')))).toEqual(keysOf(await read({ 'a.xml': CLASSIC })));
});

test("a comment is an author's only if it has their profile", async () => {
  const withProfile = CLASSIC.replaceAll(
    '<name>Wren</name>',
    '<name>Wren</name><uri>https://a.example/1</uri>',
  )
    .replace('<name>Teal</name>', '<name>Wren</name><uri>https://a.example/1</uri>')
    .replace('<name>Snipe</name>', '<name>Wren</name>');
  const { authors, posts } = await read({ 'a.xml': withProfile });
  expect(posts[0].comments.map(({ authorKey }) => authorKey)).toEqual([authors[0].key, undefined]);
});

test('of several blogs one must be chosen, and comments on other blogs are not read', async () => {
  const files = {
    ...blog('A'),
    ...blog('B', FEED.replace('Egrets', 'Swans'), SETTINGS.replace(',marsh', ',lake')),
    'Blogger/Comments/A/feed.atom': '<feed',
  };
  await expect(read(files)).rejects.toThrow(
    /several blogs: .*marsh.blogspot.com.*lake.blogspot.com.*--base-url/,
  );
  expect((await read(files, { baseUrl: 'https://lake.blogspot.com' })).posts[0].title).toBe(
    'Swans & herons',
  );
});

test("a picture comes from Takeout's albums if only one has its name, and else from its full size", async () => {
  const albums = Object.fromEntries(
    ['my egret.png', 'image.png', 'image(1).png'].map((name) => [
      `Blogger/Albums/A/${name}`,
      'Bytes',
    ]),
  );
  const { findFile, originalsOf } = (await read({ ...blog('A'), ...albums })).site.oldLocation;
  expect(findFile('https://a.example/s320/my%2Begret.png')).toMatch(/my egret.png$/);
  expect(findFile('https://a.example/s320/image.png')).toBeUndefined();
  expect(
    ['/b/w400-h300/a.png', '/img/a/AB=s320'].map(
      (path) => originalsOf(new URL(path, 'https://a.example'))[0],
    ),
  ).toEqual(['https://a.example/b/s0/a.png', 'https://a.example/img/a/AB=s0']);
});

test("a picture comes from no other blog's album, and from none if two pictures have its name", async () => {
  const pictures = ['A', 'B'].map(
    (id) => `&lt;img src="https://a.example/${id}/s320/twice.png"&gt;`,
  );
  const feed = FEED.replace(/<content[^>]*>/g, `$&${pictures.join('')}`);
  const albums = ['A/own.png', 'A/twice.png', 'Family/other.png'].map((it) => [
    `Blogger/Albums/${it}`,
    'Bytes',
  ]);
  const files = {
    ...blog('A', feed),
    'Blogger/Blogs/Family/settings.csv': '',
    ...Object.fromEntries(albums),
  };
  const { findFile } = (await read(files)).site.oldLocation;
  expect(
    ['own', 'twice', 'other'].filter((name) => findFile(`https://a.example/A/s320/${name}.png`)),
  ).toEqual(['own']);
});

test('a file that is cut short is refused with its line', async () => {
  await expect(read({ 'a.xml': CLASSIC.slice(0, -200) })).rejects.toThrow(
    /a.xml is broken at line 8\d/,
  );
});
