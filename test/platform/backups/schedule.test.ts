import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { tempFolder } from '../../support/cleanup.ts';
import { HOUR, MINUTE } from '../../support/clock.ts';
import { lockTable } from '../../support/deployment.ts';
import { countAllStatements } from '../../support/statements.ts';
import { AFTER_START, createBlog, DAY, filesIn } from './harness.ts';

const AGE = 'inkgraph_backup_age_seconds';
const FAILURES = 'inkgraph_backup_failures_total';

describe('one server', () => {
  it('makes a backup ten minutes after its start, and then one a day', async () => {
    const blog = await createBlog();
    const server = await blog.start();
    const counts = [];
    for (const ms of [AFTER_START - 1, 1, DAY - 1, 1]) {
      await server.pass(ms);
      counts.push(blog.files().length);
    }
    expect(counts).toEqual([0, 1, 1, 2]);
    expect(server.errors()).toEqual([]);
  });

  it('sends one statement an hour between backups', async () => {
    const server = await (await createBlog()).start();
    await server.pass(HOUR);
    expect(await countAllStatements(() => server.pass(HOUR - 1))).toBe(0);
    expect(await countAllStatements(() => server.pass(1))).toBe(1);
  });

  it('goes on making backups after a clock that was far ahead is corrected', async () => {
    const blog = await createBlog();
    blog.clock.advance(365 * DAY);
    const wrong = await blog.start();
    await wrong.pass(AFTER_START);
    await wrong.stop();
    const [future] = blog.files();
    blog.clock.advance(-365 * DAY);
    await (await blog.start({ BACKUP_KEEP: 1 })).pass(AFTER_START);
    expect(blog.files()).toHaveLength(1);
    expect(blog.files()).not.toContain(future);
  });
});

describe('restarts', () => {
  it('cause no second backup in a day', async () => {
    const blog = await createBlog();
    const seen = new Set();
    for (let start = 0; start < 3; start++) {
      const server = await blog.start({ BACKUP_KEEP: 1 });
      await server.pass(HOUR);
      await server.stop();
      seen.add(blog.files().join());
    }
    expect([...seen]).toEqual([expect.stringMatching(/\.backup$/)]);
  });

  it('postpone even a backup that is days late', async () => {
    const blog = await createBlog();
    const first = await blog.start();
    await first.pass(AFTER_START);
    await first.stop();
    blog.clock.advance(5 * DAY);
    await (await blog.start()).pass(AFTER_START - 1);
    expect(blog.files()).toHaveLength(1);
  });

  it('postpone a backup by only two minutes, once they have done so for an hour', async () => {
    const blog = await createBlog();
    for (let start = 0; start < 2; start++) {
      const server = await blog.start();
      await server.pass(5 * MINUTE);
      await server.stop();
      blog.clock.advance(25 * MINUTE);
    }
    const server = await blog.start();
    await server.pass(2 * MINUTE - 1);
    expect(blog.files()).toHaveLength(0);
    await server.pass(1);
    expect(blog.files()).toHaveLength(1);
  });

  it('do not lose the time of the last backup to pruning, after days with no server', async () => {
    const blog = await createBlog();
    const first = await blog.start();
    await first.pass(AFTER_START);
    await blog.sql`update job_queues set leased_until = now() - interval '4 days'`;
    const second = await blog.start();
    await second.app.repositories.jobs.deleteQueuesUnusedFor(3 * DAY);
    expect(await second.metric(AGE)).toBe(0);
  });
});

describe('several instances', () => {
  it('make one backup a day between them, and all show its age', async () => {
    const blog = await createBlog();
    const folders = [tempFolder(), tempFolder(), tempFolder()];
    const servers = await Promise.all(folders.map((BACKUP_DIR) => blog.start({ BACKUP_DIR })));
    const ages = () => Promise.all(servers.map((server) => server.metric(AGE)));
    expect(await ages()).toEqual([Infinity, Infinity, Infinity]);
    for (const ms of [AFTER_START, HOUR]) {
      blog.clock.advance(ms);
      for (const server of servers) await server.untilWaiting();
    }
    expect(folders.flatMap(filesIn)).toHaveLength(1);
    expect(servers.flatMap((server) => server.errors())).toEqual([]);
    expect(await ages()).toEqual([3600, 3600, 3600]);
  });

  it('make no second backup if one ends just before another instance gets the lease', async () => {
    const blog = await createBlog();
    const server = await blog.start();
    const { jobs, backupState } = server.app.repositories;
    const lease = jobs.lease.bind(jobs);
    vi.spyOn(jobs, 'lease').mockImplementationOnce(async (...args) => {
      await backupState.update({ lastGoodAt: +blog.clock.now() });
      return lease(...args);
    });
    await server.pass(AFTER_START);
    expect(blog.files()).toEqual([]);
  });

  it('let one whose folder works make the backup that another failed to make', async () => {
    const blog = await createBlog();
    writeFileSync(blog.folder, '');
    const broken = await blog.start();
    await broken.pass(MINUTE);
    const BACKUP_DIR = tempFolder();
    const working = await blog.start({ BACKUP_DIR });
    await broken.pass(AFTER_START - MINUTE);
    await working.pass(MINUTE);
    expect(await broken.metric(FAILURES)).toBe(1);
    expect(filesIn(BACKUP_DIR)).toHaveLength(1);
  });

  it('abandon a backup whose lease another has taken', async () => {
    const blog = await createBlog();
    const server = await blog.start();
    const lock = await lockTable(blog.sql, 'posts');
    blog.clock.advance(AFTER_START);
    await lock.reached();
    await blog.sql`update job_queues set worker = gen_random_uuid(), leased_until = 'infinity'`;
    await server.untilWaiting();
    expect(server.errors()[0].err.message).toBe('Another instance took the backup over.');
    expect(blog.files()).toEqual([]);
  });
});

const WARNING = 'Daily backups will fail until their folder can be written.';

describe('a start', () => {
  it('warns at once if the folder cannot be made', async () => {
    const file = join(tempFolder(), 'a-file');
    writeFileSync(file, '');
    const folder = join(file, 'backups');
    const server = await (await createBlog({ folder })).start();
    expect(server.errors().map(({ msg, err }) => [msg, err.message])).toEqual([
      [WARNING, `Cannot write ${folder}: there is no such file or folder, so check the path.`],
    ]);
  });

  it('neither warns of a folder that can be made, nor makes it', async () => {
    const parent = tempFolder();
    const server = await (await createBlog({ folder: join(parent, 'blog', 'backups') })).start();
    expect([server.errors(), readdirSync(parent)]).toEqual([[], []]);
  });
});

describe('a failure', () => {
  it('is logged with its cause, counted, and retried after ever longer waits', async () => {
    const blog = await createBlog();
    writeFileSync(blog.folder, '');
    const server = await blog.start();
    for (const ms of [AFTER_START, 10 * MINUTE - 1, 1, 20 * MINUTE - 1]) await server.pass(ms);
    const cause = `${blog.folder} is not a folder: set BACKUP_DIR to one.`;
    expect(server.errors().map(({ msg, err }) => [msg, err.message])).toEqual([
      [WARNING, cause],
      ['The daily backup failed, and is retried in 10 minutes.', cause],
      ['The daily backup failed, and is retried in 20 minutes.', cause],
    ]);
    expect(await server.metric(FAILURES)).toBe(2);
    expect(await server.metric(AGE)).toBe(Infinity);

    rmSync(blog.folder);
    await server.pass(1);
    expect(await server.metric(AGE)).toBe(0);
  });

  it('ends a backup that hangs', async () => {
    const blog = await createBlog();
    const server = await blog.start();
    const lock = await lockTable(blog.sql, 'posts');
    blog.clock.advance(AFTER_START);
    await lock.reached();
    await server.pass(6 * HOUR);
    expect(server.errors()[0].err.message).toBe('The backup did not end within 6 hours.');
    expect(blog.files()).toEqual([]);
  });
});

it('stops during a backup without waiting for it, and leaves the backup to the next server', async () => {
  const blog = await createBlog();
  const server = await blog.start();
  const lock = await lockTable(blog.sql, 'posts');
  blog.clock.advance(AFTER_START);
  await lock.reached();
  expect(blog.files()).toEqual([expect.stringMatching(/\.partial$/)]);
  await server.stop();
  expect(blog.files()).toEqual([]);
  expect(server.logged).toEqual([]);

  await lock.release();
  await (await blog.start()).pass(AFTER_START);
  expect(blog.files()).toHaveLength(1);
});
