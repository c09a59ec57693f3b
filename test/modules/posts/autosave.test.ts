import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { MINUTE } from '../../support/clock.ts';
import { editPost, readPost } from '../../support/site.ts';

const blog = await startBlog();
const [writer, editor] = [await blog.as('WRITER'), await blog.as('EDITOR')];

it("replaces only the same person's recent autosave", async () => {
  const post = await writer.createPost({ content: 'first', publish: false });
  const autosave = (by, content) => editPost(by, post, { content, autosave: true });
  await autosave(writer, 'lost');
  await autosave(writer, 'old');
  blog.clock.advance(10 * MINUTE);
  await autosave(writer, 'mine');
  await autosave(editor, 'saved');
  await editPost(editor, post, { content: 'saved' });
  await autosave(editor, 'last');
  const { revisions } = await readPost(writer, post, 'revisions { nodes { version content } }');
  expect(revisions.nodes.map(({ version, content }) => `${version} ${content}`)).toEqual([
    '6 last',
    '5 saved',
    '4 mine',
    '3 old',
    '1 first',
  ]);
  expect(await writer.outcome('restorePostRevision', { id: post.id, version: 2 })).toBe(
    'NOT_FOUND',
  );
});

it('is a conflict on a published post', async () => {
  const { id } = await writer.createPost();
  expect(
    await writer.problems('updatePost', { id, input: { title: 'Half', autosave: true } }),
  ).toEqual(['CONFLICT input.autosave']);
});
