import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog();
const writer = await blog.as('WRITER');
const draft = (title) => writer.createPost({ title, publish: false });
const update = async ({ id }, input) =>
  (await writer.must('updatePost', { id, input }, 'post { slug version }')).post;

it('makes the slug of a draft again from its title, and frees the last one', async () => {
  const post = await draft('Untitled');
  expect(await update(post, { title: 'Spring' })).toEqual({ slug: 'untitled', version: 2 });
  expect(await update(post, { title: 'Spring walks', slug: null })).toEqual({
    slug: 'spring-walks',
    version: 3,
  });
  expect(await update(post, { slug: null })).toEqual({ slug: 'spring-walks', version: 3 });
  expect((await draft('Untitled')).slug).toBe('untitled');
  expect((await draft('Spring walks')).slug).toBe('spring-walks-2');
});

it("adds a suffix for another post's slug, and none for the post's own former one", async () => {
  await draft('Taken');
  const post = await draft('Mine');
  await update(post, { slug: 'typed' });
  expect((await update(post, { slug: null })).slug).toBe('mine');
  expect((await update(post, { title: 'Taken', slug: null })).slug).toBe('taken-2');
  expect((await update(post, { slug: null })).slug).toBe('taken-2');
  await writer.must('publishPost', { id: post.id });
  expect(await blog.guest.query('{ post(slug: "taken-2") { id } }')).toEqual({
    post: { id: post.id },
  });
});

it('does so for a scheduled post, and refuses one that is or was public', async () => {
  const post = await draft('Later');
  const { id } = post;
  await writer.must('publishPost', { id, at: '2999-01-01T00:00:00Z' });
  expect((await update(post, { title: 'Soon', slug: null })).slug).toBe('soon');
  for (const change of ['publishPost', 'unpublishPost']) {
    await writer.must(change, { id });
    expect(await writer.problems('updatePost', { id, input: { slug: null } })).toEqual([
      'INVALID input.slug',
    ]);
  }
});

it('keeps the slug when another field is wrong', async () => {
  const { id } = await draft('Kept');
  const input = { title: 'Other', slug: null, content: null };
  expect(await writer.outcome('updatePost', { id, input })).toBe('INVALID');
  expect((await draft('Kept')).slug).toBe('kept-2');
});
