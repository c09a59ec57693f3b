// Usage: node use-package.js LOG, in a project that has installed the package.
// LOG is the output of a running `inkgraph serve --sample`, whose data folder is `./data`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { startServer } from 'inkgraph';

const log = readFileSync(process.argv[2], 'utf8');
const [firstUrl] = /http:\S+/.exec(log);
const [, token] = /Token: +(\S+)/.exec(log);

async function request(path, base, init = {}) {
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(new URL(path, base), { headers, ...init });
  assert.ok(response.ok, `${path} gave ${response.status}.`);
  return response;
}
const get = async (path, base) => (await request(path, base)).text();

async function checkPages(url) {
  assert.match(await get('?query={posts(first:1){nodes{html}}}', url), /"html":"</);
  assert.match(await get('/graphiql', url), /<script/);
  const [, script] = /<script type="module" src="([^"]+)"/.exec(await get('/admin', url));
  assert.match(await get(script, url), /import/);
  const sdl = readFileSync(new URL(import.meta.resolve('inkgraph/schema.graphql')), 'utf8');
  assert.equal(await get('/schema.graphql', url), sdl);
}

async function checkUpload(url) {
  // The package's own copy of sharp draws the picture, since this project has no other.
  const sharp = createRequire(import.meta.resolve('inkgraph'))('sharp');
  const create = { width: 640, height: 480, channels: 3, background: 'teal' };
  const body = await sharp({ create }).png().toBuffer();
  const { id } = await (await request('/media?name=a.png', url, { method: 'POST', body })).json();
  const query = `{node(id:"${id}"){...on Media{image{url(width:320)}}}}`;
  const { data } = JSON.parse(await get(`?query=${query}`, url));
  const copy = await (await request(data.node.image.url)).arrayBuffer();
  const { format, width, height } = await sharp(copy).metadata();
  assert.deepEqual({ format, width, height }, { format: 'webp', width: 320, height: 240 });
}

assert.notEqual(process.getuid(), 0);
const second = await startServer({ PORT: 0 });
try {
  await checkPages(firstUrl);
  await checkPages(second.url);
  await checkUpload(firstUrl);
} finally {
  await second.stop();
}
console.log('The package serves, from the command and from code, and resizes an upload.');
