import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { somePng } from '../support/media.ts';
import { click, describeInBrowser, expectAccessible, fill, textsOf } from './admin.ts';
import {
  bodyBox,
  expectPosts,
  expectStatus,
  openEditor,
  postsOf,
  publish,
  saveNow,
  titleBox,
  transfer,
  typeAtEnd,
} from './editor.ts';

describeInBrowser('writing in the editor', () => {
  it('writes with Markdown shortcuts and a pasted picture, and publishes', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page, complaints, addresses } = await openEditor(blog, writer);
    await expectAccessible(page);
    await titleBox(page).pressSequentially('Herons\n');
    await page.keyboard.type('## Still\n**Very** `still` [eels](/eels) $$a^2$$\n- one\n\n');
    await page.keyboard.type('```js\nlet a = *b*;\n```\n$$\nx_1\n$$\n| a | b |\n1\n\n');
    await transfer(page, 'paste', { name: 'heron.png', bytes: await somePng() });
    await bodyBox(page).locator('.picture img').click();
    await page.keyboard.press('Enter');
    await fill(page.getByRole('dialog'), { 'Alt text': 'A heron' });
    await click(page, 'Apply');
    await expect.poll(() => bodyBox(page).locator('math').count()).toBe(2);
    await expectAccessible(page);
    await publish(page);

    const { post } = await blog.guest.query('{ post(slug: "herons") { title content html } }');
    const [url] = new RegExp(`${blog.origin}/media/\\w+/heron.png`).exec(post.content) ?? [];
    const blocks = [
      '## Still',
      '**Very** `still` [eels](/eels) $`a^2`$',
      '- one',
      '```js\nlet a = *b*;\n```',
      '$$\nx_1\n$$',
      '| a | b |\n| - | - |\n| 1 |   |',
      `![A heron](${url})`,
    ];
    expect(post).toEqual({
      title: 'Herons',
      content: blocks.join('\n\n'),
      html: expect.stringContaining('srcset='),
    });
    expect(complaints).toEqual([]);
    expect(addresses.filter((address) => !address.startsWith(blog.origin))).toEqual([]);
  });

  it('has a menu of blocks, a toolbar, dropped files and the source', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page, complaints } = await openEditor(blog, writer);
    await bodyBox(page).pressSequentially('/');
    await expectAccessible(page);
    await page.keyboard.type('quo\nWords');
    await page.keyboard.press('Shift+Home');
    await click(page, 'Italic');
    await page.keyboard.press('Control+k');
    await fill(page.getByRole('dialog'), { Address: 'example.org' });
    await click(page, 'Apply');
    await transfer(page, 'drop', { name: 'notes.txt', bytes: Buffer.from('Not a picture') });
    await textsOf(page.locator('.toast')).toEqual([
      expect.stringContaining('notes.txt was not uploaded'),
    ]);
    await transfer(page, 'drop', { name: 'a.png', bytes: await somePng() });
    await bodyBox(page).locator('.picture img').waitFor();

    await click(page, 'Markdown source');
    await textsOf(page.locator('.cm-line').last()).toEqual(['> [*Words*](https://example.org)']);
    await expectAccessible(page);
    await typeAtEnd(page, ' <b>more</b>');
    await page.keyboard.press('Control+/');
    await typeAtEnd(page, '!');
    await page.keyboard.type('\n\n');
    await transfer(page, 'paste', { text: '1. Pasted\n2. *Markdown*' });
    await textsOf(bodyBox(page).locator('ol em')).toEqual(['Markdown']);
    await saveNow(page);
    const [{ content }] = await postsOf(writer);
    expect(content.replace(/\(http:\S+a.png\)/, '(a.png)')).toBe(
      '> ![](a.png)\n>\n> [*Words*](https://example.org) <b>more</b>!\n\n1. Pasted\n2. *Markdown*',
    );
    expect(complaints).toEqual([expect.stringContaining('status of 415')]);
  });

  it('keeps edits of a live post unpublished until they are published or discarded', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const post = await writer.createPost({ content: 'Live.' });
    const { page } = await openEditor(blog, writer, post);
    const fields = 'content workingCopy { content }';
    expect(await page.getByRole('button', { name: 'Update' }).isDisabled()).toBe(true);
    await typeAtEnd(page, ' Edited.');
    await expectPosts(writer, fields).toEqual([
      { content: 'Live.', workingCopy: { content: 'Live. Edited.' } },
    ]);
    await page.reload();
    await page.getByText('Unpublished edits').waitFor();
    await publish(page, { opener: 'Update' });
    expect(await postsOf(writer, fields)).toEqual([
      { content: 'Live. Edited.', workingCopy: null },
    ]);

    await typeAtEnd(page, ' Again.');
    await saveNow(page);
    await click(page, 'Settings');
    await click(page, 'Discard unpublished edits');
    await click(page, 'Discard');
    await textsOf(page.locator('.ProseMirror')).toEqual(['Live. Edited.']);
    expect(await postsOf(writer, fields)).toEqual([
      { content: 'Live. Edited.', workingCopy: null },
    ]);
  });

  it('asks before edits replace a live post that has changed since', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const post = await writer.createPost({ content: 'Live.' });
    const { page } = await openEditor(blog, writer, post);
    await typeAtEnd(page, ' Mine.');
    await saveNow(page);
    await writer.must('updatePost', { id: post.id, input: { content: 'Live. Theirs.' } });
    await click(page, 'Update');
    await click(page, 'Publish now');
    await textsOf(page.getByRole('region', { name: 'Differences' }).locator('del')).toEqual([
      'Theirs',
    ]);
    expect(await postsOf(writer, 'content')).toEqual([{ content: 'Live. Theirs.' }]);
    await click(page, 'Replace it and publish now');
    await expectPosts(writer, 'content').toEqual([{ content: 'Live. Mine.' }]);
  });

  it("saves the drawer's fields, shows a refusal beside its field, and schedules in the site's zone", async () => {
    const blog = await startBlog({ SITE_TIME_ZONE: 'America/New_York' });
    const [editor, other] = [await blog.as('EDITOR'), await blog.as('WRITER', { name: 'Bo' })];
    await editor.must('createTag', { input: { name: 'Marsh', taxonomy: 'CATEGORY' } });
    await other.createPost({ slug: 'taken', kind: 'PAGE' });
    const post = await editor.createPost({ title: 'Herons', publish: false });
    const { page } = await openEditor(blog, editor, post);
    await click(page, 'Settings');
    const drawer = page.getByRole('dialog');
    await fill(drawer, { Slug: 'taken', Excerpt: 'In short.' });
    await textsOf(drawer.locator('.field', { hasText: 'Slug' }).getByRole('alert')).toEqual([
      'Another post has or had this slug.',
    ]);
    await expectPosts(editor, 'slug customExcerpt').toEqual([
      { slug: 'herons', customExcerpt: 'In short.' },
    ]);

    await fill(drawer, { Slug: 'grey-herons' });
    await drawer.getByLabel('Tags', { exact: true }).pressSequentially('birds,eels\n');
    await drawer.getByLabel('Marsh').check();
    for (const fold of await drawer.locator('summary').all()) await fold.click();
    await drawer.getByLabel('Co-authors').selectOption('Bo');
    await click(drawer, 'Add a field');
    await fill(drawer, { Description: 'For search.', Name: 'mood', Value: 'calm' });
    await expectAccessible(page);
    await click(drawer.getByRole('group', { name: 'Cover' }), 'Choose a picture');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'cover.png', mimeType: 'image/png', buffer: await somePng() });
    await fill(drawer, { 'Alt text': 'Reeds' });
    await page.keyboard.press('Escape');

    await click(page, 'Publish');
    await page.getByLabel('At another time').check();
    await fill(page, { 'Date and time': '2099-07-01T09:30' });
    await expectAccessible(page);
    await click(page, 'Schedule');
    const fields = `status publishedAt slug tags { name } authors { id } coverImage { alt }
      customSeo { description } customFields { name value }`;
    await expectPosts(editor, fields).toEqual([
      {
        ...{ status: 'SCHEDULED', publishedAt: '2099-07-01T13:30:00.000Z', slug: 'grey-herons' },
        tags: [{ name: 'Marsh' }, { name: 'birds' }, { name: 'eels' }],
        authors: [{ id: editor.id }, { id: other.id }],
        coverImage: { alt: 'Reeds' },
        customSeo: { description: 'For search.' },
        customFields: [{ name: 'mood', value: 'calm' }],
      },
    ]);
  });

  it('previews without calling another host, and restores a revision from its diff', async () => {
    const blog = await startBlog({ PREVIEW_PATH: '/preview/{token}' });
    const writer = await blog.as('WRITER');
    const old =
      'Old words.\n\n![Far](https://far.example/a.png)\n\n<iframe src="https://youtube.com/embed/x"></iframe>';
    const post = await writer.createPost({ content: old, publish: false });
    await writer.must('updatePost', { id: post.id, input: { content: old.replace('Old', 'New') } });
    const { page, complaints, addresses } = await openEditor(blog, writer, post);
    await click(page, 'Preview');
    await textsOf(page.getByRole('article').locator('.placeholder')).toEqual([
      'Far (shown from far.example on the site)',
      'A player (shown from youtube.com on the site)',
    ]);
    const link = await page.getByRole('link', { name: 'Open on the site' }).getAttribute('href');
    const shown = await blog.guest.query(
      `{ post(previewToken: "${link.split('/').pop()}") { id } }`,
    );
    expect(shown.post).toEqual({ id: post.id });
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    await click(page, 'Revisions');
    await page.getByRole('button', { name: 'Version 1' }).click();
    await textsOf(page.getByRole('region', { name: 'Differences' }).locator('del, ins')).toEqual([
      'New',
      'Old',
    ]);
    await expectAccessible(page);
    await click(page, 'Restore this version');
    await textsOf(page.locator('.ProseMirror p').first()).toEqual(['Old words.']);
    await expectPosts(writer, 'content').toEqual([{ content: old }]);
    expect(complaints).toEqual([]);
    expect(addresses.filter((address) => !address.startsWith(blog.origin))).toEqual([]);
  });

  it('takes right-to-left text and an input method, even while a save comes back', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page } = await openEditor(blog, writer);
    const input = await page.context().newCDPSession(page);
    const compose = (text) =>
      input.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
    await compose('さ');
    await input.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      windowsVirtualKeyCode: 229,
    });
    await input.send('Input.insertText', { text: '鷺' });
    await bodyBox(page).pressSequentially('- مرحبا\n\n');
    await compose('にほ');
    await expectStatus(page, 'Saved');
    await compose('にほん');
    await input.send('Input.insertText', { text: '日本' });
    await expectPosts(writer).toEqual([{ title: '鷺', content: '- مرحبا\n\n日本' }]);
    expect(
      await bodyBox(page)
        .locator('ul')
        .evaluate((list) => list.matches(':dir(rtl)')),
    ).toBe(true);
  });

  it('adds no tag for the Enter with which an input method confirms a word in Safari', async () => {
    const blog = await startBlog();
    const { page } = await openEditor(blog, await blog.as('WRITER'));
    await click(page, 'Settings');
    const field = page.getByLabel('Tags', { exact: true });
    await field.fill('鷺');
    // Safari has ended the composition by then, so only the key code tells.
    await field.dispatchEvent('keydown', { key: 'Enter', keyCode: 229 });
    await page.keyboard.insertText('草');
    await page.keyboard.press('Enter');
    await textsOf(page.locator('.chips bdi')).toEqual(['鷺草']);
  });
});
