import { beforeAll, describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { guestComment } from '../support/comments.ts';
import { linkIn, PUBLIC_URL, startMailingBlog } from '../support/mailbox.ts';
import { hasProgram } from '../support/programs.ts';

const password = 'correct horse';

describe.runIf(hasProgram('chromium'))('the pages that links open', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });

  async function submit(page, fields) {
    for (const [label, text] of Object.entries(fields))
      await page.getByLabel(label).locator('visible=true').fill(text);
    await page.getByRole('button').click();
  }
  const textOf = (page, role) => expect.poll(() => page.getByRole(role).allTextContents());

  it('make the first admin, after showing a problem as text', async () => {
    const blog = await startBlog({ SITE_TITLE: '<img src=x>' });
    const { page, complaints, addresses } = await openTab(browser);
    const link = blog.origin + (await blog.app.services.setup.createLink());
    await page.goto(link);
    expect(await page.getByRole('banner').textContent()).toBe('<img src=x>');
    await submit(page, { Name: 'Ada', 'E-mail': 'ada', Password: password });
    await textOf(page, 'alert').toEqual([
      expect.stringContaining('must look like name@example.com'),
    ]);
    await submit(page, { 'E-mail': 'ada@example.com' });
    await textOf(page, 'status').toEqual([expect.stringContaining('You are the admin')]);
    expect(page.url()).toBe(`${blog.origin}/admin/setup`);
    expect(
      await blog.guest.outcome('signIn', { input: { email: 'ada@example.com', password } }),
    ).toBe('OK');
    expect(complaints).toEqual([]);
    expect(addresses.filter((address) => !address.startsWith(blog.origin))).toEqual([]);
  });

  it('reset a forgotten password, behind a proxy with a sub-path', async () => {
    const blog = await startMailingBlog();
    const { email } = await blog.as('WRITER');
    const { page, complaints } = await openTab(browser);
    await page.route(`${PUBLIC_URL}/**`, async (route) => {
      const url = route.request().url().replace(PUBLIC_URL, blog.origin);
      await route.fulfill({ response: await route.fetch({ url }) });
    });
    await page.goto(`${PUBLIC_URL}/admin/password`);
    await submit(page, { 'E-mail': email });
    await textOf(page, 'status').toEqual([expect.stringContaining('on its way')]);

    await page.goto(linkIn(await blog.mailbox.next(), '/admin/password#'));
    await submit(page, { Password: password });
    await textOf(page, 'status').toEqual([expect.stringContaining('Your password is set')]);
    expect(await blog.guest.outcome('signIn', { input: { email, password } })).toBe('OK');
    expect(complaints).toEqual([]);
  });

  it('confirm and unsubscribe with scripts off, from the links in the HTML of the mail', async () => {
    const blog = await startMailingBlog({ MODERATION: 'none' });
    const writer = await blog.as('WRITER');
    const post = await writer.createPost();
    const guest = { name: 'Gwen', email: 'gwen@example.com' };
    const { id } = await guestComment(blog.guest, post, { guest, notifyOfReplies: true });
    const { page } = await openTab(browser, { javaScriptEnabled: false });
    async function follow(name) {
      await page.setContent((await blog.mailbox.next()).html.replaceAll(PUBLIC_URL, blog.origin));
      await page.getByRole('link', { name }).click();
      await page.getByRole('button', { name }).click();
    }
    await follow('Confirm');
    await textOf(page, 'heading').toEqual(['Your address is confirmed']);
    await writer.addComment(post, { parentId: id });
    await follow('Unsubscribe');
    await textOf(page, 'heading').toEqual(['You are unsubscribed']);
    await writer.addComment(post, { parentId: id });
    expect(await blog.drain()).toEqual([]);
  });
});
