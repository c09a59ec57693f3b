import { beforeAll, describe, expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { drawPicture, upload, withPosition } from '../support/media.ts';
import { hasProgram } from '../support/programs.ts';
import { readPost } from '../support/site.ts';

describe.runIf(hasProgram('chromium'))('uploads in a browser', () => {
  let blog, browser, writer, html;

  beforeAll(async () => {
    [blog, browser] = await Promise.all([startBlog(), launchBrowser()]);
    writer = await blog.as('WRITER');
    const photo = await withPosition(drawPicture(4000, 3000), 6).jpeg().toBuffer();
    const { url } = await upload(blog, writer, 'IMG_0001.JPG', photo);
    ({ html } = await readPost(
      blog.guest,
      await writer.createPost({ content: `![](${url})` }),
      'html',
    ));
  });

  it.each([
    [300, 1, 320],
    [375, 2, 960],
    [1600, 1, 1280],
  ])(
    "shows a phone's photo upright at %i pixels and density %i, from the copy of width %i",
    async (width, deviceScaleFactor, copy) => {
      const { page, addresses } = await openTab(browser, {
        viewport: { width, height: 600 },
        deviceScaleFactor,
      });
      await page.goto(`${blog.origin}/healthz`);
      await page.setContent(
        `<!doctype html><style>img { max-width: 100%; height: auto }</style>${html}`,
      );
      const ratio = await page.locator('img').evaluate(async (img) => {
        if (!img.complete || !img.naturalWidth)
          await new Promise((resolve) => img.addEventListener('load', resolve));
        return img.naturalHeight / img.naturalWidth;
      });
      expect(ratio).toBeCloseTo(4 / 3, 1);
      expect(addresses.filter((it) => it.includes('/media/'))).toEqual([
        expect.stringMatching(`/w${copy}/img-0001.webp$`),
      ]);
    },
  );

  it('opens an SVG without running its script or loading its picture', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg"><image href="/schema.graphql"/>
      <script>document.documentElement.id = 'ran'</script></svg>`;
    const { url } = await upload(blog, writer, 'a.svg', Buffer.from(svg));
    const { page } = await openTab(browser);
    const answered = [];
    page.on('response', (response) => answered.push(response.url()));
    await page.goto(url);
    expect(await page.locator('svg').getAttribute('id')).toBeNull();
    expect(answered).toEqual([url]);
  });
});
