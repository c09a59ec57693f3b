// The suites are in other files, and share this one so that the theme is built only once.
import { afterEach, beforeAll, describe, expect } from 'vitest';
import { addSampleBlog } from '../../src/cli/sample-blog.ts';
import { findFreePort } from '../../src/platform/db/embedded/ports.ts';
import { startBlog } from '../support/blog.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { startMailbox } from '../support/mailbox.ts';
import { hasProgram } from '../support/programs.ts';
import { testAddresses } from './addresses.ts';
import { testDiscussion } from './discussion.ts';
import { testPages } from './pages.ts';
import { buildTheme, serveTheme, startRecordingProxy } from './serve-theme.ts';

describe.runIf(hasProgram('chromium'))('the example theme', () => {
  const site = { visit };
  const tabs = [];
  let browser;

  beforeAll(async () => {
    await buildTheme();
    const mailbox = await startMailbox();
    const PORT = await findFreePort();
    const blog = await startBlog({
      ...mailbox.settings,
      PORT,
      PUBLIC_URL: `http://127.0.0.1:${PORT}`,
    });
    await addSampleBlog(blog.app);
    // The theme's server reads through the proxy, and browsers go to `PUBLIC_URL`.
    const proxy = await startRecordingProxy(blog);
    const theme = await serveTheme({ GRAPHQL_URL: proxy.url });
    Object.assign(site, { blog, mailbox, proxy, ...theme, admin: await blog.as('ADMIN') });
    browser = await launchBrowser();
  }, 600_000);

  afterEach(() => {
    expect(tabs.splice(0).flatMap((complaints) => complaints())).toEqual([]);
  });

  /**
   * Opens a page in a new browser context, after `prepare(page)`. Chromium logs every failed request,
   * so a test lists its expected failures in `allow`.
   */
  async function visit(path, { allow = undefined, prepare = undefined, ...options } = {}) {
    const { page, complaints } = await openTab(browser, { baseURL: site.origin, ...options });
    tabs.push(() => complaints.filter((text) => !allow?.test(text)));
    await prepare?.(page);
    await page.goto(path);
    return page;
  }

  describe('addresses', () => testAddresses(site));
  describe('pages', () => testPages(site));
  describe('discussion', () => testDiscussion(site));
});
