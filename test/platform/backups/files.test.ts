import { readFileSync, statSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { requireFreeSpace } from '../../../src/platform/backups/require-free-space.ts';
import { verifyBackup } from '../../../src/platform/backups/verify-backup.ts';
import { BackupFile } from '../../../src/platform/db/backup/backup-file.ts';
import { SqlRunner } from '../../../src/platform/db/sql-runner.ts';
import { fillBlog } from '../../support/fill.ts';
import { spyOn } from '../../support/spy-on.ts';
import { AFTER_START, createBlog, DAY } from './harness.ts';

const MB = 2 ** 20;

/** Makes every disk report `size` bytes, of which `free()` are free. */
function reportDisk(size, free) {
  spyOn(fs, 'statfs').mockImplementation(async () => ({ bsize: 1, blocks: size, bavail: free() }));
}

/** A server that keeps one backup, and has made it. */
async function startWithBackup() {
  const blog = await createBlog();
  await fillBlog(blog.sql, { posts: 3, authors: 1, comments: 1, replies: 1 });
  const server = await blog.start({ BACKUP_KEEP: 1 });
  await server.pass(AFTER_START);
  const [name] = blog.files();
  return { blog, server, name, path: join(blog.folder, name) };
}

describe('the folder', () => {
  it('and its backups are private', async () => {
    const { blog, path } = await startWithBackup();
    expect([blog.folder, path].map((each) => statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);
  });

  it('keeps the newest BACKUP_KEEP backups', async () => {
    const blog = await createBlog();
    const server = await blog.start({ BACKUP_KEEP: 2 });
    for (let day = 0; day < 4; day++) await server.pass(DAY);
    const made = server.logged.map(({ file }) => file);
    expect(made).toHaveLength(4);
    expect(blog.files().map((name) => join(blog.folder, name))).toEqual(made.slice(2));
  });

  it("keeps a user's files and another blog's, and loses what a killed server left", async () => {
    const { blog, server, name } = await startWithBackup();
    await (await (await createBlog({ folder: blog.folder })).start()).pass(AFTER_START + 1_000);
    const [ofOther] = blog.files().filter((each) => each !== name);
    const foreign = ['blog.backup', 'blog.backup.0a1b2c3d.partial', `${name}.keep`, `copy-${name}`];
    foreign.push(`${ofOther}.unverified`);
    const left = [`${name}.unverified`, `${name}.unverified.0a1b2c3d.partial`];
    for (const each of [...foreign, ...left]) writeFileSync(join(blog.folder, each), '');

    await server.pass(DAY);
    const made = server.logged.at(-1).file.slice(blog.folder.length + 1);
    expect(blog.files()).toEqual([...foreign, ofOther, made].sort());
  });
});

describe('verifying', () => {
  it('keeps the old backup if the new one is damaged on the disk', async () => {
    const { blog, server, name } = await startWithBackup();
    const open = BackupFile.open;
    spyOn(BackupFile, 'open').mockImplementation((path) => {
      writeFileSync(path, readFileSync(path).fill('x', 100, 104));
      return open(path);
    });
    await server.pass(DAY);
    expect(server.errors()[0].err.message).toMatch(/is cut short or has been altered/);
    expect(blog.files()).toEqual([name]);
    expect(await server.metric('inkgraph_backup_age_seconds')).toBe(DAY / 1000);
  });

  it('keeps the old backup if the new one has a right checksum, and lacks rows', async () => {
    const { blog, server, name } = await startWithBackup();
    spyOn(SqlRunner.prototype, 'copyOut').mockImplementation(async function* () {});
    await server.pass(DAY);
    expect(server.errors()[0].err.message).toMatch(/has 0 of the 1 rows of authors/);
    expect(blog.files()).toEqual([name]);
  });

  it('ends when it is aborted, both during the checksum and after it', async () => {
    const { path } = await startWithBackup();
    await expect(BackupFile.open(path, AbortSignal.abort())).rejects.toThrow(/aborted/);
    const open = BackupFile.open;
    spyOn(BackupFile, 'open').mockImplementation(() => open(path));
    await expect(verifyBackup(path, AbortSignal.abort())).rejects.toThrow(/aborted/);
  });
});

describe('free space', () => {
  it.each([
    [200, 64],
    [5_000, 500],
    [1_000_000, 2_048],
  ])('on a disk of %i MB includes a reserve of %i MB', async (size, reserve) => {
    reportDisk(size * MB, () => reserve * MB + 10);
    await requireFreeSpace('folder', 10);
    await expect(requireFreeSpace('folder', 11)).rejects.toThrow(`must leave ${reserve} MB free`);
  });

  it('is not required of a file system that reports no size', async () => {
    reportDisk(0, () => 0);
    await expect(requireFreeSpace('folder', 10)).resolves.toBeUndefined();
  });

  it('must hold a backup like the last one before anything is written', async () => {
    const { blog, server, name, path } = await startWithBackup();
    reportDisk(5_000 * MB, () => 500 * MB + statSync(path).size - 1);
    await server.pass(DAY);
    expect(server.errors()[0].err.message).toMatch(/has too little space for a backup/);
    expect(blog.files()).toEqual([name]);
  });

  it('ends a backup if it runs out in the middle of a large table', async () => {
    const { blog, server, name } = await startWithBackup();
    await blog.sql`
      insert into site_settings
      select n, (select string_agg(md5(n || '-' || i), '') from generate_series(1, 300) i)
      from generate_series(1, 1000) n`;
    const used = () =>
      blog.files().reduce((sum, each) => sum + statSync(join(blog.folder, each)).size, 0);
    reportDisk(5_000 * MB, () => 501 * MB - used());
    await server.pass(DAY);
    expect(server.errors()[0].err.message).toMatch(/has too little space for a backup/);
    expect(blog.files()).toEqual([name]);
  });
});
