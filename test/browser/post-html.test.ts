import { beforeAll, describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { hasProgram } from '../support/programs.ts';

const POST = `## Set up

The range is $$\\frac{h}{12}$$ an hour.[^1]

| Hour | Rise |
| :-: | --: |
| 1 | 10 cm |

[^1]: Roughly.
`;

describe.runIf(hasProgram('chromium'))("two posts' html on one page with no style sheet", () => {
  let page;

  beforeAll(async () => {
    const [blog, browser] = await Promise.all([startBlog(), launchBrowser()]);
    const writer = await blog.as('WRITER');
    await writer.createPost({ content: POST });
    await writer.createPost({ content: POST.replace('Set up', 'Again') });
    const { posts } = await blog.guest.query('{ posts { nodes { html } } }');
    ({ page } = await openTab(browser));
    const articles = posts.nodes.map(({ html }) => `<article>${html}</article>`);
    await page.setContent(`<!doctype html>${articles.join('')}`);
  });

  const boxOf = (selector) => page.locator(selector).first().boundingBox();

  it('draws a fraction with its numerator above its denominator', async () => {
    const [above, below] = [await boxOf('mfrac > mi'), await boxOf('mfrac > mn')];
    expect(above.y + above.height).toBeLessThanOrEqual(below.y);
  });

  it('aligns the cells of a table', async () => {
    const alignments = await page
      .locator('article:first-child td')
      .evaluateAll((cells) => cells.map((cell) => getComputedStyle(cell).textAlign));
    expect(alignments).toEqual([expect.stringMatching(/center$/), expect.stringMatching(/right$/)]);
  });

  it.each(['#set-up', '#user-content-set-up'])('follows %s to the heading', async (hash) => {
    await page.evaluate((hash) => (location.hash = hash), hash);
    expect((await boxOf(':target')).y).toBeCloseTo((await boxOf('#set-up')).y, -2);
    expect(await page.locator('article:has(:target) h2').textContent()).toBe('Set up');
  });

  it('follows a footnote, and its way back, within the second post', async () => {
    const second = page.locator('article').last();
    await second.locator('sup a').click();
    expect(await second.locator(':target').textContent()).toContain('Roughly.');
    await second.locator(':target a').click();
    expect(await second.locator('sup :target').count()).toBe(1);
  });
});
