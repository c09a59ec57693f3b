import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { unzip } from '../../../src/import-export/source/zip.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { failureOf, succeed } from '../../support/deployment.ts';
import { fileOf } from '../import/sources.ts';
import { page } from '../markdown/read-site.ts';
import { addressesIn, caseFiles, startNewHome, zipBytes, zipOf } from '../moved-blog.ts';
import { attachment, item, wxr } from '../wordpress/wxr-fixture.ts';

async function unpacked(bytes, except = /^$/) {
  const folder = tempFolder();
  await unzip(fileOf(bytes, 'a.zip'), folder, { except });
  return readdirSync(folder, { recursive: true }).sort();
}

const replaced = (bytes, from, to) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

/** Overwrites a number in the first entry of the central directory. */
function withField(bytes, offset, value) {
  const changed = Buffer.from(bytes);
  changed.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + offset);
  return changed;
}

test("symbolic links, Finder's files and those that are not wanted stay packed", async () => {
  const files = { 'é/a.md': 'A', link: '../secret', '__MACOSX/._a.md': 'x', 'readers.csv': 'x' };
  expect(await unpacked(await zipBytes(files, { link: { mode: 0o120777 } }), /readers/)).toEqual([
    'é',
    'é/a.md',
  ]);
});

test.each(['../', '..\\', '/t/'])(
  'a name that starts with %s is refused before anything is written',
  async (start) => {
    const folder = tempFolder();
    const file = fileOf(replaced(await zipBytes({ 'a.md': 'A', 'up/out.md': 'B' }), 'up/', start));
    await expect(unzip(file, join(folder, 'in'), { except: /^$/ })).rejects.toThrow(
      /leads out of its folder/,
    );
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('an archive that is cut short, changed or longer than it says is refused', async () => {
  const bytes = await zipBytes({ 'a.md': 'Some words' }, { 'a.md': { compress: false } });
  await expect(unpacked(bytes.subarray(0, -30))).rejects.toThrow(
    /a.zip is a zip archive that is cut short/,
  );
  await expect(unpacked(replaced(bytes, 'words', 'birds'))).rejects.toThrow(/damaged at "a.md"/);
  const bomb = await zipBytes({ 'a.md': Buffer.alloc(1_000_000) });
  await expect(unpacked(withField(bomb, 24, 10))).rejects.toThrow(/damaged at "a.md"/);
});

test('an archive that would unpack to too much, or has too many entries, is refused', async () => {
  const bytes = await zipBytes({ 'a.md': 'A'.repeat(100) });
  await expect(unpacked(withField(bytes, 24, 2 ** 30))).rejects.toThrow(
    /more than 100 times its size/,
  );

  // Only the extended record at the end can count so many.
  const end = Buffer.alloc(56 + 20 + 22);
  end.write('PK\x06\x06');
  end.writeBigUInt64LE(100_001n, 32);
  end.write('PK\x06\x07', 56);
  end.write('PK\x05\x06', 76);
  await expect(unpacked(end)).rejects.toThrow(/more than 100,000 entries/);
});

test("the files of WordPress.com's zip are one export", async () => {
  const zip = await zipOf({
    'sea/sea.000.xml': wxr(item({ body: '[gallery ids="2"]' })),
    'sea/sea.001.xml': wxr(
      attachment(2, 'uploads/2021/05/kiln.png'),
      item({ title: 'Dunes', post_id: 3 }),
    ),
    'sea/uploads/2021/05/kiln.png':
      caseFiles('wordpress-uploads')['wp-content/uploads/2021/05/kiln.png'],
  });
  const blog = await startNewHome();
  expect((await blog.move(zip)).posts.created).toBe(2);
  expect(addressesIn((await blog.posts()).Tides.html)).toEqual(['upload:kiln.png']);
});

test('a static site is read from its zip, although it still has an export in it', async () => {
  const zip = await zipOf({
    'site-main/_config.yml': '',
    'site-main/_posts/2020-01-02-a.md': page('title: A'),
    'site-main/old.xml': wxr(item()),
  });
  const blog = await startNewHome();
  await blog.move(zip);
  expect([Object.keys(await blog.posts()), await blog.titleAt('/2020/01/02/a.html')]).toEqual([
    ['A'],
    'A',
  ]);
});

test('a broken file is named by its place in the zip, and neither a blog nor a temporary folder is left', async () => {
  const [TMPDIR, DATA_DIR] = [tempFolder(), join(tempFolder(), 'data')];
  const zip = await zipOf({ 'a.xml': wxr(item()), 'b.xml': wxr(item()).slice(0, -20) });
  expect(await failureOf(['import', zip], { TMPDIR, DATA_DIR })).toContain(
    `${zip}/b.xml is broken at line`,
  );
  expect([readdirSync(TMPDIR), existsSync(DATA_DIR)]).toEqual([[], false]);

  const { databaseUrl: DATABASE_URL } = await startNewHome();
  expect(
    await succeed(['import', await zipOf(caseFiles('substack'))], { TMPDIR, DATABASE_URL }),
  ).toMatch(/^Posts and pages: 4 new/);
  expect(readdirSync(TMPDIR)).toEqual([]);
});
