import { beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser, openTab } from '../support/browser.ts';
import { guestComment } from '../support/comments.ts';
import { PUBLIC_URL, startMailingBlog } from '../support/mailbox.ts';
import { hasProgram } from '../support/programs.ts';

describe.runIf(hasProgram('chromium'))('the pages that the links of notices open', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });

  const textOf = (page, role) => expect.poll(() => page.getByRole(role).allTextContents());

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
