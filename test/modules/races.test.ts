import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { connectTo } from '../support/database.ts';
import { lockTable } from '../support/deployment.ts';

const blog = await startBlog({ SIGN_UP: 'open' });
const writer = await blog.as('WRITER');

const tenAtOnce = (attempt) => Promise.all(Array.from({ length: 10 }, (_, i) => attempt(i)));
const oneWins = (loss) => [...Array(9).fill(loss), 'OK'].sort();

it('lets one of ten edits with one expected version win', async () => {
  const { id } = await writer.createPost();
  const outcomes = await tenAtOnce((i) =>
    writer.outcome('updatePost', { id, input: { title: `Edit ${i}`, expectedVersion: 1 } }),
  );
  expect(outcomes.toSorted()).toEqual(oneWins('CONFLICT'));
  expect(await writer.query(`{ post(id: "${id}") { title version } }`)).toEqual({
    post: { title: `Edit ${outcomes.indexOf('OK')}`, version: 2 },
  });
});

it('makes one comment of ten repeats of a key', async () => {
  const post = await writer.createPost();
  const comments = await tenAtOnce(() => writer.addComment(post, { idempotencyKey: 'once' }));
  expect(new Set(comments.map((comment) => comment.id)).size).toBe(1);
  expect(await writer.query(`{ post(id: "${post.id}") { commentCount } }`)).toEqual({
    post: { commentCount: 1 },
  });
});

it('makes one post of ten repeats of a key', async () => {
  const posts = await tenAtOnce(() => writer.createPost({ idempotencyKey: 'once' }));
  expect(new Set(posts.map((post) => post.id)).size).toBe(1);
});

it('gives ten posts with one title ten slugs, and their new tags one row each', async () => {
  const tags = ['Red', 'Green', 'Blue'];
  const posts = await tenAtOnce((i) =>
    writer.createPost({ title: 'Same', tags: i % 2 ? tags : tags.toReversed() }),
  );
  const slugs = posts.map((_, i) => (i ? `same-${i + 1}` : 'same'));
  expect(new Set(posts.map((post) => post.slug))).toEqual(new Set(slugs));
  expect((await blog.guest.query('{ tags { nodes { slug postCount } } }')).tags.nodes).toEqual(
    ['blue', 'green', 'red'].map((slug) => ({ slug, postCount: 10 })),
  );
});

it('gives a slug, and an e-mail address, to only one of ten concurrent requests', async () => {
  const post = { title: 'x', content: '', slug: 'wanted' };
  const posts = await tenAtOnce(() => writer.outcome('createPost', { input: post }));
  expect(posts.toSorted()).toEqual(oneWins('TAKEN'));
  const signUps = await tenAtOnce((i) =>
    blog.guest.outcome('signUp', {
      input: { name: `N${i}`, email: `${i % 2 ? 'A' : 'a'}@example.org`, password: 'long enough' },
    }),
  );
  expect(signUps.toSorted()).toEqual(oneWins('TAKEN'));
});

it('leaves no orphan and no internal error when comments race the deletion of their post', async () => {
  const outcomes = new Set();
  for (let round = 0; round < 10; round++) {
    const post = await writer.createPost({ title: 'Doomed' });
    const parent = await writer.addComment(post);
    const input = { postId: post.id, parentId: parent.id, content: 'Racing' };
    const results = await tenAtOnce((i) =>
      i === round
        ? writer.outcome('deletePost', { id: post.id })
        : writer.outcome('addComment', { input }),
    );
    for (const outcome of results) outcomes.add(outcome);
  }
  expect(['OK', 'NOT_FOUND']).toEqual(expect.arrayContaining([...outcomes]));
  expect(await blog.sql`select from comments where content = 'Racing'`).toHaveLength(0);
});

it('answers NOT_FOUND to a comment that waited for the deletion of its post', async () => {
  const { id } = await writer.createPost();
  const lock = await lockTable(blog.sql, 'post_slugs', 'share');
  const deletion = writer.outcome('deletePost', { id });
  await lock.reached();
  const comment = writer.outcome('addComment', { input: { postId: id, content: 'Late' } });
  const waiting = () => blog.sql`select from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`;
  await expect.poll(waiting).toHaveLength(2);
  await lock.release();
  expect([await deletion, await comment]).toEqual(['OK', 'NOT_FOUND']);
});

it('keeps counts right when replies, verdicts and deletions race', async () => {
  const post = await writer.createPost();
  const top = await writer.addComment(post);
  const replies = await tenAtOnce(() => writer.addComment(post, { parentId: top.id }));
  await Promise.all(
    [
      writer.must('deleteComment', { id: top.id }),
      ...replies.map(({ id }) => writer.must('moderateComment', { id, verdict: 'SPAM' })),
      ...replies.map(({ id }) => writer.must('deleteComment', { id })),
    ].map((write) => write.catch((error) => expect(error.message).toContain('NOT_FOUND'))),
  );
  expect(
    await writer.query(`{ post(id: "${post.id}") { commentCount thread { totalCount } } }`),
  ).toEqual({
    post: { commentCount: 0, thread: { totalCount: 0 } },
  });
});

it.each(['updateAuthor', 'deleteAuthor'])(
  'keeps an admin when the last two race in %s',
  async (name) => {
    const own = await startBlog();
    for (let round = 0; round < 5; round++) {
      await own.sql`update authors set role = 'EDITOR'`;
      const admins = [await own.as('ADMIN'), await own.as('ADMIN')];
      const extra = name === 'updateAuthor' ? { input: { role: 'WRITER' } } : {};
      const outcomes = await Promise.all(
        admins.map((admin) => admin.outcome(name, { id: admin.id, ...extra })),
      );
      expect(outcomes.toSorted()).toEqual(['CONFLICT', 'OK']);
      expect(await own.sql`select from authors where role = 'ADMIN'`).toHaveLength(1);
    }
  },
);

it('refuses each write that would be stored under an account deleted meanwhile', async () => {
  const post = await writer.createPost({ title: 'Before' });
  const { id } = post;
  await writer.must('updatePost', { id, input: { title: 'Untouched' } });
  const writes = [
    ['addComment', { input: { postId: id, content: 'Too late' } }],
    ['createApiToken', { input: { name: 'Too late' } }],
    ['createPost', { input: { title: 'Too late', content: '', authorId: writer.id } }],
    ['updatePost', { id, input: { title: 'Too late' } }],
    ['restorePostRevision', { id, version: 1 }],
  ];
  const waiting = () => blog.sql`
    select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

  const outcomes = {};
  for (const [name, args] of writes) {
    const leaver = await blog.as('EDITOR');
    const { outcome } = await connectTo(blog.databaseUrl).begin(async (sql) => {
      await sql`delete from authors where email = ${leaver.email}`;
      const outcome = leaver.outcome(name, args);
      await expect.poll(waiting).toHaveLength(1);
      return { outcome };
    });
    outcomes[name] = await outcome;
  }
  expect(outcomes).toEqual(Object.fromEntries(writes.map(([name]) => [name, 'UNAUTHENTICATED'])));
  expect(await writer.query(`{ post(id: "${id}") { title commentCount } }`)).toEqual({
    post: { title: 'Untouched', commentCount: 0 },
  });
  expect(await blog.sql`select from posts where title = 'Too late'`).toHaveLength(0);
});
