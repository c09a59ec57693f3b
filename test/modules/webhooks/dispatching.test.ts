import { expect, it } from 'vitest';
import { BackupFile } from '../../../src/platform/db/backup/backup-file.ts';
import { restore } from '../../../src/platform/db/backup/restore.ts';
import { startBlog } from '../../support/blog.ts';
import { startListenerProxy } from '../../support/database-proxy.ts';
import { createDatabase } from '../../support/database.ts';
import { until } from '../../support/sockets.ts';
import { hang, sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const unpublished = (slug) => ({
  type: 'post.unpublished',
  post: { id: 1, kind: 'POST', slug, date: 0 },
});

it('queues each event once for each receiver, in order, when instances catch up together', async () => {
  const [early, late] = [await startReceiver(hang), await startReceiver(hang)];
  const { app, sql, databaseUrl: DATABASE_URL } = await startBlog();
  const record = (slugs) =>
    app.transactions.run(async (tx) => tx.record(...slugs.map(unpublished)));
  const slugs = Array.from({ length: 1_300 }, (_, index) => `post-${index}`);
  await (await startBlog({ DATABASE_URL, ...sendingTo(early) })).stop();
  await record(slugs.slice(0, 600));
  await (await startBlog({ DATABASE_URL, ...sendingTo(late) })).stop();
  await record(slugs.slice(600, 1_200));

  await Promise.all([
    startBlog({ DATABASE_URL, ...sendingTo(early, late) }),
    startBlog({ DATABASE_URL, ...sendingTo(late, early) }),
  ]);
  for (const slug of slugs.slice(1_200)) await record([slug]);
  const queued = () => sql`
    select json_agg((payload->>'body')::json #>> '{data,slug}' order by arrival) as slugs
    from queued_jobs where queue like 'webhooks/%' group by queue order by count(*)`;
  await until(async () => (await queued()).every((row) => row.slugs.includes(slugs.at(-1))));
  expect(await queued()).toEqual([{ slugs: slugs.slice(600) }, { slugs }]);
});

it.each(['0.1', '0.2'])(
  'sends a write that follows the restore of a %s backup, even if it hears of the restore late',
  async (release) => {
    const receiver = await startReceiver();
    const DATABASE_URL = await createDatabase();
    const proxy = await startListenerProxy(DATABASE_URL);
    const { app, sql } = await startBlog({
      ...{ DATABASE_URL, DATABASE_LISTEN_URL: proxy.url, LOG_LEVEL: 'silent' },
      ...sendingTo(receiver),
    });
    await until(
      async () => (await sql`select from job_queues where worker is not null`).length === 0,
    );
    proxy.stall();
    const backup = await BackupFile.open(`test/released/${release}/blog.backup`);
    await restore(app.database, backup).finally(() => backup.close());
    await app.transactions.run(async (tx) => tx.record(unpublished('afterwards')));
    expect(await receiver.take(1)).toMatchObject([{ data: { slug: 'afterwards' } }]);
  },
);
