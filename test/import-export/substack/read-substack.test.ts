import { expect, test } from 'vitest';
import { findReader } from '../../../src/import-export/formats.ts';
import { scratchFolder } from '../markdown/scratch-folder.ts';
import { caseFiles, caseText } from '../moved-blog.ts';
import { readPath } from '../source/scratch-file.ts';

const CSV = caseText('substack/posts.csv');
const FROST = 'posts/101.first-frost.html';

async function read(changes = {}) {
  const folder = await scratchFolder({ ...caseFiles('substack'), ...changes });
  return readPath(await findReader(folder), folder);
}

const component = (name, data) =>
  `<div class="${name}" data-attrs="${JSON.stringify(data).replaceAll('"', '&quot;')}"></div>`;

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${CSV.replaceAll('\n', '\r\n')}`],
  [
    'semicolons and capitals',
    CSV.replace(/,(?! )/g, ';')
      .replaceAll('true', 'TRUE')
      .replace('post_id', 'Post ID'),
  ],
  ['tabs in UTF-16', Buffer.from(`\uFEFF${CSV.replace(/,(?! )/g, '\t')}`, 'utf16le')],
  ['a title and empty rows', `My posts,,\n\n${CSV},,,,,,,,,\n\n`],
])('posts.csv with %s gives the same posts', async (_name, csv) => {
  expect((await read({ 'posts.csv': csv })).posts).toEqual((await read()).posts);
});

test.each([
  { 'posts.csv': CSV.replaceAll('everyone', 'founding') },
  { 'posts.csv': CSV.replace('audience', 'other') },
  { 'posts.csv': CSV.replaceAll('true', 'WAHR') },
  { [FROST]: '<p>Free</p><div class="paywall-jump"></div><p>Paid</p>' },
])('a post that is not clearly for everyone is a draft (%#)', async (changes) => {
  expect((await read(changes)).posts.at(-1)).toMatchObject({
    slug: 'first-frost',
    status: 'DRAFT',
  });
});

test.each([
  [
    component('latex-rendered', { persistentExpression: 'a<b' }),
    '<pre><code class="language-math">a&lt;b</code></pre>',
  ],
  [
    component('image-gallery-embed', { gallery: { images: [{ src: '/a.png' }], caption: 'C' } }),
    '<figure class="gallery"><img src="/a.png" alt=""><figcaption>C</figcaption></figure>',
  ],
  [
    component('digest-post-embed', { canonical_url: 'https://a.example', title: 'T' }),
    '<p><a href="https://a.example">T</a></p>',
  ],
  [component('poll-embed', { id: 1 }), ''],
  [
    '<p class="button-wrapper"><a href="https://a.example/book">Buy</a></p>',
    '<p class="button-wrapper"><a href="https://a.example/book">Buy</a></p>',
  ],
])('%s becomes %j', async (html, content) => {
  expect((await read({ [FROST]: html })).posts.at(-1).content).toBe(content);
});

test('a row without its file and a file without its row are reported, and no id leads out of the folder', async () => {
  const { posts, skipped } = await read({
    'posts.csv': CSV.replace('101.first-frost', '../outside'),
    'outside.html': 'Secret',
  });
  expect(posts).toHaveLength(3);
  expect(skipped).toEqual([
    expect.stringContaining('Its text is not in the export'),
    expect.stringContaining(`"${FROST}": It is not in posts.csv`),
  ]);
});

test("the publication's addresses and a picture's original are found", async () => {
  const { urls, originalsOf } = (await read()).site.oldLocation;
  expect(urls).toEqual(['https://letters.example.org', 'https://letters.substack.com']);
  expect(
    originalsOf(
      new URL('https://cdn.example/image/fetch/w_424,f_webp/https%3A%2F%2Fa.example%2Fb.png'),
    ),
  ).toEqual(['https://a.example/b.png']);
});

test.each([
  [CSV.slice(0, -10), /posts.csv is broken at line 5: a quotation mark/],
  [CSV.replace('page,', ''), /posts.csv is broken at line 2: the row/],
])('a broken table is refused with its line (%#)', async (csv, message) => {
  await expect(read({ 'posts.csv': csv })).rejects.toThrow(message);
});

test("a shared link gets the publication's own address", async () => {
  const { posts } = await read({
    [FROST]: '<a href="https://open.substack.com/pub/marsh/p/two?r=1">Two</a>',
  });
  expect(posts.map(({ content }) => content)).toContain(
    '<a href="https://marsh.substack.com/p/two?r=1">Two</a>',
  );
});

test('a post whose file is empty is reported', async () => {
  expect((await read({ [FROST]: '' })).warnings).toContainEqual(
    expect.stringContaining('is empty'),
  );
});
