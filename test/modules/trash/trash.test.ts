import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { HOUR } from '../../support/clock.ts';
import { readPost, titlesOf } from '../../support/site.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const DAY = 24 * HOUR;

it('hides a post with its comments, keeps its slug, and brings both back', async () => {
  const receiver = await startReceiver();
  const blog = await startBlog({ ...sendingTo(receiver), WEBHOOK_EVENTS: 'post.unpublished' });
  const writer = await blog.as('WRITER');
  const post = await writer.createPost({ title: 'Slip', slug: 'slip' });
  const { id } = post;
  const comment = await writer.addComment(post);
  const { publishedAt } = await readPost(writer, post, 'publishedAt');
  const { token } = await writer.must('createPreviewToken', { postId: id }, 'token');
  expect(await writer.must('trashPost', { id }, 'post { status trashedAt }')).toEqual({
    post: { status: 'TRASHED', trashedAt: expect.any(String) },
  });
  expect(await receiver.take(1)).toMatchObject([{ data: { slug: 'slip' } }]);

  const counts = async () =>
    writer.query(
      `{ comments(filter: { status: [APPROVED] }) { totalCount } post(id: "${id}") { thread { totalCount } } }`,
    );
  expect(await counts()).toEqual({
    comments: { totalCount: 0 },
    post: { thread: { totalCount: 0 } },
  });
  expect(await readPost(blog.guest, post, 'id')).toBeNull();
  expect(await titlesOf(writer, 'filter: { status: [DRAFT, SCHEDULED, PUBLISHED] }')).toEqual([]);
  expect(await titlesOf(writer, 'filter: { status: [TRASHED] }')).toEqual(['Slip']);
  expect(
    await writer.outcome('createPost', { input: { title: 'A', content: '', slug: 'slip' } }),
  ).toBe('TAKEN');
  for (const [name, args] of Object.entries({
    updatePost: { id, input: { title: 'New' } },
    publishPost: { id },
    unpublishPost: { id },
    trashPost: { id },
    restorePostRevision: { id, version: 1 },
    createPreviewToken: { postId: id },
    createWorkingCopy: { postId: id },
    addComment: { input: { postId: id, content: 'Hi' } },
    deleteComment: { id: comment.id },
  })) {
    expect(await writer.outcome(name, args), name).toBe('CONFLICT');
  }

  expect(await writer.must('untrashPost', { id }, 'post { status trashedAt }')).toEqual({
    post: { status: 'DRAFT', trashedAt: null },
  });
  expect(await writer.outcome('untrashPost', { id })).toBe('CONFLICT');
  expect(await counts()).toEqual({
    comments: { totalCount: 1 },
    post: { thread: { totalCount: 1 } },
  });
  expect(await blog.guest.query(`{ post(previewToken: "${token}") { id } }`)).toEqual({
    post: null,
  });
  expect(await writer.must('publishPost', { id }, 'post { publishedAt }')).toEqual({
    post: { publishedAt },
  });
});

it('ends a schedule, and deletes a post after 30 days and not before', async () => {
  const blog = await startBlog();
  const writer = await blog.as('WRITER');
  const [first, second] = [
    await writer.createPost({ title: 'First' }),
    await writer.createPost({ title: 'Second' }),
  ];
  await writer.must('publishPost', { id: second.id, at: blog.clock.in(2 * DAY) });
  await writer.must('trashPost', { id: first.id });
  blog.clock.advance(DAY);
  await writer.must('trashPost', { id: second.id });
  blog.clock.advance(29 * DAY + HOUR);
  await expect
    .poll(() => titlesOf(writer, 'filter: { status: [PUBLISHED, TRASHED] }'))
    .toEqual(['Second']);
  expect(await readPost(writer, second, 'status')).toEqual({ status: 'TRASHED' });
});
