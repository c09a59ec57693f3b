import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { startMailingBlog } from '../support/mailbox.ts';
import {
  click,
  describeInBrowser,
  expectAccessible,
  fill,
  openAdmin,
  PASSWORD,
  textsOf,
} from './admin.ts';

describeInBrowser('the account', () => {
  it('lets a member edit their profile and notices, each without losing the other', async () => {
    const blog = await startMailingBlog();
    const member = await blog.as('MEMBER');
    const { page, complaints, addresses } = await openAdmin(blog, member, '/account');
    const profile = page.getByRole('form', { name: 'Profile' });
    const notices = page.getByRole('form', { name: 'Notices' });
    await fill(profile, { Name: 'Milo', Website: 'milo.example', Picture: 'not an address' });
    await notices.getByLabel('Replies to my comments').check();
    expect(await notices.getByRole('checkbox').count()).toBe(1);
    await click(notices, 'Save');
    await notices.getByText('Unsaved changes').waitFor({ state: 'detached' });

    await click(profile, 'Save');
    await textsOf(profile.locator('.field', { hasText: 'Picture' }).getByRole('alert')).toEqual([
      expect.stringContaining('must be a URL'),
    ]);
    await expectAccessible(page);
    await fill(profile, { Picture: 'https://milo.example/me.png' });
    await click(profile, 'Save');
    await expect.poll(() => page.getByLabel('Website').inputValue()).toBe('https://milo.example');
    expect(await member.query('{ viewer { name avatar { url } notifyOfReplies } }')).toEqual({
      viewer: {
        name: 'Milo',
        avatar: { url: 'https://milo.example/me.png' },
        notifyOfReplies: true,
      },
    });
    expect(addresses.filter((address) => !address.startsWith(blog.origin))).toEqual([]);
    expect(complaints).toEqual([]);
  });

  it('stays signed in after a change of password, and shows a token once', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER', { password: PASSWORD });
    const signIn = (password) => ({ input: { email: writer.email, password } });
    const { token } = await blog.guest.must('signIn', signIn(PASSWORD), 'token');
    const { page, complaints } = await openAdmin(blog, { ...writer, token }, '/account');
    await page.getByText('This server sends no mail').waitFor();

    await fill(page, { 'Current password': 'wrong horse', 'New password': 'battery staple' });
    await click(page, 'Change password');
    await textsOf(page.getByRole('alert')).toEqual(['The current password is wrong.']);
    await fill(page, { 'Current password': PASSWORD });
    await click(page, 'Change password');
    await page.getByText('Your password is changed.').waitFor();
    expect(await page.getByLabel('New password').inputValue()).toBe('');
    expect(await blog.guest.outcome('signIn', signIn('battery staple'))).toBe('OK');

    const dialog = page.getByRole('dialog');
    await click(page, 'New token');
    await fill(dialog, { Name: 'Build' });
    await dialog.getByLabel('Read-only').check();
    await click(dialog, 'Create');
    const secret = await dialog.getByLabel('Token', { exact: true }).inputValue();
    await expectAccessible(page);
    await click(dialog, 'Done');
    expect(await page.content()).not.toContain(secret);
    const program = blog.withToken(secret);
    expect((await program.query('{ viewer { apiTokens { name readOnly } } }')).viewer).toEqual({
      apiTokens: [
        { name: 'Test', readOnly: false },
        { name: 'Build', readOnly: true },
      ],
    });

    await click(page, 'Revoke Build');
    await click(dialog, 'Revoke');
    await textsOf(page.locator('.row-title')).toEqual(['Test']);
    expect(await program.errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
    expect(complaints).toEqual([]);
  });
});
