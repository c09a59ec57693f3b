import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { post, startTarget } from '../import-export/import/sources.ts';
import { tempFolder } from '../support/cleanup.ts';
import { failureOf } from '../support/deployment.ts';

const XML = /^<\?xml/;
const INKGRAPH_JSON = /^\{"format":"inkgraph"/;

let blog;

beforeAll(async () => {
  blog = await startTarget();
  await blog.importItems(post('tides'));
});

test.each([
  ['blog.xml', [], XML],
  ['blog.WXR', [], XML],
  ['blog.xml.Json', [], INKGRAPH_JSON],
  ['blog', [], INKGRAPH_JSON],
  ['blog.xml', ['--format', 'json'], INKGRAPH_JSON],
  ['blog.json', ['--format', 'wxr'], XML],
  ['blog.txt', ['--format', 'wordpress'], XML],
])('--out %s with the flags %j starts with %s', async (name, flags, start) => {
  const path = join(tempFolder(), name);
  expect(await blog.cli('export', '--out', path, ...flags)).toEqual({
    code: 0,
    stdout: `Exported the blog to ${path}.\n`,
    stderr: '',
  });
  expect(readFileSync(path, 'utf8')).toMatch(start);
});

test('a path that ends in a slash gets a folder of Markdown', async () => {
  const path = join(tempFolder(), 'blog/');
  expect(await blog.cli('export', '--out', path)).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(path, { recursive: true }).join()).toContain('tides.md');
});

test('any other extension gets JSON, and the command says so', async () => {
  const path = join(tempFolder(), 'blog.md');
  expect(await blog.cli('export', '--out', path)).toMatchObject({
    code: 0,
    stderr: `${path} holds JSON: for another format, name it with --format.\n`,
  });
  expect(readFileSync(path, 'utf8')).toMatch(INKGRAPH_JSON);
});

test.each(['wordpress', 'wxr', 'json', 'markdown'])(
  'import takes the name %s, as export does',
  async (format) => {
    const path = join(tempFolder(), 'out');
    await blog.cli('export', '--format', format, '--out', path);
    const copy = await startTarget();
    expect((await copy.importFile(path, '--format', format)).posts.created).toBe(1);
  },
);

test.each([
  ['ghost', 'can be imported but not exported, so choose one of: wordpress, wxr, markdown, json.'],
  ['disqus', 'can be imported but not exported'],
  ['constructor', 'Allowed choices are wordpress, wxr, markdown, json.'],
])('export refuses --format %s', async (format, sentence) => {
  expect(await failureOf(['export', '--format', format], {})).toContain(sentence);
});
