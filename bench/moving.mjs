// Measures the import of a static site with photos, from its folder and by download.
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sharp from 'sharp';
import { Inkgraph } from './inkgraph.mjs';
import { makePhoto } from './media-files.mjs';
import { scratch } from './scratch.mjs';

const PHOTOS_PER_POST = 2;
const TEXT = 'The tide came in over the marsh, and went out again. '.repeat(100);

/** Returns a function that gives a JPEG of about 1 MB, with other bytes for each name. */
async function photoMaker() {
  const photo = await sharp(await makePhoto())
    .resize(3000)
    .jpeg({ quality: 80 })
    .toBuffer();
  return (name) => {
    const comment = Buffer.concat([Buffer.of(0xff, 0xfe, 0, name.length + 2), Buffer.from(name)]);
    return Buffer.concat([photo.subarray(0, 2), comment, photo.subarray(2)]);
  };
}

/** Writes a Hugo site, in which each post links to the one before it. */
function writeSite(folder, posts, photoFor) {
  for (const part of ['content/posts', 'static'])
    mkdirSync(join(folder, part), { recursive: true });
  writeFileSync(join(folder, 'hugo.toml'), '[permalinks]\nposts = "/:year/:filename/"');
  for (let post = 0; post < posts; post++) {
    const names = Array.from({ length: PHOTOS_PER_POST }, (_, index) => `${post}-${index}.jpg`);
    const body = [...names.map((name) => `![](/${name})`), TEXT, `[Before](/2020/${post - 1}/)`];
    const file = `---\ntitle: Post ${post}\ndate: 2020-01-01\n---\n${body.join('\n\n')}`;
    writeFileSync(join(folder, `content/posts/${post}.md`), file);
    for (const name of photoFor ? names : [])
      writeFileSync(join(folder, 'static', name), photoFor(name));
  }
}

export async function measureMoving(programs) {
  const photoFor = await photoMaker();
  const server = createServer(({ url }, response) => response.end(photoFor(url)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const download = ['--download-media', '--base-url', `http://127.0.0.1:${server.address().port}`];
  const table = {};
  for (const [name, posts, flags] of [
    ['from a folder', 1000, []],
    ['downloaded', 1000, download],
    ['downloaded, 3 times', 3000, download],
  ]) {
    const site = join(scratch, 'old-site');
    writeSite(site, posts, flags === download ? undefined : photoFor);
    const blog = new Inkgraph(programs, 'moved');
    await blog.time('migrate');
    const { output, ...figures } = await blog.time('import', site, '--json', ...flags);
    const photos = JSON.parse(output).uploads.created;
    if (photos !== posts * PHOTOS_PER_POST) throw new Error(`The import made ${photos} uploads.`);
    table[name] = { posts, photos, 'photo KB': Math.round(photoFor('').length / 1000), ...figures };
    for (const folder of [site, blog.folder]) rmSync(folder, { recursive: true });
  }
  server.close();
  return table;
}
