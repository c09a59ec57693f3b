import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { tempFolder } from '../../support/cleanup.ts';
import { succeed } from '../../support/deployment.ts';
import {
  countRows,
  download,
  NO_ROWS,
  SECRET_PLACE,
  drawPicture,
  somePdf,
  somePng,
  upload,
  withPosition,
} from '../../support/media.ts';
import { spawnCli } from '../../support/processes.ts';
import { fileOf } from '../import/sources.ts';
import { page } from '../markdown/read-site.ts';
import { scratchFolder } from '../markdown/scratch-folder.ts';
import {
  addressesIn,
  details,
  startNewHome,
  startOldSite,
  uploadName,
  zipOf,
} from '../moved-blog.ts';
import { attachment, item, meta, wxr } from '../wordpress/wxr-fixture.ts';

const small = () => somePng(8, 6);
const images = (...addresses) => addresses.map((address) => `<img src="${address}">`).join('');

/** An export in which every address is on the old site that the test has started. */
const exportOf = (site, ...records) =>
  fileOf(wxr(...records).replaceAll('https://sea.example', site.url));

test('a second run downloads only what is missing, and keeps an edit that was made since', async () => {
  const site = await startOldSite({ '/a.png': await small(), '/guide.pdf': somePdf() });
  const body = `${images('/a.png', '/b.png')}<a href="/guide.pdf#page=2">Guide</a> <a href="/code.zip">Code</a>`;
  const file = exportOf(
    site,
    item({ body }),
    item({ title: 'Again', post_id: 2, body: images('/a.png') }),
  );
  const blog = await startNewHome();
  const options = { downloadsMedia: true, baseUrl: site.url };
  const first = await blog.move(file, options);
  expect(first).toMatchObject({ uploads: { created: 2 }, elsewhere: { onOldSite: 2 } });
  expect(details(first.skipped).sort()).toEqual([
    `${site.url}/b.png: 127.0.0.1:${site.port} answered 404.`,
    `${site.url}/code.zip`,
  ]);
  expect(site.requests.splice(0).sort()).toEqual(['/a.png', '/b.png', '/guide.pdf']);

  const { id, content } = (await blog.posts()).Tides;
  await blog.admin.must('updatePost', { id, input: { content: `${content}<p>Edited.</p>` } });
  const edited = (await blog.posts()).Tides;
  site.files['/b.png'] = await small();
  expect(await blog.move(file, options)).toMatchObject({
    uploads: { created: 1, unchanged: 2 },
    elsewhere: { onOldSite: 1 },
  });
  expect(site.requests).toEqual(['/b.png']);
  const { html, version, updatedAt } = (await blog.posts()).Tides;
  expect(addressesIn(html)).toEqual([
    'upload:a.png',
    'upload:b.png',
    'upload:guide.pdf#page=2',
    `${site.url}/code.zip`,
  ]);
  expect({ html, version, updatedAt }).toEqual({
    html: expect.stringContaining('Edited.'),
    version: edited.version,
    updatedAt: edited.updatedAt,
  });
  expect(await blog.sql`select key from media_uses`).toHaveLength(4);
});

test('without a flag nothing is fetched, and the report ends with the flag that brings the pictures', async () => {
  const [site, other] = [await startOldSite({ '/a.png': await small() }), await startOldSite()];
  const file = exportOf(
    site,
    item({ body: images('/a.png', '/a-300x200.png', `${other.url}/b.png`) }),
  );
  const blog = await startNewHome();
  const { stdout } = await blog.cli('import', file);
  expect(stdout).toMatch(
    /What to do next\n.*1 picture or file is still on the old site.*--download-media.*\n.*1 picture is on other sites/,
  );
  expect(site.requests).toEqual([]);

  const report = await blog.importFile(file, '--download-media', '--base-url', site.url);
  expect(report).toMatchObject({
    uploads: { created: 1 },
    elsewhere: { onOldSite: 0, onOtherSites: 1 },
  });
  expect([site.requests, other.requests]).toEqual([['/a.png'], []]);
});

test('a dry run gives the report of a real one, and stores no file', async () => {
  const bytes = await small();
  const site = await startOldSite({ '/a.png': bytes, '/copy.png': bytes, '/text.png': 'Words' });
  const file = exportOf(site, item({ body: images('/a.png', '/copy.png', '/text.png') }));
  const blog = await startNewHome();
  const options = { downloadsMedia: true, baseUrl: site.url };
  const report = await blog.move(file, { ...options, dryRun: true });
  expect([await countRows(blog.sql), await blog.posts()]).toEqual([NO_ROWS, {}]);
  expect(report).toMatchObject({
    uploads: { created: 1 },
    skipped: [{ detail: expect.stringMatching(/text.png.*not PNG/) }],
  });
  expect(await blog.move(file, options)).toEqual(report);
});

test('downloads run four at a time, and after a kill the next run goes on', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `/${index}.png`);
  const pictures = await Promise.all(names.map(small));
  const site = await startOldSite(
    Object.fromEntries(names.map((name, index) => [name, index < 25 ? pictures[index] : () => {}])),
  );
  const file = exportOf(
    site,
    ...names.map((name, index) => item({ title: name, post_id: index + 1, body: images(name) })),
  );
  const blog = await startNewHome();
  const flags = ['--download-media', '--base-url', site.url];
  const run = spawnCli(['import', file, ...flags], { DATABASE_URL: blog.databaseUrl });
  await expect.poll(() => site.requests.length).toBeGreaterThanOrEqual(29);
  await run.kill('SIGKILL');
  expect(site.requests.splice(0)).toHaveLength(29);

  names.forEach((name, index) => (site.files[name] = pictures[index]));
  expect((await blog.importFile(file, ...flags)).uploads).toEqual({ created: 15, unchanged: 25 });
  expect(site.requests.sort()).toEqual(names.slice(25));
});

test('--base-url says where the old site is now, and its password reaches only that site', async () => {
  const bytes = await small();
  const former = await startOldSite();
  const site = await startOldSite({
    '/a.png': ({ headers }, response) =>
      response
        .writeHead(headers.authorization === `Basic ${btoa('me:hunter2')}` ? 200 : 401)
        .end(bytes),
  });
  const file = exportOf(former, item({ body: images('https://sea.example/a.png', '/lost.png') }));
  const blog = await startNewHome();
  const report = await blog.importFile(
    file,
    '--download-media',
    '--base-url',
    site.url.replace('//', '//me:hunter2@'),
  );
  expect(report.uploads.created).toBe(1);
  expect(JSON.stringify([report, await blog.posts()])).not.toContain('hunter2');
});

test('a site on a private address is asked only if --base-url names it', async () => {
  const site = await startOldSite({ '/a.png': await small() });
  const report = await (
    await startNewHome()
  ).move(exportOf(site, item({ body: images('/a.png') })), { downloadsMedia: true });
  expect(details(report.skipped)).toEqual([expect.stringMatching(/private address.*--base-url/)]);
  expect(site.requests).toEqual([]);
});

test("WordPress's library says which name is an original, and a thumbnail's height is not kept", async () => {
  const mediaDir = await scratchFolder(
    Object.fromEntries(
      await Promise.all(
        [
          '2021/wall.png',
          '2021/wall-1920x1080.png',
          '2021/big-scaled.png',
          '2021/only-300x200.png',
          'same.png',
        ].map(async (name) => [name, await somePng(40, 20)]),
      ),
    ),
  );
  const at = (name) => `https://sea.example/uploads/${name}`;
  const body =
    images(
      ...[
        '2021/wall-1920x1080.png',
        '2021/big-640x480.png',
        '2021/only-300x200.png',
        '2021/same.png',
      ].map(at),
    ) +
    '<a href="https://sea.example/tides/wall/"><img src="https://i0.wp.com/sea.example/uploads/2021/wall-150x150.png?ssl=1" width="10" height="10" srcset="a.png 1x"></a>';
  const file = wxr(
    item({ body }),
    attachment(2, 'uploads/2021/wall-1920x1080.png'),
    attachment(3, 'uploads/2021/big-scaled.png'),
    attachment(4, 'uploads/2021/wall.png', { link: 'https://sea.example/tides/wall/' }),
  );
  const blog = await startNewHome();
  await blog.move(fileOf(file), { mediaDir });
  const { html } = (await blog.posts()).Tides;
  expect(addressesIn(html)).toEqual([
    ...[
      'upload:wall-1920x1080.png',
      'upload:big-scaled.png',
      'upload:only-300x200.png',
      at('2021/same.png'),
    ],
    ...['upload:wall.png', 'upload:wall.png'],
  ]);
  expect(html).toMatch(/width="10" alt="" srcset="http[^"]*40w"[^>]* height="5"/);
});

test('a file is taken for what its bytes are, without its position, and a long animation is kept', async () => {
  const frames = await Promise.all(
    ['red', 'blue'].map((background) =>
      sharp({ create: { width: 6000, height: 4300, channels: 3, background } })
        .png({ compressionLevel: 1 })
        .toBuffer(),
    ),
  );
  const folder = await scratchFolder({
    'a.md': page('title: A', '![](png.jpg) ![](photo.jpg) ![](long.gif)'),
    'png.jpg': await small(),
    'photo.jpg': await withPosition(drawPicture(8, 6)).jpeg().toBuffer(),
    'long.gif': await sharp(frames, { join: { animated: true } })
      .gif({ effort: 1, colours: 2, dither: 0 })
      .toBuffer(),
  });
  const blog = await startNewHome();
  await blog.move(folder);
  const { html } = (await blog.posts()).A;
  expect(addressesIn(html)).toEqual(['upload:png.png', 'upload:photo.jpg', 'upload:long.gif']);
  expect((await download(blog, /http[^"]*photo.jpg/.exec(html)[0])).includes(SECRET_PLACE)).toBe(
    false,
  );
  expect(html).not.toContain('long.webp');
});

test('no address and no symbolic link leads out of a folder', async () => {
  const outside = await scratchFolder({
    'secret.png': await small(),
    'site/hugo.toml': '',
    'site/content/a.md': page(
      'title: A',
      '![](link.png) ![](/%2e%2e/secret.png) ![](../../secret.png)',
    ),
  });
  symlinkSync(join(outside, 'secret.png'), join(outside, 'site/content/link.png'));
  const mediaDir = join(outside, 'uploads');
  mkdirSync(mediaDir);
  const blog = await startNewHome();
  const { skipped } = await blog.move(join(outside, 'site'));
  expect(skipped.filter(({ reason }) => reason.includes('not found'))).toHaveLength(3);
  await blog.move(fileOf(wxr(item({ body: images('/..%2fsecret.png') }))), { mediaDir });
  expect(await blog.fileNames()).toEqual([]);
});

test("a Ghost backup's zip brings the pictures of its authors, tags, SEO and settings too", async () => {
  const names = ['avatar', 'tag', 'social', 'logo'];
  const at = (name) => `__GHOST_URL__/content/images/${name}.png`;
  const data = {
    posts: [
      {
        id: '1',
        title: 'A',
        slug: 'a',
        status: 'published',
        author_id: '1',
        html: 'Text',
        og_image: at('social'),
      },
    ],
    users: [{ id: '1', name: 'Ada', slug: 'ada', profile_image: at('avatar') }],
    tags: [{ id: '1', name: 'Sea', slug: 'sea', feature_image: at('tag') }],
    posts_tags: [{ post_id: '1', tag_id: '1' }],
    settings: [{ key: 'logo', value: at('logo') }],
  };
  const pictures = await Promise.all(
    names.map(async (name) => [`content/images/${name}.png`, await small()]),
  );
  const blog = await startNewHome();
  await blog.move(
    await zipOf({
      'content/files/2022/03/notes.md': 'A download, and no post',
      'content/data/export.json': JSON.stringify({ db: [{ data }] }),
      ...Object.fromEntries(pictures),
    }),
    { appliesSettings: true },
  );
  const { post, site } = await blog.guest.query(
    '{ site { logo { url } } post(slug: "a") { author { avatar { url } } tags { image { url } } customSeo { image { url } } } }',
  );
  const urls = [post.author.avatar, post.tags[0].image, post.customSeo.image, site.logo].map(
    ({ url }) => uploadName(url),
  );
  expect(urls).toEqual(names.map((name) => `upload:${name}.png`));
});

test("a menu's file is copied, and a file of another type is counted and reported", async () => {
  const site = await scratchFolder({
    'hugo.toml': 'baseURL = "https://sea.example"\n[[menu.main]]\nname = "CV"\nurl = "/cv.pdf"',
    'static/cv.pdf': somePdf(),
    'content/a.md': page(
      'title: A\ncanonicalUrl: https://sea.example/b/',
      '[1](/files/tide.py) [2](/posts/vue.js) [3](/files/a.html)',
    ),
  });
  const blog = await startNewHome();
  const { skipped, warnings, elsewhere, nextSteps } = await blog.move(site);
  const { menu } = (await blog.guest.query('{ site { menu(name: "main") { items { url } } } }'))
    .site;
  expect(menu.items.map(({ url }) => uploadName(url))).toEqual(['upload:cv.pdf']);
  expect(details(skipped).filter(Boolean)).toEqual(['/files/tide.py']);
  expect(details(warnings)).toContain('https://sea.example/b/');
  expect(elsewhere.onOldSite).toBe(1);
  expect(nextSteps[0]).toMatch(/^1 linked file is of a type/);
});

test("an upload is found by its key, also in an address that has a post's date", async () => {
  const key = 'a'.repeat(32);
  const mediaDir = await scratchFolder({ [`${key}/x.png`]: await small() });
  const blog = await startNewHome();
  await blog.move(fileOf(wxr(item({ body: images(`/2021/03/media/${key}/x.png`) }))), { mediaDir });
  expect(await blog.fileNames()).toEqual(['x.png']);
});

test('a cover and a custom field show their copies', async () => {
  const mediaDir = await scratchFolder({ 'cover.png': await small(), 'menu.pdf': somePdf() });
  const file = wxr(
    item({}, meta('_thumbnail_id', 2), meta('menu', 'https://sea.example/menu.pdf')),
    attachment(2, 'cover.png', { excerpt: 'At dusk' }),
  );
  const blog = await startNewHome();
  await blog.move(fileOf(file), { mediaDir });
  const { coverImage, customFields } = (await blog.posts()).Tides;
  expect([
    uploadName(coverImage.url),
    coverImage.caption,
    uploadName(customFields[0].value),
  ]).toEqual(['upload:cover.png', 'At dusk', 'upload:menu.pdf']);
});

test.each(['site/media files', 'media'])(
  'a Markdown export names the copies in %s, and brings them back',
  async (name) => {
    const source = await startNewHome();
    const [bytes, folder] = [await small(), tempFolder()];
    const { url } = await upload(source, source.admin, 'heron.png', bytes);
    await source.admin.createPost({
      title: 'A',
      content: `![](${url}) \`${url}\``,
      coverImage: { url },
    });
    const [out, mediaDir] = [join(folder, 'site/'), join(folder, name)];
    await succeed(['export', '--out', out, '--media-dir', mediaDir], {
      DATABASE_URL: source.databaseUrl,
    });

    const text = readFileSync(join(out, 'posts', readdirSync(join(out, 'posts'))[0]), 'utf8');
    const addresses = [/^image: "(.*)"/m, /!\[\]\((.*?)\)/].map((pattern) => pattern.exec(text)[1]);
    for (const address of addresses)
      expect(readFileSync(join(out, 'posts', decodeURI(address)))).toEqual(bytes);
    expect(text).toContain(`\`${url}\``);

    const blog = await startNewHome();
    writeFileSync(join(mediaDir, 'unused.pdf'), somePdf());
    await blog.move(out, name === 'media' ? { mediaDir } : {});
    const { html, coverImage } = (await blog.posts()).A;
    expect([...addressesIn(html), uploadName(coverImage.url)]).toEqual([
      'upload:heron.png',
      'upload:heron.png',
    ]);
    expect(await blog.fileNames()).toEqual(['heron.png']);
  },
);
