import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { routesOf } from '../../support/site.ts';
import { fillSite, OLD_PATHS, WHOLE_SITE } from '../../support/whole-site.ts';
import { fileOf, post, reasons, startTarget } from '../import/sources.ts';

const source = await startTarget();
const sourceAdmin = await source.as('ADMIN');
await fillSite(sourceAdmin, await source.as('WRITER'));
const file = fileOf((await source.cli('export')).stdout);

test('an import with --settings gives the same site, and a second one adds nothing', async () => {
  const target = await startTarget();
  const report = await target.importFile(file, '--settings');
  expect(report).toMatchObject({
    posts: { created: 3 },
    menus: { created: 1 },
    redirects: { created: 1 },
    skipped: [],
    warnings: [],
  });
  expect((await target.stored()).posts).toEqual(
    expect.arrayContaining((await source.stored()).posts),
  );
  const admin = await target.as('ADMIN');
  await expect.poll(() => admin.query(WHOLE_SITE)).toEqual(await sourceAdmin.query(WHOLE_SITE));
  const routes = await routesOf(target.guest, OLD_PATHS);
  expect(routes).toEqual([
    '308 /p/herons',
    '308 /p/herons',
    '308 /categories/nature',
    '308 /authors/is',
    '307 /p/herons',
  ]);

  const events = () => target.sql`select latest from event_counter`;
  const before = await events();
  expect(await target.importFile(file, '--settings')).toMatchObject({
    menus: { unchanged: 1 },
    redirects: { unchanged: 1 },
    settings: [],
  });
  expect(await events()).toEqual(before);

  // The copies know whether their originals have moved on.
  const { posts } = await admin.query(
    '{ posts(filter: { hasWorkingCopy: true }) { nodes { workingCopy { id } } } }',
  );
  expect(
    await Promise.all(
      posts.nodes.map(({ workingCopy }) => admin.outcome('publishPost', workingCopy)),
    ),
  ).toEqual(['CONFLICT', 'OK']);
});

test('an import without --settings keeps the settings, and still redirects the old addresses', async () => {
  const target = await startTarget();
  await target.importFile(file);
  await expect
    .poll(() => routesOf(target.guest, ['/p/herons', '/2020/first']))
    .toEqual(Array(2).fill('308 /posts/herons'));
  expect(await target.guest.query('{ site { title } }')).toEqual({ site: { title: 'Inkgraph' } });
});

test('a first line of any length is read as a stream', async () => {
  const redirects = Array.from({ length: 3_000 }, (_, n) => ({
    from: `/old/${n}`,
    to: `/old/${n + 1}`,
    permanent: true,
  }));
  const long = readFileSync(file, 'utf8').replace(
    /"redirects":\[.*?\]/,
    `"redirects":${JSON.stringify(redirects)}`,
  );
  const target = await startTarget();
  expect((await target.cli('import', fileOf(long.slice(0, -3)))).stderr).toContain('cut short');
  expect(await target.importFile(fileOf(long))).toMatchObject({ redirects: { created: 3_000 } });
  await expect.poll(() => routesOf(target.guest, ['/old/0'])).toEqual(['308 /old/3000']);
});

test("a trashed post and a working copy are public to neither release 0.2's reader nor another format", async () => {
  const { version, posts } = JSON.parse(readFileSync(file, 'utf8'));
  expect([version, ...posts.map(({ title, status }) => `${title} ${status}`)]).toEqual([
    1,
    'Herons PUBLISHED',
    'Outdated PUBLISHED',
    'Trashed DRAFT',
  ]);
  const { stdout: wxr } = await source.cli('export', '--format', 'wordpress');
  expect([...wxr.matchAll(/<wp:status><!\[CDATA\[(\w+)/g)].map(([, status]) => status)).toEqual([
    'publish',
    // This is the first post's cover.
    'inherit',
    'publish',
    'trash',
  ]);
  expect(wxr).not.toMatch(/Unpublished words|planned/i);
});

test('what breaks a rule is changed or skipped with a note, and the rest is imported', async () => {
  const target = await startTarget();
  const category = (slug, parentSlug) => ({ name: slug, slug, parentSlug, taxonomy: 'CATEGORY' });
  const site = {
    type: 'site',
    settings: { title: 'Applied', timeZone: 'Nowhere', url: 'https://other.example' },
    addressHistory: [{ kind: 'POST', value: 'no pattern' }],
    tags: [
      category('d', 'c'),
      category('c', 'b'),
      category('b', 'a'),
      category('a'),
      category('x', 'y'),
      category('y', 'x'),
    ],
    menus: [
      { name: 'bad', items: [{ label: 'Script', url: 'javascript:1' }] },
      {
        name: 'good',
        items: [
          { label: 'Lost', postKey: 'missing' },
          { label: 'A', tagSlug: 'a' },
        ],
      },
    ],
    redirects: ['/a /b', '/b /a', 'c /d'].map((pair) => ({
      from: pair.split(' ')[0],
      to: pair.split(' ')[1],
      permanent: true,
    })),
  };
  const customFields = [
    { name: 'a', value: '1' },
    { name: 'a', value: '2' },
  ];
  const workingCopy = { ...post('copy'), baseVersion: 1 };
  const odd = post('odd', {
    status: 'DRAFT',
    customLanguage: 'not one',
    coauthorKeys: ['nobody'],
    customFields,
    workingCopy,
  });
  const run = target.app.services.imports.run(
    async function* () {
      yield* [site, odd];
    },
    { appliesSettings: true },
  );
  const report = JSON.parse(JSON.stringify(await run));
  expect(report).toMatchObject({
    posts: { created: 1 },
    menus: { created: 1 },
    redirects: { created: 1 },
    settings: ['title'],
  });
  expect(report.skipped.map(({ item }) => item).sort()).toEqual([
    ...[
      'menu "bad"',
      'redirect from /b',
      'redirect from c',
      'setting timeZone',
      'setting url',
      'the site',
      'working copy of post "odd"',
    ],
  ]);
  expect(reasons(report.warnings)).toHaveLength(5);
  const parents = await target.sql`select slug from tags where parent_id is null order by slug`;
  expect(parents.map(({ slug }) => slug)).toEqual(['a', 'd', 'y']);
});
