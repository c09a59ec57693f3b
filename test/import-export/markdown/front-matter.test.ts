import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { hasFrontMatter } from '../../../src/import-export/markdown/front-matter.ts';
import { page, readSite } from './read-site.ts';

const readOne = async (text) => (await readSite({ 'a.md': text }, { from: 'a.md' })).posts[0];
const BODY = 'One\n\n---\n\nTwo';
const KINDS = {
  YAML: `---\ntitle: 1.10\ndate: 2020-05-06 07:08:09\n---\n${BODY}`,
  TOML: `+++\nTitle = "1.10"\ndate = 2020-05-06T07:08:09\n+++\n${BODY}`,
  JSON: `{\n"title": "1.10", "x": {"y": "}"}, "date": "2020-05-06T07:08:09"\n}\n${BODY}`,
  'fenced JSON': `---json\n{"title": "1.10", "date": "2020-05-06T07:08:09"}\n---\n${BODY}`,
  JavaScript: `---js\nconst title = "1.10";\nconst date = new Date("2020-05-06T07:08:09");\n---\n${BODY}`,
};

afterEach(() => vi.unstubAllEnvs());

test.each(Object.entries(KINDS))(
  '%s front matter is read, with a date in UTC',
  async (_kind, text) => {
    vi.stubEnv('TZ', 'Pacific/Auckland');
    expect(hasFrontMatter(text)).toBe(true);
    expect(await readOne(text)).toMatchObject({
      title: '1.10',
      publishedAt: new Date('2020-05-06T07:08:09Z'),
      content: BODY,
    });
  },
);

test('a JSON document is not mistaken for front matter', () => {
  expect(['{"db": []}\n', '{"db": [{"cut'].map(hasFrontMatter)).toEqual([false, false]);
});

test('upper-case extensions, gzip, UTF-16, CRLF and leading blank lines change nothing', async () => {
  const saved = gzipSync(
    Buffer.from(`\uFEFF\n\n${KINDS.YAML}`.replaceAll('\n', '\r\n'), 'utf16le'),
  );
  expect((await readSite({ 'a.MD.GZ': saved })).posts).toEqual([
    { ...(await readOne(KINDS.YAML)), findFile: expect.any(Function) },
  ]);
});

test('YAML that only the generators accept is read too', async () => {
  const post = await readOne(
    page('title: Old\ntitle: "Two\nlines"\ntags: [\n"a",\n"b"\n]\nauthor: ~'),
  );
  expect(post).toMatchObject({
    title: 'Two lines',
    tags: [{ name: 'a' }, { name: 'b' }],
    authorKey: undefined,
  });
});

test('a broken file is skipped with its line, and refused when it is the only file', async () => {
  const broken = page('date: 2020-01-01\ntitle: a: b');
  const { posts, skipped } = await readSite({
    'a.md': page(),
    'b.md': broken,
    'c.md': '---\ndraft: true\nText',
  });
  expect(posts).toHaveLength(1);
  expect(skipped).toEqual([
    expect.stringContaining('b.md has invalid YAML at line 3'),
    expect.stringContaining('c.md never ends'),
  ]);
  await expect(readOne(broken)).rejects.toThrow('line 3');
});

test.each([
  ['date: 2020-05-06 12:38:09 +0530', '2020-05-06T07:08:09Z'],
  ['date: 2020-05-06 07:08:09 2020 -0800', '2020-05-06T15:08:09Z'],
  ["pubDate: 'May 06 2020'", '2020-05-06'],
  ['pubDatetime: 2020-05-06T07:08:09Z', '2020-05-06T07:08:09Z'],
  ['published: 2020-05-06', '2020-05-06'],
  ['published: true\ndate: 2020-05-06', '2020-05-06'],
  ['date: 2019-01-01\npublishDate: 2020-05-06', '2020-05-06'],
])('%j sets the date of a post', async (fields, date) => {
  expect(await readOne(page(fields))).toMatchObject({
    status: 'PUBLISHED',
    publishedAt: new Date(date),
  });
});

test("an ambiguous date is reported, and the date in the file's name is used", async () => {
  const { posts, warnings } = await readSite({ '2020-05-06-a.md': page('date: 01/02/2024') });
  expect(posts[0].publishedAt).toEqual(new Date('2020-05-06'));
  expect(warnings).toEqual([expect.stringMatching(/ambiguous.*01\/02\/2024/)]);
});

test.each([
  ...[
    'draft: true',
    'Draft: "true"',
    'draft: yes',
    'draft: ture',
    'isDraft: true',
    'status: draft',
  ],
  ...['published: false', 'published: No', 'private: true', 'hidden: true', 'password: x'],
  ...['status: private', 'visibility: members', 'permalink: false', 'headless: true'],
  ...['eleventyExcludeFromCollections: true', '_build: {render: never}', 'expiryDate: 2021-01-01'],
])('%j makes a draft', async (field) => {
  const post = await readOne(page(`date: 2020-01-01\n${field}`));
  expect([post.status, post.publishedAt]).toEqual(['DRAFT', undefined]);
});

test('a date in the future schedules a post, and draft flags that are false change nothing', async () => {
  const post = await readOne(page("date: 2999-01-01\ndraft: false\npassword: ''\nstatus: publish"));
  expect(post.status).toBe('SCHEDULED');
});

test.each([
  'image: /c.png\nimage_alt: Sea',
  'image: {path: /c.png, alt: Sea}',
  'cover: {image: /c.png, alt: Sea}',
  'heroImage: /c.png\nheroImageAlt: Sea',
  'images: [c.png]\nalt: Sea',
])('%j gives the cover', async (fields) => {
  expect((await readOne(page(fields))).coverImage).toEqual({ url: '/c.png', alt: 'Sea' });
});

test('further authors are co-authors, and other fields are custom fields unless they look private', async () => {
  const { items, warnings } = await readSite({
    'a.md': page(
      'authors: [{name: Ada}, {name: Bo}]\nmood: calm\nsummary: Short\nmap: {x: 1}\ncontact: a@b.example\npin: true',
    ),
    'b.md': page('author: ada\nlang: de'),
  });
  const [ada, bo] = items;
  expect(items).toMatchObject([
    { name: 'Ada' },
    { name: 'Bo' },
    {
      authorKey: ada.key,
      coauthorKeys: [bo.key],
      customExcerpt: 'Short',
      featured: true,
      customFields: [{ name: 'mood', value: 'calm' }],
    },
    { authorKey: ada.key, featured: false, customLanguage: 'de' },
  ]);
  expect(warnings).toEqual([
    'file "a.md": A custom field that looks private was left out (contact)',
    'front matter: Some fields have no place in Inkgraph (map)',
  ]);
});

test('the author stays first when a list of authors names them again', async () => {
  const { items } = await readSite({ 'a.md': page('author: Ada\nauthors: [Bo, ada]') });
  const [first, second] = items;
  expect(items).toMatchObject([
    { name: 'Ada' },
    { name: 'Bo' },
    { authorKey: first.key, coauthorKeys: [second.key] },
  ]);
});

test('a file without front matter takes its first heading as the title', async () => {
  expect(await readOne('# Tides\n\nText')).toMatchObject({ title: 'Tides', content: 'Text' });
});

const doubling = Array.from({ length: 40 }, (_, n) => `const a${n + 1} = [a${n}, a${n}];`);

test.each([
  ['holds itself', page('author: &a [*a]')],
  ['doubles forty times', `---js\nconst a0 = 1; ${doubling.join('')}\n---\nText`],
  ['is nested 10,000 deep', `{"author": ${'['.repeat(10_000)}${']'.repeat(10_000)}}\nText`],
  ['has 100,000 items of YAML', page(`tags: [${'a,'.repeat(100_000)}]`)],
])('front matter that %s is refused', async (_what, text) => {
  await expect(readOne(text)).rejects.toThrow(
    'a.md has fields that are too many, nested too deeply or repeated without end: simplify them.',
  );
});

test('a long line with thousands of mistakes is refused with its number', async () => {
  const text = page(`a: b\ntitle: "${'a'.repeat(1_000_000)}"${'""'.repeat(20_000)}`);
  await expect(readOne(text)).rejects.toThrow('a.md has invalid YAML at line 3: correct it.');
});

test('a BigInt in JavaScript is read as its digits', async () => {
  const { authors } = await readSite({ 'a.md': '---js\n{ author: 12n }\n---\nText' });
  expect(authors).toMatchObject([{ name: '12' }]);
});

test('a million spaces after dashes or in a heading are only text', async () => {
  const spaced = `${' '.repeat(1_000_000)}b`;
  expect((await readOne(`---${spaced}`)).content).toBe(`---${spaced}`);
  expect((await readOne(`# a${spaced} ##\nText`)).title).toBe(`a${spaced}`);
});

test.each([
  ['repeats a long title', '{{ title }}'.repeat(20_000)],
  ['names a property that every object has', '/:constructor/'],
])('a permalink that %s gives no old address', async (_what, permalink) => {
  const post = await readOne(page(`title: ${'a'.repeat(100_000)}\npermalink: "${permalink}"`));
  expect(post.oldAddresses).toEqual([]);
});
