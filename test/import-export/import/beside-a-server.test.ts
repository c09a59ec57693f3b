import { expect, test } from 'vitest';
import { defer } from '../../support/cleanup.ts';
import { connectTo } from '../../support/database.ts';
import { brokenRules } from '../stored-blog.ts';
import { author, comment, discussion, post, startTarget } from './sources.ts';

/** Starts an import, and holds its transaction open once `items` have been written. */
async function pausedImport(blog, items) {
  let resume, reached;
  const resumed = new Promise((resolve) => (resume = resolve));
  const paused = new Promise((resolve) => (reached = resolve));
  defer(resume);
  // These batches write nothing. Reading stays within a few batches of writing, so they force a flush.
  const filler = discussion('/nowhere', comment('1', { content: ' '.repeat(2_000_000) }));
  const done = blog.app.services.imports.run(async function* () {
    yield* [...items, ...Array(5).fill(filler)];
    reached();
    await resumed;
  });
  await Promise.race([paused, done]);
  return () => {
    resume();
    return done;
  };
}

async function untilOneWaits({ sql }) {
  const waiting = () => sql`
    select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  await expect.poll(waiting).toHaveLength(1);
}

test('while an import is running, others can write the same slugs, tags and threads', async () => {
  const blog = await startTarget();
  const password = 'a long password';
  const writer = await blog.as('WRITER', { password });
  const old = await writer.createPost({ slug: 'old' });
  const finish = await pausedImport(blog, [
    author('a', { email: writer.email }),
    post('tides', { authorKey: 'a', tags: [{ name: 'Sea' }] }),
    discussion('/old', comment('imported')),
  ]);

  await writer.createPost({ title: 'Tides', tags: ['SEA'] });
  await writer.addComment(old);
  await writer.must('updateAuthor', { id: writer.id, input: { bio: 'Busy.' } });
  await blog.guest.must('signIn', { input: { email: writer.email, password } });
  expect((await blog.stored()).posts).toHaveLength(2);

  await finish();
  expect((await blog.stored()).posts).toMatchObject([
    { slug: 'old', comment_count: 2 },
    { slug: 'tides-2', tags: [['SEA', 'sea']] },
    { slug: 'tides', tags: [['SEA', 'sea']] },
  ]);
  expect(await brokenRules(blog.sql)).toEqual([]);
});

test('two imports of one source run one after the other, and the second adds nothing', async () => {
  const blog = await startTarget();
  const items = [post('tides', { comments: [comment('1')] })];
  const finish = await pausedImport(blog, items);
  const second = blog.importItems(...items);
  await untilOneWaits(blog);
  expect((await finish()).posts).toEqual({ created: 1, unchanged: 0 });
  expect((await second).posts).toEqual({ created: 0, unchanged: 1 });
});

test('an import that loses a race for a slug starts again', async () => {
  const blog = await startTarget();
  await blog.importItems(post('first'));
  let report;
  await connectTo(blog.databaseUrl).begin(async (tx) => {
    await tx`insert into post_slugs select 'tides', id from posts`;
    report = blog.importItems(post('tides'));
    await untilOneWaits(blog);
  });
  expect(await report).toMatchObject({
    posts: { created: 1, unchanged: 0 },
    warnings: [{ detail: '"tides" is now "tides-2"' }],
  });
});

test('the planner knows the new rows as soon as an import has ended', async () => {
  const blog = await startTarget();
  await blog.importItems(post('a'), post('b'));
  const [row] = await blog.sql`select reltuples from pg_class where relname = 'posts'`;
  expect(row.reltuples).toBe(2);
});
