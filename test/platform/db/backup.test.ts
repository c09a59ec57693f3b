import { randomBytes } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { changeTable, pack, unpack } from '../../fuzz/backup-parts.ts';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { clientOf } from '../../support/client.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import {
  addAdmin,
  connectBeside,
  embeddedSettings,
  externalSettings,
  lockTable,
  preparedEmbeddedSettings,
  failureOf,
  signIn,
  succeed,
} from '../../support/deployment.ts';
import { upload } from '../../support/media.ts';
import { spawnCli, spawnServer } from '../../support/processes.ts';
import { routesOf } from '../../support/site.ts';
import { wrongTotals } from '../../support/totals.ts';
import { fillDiscussion } from '../../support/whole-discussion.ts';
import { fillSite, OLD_PATHS, WHOLE_SITE } from '../../support/whole-site.ts';
import { findHalfWritten, findLost, startWriting } from '../../support/workload.ts';
import { pidFile } from './embedded/harness.ts';
import { laterRelease } from './later-release.ts';

const AWKWARD = "'); drop table posts; --\n\\.\n\\N\ttab\r\n\\ 🌊 \u2028";
const NOT_SAVED =
  /^(events|event_counter|queued_jobs|job_queues|rate_limits|setup_links|comment_notices|notice_pauses|webhook_\w+|s3_\w+|totals|tag_listing_changes|inkgraph_migrations)$/;

const newFile = () => join(tempFolder(), 'blog.backup');

async function tablesIn(sql) {
  const rows = await sql`select tablename from pg_tables where schemaname = current_schema()`;
  return rows.map(({ tablename }) => tablename).sort();
}

/** Reads every row and every sequence's position, without using the backup code. */
async function everythingIn({ DATABASE_URL }) {
  const sql = connectTo(DATABASE_URL);
  const sequences = await sql`select sequencename, last_value from pg_sequences
    where sequencename !~ '^(queued_jobs|totals|tag_listing_changes)_' order by 1`;
  const found = { sequences: [...sequences] };
  for (const name of (await tablesIn(sql)).filter((each) => !NOT_SAVED.test(each))) {
    const rows = await sql`select to_jsonb(t) as row from ${sql(name)} t order by t::text`;
    found[name] = rows.map(({ row }) => row);
  }
  return found;
}

function writeCopy(bytes) {
  const path = newFile();
  writeFileSync(path, bytes);
  return path;
}

let blog, source, file;

async function startSource() {
  const blog = await startBlog();
  const admin = await blog.as('ADMIN');
  const post = await admin.createPost({ title: 'Tides', content: AWKWARD, tags: ['sea'] });
  await admin.must('updatePost', { id: post.id, input: { slug: 'moved' } });
  await admin.must('createPreviewToken', { postId: post.id });
  await blog.sql`insert into post_paths select '/old', id from posts`;
  const parent = await admin.addComment(post, { content: AWKWARD });
  // Updating the reply count rewrites the parent's row, which is then stored after the reply.
  await admin.addComment(post, { parentId: parent.id });
  await admin.must('deletePost', { id: (await admin.createPost()).id });
  return { ...blog, admin };
}

beforeAll(async () => {
  blog = await startSource();
  source = { DATABASE_URL: blog.databaseUrl };
  file = newFile();
  await succeed(['backup', file], source);
});

describe('backup and restore', () => {
  it('carry over every row of every table, and never reuse an id', async () => {
    const { admin, guest, as, origin, databaseUrl: DATABASE_URL } = await startSource();
    const { url } = await upload({ origin }, admin);
    await admin.createPost({ content: url, publish: false });
    await fillSite(admin, await as('WRITER'));
    await fillDiscussion(DATABASE_URL);
    const [path, target] = [newFile(), await externalSettings()];
    await succeed(['backup', path], { DATABASE_URL });
    expect(await succeed(['restore', path], target)).toMatch(
      /^Restored 8 posts, 65 comments, 3 authors and 1 upload, as of 20\S+Z\.$/,
    );
    const original = await everythingIn({ DATABASE_URL });
    expect(await everythingIn(target)).toEqual(original);
    expect(await wrongTotals(connectTo(target.DATABASE_URL))).toEqual([]);
    // An empty table would prove nothing. If you add a table, give it a row in the set-up above.
    expect(Object.keys(original).filter((name) => original[name].length === 0)).toEqual([]);

    const restored = await startBlog(target);
    expect(await restored.withToken(admin.token).query(WHOLE_SITE)).toEqual(
      await admin.query(WHOLE_SITE),
    );
    expect(await routesOf(restored.guest, OLD_PATHS)).toEqual(await routesOf(guest, OLD_PATHS));
  });

  it.each([
    ['the embedded database', preparedEmbeddedSettings],
    ["a database of one's own", externalSettings],
  ])('copy %s consistently during writes, to either kind', async (_kind, settings) => {
    const env = await settings();
    const server = await spawnServer(env);
    const token = await addAdmin(env);
    const writing = startWriting(clientOf(server.url, token));
    const before = await writing.progress();
    const path = newFile();
    await succeed(['backup', path], env);
    await writing.stop();

    for (const target of [embeddedSettings(), await externalSettings()]) {
      await succeed(['restore', path], target);
      const { url } = await spawnServer(target);
      const admin = clientOf(url, token);
      expect(await findLost(admin, before)).toEqual([]);
      expect(await findHalfWritten(connectBeside(target))).toEqual([]);
      expect(await signIn(url)).toBe('OK');
      expect(await admin.createPost({ title: 'Afterwards' })).toMatchObject({ slug: 'afterwards' });
    }
  });

  it('leave alone the tables of another program in the same schema', async () => {
    const [first, second] = [await externalSettings(), await externalSettings()];
    await connectTo(first.DATABASE_URL)`create table visits as select 1 as count`;
    await succeed(['restore', file], first);
    const path = newFile();
    await succeed(['backup', path], first);
    await succeed(['restore', path], second);
    expect(await everythingIn(second)).toEqual(await everythingIn(source));
  });
});

describe('a later release', () => {
  let later;
  beforeAll(() => {
    later = laterRelease(
      'CREATE TABLE "awards" (id serial primary key, post_id int references "public"."posts")',
      'INSERT INTO "awards" (post_id) SELECT id FROM posts',
      'ALTER TABLE "post_paths" RENAME TO "old_paths"',
      'ALTER TABLE "tags" ADD "shout" text',
      'UPDATE "tags" SET shout = upper(name)',
      'ALTER TABLE "tags" ALTER "shout" SET NOT NULL',
    );
  });

  it('migrates the rows that it restores, and backs up what it added', async () => {
    const [first, second] = [await externalSettings(), await externalSettings()];
    await succeed(['restore', file], first, later);
    const path = newFile();
    await succeed(['backup', path], first, later);
    await succeed(['restore', path], second, later);
    expect(await everythingIn(second)).toMatchObject({
      awards: [{ id: 1, post_id: 1 }],
      old_paths: [{ path: '/old' }],
      tags: [{ name: 'sea', shout: 'SEA' }],
    });
    expect(await failureOf(['restore', path], await externalSettings())).toBe(
      `${path} comes from a newer Inkgraph, so upgrade before restoring it.`,
    );
  });

  it('backs up a database without migrating it, so that this release can still use both', async () => {
    const path = newFile();
    await succeed(['backup', path], source, later);
    expect(await succeed(['migrate'], source)).toBe('The database is up to date.');
    expect(await succeed(['restore', path], await externalSettings())).toMatch(/^Restored 1 post/);
  });

  it.each([
    ['as old as the backup', () => ({})],
    ['newer than the backup', () => later],
  ])('restores under a running server with tables %s, and clears its cache', async (_, get) => {
    const target = await externalSettings();
    const server = await spawnServer(target, get());
    const sql = connectBeside(target);
    await sql`update event_counter set latest = 500`;
    await sql`select pg_notify('inkgraph_events', 'a gap')`;
    await expect.poll(() => server.output.stderr).toContain('the cache is back on');
    const titles = () => clientOf(server.url).query('{ posts { nodes { title } } }');
    expect(await titles()).toEqual({ posts: { nodes: [] } });

    await succeed(['restore', file], target, get());
    await expect.poll(titles).toEqual({ posts: { nodes: [{ title: 'Tides' }] } });
    expect(await sql`select number::int, data from events`).toEqual([
      { number: 501, data: { type: 'blog.loaded' } },
    ]);
  });
});

describe('backup', () => {
  it('replaces the file that a link points to with one that only its owner can read', async () => {
    const path = writeCopy('An older backup');
    const link = newFile();
    symlinkSync(path, link);
    expect(await succeed(['backup', link], source)).toBe(
      `Saved 1 post, 2 comments and 1 author to ${link}.`,
    );
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(readdirSync(dirname(path))).toEqual(['blog.backup']);
  });

  it('makes neither a database nor a file when pointed at the wrong place', async () => {
    const [env, path] = [embeddedSettings(), newFile()];
    expect(await failureOf(['backup', path], env)).toMatch(/^There is no blog in .*--data-dir/);
    const empty = await externalSettings();
    expect(await failureOf(['backup', path], empty)).toMatch(/^There is no blog in .*DATABASE_URL/);
    expect(await tablesIn(connectBeside(empty))).toEqual([]);
    expect([env.DATA_DIR, path].filter(existsSync)).toEqual([]);
  });

  it('says why it cannot write the file', async () => {
    expect(await failureOf(['backup', tempFolder()], source)).toMatch(/is a folder/);
    expect(await failureOf(['backup', join(newFile(), 'x')], source)).toMatch(/no such file or/);
  });

  it('stops at Ctrl-C, and keeps the backup that was there', async () => {
    const path = writeCopy('An older backup');
    // The backup reads a sequence after writing its table, so locking the sequence pauses it there.
    await blog.sql.begin(async (sql) => {
      await sql`alter sequence posts_id_seq rename to held`;
      const backup = spawnCli(['backup', path], source);
      await expect.poll(() => readdirSync(dirname(path))).toHaveLength(2);
      expect(await backup.kill('SIGINT')).toMatchObject({ code: 130, stdout: '' });
      await sql`alter sequence held rename to posts_id_seq`;
    });
    expect(readdirSync(dirname(path))).toEqual(['blog.backup']);
    expect(readFileSync(path, 'utf8')).toBe('An older backup');
  });
});

describe('restore', () => {
  const flip = (at) => (bytes) => bytes.with(at, bytes.at(at) ^ 1);

  it.each([
    ['cut in half', (bytes) => bytes.subarray(0, bytes.length / 2), /cut short/],
    ['less its last byte', (bytes) => bytes.subarray(0, -1), /cut short/],
    ['cut after its first line', (bytes) => bytes.subarray(0, 18), /cut short/],
    ['with a byte added', (bytes) => Buffer.concat([bytes, Buffer.of(0)]), /altered/],
    ['with a bit changed in a row', flip(100), /altered/],
    ['with a bit changed in its manifest', flip(-80), /altered/],
    ['of a later format', () => 'Inkgraph backup 2\n', /newer Inkgraph/],
    ['that is empty', () => '', /not an Inkgraph backup/],
    ['that is an export', () => '<?xml version="1.0"?><rss/>', /use "inkgraph import"/],
  ])('refuses a file %s, and makes no data folder', async (_what, change, reason) => {
    const env = embeddedSettings();
    expect(await failureOf(['restore', writeCopy(change(readFileSync(file)))], env)).toMatch(
      reason,
    );
    expect(existsSync(env.DATA_DIR)).toBe(false);
  });

  it('says why it cannot read the file', async () => {
    expect(await failureOf(['restore', newFile()], source)).toMatch(/^Cannot read .* no such file/);
    expect(await failureOf(['restore', tempFolder()], source)).toMatch(/is a folder/);
  });

  it.each([
    ['a table', { name: 'post_html"; create table planted (); --' }, /table that no migration/],
    ['a column', { columns: ['post_id', 'html") from stdin; --'] }, /other columns in post_html/],
    ['a row', {}, /a row of post_html breaks a rule/],
  ])('writes nothing if the checksum is right and %s is not', async (_what, change, reason) => {
    const text = '7\tA body without its post\n';
    const table = { name: 'post_html', columns: ['post_id', 'html'], lastIds: {}, rows: 1, text };
    const manifest = { release: '0.1.0', createdAt: '2020-01-01T00:00:00Z', migrations: 2 };
    const target = await externalSettings();
    const path = writeCopy(pack({ ...manifest, tables: [{ ...table, ...change }] }));
    expect(await failureOf(['restore', path], target)).toMatch(reason);
    expect(await tablesIn(connectBeside(target))).toEqual([]);
  });

  const inTable = (name, change) => (parts) => changeTable(parts, name, change);
  const withTables = (change) => (parts) => ({ ...parts, tables: change(parts.tables) });
  const changedCopy = (change) => writeCopy(pack(change(unpack(readFileSync(file)))));
  const events = { name: 'events', columns: ['number', 'created_at', 'data'], lastIds: {} };
  // The text is random, so that PostgreSQL cannot compress it to fit into an index.
  const longPath = `/${randomBytes(5_000).toString('hex')}`;

  it.each([
    [
      'it has more or fewer rows of revisions than it says',
      inTable('revisions', () => ({ text: '' })),
    ],
    ['a row of passages breaks a rule', inTable('passages', () => ({ text: "1\t1\tf\ta\t'a\n" }))],
    [
      'a row of post_paths breaks a rule',
      inTable('post_paths', () => ({ text: `${longPath}\t1\n` })),
    ],
    [
      'its last id of comments is too high',
      inTable('comments', () => ({ lastIds: { id: 2 ** 31 } })),
    ],
    [
      'it lacks the table revisions',
      withTables((all) => all.filter(({ name }) => name !== 'revisions')),
    ],
    [
      'it has an extra table events',
      withTables((all) => [...all, { ...events, rows: 1, text: '1\tnow\t{}\n' }]),
    ],
  ])('says that %s, and moves no sequence', async (reason, change) => {
    const target = { DATABASE_URL: await createDatabase() };
    const before = await everythingIn(target);
    const path = changedCopy(change);
    expect(await failureOf(['restore', path], target)).toBe(
      `${path} does not fit Inkgraph's tables (${reason}), so it or its database was changed by hand.`,
    );
    expect(await everythingIn(target)).toEqual(before);
  });

  it('numbers new rows after the restored ones, even if the last id in the file is lower', async () => {
    const target = await externalSettings();
    await succeed(
      ['restore', changedCopy(inTable('comments', () => ({ lastIds: { id: 1 } })))],
      target,
    );
    expect(await connectBeside(target)`select nextval('comments_id_seq')::int`).toEqual([
      { nextval: 3 },
    ]);
  });

  it('refuses a database that has even one account, and changes nothing', async () => {
    const target = { DATABASE_URL: await createDatabase() };
    await succeed(['author', 'add', '--name', 'Bo', '--email', 'bo@example.com'], target);
    const before = await everythingIn(target);
    expect(await failureOf(['restore', file], target)).toMatch(/^The database is not empty/);
    expect(await everythingIn(target)).toEqual(before);
  });

  it('names a table that users know when it refuses a whole blog', async () => {
    const target = { DATABASE_URL: await createDatabase() };
    await succeed(['restore', file], target);
    expect(await failureOf(['restore', file], target)).toContain('(it has authors)');
  });

  it.each([
    ['SIGINT', 130],
    ['SIGKILL', null],
  ])(
    'leaves nothing behind after %s just before its commit, and can run again',
    async (signal, code) => {
      const target = { DATABASE_URL: await createDatabase() };
      const sql = connectBeside(target);
      const lock = await lockTable(sql, 'event_counter');
      const restore = spawnCli(['restore', file], target);
      await lock.reached();
      expect(await restore.kill(signal)).toMatchObject({ code, stdout: '' });
      await lock.release();
      expect(await sql`select from authors`).toHaveLength(0);
      expect(await succeed(['restore', file], target)).toMatch(/^Restored 1 post/);
    },
  );

  it('stops the embedded database that it started when it is interrupted twice', async () => {
    const env = embeddedSettings();
    const restore = spawnCli(['restore', file], env);
    await expect.poll(() => existsSync(env.DATA_DIR), { interval: 5 }).toBe(true);
    restore.child.kill('SIGINT');
    const { stderr } = await restore.kill('SIGTERM');
    expect(stderr).toBe('Interrupted before the work was done.\n');
    expect(existsSync(pidFile(env.DATA_DIR))).toBe(false);
  });
});
