import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { looksLikeJson, readJson } from '../../../src/import-export/json/read-json.ts';
import { writeJson } from '../../../src/import-export/json/write-json.ts';
import { anyBlog, asExport } from '../any-blog.ts';
import { readAll, scratchFile } from '../source/scratch-file.ts';
import { runs } from '../../support/random-runs.ts';

// Users have files like this one, so it must never be changed to make a test pass.
const VERSION_1 = `{"format":"inkgraph","version":1,"site":{"title":"Notes","description":"","url":"https://blog.example","language":"en"},"authors":[
{"key":"a1","name":"Ada","slug":"ada","email":"ada@blog.example","bio":"Writes.","website":"https://ada.example","avatar":{"url":"/ada.png","alt":"Ada"},"role":"ADMIN","createdAt":"2020-01-01T00:00:00.000Z","updatedAt":"2020-01-02T00:00:00.000Z"}
],"posts":[
{"key":"p1","kind":"POST","title":"One","slug":"one","status":"PUBLISHED","publishedAt":"2021-01-01T00:00:00.000Z","createdAt":"2020-12-01T00:00:00.000Z","updatedAt":"2021-02-01T00:00:00.000Z","authorKey":"a1","tags":[{"name":"C#","slug":"c-sharp"}],"customExcerpt":"Short","coverImage":{"url":"/one.png"},"commentsOpen":true,"oldAddresses":["/2021/one/"],"formerSlugs":["first"],"format":"MARKDOWN","content":"Hi","revisions":[{"version":1,"title":"One","content":"Hi","format":"MARKDOWN","createdAt":"2020-12-01T00:00:00.000Z","editorKey":"a1"}],"comments":[{"key":"c1","content":"","format":"HTML","status":"DELETED"},{"key":"c2","parentKey":"c1","content":"Hm","format":"MARKDOWN","status":"PENDING","guest":{"name":"Bo","email":"bo@b.example"}}]},
{"key":"p2","kind":"PAGE","title":"Two","slug":"two","status":"DRAFT","formerPublishedAt":"2021-03-01T00:00:00.000Z","tags":[],"commentsOpen":false,"oldAddresses":[],"format":"HTML","content":"","comments":[]}
]}
`;

async function write(blog, site = SITE.settings) {
  let text = '';
  for await (const piece of writeJson({ ...asExport(blog), site })) text += piece;
  return text;
}

const SITE = { type: 'site', settings: asExport({}).site };

const read = (content) => readAll(readJson, content);
const pretty = (text) => JSON.stringify(JSON.parse(text), null, 2);

test('any blog is read back as it was written, even after the file is reformatted', async () => {
  const property = fc.asyncProperty(anyBlog, async (blog) => {
    const text = await write(blog);
    expect(text).not.toContain('RENDERED');
    for (const form of [text, pretty(text), JSON.stringify(JSON.parse(text))]) {
      const { site, items } = await read(form);
      expect([site, ...items]).toEqual([SITE, ...blog.authors, ...blog.posts]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: runs(20) });
});

test('a version 1 file opens, and is written again byte for byte', async () => {
  const blog = await read(VERSION_1);
  expect(blog.posts[0].publishedAt).toEqual(new Date('2021-01-01'));
  expect(await write(blog, blog.site.settings)).toBe(VERSION_1);
});

test('an empty blog can be read back', async () => {
  const { site, items } = await read(await write({ authors: [], posts: [] }));
  expect([site, ...items]).toEqual([SITE]);
});

test('gzip, UTF-16, CRLF and leading blank lines change nothing', async () => {
  const saved = gzipSync(Buffer.from(`\uFEFF\n\n${VERSION_1}`.replaceAll('\n', '\r\n'), 'utf16le'));
  expect(await read(saved)).toEqual(await read(VERSION_1));
});

test('a file that has not been reformatted is read as a stream', async () => {
  const path = await scratchFile(VERSION_1.slice(0, -20));
  const items = readJson(path, {})[Symbol.asyncIterator]();
  expect((await items.next()).value.type).toBe('site');
  expect((await items.next()).value.name).toBe('Ada');
  await items.return();
});

test.each([
  ['a newer version', VERSION_1.replace('"version":1', '"version":12'), /version 12 .* upgrade/],
  ['another kind of JSON', '{"posts":[]}', /not an Inkgraph export/],
  ['a file cut between lines', VERSION_1.slice(0, -3), /line 5 \(the file is cut short\)/],
  ['a file cut within a line', VERSION_1.slice(0, -20), /not valid JSON at line 5, column \d+/],
  ['text after the end', `${VERSION_1}{}`, /line 7 \(text follows the end\)/],
  ['a wrong value', VERSION_1.replace('PENDING', 'HELD'), /line 4, in comments\[1\]\.status/],
  [
    'a wrong value in a reformatted file',
    pretty(VERSION_1.replace('2021-03-01', 'March')),
    /posts\[1\], in formerPublishedAt/,
  ],
])('%s is refused with the cause', async (_name, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('an export is recognised, and a file that only mentions one is not', () => {
  expect(
    [VERSION_1, pretty(VERSION_1), JSON.stringify({ html: VERSION_1 })].map(looksLikeJson),
  ).toEqual([true, true, false]);
});
