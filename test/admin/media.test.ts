import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { fixture, readMedia, somePdf, somePng, upload } from '../support/media.ts';
import { click, describeInBrowser, expectAccessible, fill, openAdmin, textsOf } from './admin.ts';

const blog = await startBlog();
const [editor, writer] = [await blog.as('EDITOR'), await blog.as('WRITER')];

const tilesOn = (page) =>
  expect.poll(async () => (await page.locator('.tile').allInnerTexts()).sort());

describeInBrowser('the media library', () => {
  it('uploads chosen and dropped files, and reports a refused one by itself', async () => {
    const { page } = await openAdmin(blog, writer, '/media');
    await page.getByText('No files yet').waitFor();
    const files = {
      'heron.png': await somePng(),
      'notes.txt': Buffer.from('Plain text.'),
      'song.mp3': fixture('clip.mp3'),
      'walk.webm': fixture('clip.webm'),
    };
    await page.locator('input[type=file]').setInputFiles(
      Object.entries(files).map(([name, buffer]) => ({
        name,
        buffer,
        mimeType: 'application/octet-stream',
      })),
    );
    const dataTransfer = await page.evaluateHandle(`{
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array([${[...somePdf()]}])], 'map.pdf'));
      data;
    }`);
    await page.dispatchEvent('main', 'drop', { dataTransfer });

    await tilesOn(page).toEqual(['heron.png', 'map.pdf', 'song.mp3', 'walk.webm']);
    const uploads = page.getByRole('list', { name: 'Uploads' }).getByRole('listitem');
    await textsOf(uploads).toEqual([expect.stringMatching(/^notes\.txt\n+\w/)]);
    expect((await writer.query('{ media { totalCount } }')).media.totalCount).toBe(4);
    await expectAccessible(page);
    await click(page, 'Dismiss notes.txt');
    await textsOf(uploads).toEqual([]);
    await page.getByRole('searchbox').fill('song');
    await tilesOn(page).toEqual(['song.mp3']);
  });

  it('edits a file, shows where it is used, and deletes it only once that is accepted', async () => {
    const media = await upload(blog, writer, 'wren.png');
    const post = await writer.createPost({ title: 'Wrens', coverImage: { url: media.url } });
    const { page, complaints } = await openAdmin(blog, writer, '/media?q=wren');
    await click(page, 'wren.png');
    const link = page.getByRole('link', { name: 'Wrens' });
    expect(await link.getAttribute('href')).toBe(`/admin/posts/${post.id}`);
    await fill(page, { 'Alt text': 'a'.repeat(1001), Caption: 'At dawn' });
    await click(page, 'Save');
    await page.locator('[name=alt][aria-invalid=true]').waitFor();
    await expectAccessible(page);
    await fill(page, { 'Alt text': 'A wren' });
    await click(page, 'Save');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await readMedia(writer, media, 'alt caption')).toEqual({
      alt: 'A wren',
      caption: 'At dawn',
    });

    await click(page, 'wren.png');
    await click(page, 'Delete');
    const question = page.getByRole('dialog', { name: 'Delete for good?' });
    await click(question, 'Delete');
    await textsOf(question.getByRole('alert')).toEqual([
      expect.stringMatching(/used by 1 post\. If you/),
    ]);
    expect(await readMedia(writer, media, 'fileName')).not.toBeNull();
    await question.getByRole('checkbox').check();
    await click(question, 'Delete');
    await page.getByText('No file matches').waitFor();
    expect(await readMedia(writer, media, 'fileName')).toBeNull();
    expect(complaints).toEqual([]);
  });

  it("lets a writer copy, but not change, someone else's file, even without a clipboard", async () => {
    const media = await upload(blog, editor, 'dipper.png');
    const { page } = await openAdmin(blog, writer, '/media');
    await page.evaluate('delete Navigator.prototype.clipboard');
    await click(page, 'dipper.png');
    const dialog = page.getByRole('dialog');
    await click(dialog, 'Copy');
    await expect.poll(() => page.evaluate('String(getSelection())')).toBe(media.url);
    expect(await dialog.getByRole('button', { name: /Save|Delete/ }).count()).toBe(0);
    expect(await dialog.getByLabel('Alt text').isEditable()).toBe(false);
  });

  it('does not choose a picture whose upload ends after the picker was closed', async () => {
    const { page } = await openAdmin(blog, writer, '/account');
    const field = page.getByRole('group', { name: 'Picture' });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route('**/media?name=*', (route) => released.then(() => route.fallback()));
    await click(field, 'Choose a picture');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'late.png', mimeType: 'image/png', buffer: await somePng() });
    await click(page.getByRole('dialog'), 'Close');
    const uploaded = page.waitForEvent('requestfinished', (it) => it.url().includes('/media?'));
    release();
    await uploaded;

    await field.getByRole('button').first().click();
    await page.getByRole('button', { name: 'late.png' }).waitFor();
    await click(page.getByRole('dialog'), 'Close');
    await textsOf(field.getByRole('button')).toEqual(['Choose a picture']);
  });
});
