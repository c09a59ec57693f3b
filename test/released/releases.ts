import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parseConfig } from '../../src/config.ts';
import { BackupFile } from '../../src/platform/db/backup/backup-file.ts';
import { loadTables } from '../../src/platform/db/backup/load-tables.ts';
import { migrate } from '../../src/platform/db/migrate.ts';
import { openDatabase } from '../../src/platform/db/open-database.ts';
import { startBlog } from '../support/blog.ts';
import { testClock } from '../support/clock.ts';
import { createDatabase } from '../support/database.ts';
import { runCli } from '../support/processes.ts';

/** Every recorded release, oldest first. */
export const RELEASES = readdirSync(import.meta.dirname)
  .filter((name) => /^\d/.test(name))
  .sort(new Intl.Collator('en', { numeric: true }).compare)
  .map(openRelease);

/** The releases whose record has this file. Those before 0.3 have fewer. */
export const releasesWith = (name) => RELEASES.filter((release) => release.has(name));

function openRelease(version) {
  const file = (name) => join(import.meta.dirname, version, name);
  const has = (name) => existsSync(file(name));
  const json = (name) => JSON.parse(readFileSync(file(name), 'utf8'));
  const expected = json('expected.json');

  /** Starts a server whose clock shows the time of the recording, so that nothing has expired. */
  function start(settings) {
    const clock = testClock();
    if (expected.recordedAt) clock.advance(Date.parse(expected.recordedAt) - Date.now());
    // An empty SITE_URL lets the stored address apply.
    return startBlog({ SITE_URL: '', ...expected.settings, ...settings }, { clock });
  }

  /** Runs a command that must succeed, and returns its output. */
  async function run(args, DATABASE_URL) {
    const result = await runCli(args, { ...expected.settings, DATABASE_URL });
    expect(result).toMatchObject({ code: 0 });
    return result.stdout.trim();
  }

  async function load(args) {
    const DATABASE_URL = await createDatabase({ migrated: false });
    await run(args, DATABASE_URL);
    return start({ DATABASE_URL });
  }

  /** The URL of a database as this release left it, without the later migrations. */
  async function createOldDatabase() {
    const DATABASE_URL = await createDatabase({ migrated: false });
    const backup = await BackupFile.open(file('blog.backup'));
    const opened = await openDatabase(parseConfig({ DATABASE_URL }));
    const fill = async (runner) => {
      await migrate(runner, backup.manifest.migrations);
      await loadTables(runner, backup);
    };
    await opened
      .use((database) => database.transaction('write', fill))
      .finally(() => backup.close());
    return DATABASE_URL;
  }

  const importFlags = has('media') ? ['--settings', '--media-dir', file('media')] : [];
  return {
    ...{ version, expected, file, has, json, start, run, createOldDatabase },
    restore: () => load(['restore', file('blog.backup')]),
    importExport: () => load(['import', file('blog.json'), ...importFlags]),
  };
}
