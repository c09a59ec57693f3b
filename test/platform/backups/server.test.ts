import { join, resolve } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { backupSettingsOf, fingerprintOf, parseConfig } from '../../../src/config.ts';
import { SqlRunner } from '../../../src/platform/db/sql-runner.ts';
import { startBlog } from '../../support/blog.ts';
import { defer, tempFolder } from '../../support/cleanup.ts';
import { HOUR } from '../../support/clock.ts';
import { createDatabase } from '../../support/database.ts';
import { succeed } from '../../support/deployment.ts';
import { metricOf } from '../../support/observe.ts';
import { until } from '../../support/sockets.ts';
import { AFTER_START, filesIn } from './harness.ts';

const AGE = 'inkgraph_backup_age_seconds';

async function metricsOf({ origin }, { token }) {
  const headers = { authorization: `Bearer ${token}` };
  return (await fetch(`${origin}/metrics`, { headers })).text();
}

describe('a server', () => {
  it('makes a backup that the restore command opens, and shows its age', async () => {
    const BACKUP_DIR = tempFolder();
    const blog = await startBlog({ BACKUP_DIR });
    const admin = await blog.as('ADMIN');
    await admin.createPost({ title: 'Herons' });
    expect(await metricsOf(blog, admin)).toContain(`\n${AGE} +Inf\n`);
    blog.clock.advance(AFTER_START);
    await until(async () => (await metricOf(blog, admin, AGE)) >= 0);
    blog.clock.advance(HOUR);
    expect(await metricOf(blog, admin, AGE)).toBeGreaterThanOrEqual(3600);

    const env = { DATABASE_URL: await createDatabase({ migrated: false }) };
    await succeed(['restore', join(BACKUP_DIR, filesIn(BACKUP_DIR)[0])], env);
    const { posts } = await (await startBlog(env)).guest.query('{ posts { nodes { title } } }');
    expect(posts.nodes).toEqual([{ title: 'Herons' }]);
  });

  it('reads the rows of a backup without the time limits of a request', async () => {
    const blog = await startBlog({ BACKUP_DIR: tempFolder() });
    const limits = new Promise((resolve) => {
      const spy = vi.spyOn(SqlRunner.prototype, 'copyOut').mockImplementationOnce(function (table) {
        spy.mockRestore();
        resolve(
          this.driver`select current_setting('statement_timeout') as statement,
          current_setting('idle_in_transaction_session_timeout') as idle`.execute(),
        );
        return this.copyOut(table);
      });
      defer(() => spy.mockRestore());
    });
    blog.clock.advance(AFTER_START);
    expect([...(await limits)]).toEqual([{ statement: '0', idle: '0' }]);
  });

  it('has no metrics of backups if it makes none', async () => {
    const blog = await startBlog();
    expect(await metricsOf(blog, await blog.as('ADMIN'))).not.toContain('backup');
  });
});

describe('the settings', () => {
  const DATABASE_URL = 'postgres://a:b@host/blog';

  it.each([
    [{}, { folder: resolve('data/backups'), keep: 7 }],
    [
      { DATA_DIR: '/blog', BACKUP_KEEP: 2 },
      { folder: '/blog/backups', keep: 2 },
    ],
    [{ BACKUP_DIR: 'copies' }, { folder: resolve('copies'), keep: 7 }],
    [
      { DATABASE_URL, BACKUP_DIR: '/copies' },
      { folder: '/copies', keep: 7 },
    ],
    [{ DATABASE_URL, BACKUP_KEEP: 3 }, null],
    [{ BACKUP_DIR: '/copies', BACKUP_KEEP: 0 }, null],
  ])('%j mean %j', (settings, expected) => {
    expect(backupSettingsOf(parseConfig(settings))).toEqual(expected);
  });

  it.each(['-1', '1.5', 'week'])('refuse BACKUP_KEEP=%s', (BACKUP_KEEP) => {
    expect(() => parseConfig({ BACKUP_KEEP })).toThrow(/^BACKUP_KEEP must be a whole number/);
  });

  it.each(['s3://key:secret@bucket', '~/backups'])('refuse BACKUP_DIR=%s', (BACKUP_DIR) => {
    expect(() => parseConfig({ BACKUP_DIR })).toThrow(/^BACKUP_DIR must be the path of a folder/);
  });

  it('do not keep instances from sharing a cache', () => {
    const config = parseConfig({ BACKUP_DIR: '/copies', BACKUP_KEEP: 1 });
    expect(fingerprintOf(config)).toBe(fingerprintOf(parseConfig({})));
  });
});
