import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges } from 'graphql';
import { beforeAll, describe, expect, it } from 'vitest';
import { download } from '../support/media.ts';
import { wrongTotals } from '../support/totals.ts';
import { RELEASES } from './releases.ts';

/** Words in the sample blog, which is the blog of the releases that recorded no searches. */
const SAMPLE_SEARCHES = [
  'climbing',
  'lightho',
  'baking',
  '"rule of twelfths"',
  'the -fog',
  'added',
];

describe.each(RELEASES)('release $version', (release) => {
  const { admin, query, data, searches = SAMPLE_SEARCHES, files } = release.expected;
  // The tests share these two blogs, and change no content.
  let restored, imported;
  beforeAll(async () => {
    restored = await release.restore();
    imported = await release.importExport();
  });

  it('has a schema that the current schema does not break', () => {
    const schemas = [release.file('schema.graphql'), 'schema.graphql'].map((path) =>
      buildSchema(readFileSync(path, 'utf8')),
    );
    expect(findBreakingChanges(...schemas)).toEqual([]);
  });

  it('has migrations that were not edited', () => {
    for (const [name, digest] of Object.entries(release.json('migrations.json'))) {
      expect(hash('sha256', readFileSync(join('drizzle', name))), name).toBe(digest);
    }
  });

  it('has a backup that restores completely, with its password and token', async () => {
    expect(await restored.withToken(admin.token).query(query)).toEqual(data);
    expect(await wrongTotals(restored.sql)).toEqual([]);
    const input = { email: admin.email, password: admin.password };
    expect(await restored.guest.outcome('signIn', { input })).toBe('OK');
  });

  it('has a backup that ends up rendered and indexed like a new import', async () => {
    const fields = searches.map(
      (words, index) =>
        `s${index}: search(query: ${JSON.stringify(words)}) { edges { snippetHtml node { slug } } }`,
    );
    const rendered = `{ ${fields.join(' ')} posts(first: 100) { nodes {
      html highlighted: html(highlight: true) excerpt wordCount headings { anchor text level }
      thread(first: 100) { nodes { html } } } } }`;
    const expected = await imported.guest.query(rendered);
    expect(Object.entries(expected).filter(([, { edges }]) => edges?.length === 0)).toEqual([]);
    await expect.poll(() => restored.guest.query(rendered)).toEqual(expected);
    expect(await restored.withToken(admin.token).query(query)).toEqual(data);
  });

  it('has a JSON export that imports completely', async () => {
    const args = ['token', 'create', '--email', admin.email];
    const token = await release.run(args, imported.databaseUrl);
    expect(await imported.withToken(token).query(query)).toEqual(data);
    expect(await wrongTotals(imported.sql)).toEqual([]);
  });

  if (!files) return;

  async function digestsAt(blog, paths) {
    const digestAt = async (path) => [path, hash('sha256', await download(blog, path))];
    return Object.fromEntries(await Promise.all(Object.keys(paths).map(digestAt)));
  }

  it('serves the same bytes of each upload and each copy after a restore', async () => {
    const all = { ...files.originals, ...files.copies };
    expect(await digestsAt(restored, all)).toEqual(all);
  });

  it('serves the same bytes of each upload after an import, and makes each copy again', async () => {
    expect(await digestsAt(imported, files.originals)).toEqual(files.originals);
    for (const path of Object.keys(files.copies)) {
      expect((await download(imported, path)).toString('latin1', 8, 12), path).toBe('WEBP');
    }
  });
});
