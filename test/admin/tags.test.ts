import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { upload } from '../support/media.ts';
import { times } from '../support/queries.ts';
import { click, describeInBrowser, expectAccessible, fill, openAdmin, textsOf } from './admin.ts';

const blog = await startBlog();
const editor = await blog.as('EDITOR');

const namesOn = (page) => textsOf(page.locator('.row-title'));

async function readTags(nameContains, fields) {
  const query = `{ tags(filter: { includeEmpty: true, nameContains: "${nameContains}" }) { nodes { ${fields} } } }`;
  return (await editor.query(query)).tags.nodes;
}

async function submit(page, name) {
  await click(page.getByRole('dialog'), name);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

describeInBrowser('tags and categories', () => {
  it('pages and searches the tags, edits one, and merges it into one that is searched for', async () => {
    await editor.createPost({ title: 'Herons', tags: ['wadres'] });
    await editor.createPost({ title: 'Lists', tags: [...times(55, (i) => `list ${i}`), 'waders'] });
    const picture = await upload(blog, editor, 'mud.png');
    const { page, complaints } = await openAdmin(blog, editor, '/tags');
    await namesOn(page).toHaveLength(50);
    await click(page, 'Show more');
    await namesOn(page).toHaveLength(57);
    await page.getByRole('searchbox').fill('wad');
    await namesOn(page).toEqual(['waders', 'wadres']);

    await click(page, 'waders');
    await fill(page, { Name: 'Wading birds', Slug: 'wadres', Description: 'Long legs.' });
    await click(page, 'Choose a picture');
    await click(page, 'mud.png');
    await click(page, 'Save');
    await page.locator('[name=slug][aria-invalid=true]').waitFor();
    await expectAccessible(page);
    await fill(page, { Slug: 'wading' });
    await submit(page, 'Save');

    await click(page, 'Merge wadres');
    const dialog = page.getByRole('dialog');
    await click(dialog, 'Merge');
    await textsOf(dialog.getByRole('alert')).toEqual(['Choose what to merge it into.']);
    await dialog.getByRole('searchbox').fill('wad');
    await textsOf(dialog.locator('label bdi')).toEqual(['Wading birds']);
    await dialog.getByRole('radio').check();
    await expectAccessible(page);
    await submit(page, 'Merge');
    expect(await readTags('wad', 'name slug description postCount image { url }')).toEqual([
      {
        name: 'Wading birds',
        slug: 'wading',
        description: 'Long legs.',
        postCount: 2,
        image: { url: picture.url },
      },
    ]);
    expect(complaints).toEqual([]);
    await click(page, '2 published posts', 'link');
    await namesOn(page).toEqual(['Lists', 'Herons']);
    expect(page.url()).toBe(`${blog.origin}/admin/posts?tag=wading&status=published`);
  });

  it('builds the category tree, converts a tag, and deletes a category', async () => {
    await editor.must('createTag', { input: { name: 'River Dee' } });
    const { page } = await openAdmin(blog, editor, '/tags?show=categories');
    await page.getByText('No categories yet').waitFor();
    for (const [name, parent] of [
      ['Places', 'None'],
      ['Rivers', 'Places'],
    ]) {
      await click(page, 'New category');
      await fill(page, { Name: name });
      await page.getByLabel('Parent').selectOption({ label: parent });
      await submit(page, 'Create');
    }
    const tabs = page.getByRole('navigation', { name: 'Kind' });
    await click(tabs, 'Tags', 'link');
    await page.getByRole('searchbox').fill('dee');
    await namesOn(page).toEqual(['River Dee']);
    await click(page, 'River Dee');
    await page.getByRole('dialog').getByLabel('Kind').selectOption('Category');
    await page.getByLabel('Parent').selectOption('Places › Rivers');
    await submit(page, 'Save');
    await click(tabs, 'Categories', 'link');
    await namesOn(page).toEqual(['Places', 'Rivers', 'River Dee']);
    await expectAccessible(page);

    await click(page, 'Delete Rivers');
    await submit(page, 'Delete');
    expect(await readTags('river', 'name taxonomy parent { name }')).toEqual([
      { name: 'River Dee', taxonomy: 'CATEGORY', parent: { name: 'Places' } },
    ]);
  });
});
