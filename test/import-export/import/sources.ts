import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { runCli } from '../../support/processes.ts';
import { brokenRules, storedBlog } from '../stored-blog.ts';

export function fileOf(content, name = 'export') {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

export const author = (key, fields = {}) => ({ type: 'author', key, name: key, ...fields });

export const post = (key, fields = {}) => ({
  ...{ type: 'post', key, kind: 'POST', title: key, slug: key, content: 'Words.' },
  ...{ format: 'MARKDOWN', status: 'PUBLISHED', publishedAt: new Date('2020-05-06T07:08:09Z') },
  ...{ tags: [], commentsOpen: true, oldAddresses: [], comments: [] },
  ...fields,
});

export const comment = (key, fields = {}) => ({
  ...{ key, content: key, format: 'MARKDOWN', status: 'APPROVED', guest: { name: 'Gull' } },
  createdAt: new Date('2020-06-01T00:00:00Z'),
  ...fields,
});

export const discussion = (address, ...comments) => ({ type: 'discussion', address, comments });

export const reasons = (notes) => [...new Set(notes.map(({ reason }) => reason))].sort();

/** Starts a blog, and returns import functions that also check the stored counts and paths. */
export async function startTarget(settings = {}) {
  const blog = await startBlog(settings);
  const cli = (...args) => runCli(args, { DATABASE_URL: blog.databaseUrl });

  /** Imports through the command line, and returns the report. */
  async function importFile(path, ...flags) {
    const { code, stdout, stderr } = await cli('import', path, '--json', ...flags);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(await brokenRules(blog.sql)).toEqual([]);
    return JSON.parse(stdout);
  }

  /** Calls the service directly, which also accepts items that no file format can express. */
  async function importItems(...items) {
    const report = await blog.app.services.imports.run(async function* () {
      yield* items;
    });
    expect(await brokenRules(blog.sql)).toEqual([]);
    return JSON.parse(JSON.stringify(report));
  }

  return { ...blog, cli, importFile, importItems, stored: () => storedBlog(blog.sql) };
}
