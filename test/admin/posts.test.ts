import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { createCategory, createTag } from '../support/site.ts';
import { click, describeInBrowser, expectAccessible, openAdmin, textsOf } from './admin.ts';
import { postsOf, titleBox } from './editor.ts';

const titles = (page) => textsOf(page.locator('.post-row .row-title'));

describeInBrowser('the lists of posts', () => {
  it('filter by status, text and tag, keep that in the address, and mark unpublished edits', async () => {
    const blog = await startBlog();
    const editor = await blog.as('EDITOR');
    const live = await editor.createPost({ title: 'Herons <b>', tags: ['birds'] });
    await editor.must('createWorkingCopy', { postId: live.id });
    await editor.createPost({ title: 'Eels' });
    await editor.createPost({ title: 'مالك الحزين', tags: ['birds'], publish: false });
    await editor.createPost({ title: 'About', kind: 'PAGE' });
    const { page, complaints, addresses } = await openAdmin(blog, editor, '');
    await titles(page).toEqual(['مالك الحزين', 'Eels', 'Herons <b>']);
    await textsOf(
      page.locator('.post-row', { hasText: 'Unpublished edits' }).locator('.row-title'),
    ).toEqual(['Herons <b>']);
    await expectAccessible(page);

    await page.getByLabel('Tag', { exact: true }).selectOption('birds');
    await titles(page).toEqual(['مالك الحزين', 'Herons <b>']);
    await click(page.getByRole('navigation', { name: 'Status' }), 'Published', 'link');
    await titles(page).toEqual(['Herons <b>']);
    await page.getByRole('searchbox').fill('eel');
    await page.getByText('No post matches').waitFor();
    expect(page.url()).toBe(`${blog.origin}/admin/posts?tag=birds&status=published&q=eel`);
    await page.reload();
    await page.getByLabel('Tag', { exact: true }).selectOption('');
    await titles(page).toEqual(['Eels']);
    await click(page, 'Pages', 'link');
    await titles(page).toEqual(['About']);
    expect(addresses.filter((address) => address.includes('editor'))).toEqual([]);

    await page.keyboard.press('Control+k');
    await page.keyboard.type('eels');
    await textsOf(page.getByRole('dialog').getByRole('option')).toEqual([
      expect.stringContaining('Eels'),
    ]);
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    expect(await titleBox(page).inputValue()).toBe('Eels');
    await click(page, 'Posts', 'link');
    await titles(page).toEqual(['Eels']);
    expect(page.url()).toBe(`${blog.origin}/admin/posts?status=published&q=eel`);
    expect(complaints).toEqual([]);
  });

  it('offer every tag as a filter, and tell namesakes apart', async () => {
    const blog = await startBlog();
    const editor = await blog.as('EDITOR');
    await createCategory(editor, 'Waders', await createCategory(editor, 'Birds'));
    const names = ['Birds', ...Array.from({ length: 100 }, (_, index) => `Tag ${100 + index}`)];
    await Promise.all(names.map((name) => createTag(editor, name)));
    const { page } = await openAdmin(blog, editor, '/posts');
    const select = page.getByLabel('Tag', { exact: true });
    const optionsOf = (group) =>
      expect.poll(() => select.locator(`[label="${group}"] option`).allTextContents());
    await select.focus();
    await optionsOf('Tags').toEqual(names);
    await optionsOf('Categories').toEqual(['Birds', 'Waders (in Birds)']);
  });

  it('show a writer their own posts, and let them restore and empty the trash', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    await (await blog.as('WRITER')).createPost({ title: 'Not mine' });
    for (const title of ['Kept', 'Gone'])
      await writer.must('trashPost', { id: (await writer.createPost({ title })).id });
    const { page } = await openAdmin(blog, writer, '/posts?status=trash');
    await click(page.getByRole('listitem').filter({ hasText: 'Kept' }), 'Restore');
    await titles(page).toEqual(['Gone']);
    await click(page, 'Delete for good');
    await click(page.getByRole('dialog'), 'Delete');
    await page.getByText('The trash is empty').waitFor();
    await click(page, 'All', 'link');
    await titles(page).toEqual(['Kept']);
    expect(await postsOf(writer, 'title status')).toContainEqual({
      title: 'Kept',
      status: 'DRAFT',
    });
  });

  it('say when they cannot be loaded, and load at the next try', async () => {
    const blog = await startBlog();
    const { page } = await openAdmin(blog, await blog.as('WRITER'), '/posts');
    await page.getByText('Nothing is written yet').waitFor();
    await page.route('**/graphql', (route) => route.abort());
    await click(page, 'Pages', 'link');
    await textsOf(page.getByRole('alert')).toEqual([expect.stringContaining('cannot be reached')]);
    await page.unrouteAll();
    await click(page, 'Try again');
    await page.getByRole('link', { name: 'Write the first page' }).waitFor();
  });
});
