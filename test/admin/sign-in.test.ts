import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { linkIn, PUBLIC_URL, startMailingBlog } from '../support/mailbox.ts';
import { somePng } from '../support/media.ts';
import {
  click,
  describeInBrowser,
  expectAccessible,
  fill,
  newTab,
  openAdmin,
  PASSWORD,
  textsOf,
} from './admin.ts';
import { bodyBox, saveNow, titleBox, transfer } from './editor.ts';

describeInBrowser('getting into the admin', () => {
  it('makes the first admin from the printed link, and ends in the editor', async () => {
    const blog = await startBlog({ SITE_TITLE: '<img src=x>' });
    const { page, complaints, addresses } = await newTab();
    await page.goto(blog.origin + (await blog.app.services.setup.createLink()));
    await textsOf(page.getByRole('banner')).toEqual(['<img src=x>']);
    await fill(page, { Name: 'Ada', 'E-mail': 'ada', Password: PASSWORD });
    await page.keyboard.press('Enter');
    const email = page.locator('.field', { has: page.getByLabel('E-mail') });
    await textsOf(email.getByRole('alert')).toEqual([expect.stringContaining('name@example.com')]);
    await expectAccessible(page);

    await fill(page, { 'E-mail': 'ada@example.com' });
    await click(page, 'Create account');
    await bodyBox(page).waitFor();
    await page.keyboard.type('First words');
    expect(await titleBox(page).inputValue()).toBe('First words');
    await saveNow(page);
    await expect.poll(() => page.url()).toMatch(/\/admin\/posts\/(?!new)[\w-]+$/);
    expect(complaints).toEqual([]);
    expect(addresses.filter((address) => !address.startsWith(blog.origin))).toEqual([]);
  });

  it('signs in to the screen that was asked for, and signing out ends the session', async () => {
    const blog = await startBlog();
    const { email } = await blog.as('WRITER', { password: PASSWORD });
    const { page } = await newTab();
    await page.goto(`${blog.origin}/admin/pages?status=draft`);
    await fill(page, { 'E-mail': email, Password: 'wrong password' });
    await click(page, 'Sign in');
    await textsOf(page.getByRole('alert')).toEqual([
      'The e-mail address or the password is wrong.',
    ]);
    await fill(page, { Password: PASSWORD });
    await click(page, 'Sign in');
    await page.getByText('No drafts').waitFor();

    const { token } = JSON.parse(await page.evaluate("localStorage['inkgraph:/admin:session']"));
    await click(page, 'Sign out');
    await page.getByRole('heading', { name: 'Sign in' }).waitFor();
    expect(await blog.withToken(token).errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
  });

  it('resets a forgotten password and uploads a picture, under the sub-path of a proxy', async () => {
    const blog = await startMailingBlog();
    const { email } = await blog.as('WRITER');
    const { page, complaints, addresses } = await newTab();
    await page.route(`${PUBLIC_URL}/**`, async (route) => {
      const url = route.request().url().replace(PUBLIC_URL, blog.origin);
      // A route is not given the bytes of a file.
      const postData = url.includes('/media?') ? await somePng(40, 30) : undefined;
      await route.fulfill({ response: await route.fetch({ url, postData }) });
    });
    await page.goto(`${PUBLIC_URL}/admin`);
    await click(page, 'Forgotten your password?', 'link');
    await page.getByRole('heading', { name: 'Forgotten password' }).waitFor();
    await fill(page, { 'E-mail': email });
    await click(page, 'Send a link');
    await textsOf(page.getByRole('status')).toEqual([expect.stringContaining('on its way')]);

    await page.goto(linkIn(await blog.mailbox.next(), '/admin/password#'));
    await fill(page, { Password: PASSWORD });
    await click(page, 'Set the password');
    await click(page, 'New post', 'link');
    await transfer(page, 'paste', { name: 'a.png', bytes: await somePng(40, 30) });
    await bodyBox(page).locator('.picture img').waitFor({ state: 'attached' });
    await saveNow(page);
    await expect.poll(() => page.url()).not.toContain('/new');
    await page.reload();
    await expect
      .poll(() =>
        bodyBox(page)
          .locator('.picture img')
          .evaluate((it) => it.naturalWidth),
      )
      .toBe(40);
    expect(complaints).toEqual([]);
    expect(addresses.filter((address) => !address.startsWith(`${PUBLIC_URL}/`))).toEqual([]);
    await page.unrouteAll({ behavior: 'ignoreErrors' });
  });

  it('only sets the password when the admin is turned off', async () => {
    const blog = await startBlog({ ADMIN: false });
    const [admin, writer] = [await blog.as('ADMIN'), await blog.as('WRITER')];
    const { link } = await admin.must('createPasswordLink', { authorId: writer.id }, 'link');
    const { page } = await newTab();
    await page.goto(link);
    await fill(page, { Password: PASSWORD });
    await click(page, 'Set the password');
    await textsOf(page.getByRole('status')).toEqual([expect.stringContaining('password is set')]);
    expect(page.url()).toBe(`${blog.origin}/admin/password`);
    const input = { email: writer.email, password: PASSWORD };
    expect(await blog.guest.outcome('signIn', { input })).toBe('OK');
  });

  it('shows each role only the sections that it can use', async () => {
    const blog = await startBlog();
    const writing = ['Posts', 'Pages', 'Comments', 'Media'];
    const sections = {
      MEMBER: [],
      WRITER: writing,
      EDITOR: [...writing, 'Tags', 'Settings'],
      ADMIN: [...writing, 'Tags', 'People', 'Settings'],
    };
    for (const [role, names] of Object.entries(sections)) {
      const { page } = await openAdmin(blog, await blog.as(role), '/people');
      await textsOf(page.locator('.sidebar > ul > li > a')).toEqual([...names, 'View site']);
      const heading = role === 'ADMIN' ? 'People' : 'Not for your role';
      await textsOf(page.getByRole('heading', { level: 1 })).toEqual([heading]);
    }
  });
});
