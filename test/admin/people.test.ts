import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { linkIn, startMailingBlog, tokenOf } from '../support/mailbox.ts';
import {
  click,
  describeInBrowser,
  expectAccessible,
  fill,
  openAdmin,
  PASSWORD,
  textsOf,
} from './admin.ts';

const namesOn = (page) => textsOf(page.locator('.row-title bdi'));
const problemsAt = (scope, label) =>
  textsOf(scope.locator('.field', { hasText: label }).getByRole('alert'));

describeInBrowser('the list of people', () => {
  it('invites someone, mails the link and offers it to copy, even without a clipboard', async () => {
    const blog = await startMailingBlog();
    const admin = await blog.as('ADMIN', { name: 'Ada' });
    const { page, complaints } = await openAdmin(blog, admin, '/people');
    const dialog = page.getByRole('dialog');
    await click(page, 'Invite someone');
    await fill(dialog, { Name: 'ليلى', 'E-mail': admin.email });
    await dialog.getByRole('radio', { name: /^Editor/ }).check();
    await click(dialog, 'Invite');
    await problemsAt(dialog, 'E-mail').toEqual(['An account already has this e-mail address.']);
    await expectAccessible(page);

    await fill(dialog, { 'E-mail': 'layla@example.com' });
    await click(dialog, 'Invite');
    const link = await dialog.getByLabel('Link').inputValue();
    await page.evaluate('delete Navigator.prototype.clipboard');
    await page.keyboard.press('Enter');
    await dialog.getByText('The text is selected.').waitFor();
    expect(await page.evaluate('getSelection().toString()')).toBe(link);
    await click(dialog, 'Done');
    await page.locator('.row', { hasText: 'ليلى' }).getByText('No password yet').waitFor();
    await expectAccessible(page);

    const mail = await blog.mailbox.next();
    expect(mail.recipients).toEqual(['layla@example.com']);
    expect(linkIn(mail, '/admin/password')).toBeDefined();
    const input = { token: tokenOf(link), password: PASSWORD };
    expect(await blog.guest.must('setPassword', { input }, 'author { name role }')).toEqual({
      author: { name: 'ليلى', role: 'EDITOR' },
    });
    expect(complaints).toEqual([]);
  });

  it('offers the link again if the account was made and its link was not', async () => {
    const blog = await startBlog();
    const { page } = await openAdmin(blog, await blog.as('ADMIN'), '/people');
    let failures = 0;
    await page.route('**/graphql', (route) =>
      route.request().postData().includes('createPasswordLink') && failures++ === 0
        ? route.abort()
        : route.continue(),
    );
    await click(page, 'Invite someone');
    await fill(page, { Name: 'Wren', 'E-mail': 'wren@example.com' });
    await click(page, 'Invite');
    await click(page, 'Make a link');
    expect(await page.getByLabel('Link', { exact: true }).inputValue()).toContain('/password#');
  });

  it('keeps its filters in the address, changes a role, and keeps the last admin', async () => {
    const blog = await startBlog();
    const admin = await blog.as('ADMIN', { name: 'Ada' });
    const member = await blog.as('MEMBER', { name: 'Milo' });
    await blog.as('MEMBER', { name: 'Nia' });
    await blog.sql`update authors set email = null, email_key = null where name = 'Milo'`;
    const { page } = await openAdmin(blog, admin, '/people');
    await namesOn(page).toEqual(['Ada', 'Milo', 'Nia']);

    await click(page, 'Edit Ada');
    await page.getByRole('radio', { name: /^Writer/ }).check();
    await click(page, 'Save');
    await textsOf(page.getByRole('radiogroup').getByRole('alert')).toEqual([
      'This is the last admin. Make another one first.',
    ]);
    await click(page, 'Cancel');

    await click(page, 'Members', 'link');
    await namesOn(page).toEqual(['Milo', 'Nia']);
    await page.getByRole('searchbox').fill('mil');
    await page.waitForURL('**/people?role=member&q=mil');
    await page.reload();
    await namesOn(page).toEqual(['Milo']);
    await click(page, 'Edit Milo');
    await page.getByRole('radio', { name: /^Writer/ }).check();
    await click(page, 'Save');
    await page.getByText('Nobody matches').waitFor();
    expect(await member.query('{ viewer { role email } }')).toEqual({
      viewer: { role: 'WRITER', email: null },
    });
  });

  it('deletes an author once their drafts have an heir', async () => {
    const blog = await startBlog();
    const admin = await blog.as('ADMIN', { name: 'Ada' });
    const { id } = await (await blog.as('WRITER', { name: 'Wren' })).createPost({ publish: false });
    const { page } = await openAdmin(blog, admin, '/people');
    await click(page, 'Delete Wren');
    await click(page, 'Delete');
    await problemsAt(page, 'Give the posts to').toHaveLength(1);
    await page.getByLabel('Give the posts to').selectOption({ label: 'Ada' });
    await click(page, 'Delete');
    await namesOn(page).toEqual(['Ada']);
    expect(await admin.query(`{ post(id: "${id}") { author { name } } }`)).toEqual({
      post: { author: { name: 'Ada' } },
    });
  });
});
