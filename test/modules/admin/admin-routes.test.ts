import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { rawRequest } from '../../support/raw-request.ts';

const scriptOf = async (url) =>
  new URL(/<script type="module" src="([^"]+)"/.exec(await (await fetch(url)).text())[1], url);

describe("the admin's routes", () => {
  it('serve one page at every depth, which loads nothing foreign and cannot be framed', async () => {
    const { origin } = await startBlog();
    for (const path of ['/admin', '/admin/', '/admin/posts?q=a/b', '/admin/posts/new/']) {
      const { headers } = await fetch(origin + path);
      const policy = headers.get('content-security-policy').split('; ');
      expect(policy).toEqual(
        expect.arrayContaining([
          "default-src 'none'",
          "script-src 'self'",
          "connect-src 'self'",
          "frame-ancestors 'none'",
        ]),
      );
      expect(policy.join()).not.toMatch(/\*|https?:/);
      expect((await scriptOf(origin + path)).pathname).toMatch(/^\/admin\/assets\/main-\w+\.js$/);
    }
  });

  it('send under 250 KB of compressed script for the first screen, without the editor', async () => {
    const { origin } = await startBlog();
    const urls = new Set([(await scriptOf(`${origin}/admin`)).href]);
    let scripts = '';
    for (const url of urls) {
      const response = await fetch(url, { headers: { 'accept-encoding': 'gzip' } });
      expect(response.headers.get('cache-control')).toContain('immutable');
      const script = await response.text();
      expect(response.headers.get('content-encoding')).toBe(script.length < 1024 ? null : 'gzip');
      for (const [, path] of script.matchAll(/(?:from|import)"(\.\/[^"]+)"/g))
        urls.add(new URL(path, url).href);
      scripts += script;
    }
    expect(gzipSync(scripts).length).toBeLessThan(250_000);
    expect(scripts).toContain('createRoot');
    expect(scripts).not.toContain('ProseMirror');
  });

  it('serve no file but their own, and compress only for those who ask', async () => {
    const { origin } = await startBlog();
    for (const name of ['..%2Findex.js', '..%2F..%2Fpackage.json', 'missing.js', '%00.js'])
      expect((await fetch(`${origin}/admin/assets/${name}`)).status).toBe(404);
    for (const headers of [{}, { 'accept-encoding': 'gzip;q=0' }]) {
      const answer = await rawRequest(origin, { path: '/admin/assets/licenses.txt', headers });
      expect(answer.headers['content-encoding']).toBeUndefined();
    }
  });

  it('are gone with ADMIN=false, but for the pages that links open', async () => {
    const { origin } = await startBlog({ ADMIN: false });
    const paths = ['/admin', '/admin/posts', '/admin/password', '/admin/setup'];
    const statuses = await Promise.all(
      paths.map(async (path) => (await fetch(origin + path)).status),
    );
    expect(statuses).toEqual([404, 404, 200, 200]);
  });

  it("add none of the admin's own libraries to the server's dependencies", () => {
    const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    const bundled = readFileSync('dist/admin/licenses.txt', 'utf8').match(
      /^\S+(?= \d+\.\d+\.\d+ \()/gm,
    );
    expect(bundled).toContain('react');
    // The server renders posts with these.
    const renderers = /^(?:entities|markdown-it.*|temml)$/;
    expect(bundled.filter((name) => name in dependencies && !renderers.test(name))).toEqual([]);
  });
});

describe('what an editor needs to know of the API', () => {
  it.each([true, false])('has INLINE_MATH=%s as Site.inlineMath', async (inlineMath) => {
    const { guest } = await startBlog({ INLINE_MATH: inlineMath });
    expect(await guest.query('{ site { inlineMath } }')).toEqual({ site: { inlineMath } });
  });

  it('tells a draft that was public once from one that never was', async () => {
    const writer = await (await startBlog()).as('WRITER');
    const { id } = await writer.createPost({ publish: false });
    const after = async (name) =>
      (await writer.must(name, { id }, 'post { hasBeenPublic }')).post.hasBeenPublic;
    expect([
      await after('unpublishPost'),
      await after('publishPost'),
      await after('unpublishPost'),
    ]).toEqual([false, true, true]);
  });
});
