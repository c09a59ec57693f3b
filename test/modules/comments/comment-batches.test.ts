import { expect, it } from 'vitest';
import { ANONYMOUS } from '../../../src/domain/actor.ts';
import { fromGlobalId } from '../../../src/domain/global-id.ts';
import { startBlog } from '../../support/blog.ts';
import { connectTo } from '../../support/database.ts';

const blog = await startBlog();
const admin = await blog.as('ADMIN');
const actorOf = ({ email }) => blog.app.services.auth.impersonate(email);
const staff = await actorOf(admin);

// Calls the service directly, because only calls in one event loop turn are sure to share a batch.
async function add(actor, post, input = {}) {
  const full = { postId: fromGlobalId('Post', post.id), content: 'Hello.', ...input };
  return (await blog.app.services.commenting.add(actor, '127.0.0.1', full)).comment;
}

const outcomeOf = (adding) =>
  adding.then(
    (comment) => comment.status,
    (error) =>
      error.problems?.map(({ code, field }) => `${code} ${field.join('.')}`).join() ?? error.code,
  );

async function discussionOf(post) {
  const fields = 'commentCount thread { nodes { content depth replies { totalCount } } }';
  const { commentCount, thread } = (await admin.query(`{ post(id: "${post.id}") { ${fields} } }`))
    .post;
  const line = ({ content, depth, replies }) =>
    `${'>'.repeat(depth)}${content} ${replies.totalCount}`;
  return [commentCount, ...thread.nodes.map(line)];
}

it('stores comments that arrive together in one transaction, with right counts and events', async () => {
  const [one, other] = [await admin.createPost(), await admin.createPost()];
  const top = await add(staff, one, { content: 'top' });
  // A server's first guest waits for the block list to be read.
  await add(ANONYMOUS, other, { guest: { name: 'Gull' } });
  const added = await Promise.all([
    add(staff, one, { content: 'second' }),
    add(staff, one, { content: 'a', parentId: top.id }),
    add(ANONYMOUS, one, { content: 'held', parentId: top.id, guest: { name: 'Gull' } }),
    add(staff, other, { content: 'elsewhere' }),
    add(staff, one, { content: 'b', parentId: top.id }),
  ]);
  const ids = added.map(({ id }) => id);
  expect(
    await blog.sql`select distinct xmin::text from comments where id = any(${ids})`,
  ).toHaveLength(1);
  expect(await discussionOf(one)).toEqual([4, 'top 2', '>a 0', '>b 0', 'second 0']);
  expect(await discussionOf(other)).toEqual([1, 'elsewhere 0']);
  expect(await blog.sql`select reply_count from comments where id = ${top.id}`).toEqual([
    { reply_count: 2 },
  ]);
  const events = await blog.sql`select data from events order by number desc limit 5`;
  expect(new Map(events.map(({ data }) => [data.commentId, data.type]))).toEqual(
    new Map(ids.map((id, i) => [id, i === 2 ? 'comment.held' : 'comment.published'])),
  );
});

it('gives each comment of a batch its own outcome', async () => {
  const open = await admin.createPost();
  const closed = await admin.createPost({ commentsOpen: false });
  const draft = await admin.createPost({ publish: false });
  const guest = { name: 'Gull' };
  const outcomes = await Promise.all(
    [
      add(staff, open, { content: 'first' }),
      add(staff, open, { content: ' ' }),
      add(staff, open, { parentId: 999_999 }),
      add(ANONYMOUS, open),
      add(staff, closed),
      add(staff, draft),
      add(ANONYMOUS, draft, { guest }),
      add(staff, open, { content: 'last' }),
    ].map(outcomeOf),
  );
  expect(outcomes).toEqual([
    'APPROVED',
    'INVALID input.content',
    'NOT_FOUND input.parentId',
    'INVALID input.guest',
    'COMMENTS_CLOSED input.postId',
    'COMMENTS_CLOSED input.postId',
    'NOT_FOUND input.postId',
    'APPROVED',
  ]);
  expect(await discussionOf(open)).toEqual([2, 'first 0', 'last 0']);
});

it('stores one comment for repeats within a batch', async () => {
  const post = await admin.createPost();
  const repeat = () => add(staff, post, { content: 'once', idempotencyKey: 'key' });
  const [first, ...rest] = await Promise.all([repeat(), repeat(), repeat()]);
  expect(rest.map(({ id }) => id)).toEqual([first.id, first.id]);
  expect(await discussionOf(post)).toEqual([1, 'once 0']);
});

const lockWaiters = async () =>
  (
    await blog.sql`select from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`
  ).length;
const commitsOf = async (comments) =>
  (
    await blog.sql`select distinct xmin::text from comments where id = any(${comments.map(({ id }) => id)})`
  ).length;

it('stores the others when PostgreSQL refuses one', async () => {
  const post = await admin.createPost();
  await blog.sql`alter table comments add check (content <> 'refused')`;
  const adding = ['kept', 'refused'].map((content) => add(staff, post, { content }));
  expect(await Promise.all(adding.map(outcomeOf))).toEqual(['APPROVED', '23514']);
  expect(await discussionOf(post)).toEqual([1, 'kept 0']);
});

it('lets comments on a locked post wait together, on one connection, while other comments are stored', async () => {
  const [locked, free] = [await admin.createPost(), await admin.createPost()];
  const waiting = [];
  await connectTo(blog.databaseUrl).begin(async (sql) => {
    await sql`select from posts where slug = ${locked.slug} for update`;
    for (let wave = 0; wave < 10; wave++) {
      waiting.push(add(staff, locked), add(staff, locked));
      await add(staff, free);
    }
    await expect.poll(lockWaiters).toBe(1);
    expect(await discussionOf(locked)).toEqual([0]);
  });
  expect(await commitsOf(await Promise.all(waiting))).toBeLessThanOrEqual(2);
  expect(await discussionOf(locked)).toHaveLength(21);
});

it("answers a guest's comment on a locked draft without waiting for the lock", async () => {
  const draft = await admin.createPost({ publish: false });
  await connectTo(blog.databaseUrl).begin(async (sql) => {
    await sql`select from posts where slug = ${draft.slug} for update`;
    const adding = add(ANONYMOUS, draft, { guest: { name: 'Gull' } });
    expect(await outcomeOf(adding)).toBe('NOT_FOUND input.postId');
  });
});

it('lets a comment whose author is locked wait alone, without locking its post', async () => {
  const post = await admin.createPost();
  const writer = await actorOf(await blog.as('WRITER'));
  const { stuck } = await connectTo(blog.databaseUrl).begin(async (sql) => {
    await sql`select from authors where id = ${writer.id} for update`;
    const stuck = add(writer, post, { content: 'last' });
    await add(staff, post, { content: 'beside' });
    await expect.poll(lockWaiters).toBe(1);
    await add(staff, post, { content: 'later' });
    return { stuck };
  });
  await stuck;
  expect(await discussionOf(post)).toEqual([3, 'beside 0', 'later 0', 'last 0']);
});

it('starts the next batch while one is stuck', async () => {
  const [one, other] = [await admin.createPost(), await admin.createPost()];
  const adding = [];
  await connectTo(blog.databaseUrl).begin(async (sql) => {
    await sql`select from event_counter for update`;
    for (const post of [one, other]) {
      adding.push(add(staff, post));
      await expect.poll(lockWaiters).toBe(adding.length);
    }
  });
  expect(await commitsOf(await Promise.all(adding))).toBe(2);
});

it('gives the comments of a batch the same order in the thread and in events', async () => {
  const post = await admin.createPost();
  const inputs = Array.from({ length: 30 }, (_, i) => ({
    idempotencyKey: i % 2 ? null : `key ${i}`,
  }));
  await Promise.all(inputs.map((input) => add(staff, post, input)));
  const { thread } = (
    await admin.query(`{ post(id: "${post.id}") { thread(first: 30) { nodes { id } } } }`)
  ).post;
  const events = await blog.sql`select data from events order by number desc limit 30`;
  expect(thread.nodes.map(({ id }) => fromGlobalId('Comment', id))).toEqual(
    events.toReversed().map(({ data }) => data.commentId),
  );
});

it('stores more comments than one batch holds, each as typed', async () => {
  const post = await admin.createPost();
  const texts = Array.from(
    { length: 150 },
    (_, i) => `${i} "\\u0000 \\ {,} '\u2028 \u0001 🦉\r\nnull`,
  );
  const guest = { name: 'G"u\\ll', email: 'gull@example.com', website: 'https://example.com/' };
  const added = await Promise.all(texts.map((content) => add(staff, post, { content, guest })));
  const rows = await blog.sql`select content, guest_name, guest_email, guest_website, created_at
    from comments where id = any(${added.map(({ id }) => id)})`;
  expect(new Set(rows.map(Object.values))).toEqual(
    new Set(added.map(({ createdAt }, i) => [texts[i], ...Object.values(guest), createdAt])),
  );
});
