import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { createCopy, readPost } from '../../support/site.ts';

const blog = await startBlog();
const writer = await blog.as('WRITER');
const relatedTo = async (post, first) =>
  (await readPost(writer, post, `related(first: ${first}) { title }`)).related.map(
    ({ title }) => title,
  );

it('ranks by the rarest tag in common, then by other tags, then by date, within one language', async () => {
  const post = await writer.createPost({ title: 'Source', tags: ['rare', 'common', 'usual'] });
  for (const [title, tags, more] of [
    ['Rare', ['rare'], { customLanguage: 'en-GB' }],
    ['Two', ['common', 'usual']],
    ['Common', ['common']],
    ['Usual', ['usual']],
    ['Nothing', []],
    ['Draft', ['rare'], { publish: false }],
    ['Page', ['rare'], { kind: 'PAGE' }],
    ['German', ['rare'], { customLanguage: 'de' }],
  ]) {
    await writer.createPost({ title, tags, ...more });
  }
  const expected = ['Rare', 'Two', 'Usual', 'Common', 'Nothing'];
  expect(await relatedTo(post, 20)).toEqual(expected);
  expect(await relatedTo(post, 2)).toEqual(expected.slice(0, 2));
  expect(await relatedTo(await createCopy(writer, post), 20)).toEqual(expected);
  expect(await relatedTo(await writer.createPost({ customLanguage: 'de-AT' }), 3)).toEqual([
    'German',
  ]);
  expect(await writer.errorCode(`{ post(id: "${post.id}") { related(first: 21) { id } } }`)).toBe(
    'BAD_USER_INPUT',
  );
});
