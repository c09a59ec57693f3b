import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { HOUR } from '../../support/clock.ts';
import { createCopy, editPost, readPost, routesOf, titlesOf } from '../../support/site.ts';
import { subscribeAt } from '../../support/sockets.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const blog = await startBlog({ POST_PATH: '/{year}/{slug}' });
const editor = await blog.as('EDITOR');

async function postWithCopy(input = {}) {
  const post = await editor.createPost({ title: 'Live', ...input });
  const copy = await createCopy(editor, post);
  await editPost(editor, copy, { title: 'Edited' });
  return { post, copy };
}

const stateOf = (post) => readPost(editor, post, 'title status workingCopy { status }');

it('keeps edits unpublished, and then publishes them as one revision and one post.updated', async () => {
  const receiver = await startReceiver();
  const own = await startBlog({ ...sendingTo(receiver), POST_PATH: '/{year}/{slug}' });
  const writer = await own.as('WRITER');
  const post = await writer.createPost({ slug: 'old', tags: ['Old'], publish: false });
  await writer.must('publishPost', { id: post.id, at: '2020-01-02T00:00:00Z' });
  await writer.addComment(post);
  const FIELDS =
    'title content url tags { name } customFields { name } customSeo { title } language';
  const before = await readPost(own.guest, post, FIELDS);
  const subscription = await subscribeAt(own.url, 'subscription { postPublished { title } }');

  const copy = await createCopy(writer, post);
  expect(await createCopy(writer, post)).toEqual(copy);
  expect(await readPost(writer, copy, `${FIELDS} commentCount original { id }`)).toEqual({
    ...before,
    commentCount: 0,
    original: { id: post.id },
  });
  await editPost(writer, copy, { title: 'New', slug: 'new', tags: ['New'], customLanguage: 'de' });
  await editPost(writer, copy, {
    content: 'More',
    customFields: [{ name: 'a', value: 'b' }],
    customSeo: { title: 'T' },
  });
  const edited = await readPost(writer, copy, FIELDS);
  expect(await readPost(own.guest, post, `${FIELDS} workingCopy { id }`)).toEqual({
    ...before,
    workingCopy: null,
  });
  expect(await readPost(own.guest, copy, 'id')).toBeNull();
  expect(await routesOf(own.guest, ['/2020/new', '/tags/new'])).toEqual(['404', '404']);

  expect(
    await writer.must(
      'publishPost',
      copy,
      `deletedId post { id ${FIELDS} publishedAt commentCount revisions { totalCount } }`,
    ),
  ).toEqual({
    deletedId: copy.id,
    post: {
      ...edited,
      id: post.id,
      publishedAt: '2020-01-02T00:00:00.000Z',
      commentCount: 1,
      revisions: { totalCount: 2 },
    },
  });
  expect(await readPost(writer, copy, 'id')).toBeNull();
  expect(await routesOf(own.guest, ['/2020/old'])).toEqual(['308 /2020/new']);
  await writer.createPost({ title: 'Last' });
  expect((await receiver.take(4)).map(({ type }) => type)).toEqual([
    'post.published',
    'comment.published',
    'post.updated',
    'post.published',
  ]);
  expect(await subscription.take(1)).toEqual([{ data: { postPublished: { title: 'Last' } } }]);
});

it('conflicts after an edit of the original, but not after a change of its authors or featured', async () => {
  const { post, copy } = await postWithCopy();
  const writer = await blog.as('WRITER');
  await editPost(editor, post, { featured: true, coauthorIds: [writer.id] });
  expect(await readPost(writer, copy, 'featured')).toEqual({ featured: true });
  expect(
    await editor.problems('updatePost', {
      id: copy.id,
      input: { coauthorIds: [], featured: false },
    }),
  ).toEqual(['INVALID input.coauthorIds', 'INVALID input.featured']);
  await writer.must('publishPost', copy);

  const second = await createCopy(editor, post);
  await editPost(editor, post, { tags: ['Meanwhile'] });
  expect(await editor.problems('publishPost', second)).toEqual(['CONFLICT id']);
  const overwritten = await editor.must(
    'publishPost',
    { ...second, overwrite: true },
    'post { featured tags { name } }',
  );
  expect(overwritten.post).toEqual({ featured: true, tags: [] });
});

it('publishes a scheduled copy when it is due, and makes one that conflicts a draft', async () => {
  const [due, conflicting, cancelled, withdrawn] = [
    await postWithCopy(),
    await postWithCopy(),
    await postWithCopy(),
    await postWithCopy(),
  ];
  for (const { copy } of [due, conflicting, cancelled, withdrawn]) {
    const scheduled = await editor.must(
      'publishPost',
      { ...copy, at: blog.clock.in(HOUR) },
      'deletedId post { id status }',
    );
    expect(scheduled).toEqual({ deletedId: null, post: { ...copy, status: 'SCHEDULED' } });
  }
  expect(await titlesOf(editor, 'filter: { status: [SCHEDULED] }')).toEqual([]);
  await editPost(editor, conflicting.post, { content: 'Meanwhile' });
  await editor.must('unpublishPost', cancelled.copy);
  await editor.must('unpublishPost', { id: withdrawn.post.id });
  blog.clock.advance(HOUR);

  const untouched = { title: 'Live', status: 'PUBLISHED', workingCopy: { status: 'DRAFT' } };
  await expect
    .poll(() =>
      Promise.all([due, conflicting, cancelled, withdrawn].map(({ post }) => stateOf(post))),
    )
    .toEqual([
      { title: 'Edited', status: 'PUBLISHED', workingCopy: null },
      untouched,
      untouched,
      { ...untouched, status: 'DRAFT' },
    ]);
});

it('refuses what a copy cannot do', async () => {
  const { copy } = await postWithCopy();
  const draft = await editor.createPost({ publish: false });
  expect([
    await editor.outcome('createWorkingCopy', { postId: draft.id }),
    await editor.outcome('createWorkingCopy', { postId: copy.id }),
    await editor.outcome('trashPost', copy),
    await editor.outcome('publishPost', { ...copy, at: '2020-01-01T00:00:00Z' }),
    await editor.outcome('updatePost', { ...copy, input: { slug: draft.slug } }),
    await editor.outcome('addComment', { input: { postId: copy.id, content: 'Hi' } }),
  ]).toEqual(['INVALID', 'INVALID', 'INVALID', 'INVALID', 'TAKEN', 'COMMENTS_CLOSED']);
});

it('previews a copy, frees its slug when it is discarded, and goes with its original', async () => {
  const { post, copy } = await postWithCopy();
  await editPost(editor, copy, { slug: 'planned', tags: ['Planned'] });
  const { token } = await editor.must('createPreviewToken', { postId: copy.id }, 'token');
  expect(
    await blog.guest.query(`{ post(previewToken: "${token}") { title original { title } } }`),
  ).toEqual({
    post: { title: 'Edited', original: { title: 'Live' } },
  });
  await editor.must('deletePost', copy);
  expect(await stateOf(post)).toEqual({ title: 'Live', status: 'PUBLISHED', workingCopy: null });

  const second = await createCopy(editor, post);
  await editPost(editor, second, { slug: 'planned', tags: ['Planned'] });
  await editor.must('trashPost', { id: post.id });
  expect(await editor.outcome('publishPost', second)).toBe('CONFLICT');
  await editor.must('deletePost', { id: post.id });
  expect(await readPost(editor, second, 'id')).toBeNull();
  expect(await blog.sql`select from tags where name = 'Planned'`).toHaveLength(0);
});

it('makes one copy, and publishes it once, however many ask at the same time', async () => {
  const post = await editor.createPost();
  const copies = await Promise.all([1, 2, 3, 4].map(() => createCopy(editor, post)));
  expect(new Set(copies.map(({ id }) => id)).size).toBe(1);
  const outcomes = await Promise.all(copies.map((copy) => editor.outcome('publishPost', copy)));
  expect(outcomes.sort()).toEqual(['NOT_FOUND', 'NOT_FOUND', 'NOT_FOUND', 'OK']);
});
