import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { editPost, readPost } from '../../support/site.ts';

const blog = await startBlog();
const writer = await blog.as('WRITER');

it('keeps custom fields in order and as given, until an update replaces or clears them', async () => {
  const customFields = [
    { name: 'subtitle', value: ' <b>\n' },
    { name: '__proto__', value: '' },
  ];
  const post = await writer.createPost({ customFields });
  const read = () =>
    readPost(blog.guest, post, 'version customFields { name value } customField(name: "subtitle")');
  await editPost(writer, post, { customFields });
  await editPost(writer, post, { title: 'New' });
  expect(await read()).toEqual({ version: 2, customFields, customField: ' <b>\n' });
  await editPost(writer, post, { customFields: null });
  expect(await read()).toEqual({ version: 3, customFields: [], customField: null });
});

it('names each wrong field, and a wrong language', async () => {
  const problems = (input) =>
    writer.problems('createPost', { input: { title: 'A', content: '', ...input } });
  const customFields = [
    { name: 'a', value: 'x'.repeat(10_001) },
    { name: 'a', value: '' },
    { name: ' ', value: '' },
  ];
  expect(await problems({ customLanguage: 'en_US', customFields })).toEqual([
    ...['INVALID input.customLanguage', 'TOO_LONG input.customFields.0.value'],
    ...['INVALID input.customFields.1.name', 'INVALID input.customFields.2.name'],
  ]);
  const tooMany = Array.from({ length: 51 }, (_, n) => ({ name: `${n}`, value: '' }));
  expect(await problems({ customFields: tooMany })).toEqual(['TOO_LONG input.customFields']);
});
