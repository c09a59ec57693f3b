import fc from 'fast-check';
import { expect, it } from 'vitest';
import { moveDown, moveIn, moveOut, moveUp, remove } from '../../admin/settings/menu-outline.ts';
import { startBlog } from '../support/blog.ts';
import { createTag } from '../support/site.ts';
import { click, describeInBrowser, expectAccessible, fill, openAdmin, textsOf } from './admin.ts';

async function open(role, path, prepare = async () => {}) {
  const blog = await startBlog();
  const account = await blog.as(role);
  await prepare(account);
  return { account, ...(await openAdmin(blog, account, path)) };
}

async function save(page) {
  await page.getByText('Unsaved changes').waitFor();
  await click(page, 'Save');
  await page.getByText('Unsaved changes').waitFor({ state: 'detached' });
}

const valueOf = (page, label) =>
  expect.poll(() => page.getByLabel(label, { exact: true }).inputValue());

it('loses no menu item and keeps to three levels, whatever is moved or removed', () => {
  const action = fc.constantFrom(moveUp, moveDown, moveIn, moveIn, moveIn, moveOut, remove);
  const idsOf = (items) => new Set(items.map(({ id }) => id));
  fc.assert(
    fc.property(fc.array(fc.tuple(action, fc.nat()), { maxLength: 40, size: 'max' }), (steps) => {
      let items = Array.from({ length: 10 }, (_, id) => ({ id, level: 1 }));
      for (const [act, place] of steps) {
        if (items.length === 0) return;
        const index = place % items.length;
        const kept = act === remove ? items.toSpliced(index, 1) : items;
        items = act(items, index) ?? items;
        expect([items.length, idsOf(items)]).toEqual([kept.length, idsOf(kept)]);
        const deepestAt = (at) => Math.min((items[at - 1]?.level ?? 0) + 1, 3);
        expect(items.filter(({ level }, at) => level < 1 || level > deepestAt(at))).toEqual([]);
      }
    }),
  );
});

describeInBrowser('the settings', () => {
  it('sends only what changed, keeps it through a refetch, and shows what is fixed', async () => {
    const { account: admin, page, complaints } = await open('ADMIN', '/settings');
    const inputs = [];
    page.on('request', (request) => inputs.push(request.postDataJSON()?.variables.input));
    await fill(page, { Title: 'Field Notes' });
    await page.getByLabel('Time zone').selectOption('Europe/Berlin');
    await admin.must('updateSite', { input: { title: 'Theirs', description: 'Herons' } });
    await page.evaluate('dispatchEvent(new Event("visibilitychange"))');
    await valueOf(page, 'Description').toBe('Herons');
    await expectAccessible(page);

    await click(page, 'Addresses', 'link');
    await page.getByText('Fixed by SITE_URL').waitFor();
    expect(await page.getByLabel('Site address').isEditable()).toBe(false);
    await fill(page, { Posts: '/no-slug' });
    await click(page, 'Save');
    await page.locator('[name=postPath][aria-invalid=true]:focus').waitFor();
    await click(page, 'Discard');
    await valueOf(page, 'Posts').toBe('/posts/{slug}');
    await textsOf(page.getByRole('alert')).toEqual([]);

    await click(page, 'Moderation', 'link');
    await page.getByRole('radio', { name: /^All guests/ }).check();
    await save(page);
    await click(page, 'Site', 'link');
    await save(page);
    expect(inputs.filter(Boolean)).toEqual([
      { postPath: '/no-slug' },
      { moderation: 'ALL' },
      { title: 'Field Notes', timeZone: 'Europe/Berlin' },
    ]);
    expect(await admin.query('{ site { title description timeZone moderation } }')).toEqual({
      site: {
        title: 'Field Notes',
        description: 'Herons',
        timeZone: 'Europe/Berlin',
        moderation: 'ALL',
      },
    });
    expect(complaints).toEqual([]);
  });

  it('edits a menu by keyboard, and keeps its hidden items', async () => {
    const { account, page, complaints } = await open('EDITOR', '/settings', async (editor) => {
      const { id: postId } = await editor.createPost({ slug: 'soon', publish: false });
      await createTag(editor, 'Birds');
      const items = [
        { label: 'Home', url: '/' },
        { label: 'Soon', postId, children: [{ label: 'Feed', url: '/feed.xml' }] },
        { label: 'Old', url: '/old' },
      ];
      await editor.must('setMenu', { name: 'main', items });
    });
    const item = (name) => page.getByRole('group', { name, exact: true });
    const press = (scope, name) => scope.getByRole('button', { name }).press('Enter');
    await press(item('Old'), 'Remove');
    await page.keyboard.press('Enter');
    await page.getByRole('searchbox').fill('bird');
    await press(page.getByRole('dialog'), 'Birds');
    await press(item('Birds'), 'Move up');
    // The button keeps the focus as its item moves.
    await page.keyboard.press('Enter');
    await page.getByText('Moved to place 1 of 4').waitFor();
    await press(item('Birds'), 'Move down');
    await page.keyboard.press('Enter');
    await page.getByText('Moved to place 4 of 4').waitFor();
    await press(item('Birds'), 'Move up');
    await press(item('Soon'), 'Nest under');
    const nestBirds = item('Birds').getByRole('button', { name: 'Nest under' });
    expect(await nestBirds.getAttribute('aria-disabled')).toBe('true');

    await press(page, 'Add an address');
    await page.keyboard.type('Mail');
    await press(item('Mail'), 'Nest under');
    await press(page, 'Save');
    await textsOf(item('Mail').getByRole('alert')).toEqual(['Give an address.']);
    await press(item('Mail'), 'Move up');
    await press(item('Mail'), 'Move out');
    await textsOf(item('Mail').getByRole('alert')).toEqual(['Give an address.']);
    await expectAccessible(page);
    await fill(item('Mail'), { Address: 'mailto:a@example.com' });
    await save(page);

    const { site } = await account.query(`{ site { menu(name: "main") {
      items(includeHidden: true) { url children { url children { url } } } } } }`);
    const soon = { url: 'https://blog.example/posts/soon', children: [{ url: '/feed.xml' }] };
    expect(site.menu.items).toEqual([
      { url: '/', children: [] },
      { url: 'https://blog.example/tags/birds', children: [soon] },
      { url: 'mailto:a@example.com', children: [] },
    ]);
    expect(complaints).toEqual([]);
  });

  it('makes and deletes a menu, and does not empty one whose name is given again', async () => {
    const { account: editor, page } = await open('EDITOR', '/settings?tab=site');
    await page.getByText('No menus').waitFor();
    const tabs = page.getByRole('navigation', { name: 'Kinds of settings' }).getByRole('link');
    await textsOf(tabs).toEqual(['Menus', 'Redirects', 'Block list']);
    await click(page, 'New menu');
    await editor.must('setMenu', { name: 'main', items: [{ label: 'Home', url: '/' }] });
    await fill(page, { Name: 'main ' });
    await click(page, 'Create');
    await textsOf(page.getByRole('alert')).toEqual(['A menu has this name.']);
    await fill(page, { Name: 'side' });
    await click(page, 'Create');
    await page.getByText('This menu is empty').waitFor();
    await click(page, 'Delete menu');
    await click(page, 'Delete');
    await valueOf(page, 'Label').toBe('Home');
    expect(await editor.query('{ site { menus { name } } }')).toEqual({
      site: { menus: [{ name: 'main' }] },
    });
  });

  it('pages, finds and changes redirects, and names the line of a bad block list entry', async () => {
    const { account, page } = await open('EDITOR', '/settings?tab=redirects', async (editor) => {
      for (let n = 1; n <= 51; n++) await editor.must('setRedirect', { from: `/${n}`, to: '/' });
    });
    const paths = () => textsOf(page.locator('.row-title'));
    await click(page, 'Show more');
    await paths().toHaveLength(51);
    await page.getByRole('searchbox').fill('51');
    await paths().toEqual(['/51']);
    await click(page, 'Change /51');
    await fill(page, { From: '/51a', To: '/51a' });
    await click(page, 'Save');
    await page.locator('[name=to][aria-invalid=true]').waitFor();
    await fill(page, { To: '/new' });
    await page.getByLabel('Permanent').uncheck();
    await click(page, 'Save');
    await click(page, 'New redirect');
    await fill(page, { From: '/51b', To: '/' });
    await click(page, 'Save');
    await paths().toEqual(['/51a', '/51b']);
    await click(page, 'Delete /51b');
    await click(page, 'Delete');
    await paths().toEqual(['/51a']);
    await expectAccessible(page);

    await click(page, 'Block list', 'link');
    const entries = page.getByLabel('Words, phrases');
    await entries.fill(`casino\n\n${'x'.repeat(255)}`);
    await click(page, 'Save');
    await textsOf(page.getByRole('alert')).toEqual([expect.stringMatching(/^Line 3: /)]);
    await entries.fill('casino\n\nCASINO\n spam.example\n');
    await save(page);
    expect(await entries.inputValue()).toBe('casino\nspam.example');
    expect(
      await account.query(
        '{ blockList redirects(filter: { text: "51" }) { nodes { from to permanent } } }',
      ),
    ).toEqual({
      blockList: ['casino', 'spam.example'],
      redirects: { nodes: [{ from: '/51a', to: '/new', permanent: false }] },
    });
  });
});
