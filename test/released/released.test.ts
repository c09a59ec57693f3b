import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { createDatabase } from '../support/database.ts';
import { runCli } from '../support/processes.ts';
import { wrongTotals } from '../support/totals.ts';

const versions = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));

describe.each(versions)('release %s', (version) => {
  const file = (name) => join(import.meta.dirname, version, name);
  const json = (name) => JSON.parse(readFileSync(file(name), 'utf8'));
  const { admin, query, data } = json('expected.json');

  async function load(command, name) {
    const settings = { DATABASE_URL: await createDatabase({ migrated: false }) };
    expect(await runCli([command, file(name)], settings)).toMatchObject({ code: 0 });
    return startBlog(settings);
  }

  it('has a schema that the current schema does not break', () => {
    const schemas = [file('schema.graphql'), 'schema.graphql'].map((path) =>
      buildSchema(readFileSync(path, 'utf8')),
    );
    expect(findBreakingChanges(...schemas)).toEqual([]);
  });

  it('has migrations that were not edited', () => {
    for (const [name, digest] of Object.entries(json('migrations.json'))) {
      expect(hash('sha256', readFileSync(join('drizzle', name))), name).toBe(digest);
    }
  });

  it('has a backup that restores completely, with its password and token', async () => {
    const blog = await load('restore', 'blog.backup');
    expect(await blog.withToken(admin.token).query(query)).toEqual(data);
    expect(await wrongTotals(blog.sql)).toEqual([]);
    const input = { email: admin.email, password: admin.password };
    expect(await blog.guest.outcome('signIn', { input })).toBe('OK');
  });

  it('has a backup that ends up rendered and indexed like a new import', async () => {
    const searches = [
      'climbing',
      'lightho',
      'baking',
      '"rule of twelfths"',
      'the -fog',
      'added',
    ].map(
      (words, index) =>
        `s${index}: search(query: ${JSON.stringify(words)}) { edges { snippetHtml node { slug } } }`,
    );
    const rendered = `{ ${searches.join(' ')} posts(first: 100) { nodes {
      html highlighted: html(highlight: true) excerpt wordCount headings { anchor text level }
      thread(first: 100) { nodes { html } } } } }`;
    const expected = await (await load('import', 'blog.json')).guest.query(rendered);
    expect(Object.values(expected).filter(({ edges }) => edges?.length === 0)).toEqual([]);
    const restored = await load('restore', 'blog.backup');
    await expect.poll(() => restored.guest.query(rendered)).toEqual(expected);
    expect(await restored.withToken(admin.token).query(query)).toEqual(data);
  });

  it('has a JSON export that imports completely', async () => {
    const blog = await load('import', 'blog.json');
    const { stdout } = await runCli(['token', 'create', '--email', admin.email], {
      DATABASE_URL: blog.databaseUrl,
    });
    expect(await blog.withToken(stdout.trim()).query(query)).toEqual(data);
  });
});
