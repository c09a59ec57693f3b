import { expect, it } from 'vitest';
import { expectAccessible } from '../admin/admin.ts';
import { somePng, upload } from '../support/media.ts';
import { link, outline, textsOf, untilInteractive } from './locators.ts';

const NO_SCRIPTS = { javaScriptEnabled: false };

const RICH_CONTENT = `
## First part

Words with a [link](/about) and a note.[^1] ${'W'.repeat(90)}

\`\`\`js
// ${'A long comment. '.repeat(12)}
const sum = (a, b) => a + b + 1 + 'text';
\`\`\`

### Second part

| ${'W'.repeat(90)} | b |
| - | - |
| c | d |

- [x] A task

<iframe src="https://player.vimeo.com/video/1"></iframe>

[^1]: The note.
`;

/** What a reader sees in a browser. */
export function testPages(site) {
  const titles = (page) => textsOf(page.locator('.post-card h2'));

  it("fills the head from the post's SEO fields, and keeps the writer's text as text", async () => {
    const title = '</title></script><b>"Bold" & $&';
    const cover = await upload(site.blog, site.admin);
    const post = await site.admin.createPost({
      ...{ title, coverImage: { url: cover.url, alt: 'A flag' }, customLanguage: 'de' },
      customSeo: {
        description: 'About <it>',
        canonicalUrl: 'https://first.example/a',
        noIndex: true,
      },
    });
    const page = await site.visit(`/posts/${post.slug}`, NO_SCRIPTS);
    const head = (selector, name = 'content') =>
      page.locator(`head > ${selector}`).getAttribute(name);

    expect(await page.title()).toBe(`${title} · Notes from Little Nowhere`);
    expect(await page.locator('h1').textContent()).toBe(title);
    expect(await page.locator('html').getAttribute('lang')).toBe('de');
    expect(await head('[name=description]')).toBe('About <it>');
    expect(await head('[name=robots]')).toBe('noindex');
    expect(await head('[property="og:image"]')).toBe(cover.url);
    expect(await head('[rel=canonical]', 'href')).toBe('https://first.example/a');
    expect(await head('[type="application/atom+xml"]', 'href')).toBe('/atom.xml');
    const jsonLd = await page.locator('head > [type="application/ld+json"]').textContent();
    expect(JSON.parse(jsonLd)).toMatchObject({ '@type': 'BlogPosting', headline: title });

    await page.goto('/about');
    expect(await page.locator('[name=robots]').count()).toBe(0);
  });

  it('can be read with scripts off, from the menus to the discussion', async () => {
    const page = await site.visit('/', NO_SCRIPTS);
    await page.getByLabel('More in Island life').click();
    await link(page.locator('.submenu'), 'Kitchen').click();
    await titles(page).toEqual([
      'Ginger biscuits for a gale',
      'Rhubarb for eleven',
      'Bread for a cold kitchen',
    ]);

    await link(page, 'Archive').click();
    await link(page, 'May 2025').click();
    await titles(page).toEqual(['Five kinds of fog']);

    await page.getByRole('searchbox').fill('twelfths');
    await page.keyboard.press('Enter');
    await link(page, 'The rule of twelfths').click();
    await outline(page).toBe('I have your boot. .The left one? ..A left one, certainly.');
    await textsOf(page.locator('pre .hljs-keyword')).toContain('const');
    await textsOf(
      page.getByRole('navigation', { name: 'Related posts' }).getByRole('link'),
    ).toContain('Five kinds of fog');
    expect(await page.getByLabel('Your comment').isDisabled()).toBe(true);
  });

  it('suggests posts as one types, and follows a link with one request and no reload', async () => {
    const page = await site.visit('/posts/cleaning-the-lens');
    await untilInteractive(page);
    await page.evaluate(() => (globalThis.isSameDocument = true));
    await page.getByLabel('More in Island life').click();
    await page.keyboard.press('Escape');
    expect(await page.locator('details[open]').count()).toBe(0);
    await page.getByRole('searchbox').pressSequentially('puffi');
    await textsOf(page.locator('.suggestions a')).toEqual(['The puffins are back']);
    await expectAccessible(page);

    site.proxy.requests.length = 0;
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.title()).toMatch(/^The puffins are back · /);
    expect(site.proxy.requests).toHaveLength(1);
    expect(await page.evaluate(() => globalThis.isSameDocument)).toBe(true);
    await expect.poll(() => page.evaluate(() => document.activeElement.id)).toBe('main');

    await link(page, 'Notes from Little Nowhere').click();
    await link(page, 'Next page').click();
    await titles(page).toContain('A light and a logbook');
  });

  it('reserves the space of each picture, and fetches a copy that fits', async () => {
    const { url } = await upload(site.blog, site.admin, 'big.png', await somePng(2400, 1000));
    const content = `![A flag](${url})\n\nAfter the picture.`;
    const uploaded = await site.admin.createPost({ content, coverImage: { url } });
    const elsewhere = await site.admin.createPost({
      coverImage: { url: `${site.origin}/far.png` },
    });

    for (const path of [`/posts/${elsewhere.slug}`, '/', `/posts/${uploaded.slug}`]) {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      const page = await site.visit('/search', { viewport: { width: 400, height: 4000 } });
      await page.route(/\/media\/|far\.png/, async (route) => {
        await released;
        if (route.request().url().includes('/media/')) await route.continue();
        else await route.fulfill({ body: await somePng(300, 900), contentType: 'image/png' });
      });
      await page.goto(path, { waitUntil: 'domcontentloaded' });
      await page.waitForFunction(() => document.styleSheets.length > 0);
      const boxes = () =>
        page
          .locator('main img')
          .evaluateAll((all) => all.map(({ y, width, height }) => [y, width, height]));
      const before = await boxes();
      release();
      await page.waitForFunction(() => [...document.images].every((each) => each.naturalWidth > 0));
      expect(before.length, path).toBeGreaterThan(0);
      expect(await boxes(), path).toEqual(before);
      const sources = await page.evaluate(() =>
        [...document.images].map((each) => each.currentSrc),
      );
      expect(sources, path).not.toContain(url);
    }
  });

  it('has a table of contents, and no serious axe finding on any kind of page', async () => {
    const post = await site.admin.createPost({ content: RICH_CONTENT, tags: ['W'.repeat(90)] });
    let parent;
    for (let depth = 0; depth < 12; depth++) {
      parent = await site.admin.addComment(post, { content: 'W'.repeat(90), parentId: parent?.id });
    }
    const page = await site.visit(`/posts/${post.slug}`, { allow: /status of 404|NOT_RESOLVED/ });
    await untilInteractive(page);
    await link(page.getByRole('navigation', { name: 'Contents' }), 'Second part').click();
    await textsOf(page.locator(':target')).toEqual(['Second part']);
    await expectAccessible(page);

    for (const path of ['/', '/categories/island', '/tags', '/authors', '/search?q=fog', '/none']) {
      await page.goto(path);
      await expectAccessible(page);
    }
  });
}
