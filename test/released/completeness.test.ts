// A record proves nothing about a feature that its blog does not use. So these tests fail if the
// latest release was recorded with a table or a column that the recorder does not fill.
import { beforeAll, describe, expect, it } from 'vitest';
import { connectTo } from '../support/database.ts';
import { RELEASES } from './releases.ts';

const NOT_BACKED_UP = 'It describes a running installation, so a backup leaves it out.';
const WAITING_JOBS = 'A backup leaves jobs out, so jobs.json holds them.';

const EMPTY_TABLES = {
  comment_notices: NOT_BACKED_UP,
  events: NOT_BACKED_UP,
  job_queues: WAITING_JOBS,
  notice_pauses: NOT_BACKED_UP,
  queued_jobs: WAITING_JOBS,
  rate_limits: NOT_BACKED_UP,
  s3_stores: 'It holds the keys to S3, which stay out of backups.',
  s3_unused_objects: 'After a restore, its objects may be in use again.',
  setup_links: 'Its links end once the blog has an admin.',
  tag_listing_changes: 'A trigger empties it before each commit.',
  webhook_receivers: NOT_BACKED_UP,
};

const UNUSED_COLUMNS = {
  'event_counter.latest': NOT_BACKED_UP,
  'media_chunks.start': 'Each file is small enough for one chunk.',
  'media_files.object_name': 'It is for files in S3, whose bytes a backup does not hold.',
};

/** The texts of the values that a column has when its feature is not used. */
const BLANKS = ['', '0', 'false', '[]', '{}'];

describe('the backup of the latest release', () => {
  const [emptyTables, unusedColumns] = [[], []];
  beforeAll(async () => {
    const sql = connectTo(await RELEASES.at(-1).createOldDatabase());
    const tables = await sql`select tablename from pg_tables where schemaname = current_schema()`;
    for (const { tablename: table } of tables) {
      const columns = await sql`
        select cell.key, bool_or(cell.value <> all(${BLANKS}::text[])) as is_used
        from ${sql(table)} as stored, jsonb_each_text(to_jsonb(stored)) as cell group by 1`;
      if (columns.length === 0) emptyTables.push(table);
      for (const { key, is_used } of columns) if (!is_used) unusedColumns.push(`${table}.${key}`);
    }
  });

  it('has a row in every table, but for the listed ones', () => {
    expect(emptyTables.sort()).toEqual(Object.keys(EMPTY_TABLES));
  });

  it('has a value in every column, but for the listed ones', () => {
    expect(unusedColumns.sort()).toEqual(Object.keys(UNUSED_COLUMNS));
  });
});
