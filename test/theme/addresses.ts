import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { runCli } from '../support/processes.ts';
import { rawRequest } from '../support/raw-request.ts';
import { editPost, untilSiteIsCurrent } from '../support/site.ts';
import { serveTheme } from './serve-theme.ts';

const WORDPRESS = resolve('test/import-export/cases/wordpress-uploads');

/** What the theme's server answers, with no browser. */
export function testAddresses(site) {
  const get = (path, init = {}) => fetch(site.origin + path, { redirect: 'manual', ...init });

  /** The status of each path, with the address that it redirects to. */
  async function answersTo(paths) {
    const answers = {};
    for (const path of paths) {
      const response = await get(path);
      await response.arrayBuffer();
      answers[path] = `${response.status} ${response.headers.get('location') ?? ''}`.trim();
    }
    return answers;
  }

  const expectAnswers = async (expected) =>
    expect(await answersTo(Object.keys(expected))).toEqual(expected);

  it('makes one GraphQL request for each page, with a true status', async () => {
    const expected = {
      ...{ '/': '200', '/?page=2': '200', '/?page=99': '404', '/?p=999': '404' },
      ...{ '/posts/five-kinds-of-fog': '200', '/about/': '200', '/posts/the-goat': '404' },
      ...{ '/tags/sea': '200', '/tags/sea?page=2': '404', '/categories/island': '200' },
      ...{ '/tags': '200', '/categories': '200', '/authors': '200', '/authors/ada': '200' },
      ...{ '/archive': '200', '/archive/2025/05': '200', '/archive/1999/05': '404' },
      ...{ '/archive/2025/13': '404', '/search': '200', '/search?q=fog': '200' },
      ...{ '/preview?token=wrong': '404', '/about?after=wrong': '404', '/nothing': '404' },
    };
    for (const [path, status] of Object.entries(expected)) {
      site.proxy.requests.length = 0;
      await expectAnswers({ [path]: status });
      expect(site.proxy.requests, path).toHaveLength(1);
    }
  });

  it('redirects former addresses and rules, and keeps the visitor on its own host', async () => {
    const post = await site.admin.createPost({ slug: 'first-name' });
    await editPost(site.admin, post, { slug: 'second-name' });
    await site.admin.must('setRedirect', { from: '/soon', to: '/about', permanent: false });
    await site.admin.must('setRedirect', { from: '/shop', to: 'https://shop.example/a?b=c' });
    await site.admin.must('setRedirect', {
      from: '/odd',
      to: 'https://blog.example//other.example',
    });
    await expectAnswers({
      '/posts/first-name': '301 /posts/second-name',
      '/soon': '302 /about',
      '/shop': '301 https://shop.example/a?b=c',
      '/odd': '301 https://blog.example//other.example',
    });
  });

  it('serves a WordPress blog at its old addresses, with its pictures', async () => {
    const { code, stderr } = await runCli(
      ['import', `${WORDPRESS}/export.xml`, '--media-dir', WORDPRESS],
      { DATABASE_URL: site.blog.databaseUrl },
    );
    expect(code, stderr).toBe(0);
    await untilSiteIsCurrent(site.blog);
    await expect.poll(() => answersTo(['/posts/kiln'])).toEqual({ '/posts/kiln': '200' });
    await expectAnswers({
      '/2021/05/kiln/': '301 /posts/kiln',
      '/?p=1': '301 /posts/kiln',
      '/author/wren/': '301 /authors/wren',
      '/2021/05/': '301 /archive/2021/05',
      '/page/2/': '301 /?page=2',
      '/feed/': '301 /feed.xml',
      '/?feed=rss2': '301 /feed.xml',
      '/category/island/kitchen/feed/': '301 /feed.xml?tag=kitchen',
      '/author/wren/feed/': '301 /feed.xml?author=wren',
      '/tag/sea/page/2/': '301 /tag/sea/?page=2',
      '/2021/05/kiln/comment-page-1/': '301 /2021/05/kiln/',
      '/index.php?p=1': '301 /?p=1',
      '/?s=old+kiln': '301 /search?q=old+kiln',
      '/2021/': '301 /archive',
      '//other.example/page/2/': '404',
      '/posts/kiln?page=5000': '200',
    });
    const html = await (await fetch(`${site.origin}/2021/05/kiln/`)).text();
    const picture = await fetch(/<img src="([^"]+kiln\.png)"/.exec(html)[1]);
    expect(picture.headers.get('content-type')).toBe('image/png');
  });

  it('serves the feeds and the sitemap from its own host, and names the sitemap to robots', async () => {
    const types = {
      '/feed.xml?tag=sea': 'application/rss+xml',
      '/atom.xml': 'application/atom+xml',
      '/feed.json': 'application/feed+json',
      '/sitemap.xml': 'application/xml',
    };
    for (const [path, type] of Object.entries(types)) {
      const response = await get(path);
      expect(response.headers.get('content-type')).toContain(type);
      expect(await response.text()).toBe(await (await fetch(site.blog.origin + path)).text());
      const headers = { 'if-none-match': response.headers.get('etag') };
      expect((await get(path, { headers })).status).toBe(304);
    }
    await expectAnswers({ '/feed.xml?tag=nothing': '404' });
    expect(await (await get('/robots.txt')).text()).toContain(
      'Sitemap: https://blog.example/sitemap.xml',
    );
  });

  it('shows a draft to the holder of its preview link, and to no cache or search engine', async () => {
    const draft = await site.admin.createPost({ content: 'Not out yet.', publish: false });
    const { url, token } = await site.admin.must(
      'createPreviewToken',
      { postId: draft.id },
      'url token',
    );
    for (const path of [url.replace('https://blog.example', ''), `/preview/${token}`]) {
      const response = await get(path);
      expect(await response.text()).toContain('<p>Not out yet.</p>');
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'cache-control': 'no-store',
        'x-robots-tag': 'noindex',
      });
    }
  });

  it("gives Inkgraph the visitor's address, and believes only a trusted proxy about it", async () => {
    const behindProxy = await serveTheme({ GRAPHQL_URL: site.proxy.url, TRUST_PROXY: '127.0.0.1' });
    const headers = { 'x-forwarded-for': '203.0.113.9, 198.51.100.7' };
    site.proxy.requests.length = 0;
    for (const { origin } of [site, behindProxy]) await rawRequest(origin, { path: '/', headers });
    expect(site.proxy.requests.map((request) => request['x-forwarded-for'])).toEqual([
      '127.0.0.1',
      '198.51.100.7',
    ]);
  });

  it('answers 503 while Inkgraph is away, and logs why without a preview token', async () => {
    site.proxy.isDown = true;
    try {
      await expectAnswers({ '/': '503', '/preview/a-secret': '503', '/feed.xml': '503' });
      expect(await (await get('/about')).text()).toContain('The blog cannot be reached');
    } finally {
      site.proxy.isDown = false;
    }
    await expectAnswers({ '/': '200' });
    await expect.poll(site.output).toContain(`No answer from ${site.proxy.url}`);
    expect(site.output()).not.toContain('a-secret');
  });

  it('does not start with a setting that cannot work', async () => {
    await expect(serveTheme({ GRAPHQL_URL: 'localhost:4000' })).rejects.toThrow('GRAPHQL_URL must');
  });
}
