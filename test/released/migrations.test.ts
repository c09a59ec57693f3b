import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { parseConfig } from '../../src/config.ts';
import { toGlobalId } from '../../src/domain/global-id.ts';
import { hashToken, makeToken } from '../../src/modules/auth/token.ts';
import { Receiver } from '../../src/modules/webhooks/receiver.ts';
import { migrate } from '../../src/platform/db/migrate.ts';
import { openDatabase } from '../../src/platform/db/open-database.ts';
import { startBlog } from '../support/blog.ts';
import { HOUR } from '../support/clock.ts';
import { DAY } from '../support/comments.ts';
import { connectTo, createDatabase } from '../support/database.ts';
import { fillBlog } from '../support/fill.ts';
import { createCopy, editPost, readPost, routesOf } from '../support/site.ts';
import { sendingTo, startReceiver } from '../support/webhook-receiver.ts';

/** A database with the tables of release 0.2, and four posts that were published and are now drafts. */
async function unpublishedIn02() {
  const DATABASE_URL = await createDatabase({ migrated: false });
  const opened = await openDatabase(parseConfig({ DATABASE_URL }));
  await opened.use((database) => database.transaction('write', (runner) => migrate(runner, 3)));
  const sql = connectTo(DATABASE_URL);
  await fillBlog(sql, { posts: 4, authors: 1, comments: 0, replies: 0 });
  await sql`update posts set status = 'DRAFT', former_published_at = published_at, published_at = null`;
  return { DATABASE_URL, sql };
}

it('finds the last public slug of a post that 0.2 unpublished, and never guesses it', async () => {
  const { DATABASE_URL, sql } = await unpublishedIn02();
  await sql`update posts set slug = 'secret-' || id where id in (2, 3)`;
  await sql`insert into post_slugs select slug, id from posts where id in (2, 3)`;
  for (const [number, slug] of [
    [1, 'earlier'],
    [2, 'post-2'],
  ]) {
    const data = { type: 'post.unpublished', post: { id: 2, kind: 'POST', slug, date: 0 } };
    await sql`insert into events (number, data) values (${number}, ${sql.json(data)})`;
  }
  await sql`update event_counter set latest = 2`;

  const receiver = await startReceiver();
  const admin = await (await startBlog({ DATABASE_URL, ...sendingTo(receiver) })).as('ADMIN');
  for (const id of [1, 2, 3, 4]) await admin.must('deletePost', { id: toGlobalId('Post', id) });
  const slugs = (await receiver.take(3)).map(({ data }) => data.slug);
  expect(slugs).toEqual(['post-1', 'post-2', 'post-4']);
});

it('gives the posts and tags of 0.2 the new defaults, and lets them use all that is new', async () => {
  const { DATABASE_URL } = await unpublishedIn02();
  const blog = await startBlog({ DATABASE_URL });
  const admin = await blog.as('ADMIN');
  const post = { id: toGlobalId('Post', 1) };
  await admin.must('publishPost', post);
  const fields =
    'featured language authors { slug } customFields { name } seo { noIndex } tags { taxonomy }';
  expect(await readPost(blog.guest, post, fields)).toEqual({
    ...{
      featured: false,
      language: 'en',
      authors: [{ slug: 'author-1' }],
      customFields: [],
      seo: { noIndex: false },
    },
    tags: [{ taxonomy: 'TAG' }, { taxonomy: 'TAG' }],
  });
  const copy = await createCopy(admin, post);
  await editPost(admin, copy, { slug: 'moved' });
  await admin.must('publishPost', copy);
  await admin.must('updateSite', { input: { postPath: '/p/{slug}' } });
  expect(await routesOf(blog.guest, ['/posts/post-1'])).toEqual(['308 /p/moved']);
});

it('keeps a preview token of 0.2 working, though it has no recorded creator', async () => {
  const { DATABASE_URL, sql } = await unpublishedIn02();
  const token = makeToken();
  await sql`insert into preview_tokens values (${hashToken(token)}, 1, now() + interval '1 hour')`;
  const { guest } = await startBlog({ DATABASE_URL });
  expect(await guest.query(`{ post(previewToken: "${token}") { slug } }`)).toEqual({
    post: { slug: 'post-1' },
  });
});

it('sends the deliveries and events that 0.2 left waiting, however long ago it stopped', async () => {
  const { DATABASE_URL, sql } = await unpublishedIn02();
  const receiver = await startReceiver();
  const settings = sendingTo(receiver);
  const { id: receiverId } = new Receiver(receiver.url, settings.WEBHOOK_SECRET);
  const longAgo = new Date(Date.now() - 9 * 24 * 3_600_000);
  for (const number of [1, 2, 3, 4]) {
    const post = { id: number, kind: 'POST', slug: `post-${number}`, date: 0 };
    await sql`insert into events
      values (${number}, ${longAgo}, ${sql.json({ type: 'post.unpublished', post })})`;
  }
  await sql`update event_counter set latest = 4`;
  await sql`insert into webhook_receivers values (${receiverId}, 3, ${randomUUID()}, ${longAgo})`;
  // The first event was delivered, the next two are queued, and the last is not queued yet.
  const waiting = [2, 3].map((number) => ({
    number,
    id: randomUUID(),
    body: `{"type":"post.unpublished", "data":{"slug":"post-${number}","a":"é\\u0000"}}`,
  }));
  for (const { number, id, body } of waiting.toReversed()) {
    await sql`insert into webhook_deliveries
      values (${id}, ${receiverId}, ${number}, ${body}, 12, ${longAgo}, now() + interval '1 hour')`;
  }

  await startBlog({ DATABASE_URL, ...settings });
  await receiver.take(3);
  await expect
    .poll(() => sql`select from queued_jobs where queue like 'webhooks/%'`)
    .toHaveLength(0);
  expect(receiver.requests).toMatchObject([
    ...waiting.map(({ id, body }) => ({ id: `msg_${id}`, body })),
    { body: expect.stringContaining('"post-4"') },
  ]);
});

it("keeps 0.2's spam for 30 days from the upgrade, and turns on no one's notices", async () => {
  const DATABASE_URL = await createDatabase({ migrated: false });
  const opened = await openDatabase(parseConfig({ DATABASE_URL }));
  await opened.use((database) => database.transaction('write', (runner) => migrate(runner, 3)));
  const sql = connectTo(DATABASE_URL);
  await fillBlog(sql, { posts: 1, authors: 1, comments: 2, replies: 0 });
  await sql`update comments set status = 'SPAM', created_at = '2001-01-01', updated_at = '2001-01-01'`;
  await sql`update posts set comment_count = 0`;

  const blog = await startBlog({ DATABASE_URL });
  const admin = await blog.as('ADMIN');
  const spam = async () =>
    (await admin.query('{ comments(filter: { status: [SPAM] }) { nodes { moderationReason } } }'))
      .comments.nodes;
  blog.clock.advance(30 * DAY - HOUR);
  await blog.app.services.oldSpam.deleteExpired();
  expect(await spam()).toEqual(
    Array(2).fill({ moderationReason: expect.stringContaining('upgrade') }),
  );
  blog.clock.advance(2 * HOUR);
  // The hourly task may still be in the run that the first step began, and then skips this hour.
  await blog.app.services.spamTraining.tidy();
  await blog.app.services.oldSpam.deleteExpired();
  expect(await spam()).toEqual([]);
  expect(await sql`select from spam_examples where is_spam`).toHaveLength(2);
  expect(await sql`select from authors where notify_of_replies or notify_of_comments`).toEqual([]);
});
