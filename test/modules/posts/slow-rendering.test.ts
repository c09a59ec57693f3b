import { expect, it, vi } from 'vitest';
import { Renderer } from '../../../src/content/renderer.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { lockTable } from '../../support/deployment.ts';
import { times } from '../../support/queries.ts';
import { until } from '../../support/sockets.ts';
import { spyOn } from '../../support/spy-on.ts';

const blog = await startBlog({ MODERATION: 'none' });
const writer = await blog.as('WRITER');
const read = async ({ id }, fields) =>
  (await writer.query(`{ post(id: "${id}") { ${fields} } }`)).post;

/** Blocks the rendering of every post until `release` is called, to imitate a long post. */
function holdRendering() {
  const render = Renderer.prototype.post;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const spy = vi.spyOn(Renderer.prototype, 'post').mockImplementation(function (source) {
    return released.then(() => render.call(this, source));
  });
  defer(() => {
    release();
    spy.mockRestore();
  });
  return { release, sources: () => spy.mock.calls.map(([source]) => source) };
}

it.each([
  ['createPost', () => ({ input: { title: 'New', content: 'Long' } })],
  ['updatePost', ({ id }, n) => ({ id, input: { content: `Long ${n}` } })],
  ['restorePostRevision', ({ id }) => ({ id, version: 1 })],
])('holds no lock and no connection while %s renders', async (name, argsOf) => {
  const post = await writer.createPost();
  const rendering = holdRendering();
  // Start more writes than there are connections for transactions.
  const saves = Promise.all(times(6, (n) => writer.outcome(name, argsOf(post, n))));
  await until(() => rendering.sources().length === 6);

  const open = await blog.sql`select from pg_stat_activity
    where datname = current_database() and state like 'idle in transaction%'`;
  expect(open).toHaveLength(0);
  expect(await blog.guest.addComment(post)).toMatchObject({ status: 'APPROVED' });
  rendering.release();
  expect(await saves).toEqual(Array(6).fill('OK'));
});

it('writes long posts one at a time, so that they leave connections for comments', async () => {
  const post = await writer.createPost();
  const renderings = spyOn(Renderer.prototype, 'post');
  const lock = await lockTable(blog.sql, 'passages', 'share');
  const saves = Promise.all(times(6, () => writer.createPost({ content: 'word '.repeat(11_000) })));
  await until(
    () => renderings.mock.settledResults.filter(({ type }) => type === 'fulfilled').length === 6,
  );
  await lock.reached();
  expect(await blog.guest.addComment(post)).toMatchObject({ status: 'APPROVED' });
  await lock.release();
  expect(await saves).toHaveLength(6);
});

it('lets a post be commented on and published while its edit is indexed, and loses neither', async () => {
  const post = await writer.createPost({ publish: false });
  const lock = await lockTable(blog.sql, 'passages', 'share');
  const save = writer.must('updatePost', { id: post.id, input: { content: 'Edited' } });
  await lock.reached();
  await writer.must('publishPost', { id: post.id });
  await blog.guest.addComment(post);
  await lock.release();
  await save;
  expect(await read(post, 'html status commentCount')).toEqual({
    html: '<p>Edited</p>',
    status: 'PUBLISHED',
    commentCount: 1,
  });
});

it('frees no slug of a post that was published while its edit was indexed', async () => {
  const { id, slug } = await writer.createPost({ publish: false });
  const lock = await lockTable(blog.sql, 'passages', 'share');
  const save = writer.outcome('updatePost', {
    id,
    input: { title: 'New', slug: null, content: 'a' },
  });
  await lock.reached();
  await writer.must('publishPost', { id });
  await lock.release();
  expect(await save).toBe('INVALID');
  expect(await read({ id }, 'slug')).toEqual({ slug });
});

it('renders again when the format changes while the content is being rendered', async () => {
  const post = await writer.createPost();
  const rendering = holdRendering();
  const save = writer.must('updatePost', { id: post.id, input: { content: '*a*' } });
  await until(() => rendering.sources().length === 1);
  await blog.sql`update posts set format = 'HTML' where slug = ${post.slug}`;
  rendering.release();
  await save;
  expect(await read(post, 'format html')).toEqual({ format: 'HTML', html: '*a*' });
});

it('still refuses an edit whose expected version became outdated while it was rendered', async () => {
  const { id } = await writer.createPost();
  const rendering = holdRendering();
  const save = writer.outcome('updatePost', { id, input: { content: 'Slow', expectedVersion: 1 } });
  await until(() => rendering.sources().length === 1);
  await writer.must('updatePost', { id, input: { title: 'Quick' } });
  rendering.release();
  expect(await save).toBe('CONFLICT');
});

it('renders nothing for a new title, and search finds the new title and the old body', async () => {
  const post = await writer.createPost({ title: 'Egrets', content: '*Marsh*' });
  const rendering = holdRendering();
  await writer.must('updatePost', { id: post.id, input: { title: 'Bitterns' } });
  expect(rendering.sources()).toEqual([]);
  expect(await read(post, 'html excerpt')).toEqual({
    html: '<p><em>Marsh</em></p>',
    excerpt: 'Marsh',
  });
  const found = await writer.query(`{ old: search(query: "egrets") { totalCount }
    new: search(query: "bitterns marsh") { totalCount } }`);
  expect(found).toEqual({ old: { totalCount: 0 }, new: { totalCount: 1 } });
});
