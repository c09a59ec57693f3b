import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { hasProgram } from '../support/programs.ts';
import { serveExample } from './serve-example.ts';

const PASSWORD = 'correct horse battery';
const ACK = JSON.stringify({ type: 'connection_ack' });
const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true };

describe.runIf(hasProgram('chromium'))('the example front end', () => {
  let blog, browser, origin, editor;
  const tabs = [];

  beforeAll(async () => {
    blog = await startBlog({ RATE_LIMIT: true });
    [browser, origin] = await Promise.all([launchBrowser(), serveExample(blog.url)]);
    editor = await blog.as('EDITOR', { name: 'Edith Marsh', password: PASSWORD });
  }, 600_000);

  afterEach(() => {
    expect(tabs.splice(0).flatMap(({ complaints }) => complaints)).toEqual([]);
  });

  /** Chromium logs every failed request, so a test lists its expected failures in `allow`. */
  async function visit(path, { allow = undefined, ...options } = {}) {
    const { page, complaints } = await openTab(browser, { baseURL: origin, ...options });
    tabs.push({
      get complaints() {
        return complaints.filter((text) => !allow?.test(text));
      },
    });
    await page.goto(path);
    return page;
  }

  const button = (scope, name) => scope.getByRole('button', { name, exact: true });
  const link = (scope, name) => scope.getByRole('link', { name, exact: true });
  const textsOf = (locator) => expect.poll(() => locator.allTextContents());
  const titles = (page) => textsOf(page.locator('.post-card h2'));
  const alerts = (page) => textsOf(page.getByRole('alert'));

  /** Polls the discussion as text, with a dot for each level of nesting: `a .b ..c`. */
  const outline = (page) =>
    expect.poll(async () => {
      const lines = await page.locator('.comment').evaluateAll((comments) =>
        comments.map((comment) => {
          const depth = document.evaluate('count(ancestor::ol)', comment).numberValue - 1;
          return '.'.repeat(depth) + (comment.querySelector('.prose')?.textContent.trim() ?? '-');
        }),
      );
      return lines.join(' ');
    });

  async function signIn(page, email, password = PASSWORD) {
    // The password comes first, because the page that is being left may have a field for an e-mail address.
    await page.getByLabel('Password').fill(password);
    await page.getByLabel('E-mail').fill(email);
    await button(page, 'Sign in').click();
  }

  /** Presses Tab until `target` has the focus. */
  async function tabTo(page, target) {
    await target.waitFor();
    for (let presses = 0; presses < 100; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press('Tab');
    }
    throw new Error(`The keyboard cannot reach ${target}.`);
  }

  async function press(page, target) {
    await tabTo(page, target);
    await page.keyboard.press('Enter');
  }

  it('shows a message for an empty list or a missing page', async () => {
    const page = await visit('/');
    await textsOf(page.locator('.empty')).toEqual(['Nothing has been published yet.']);
    await page.goto('/search?q=<b>nothing</b>');
    await textsOf(page.locator('.empty')).toEqual(['Nothing matches “<b>nothing</b>”.']);
    for (const path of ['/posts/missing', '/tags/missing', '/authors/missing']) {
      await page.goto(path);
      await textsOf(page.locator('h1')).toEqual(['Nothing is here']);
    }
  });

  it('pages through the posts, and finds them by tag, by author and by search', async () => {
    const writer = await blog.as('WRITER', { name: 'Wren Okafor' });
    for (let n = 1; n <= 7; n++) await editor.createPost({ title: `Note ${n}` });
    await writer.createPost({ title: 'Café <ink>', content: 'Oak *galls*.', tags: ['Crème'] });
    await editor.createPost({ title: 'About', kind: 'PAGE', content: 'Who we are.' });
    const all = ['Café <ink>', ...[7, 6, 5, 4, 3, 2, 1].map((n) => `Note ${n}`)];

    const page = await visit('/');
    await titles(page).toEqual(all.slice(0, 6));
    await button(page, 'Older posts').click();
    await titles(page).toEqual(all);
    expect(await button(page, 'Older posts').count()).toBe(0);

    await link(page, 'Café <ink>').click();
    await textsOf(page.locator('.post em')).toEqual(['galls']);
    expect(page.url()).toMatch(/\/posts\/caf[^/]+$/);
    await expect.poll(() => page.title()).toMatch(/^Café <ink> · /);
    await page.goBack();
    await titles(page).toEqual(all);

    await link(page, 'Tags').click();
    await link(page, 'Crème 1').click();
    await titles(page).toEqual(['Café <ink>']);
    await link(page, 'Authors').click();
    await link(page, 'Edith Marsh').click();
    await titles(page).toEqual(all.slice(1, 7));

    await link(page, 'Search').click();
    await page.getByRole('searchbox').fill('galls');
    await button(page, 'Search').click();
    await titles(page).toEqual(['Café <ink>']);
    await textsOf(page.locator('mark')).toEqual(['galls']);

    await link(page, 'About').click();
    await page.getByText('Who we are.').waitFor();
    expect(page.url()).toBe(`${origin}/about`);
  });

  it("holds a guest's reply, and shows it live once another tab approves it", async () => {
    const post = await editor.createPost({ title: 'Two tabs' });
    const first = await editor.addComment(post, { content: 'first' });
    await editor.addComment(post, { content: 'second' });
    await editor.addComment(post, { content: 'answer', parentId: first.id });

    const reader = await visit(`/posts/${post.slug}`);
    await outline(reader).toBe('first .answer second');
    await button(reader, 'Reply').nth(1).click();
    const form = reader.getByRole('form', { name: 'Write a reply' });
    await form.getByLabel('E-mail').fill('not an address');
    await button(form, 'Send').click();
    await expect.poll(() => form.locator('[aria-invalid="true"]').count()).toBe(3);

    await form.getByLabel('Your reply').fill('held');
    await form.getByLabel('Name').fill('Gus');
    await form.getByLabel('E-mail').fill('gus@example.com');
    await button(form, 'Send').click();
    await alerts(reader).toEqual([expect.stringContaining('held for a moderator')]);
    await outline(reader).toBe('first .answer second');

    const moderator = await visit('/moderation');
    await signIn(moderator, editor.email, 'not the password');
    await alerts(moderator).toEqual([expect.stringContaining('password is wrong')]);
    await signIn(moderator, editor.email);
    await button(moderator, 'Approve').click();
    await textsOf(moderator.getByRole('status')).toEqual(['Approved']);
    await outline(reader).toBe('first .answer ..held second');

    await link(moderator, 'Two tabs').click();
    await outline(moderator).toBe('first .answer ..held second');
    await moderator.getByLabel('Your comment').fill('third');
    await button(moderator, 'Send as Edith Marsh').click();
    for (const page of [reader, moderator]) {
      await outline(page).toBe('first .answer ..held second third');
      await textsOf(page.locator('.discussion > h2')).toEqual(['5 comments']);
    }

    await button(moderator, 'Sign out').click();
    await link(moderator, 'Sign in').waitFor();
  });

  it('lets a comment be written and approved with only the keyboard', async () => {
    await editor.createPost({ title: 'No mouse' });
    const page = await visit('/');
    await press(page, link(page, 'Skip to content'));
    await press(page, link(page, 'No mouse'));
    await tabTo(page, page.getByLabel('Your comment'));
    await page.keyboard.type('typed');
    await press(page, button(page, 'Send'));
    await expect.poll(() => page.locator(':focus').getAttribute('name')).toBe('name');
    await page.keyboard.type('Kay\n');
    await alerts(page).toEqual([expect.stringContaining('held for a moderator')]);

    await press(page, link(page, 'Sign in'));
    await page.getByLabel('Password').waitFor();
    await page.keyboard.type(editor.email);
    await page.keyboard.press('Tab');
    await page.keyboard.type(`${PASSWORD}\n`);
    await press(page, button(page, 'Approve'));
    await textsOf(page.locator('button:focus')).toEqual(['Undo']);
    await press(page, link(page, 'No mouse'));
    await page.locator('.discussion').waitFor();
    await outline(page).toBe('typed');
  });

  it('fits a phone screen, even with long words and deep threads', async () => {
    const long = 'W'.repeat(90);
    const author = await blog.as('WRITER', { name: long, password: PASSWORD });
    const content = `${long}\n\n    ${long}\n\n| ${long} | b |\n| - | - |\n| c | d |`;
    const post = await author.createPost({ title: long, content, tags: [long] });
    let parent;
    for (let depth = 0; depth < 20; depth++) {
      parent = await author.addComment(post, { content, parentId: parent?.id });
    }
    await blog.guest.addComment(post, { content, guest: { name: long } });

    const page = await visit('/sign-in', PHONE);
    await signIn(page, author.email);
    await button(page, 'Approve').waitFor();
    const landmarks = {
      '/': '.post-card',
      [`/posts/${post.slug}`]: '.comment',
      '/tags': '.tags',
      '/authors': '.author-row',
      [`/authors/${author.slug}`]: '.post-card',
      [`/search?q=${long}`]: '.post-card',
      '/moderation': '.comment',
    };
    for (const [path, landmark] of Object.entries(landmarks)) {
      await page.goto(path);
      await button(page, 'Sign out').waitFor();
      await page.locator(landmark).first().waitFor();
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      expect(width, path).toBeLessThanOrEqual(PHONE.viewport.width);
    }
    await button(page, 'Spam').tap();
    await textsOf(page.getByRole('status')).toEqual(['Marked as spam']);
  });

  it('continues as a guest when the session ends, and keeps the unsent comment', async () => {
    const post = await editor.createPost({ title: 'Expiry' });
    const endSessions = () =>
      blog.sql`update credentials set expires_at = created_at where name is null`;
    const page = await visit('/sign-in', { allow: /status of 401/ });
    await signIn(page, editor.email);
    await button(page, 'Sign out').waitFor();

    // Leave the site first, or a request in flight would be refused and discard the token early.
    await page.goto('about:blank');
    await endSessions();
    await page.goto(`/posts/${post.slug}`);
    await textsOf(page.locator('h1')).toEqual(['Expiry']);
    await link(page, 'Sign in again').click();
    await signIn(page, editor.email);
    await button(page, 'Sign out').waitFor();

    await page.goto(`/posts/${post.slug}`);
    await button(page, 'Send as Edith Marsh').waitFor();
    await page.getByLabel('Your comment').fill('A draft');
    await page.route(blog.url, async (route) => {
      if (route.request().postDataJSON().operationName === 'AddComment') await endSessions();
      await route.continue();
    });
    await button(page, 'Send as Edith Marsh').click();
    await page.getByLabel('Name').waitFor();
    await alerts(page).toContain('This was not sent, because you are signed out.');
    expect(await page.getByLabel('Your comment').inputValue()).toBe('A draft');
  });

  it('says how long to wait when a rate limit is reached', async () => {
    const input = { email: 'nobody@example.com', password: PASSWORD };
    for (let n = 0; n < 10; n++) await blog.guest.outcome('signIn', { input });
    const page = await visit('/sign-in', { allow: /status of 429/ });
    await signIn(page, input.email);
    await alerts(page).toEqual([expect.stringMatching(/Try again in \d+ seconds/)]);
  });

  it('shows that it is loading, then that the server is unreachable, then recovers', async () => {
    await editor.createPost({ title: 'Back again' });
    const page = await visit('/search', { allow: /ERR_FAILED/ });
    let cutOff;
    const cut = new Promise((resolve) => (cutOff = resolve));
    await page.route(blog.url, (route) => cut.then(() => route.abort()));
    await page.goto('/');
    await page.getByRole('status', { name: 'Loading' }).waitFor();
    cutOff();
    await alerts(page).toEqual([expect.stringContaining('The server cannot be reached.')]);

    await page.unroute(blog.url);
    await button(page, 'Try again').click();
    await titles(page).toContain('Back again');
  });

  it('catches up on comments that were added while its socket was down', async () => {
    const post = await editor.createPost({ title: 'Reconnecting' });
    await editor.addComment(post, { content: 'before' });
    const page = await visit('/search');
    const sockets = [];
    await page.routeWebSocket(/graphql/, (socket) => {
      sockets.push(socket);
      // The test accepts the first socket itself, so that it never reaches the server.
      if (sockets.length > 1) socket.connectToServer();
      else socket.onMessage((text) => /connection_init/.test(text) && socket.send(ACK));
    });
    await page.goto(`/posts/${post.slug}`);
    await outline(page).toBe('before');
    await editor.addComment(post, { content: 'missed' });
    await expect.poll(() => sockets.length).toBe(1);
    await sockets[0].close({ code: 1001 });
    await outline(page).toBe('before missed');
  });
});
