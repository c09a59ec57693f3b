import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { beforeAll, describe, expect, it } from 'vitest';
import { EXAMPLE_QUERY } from '../../src/platform/graphql/example-query.ts';
import { startBlog } from '../support/blog.ts';
import { launchBrowser, openTab } from '../support/browser.ts';
import { defer } from '../support/cleanup.ts';
import { hasProgram } from '../support/programs.ts';

describe.runIf(hasProgram('chromium'))('exploring the API with no internet', () => {
  let blog, browser, writer;

  beforeAll(async () => {
    [blog, browser] = await Promise.all([startBlog(), launchBrowser()]);
    writer = await blog.as('WRITER');
  });

  const editor = (page) => page.locator('.graphiql-query-editor .CodeMirror');
  const textOf = (codeMirror) => codeMirror.evaluate((element) => element.CodeMirror.getValue());
  const result = (page) => textOf(page.locator('.result-window .CodeMirror'));
  const run = (page) => page.getByRole('button', { name: /^Execute query/ }).click();

  it('runs the example query and a subscription in GraphiQL, all from its own origin', async () => {
    await writer.createPost({ title: 'Already here' });
    const { page, complaints, addresses } = await openTab(browser);
    await page.goto(`${blog.origin}/graphiql`);
    expect(await textOf(editor(page))).toBe(EXAMPLE_QUERY);
    await run(page);
    await expect.poll(() => result(page)).toContain('"title": "Already here"');

    await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
    await page.getByRole('link', { name: 'Subscription', exact: true }).click();
    await page.getByText('Fires when a post or page becomes public').waitFor();

    await editor(page).evaluate((element) =>
      element.CodeMirror.setValue('subscription { postPublished { title } }'),
    );
    // GraphiQL applies an edit after a delay, and then names the tab after the operation.
    await page.getByRole('tab', { name: 'LatestPosts' }).waitFor({ state: 'detached' });
    await run(page);
    // Nothing tells a client that its subscription has begun, so publish until an event arrives.
    await expect
      .poll(() => writer.createPost({ title: 'Just in' }).then(() => result(page)))
      .toContain('"postPublished": {\n      "title": "Just in"');

    const hosts = addresses.map((address) => new URL(address).host).filter(Boolean);
    expect(new Set(hosts)).toEqual(new Set([new URL(blog.origin).host]));
    expect(complaints).toEqual([]);
  });

  it('redirects from the root to GraphiQL when Sandbox cannot be loaded', async () => {
    const { page } = await openTab(browser);
    await page.goto(blog.origin, { waitUntil: 'commit' });
    await expect.poll(() => page.url()).toBe(`${blog.origin}/graphiql`);
    expect(await textOf(editor(page))).toBe(EXAMPLE_QUERY);
  });

  it('works behind a proxy that takes a sub-path off', async () => {
    const proxy = createServer((incoming, response) => {
      const { url, method, headers } = incoming;
      if (!url.startsWith('/blog')) return void response.writeHead(404).end();
      const target = behind.origin + url.slice('/blog'.length);
      const forward = (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers));
      incoming.pipe(request(target, { method, headers }, forward));
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    defer(() => proxy.close().closeAllConnections());
    const PUBLIC_URL = `http://127.0.0.1:${proxy.address().port}/blog`;
    const behind = await startBlog({ PUBLIC_URL });

    for (const path of ['', '/graphql/', '/graphiql/']) {
      const { page } = await openTab(browser);
      await page.goto(PUBLIC_URL + path, { waitUntil: 'commit' });
      await expect.poll(() => page.url()).toBe(`${PUBLIC_URL}/graphiql`);
      await run(page);
      await expect.poll(() => result(page)).toContain('"nodes": []');
    }
  });

  it('starts Sandbox on this endpoint and the example query when its script does load', async () => {
    const { page } = await openTab(browser);
    await page.route('https://embeddable-sandbox.cdn.apollographql.com/**', (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: 'window.EmbeddedSandbox = function (options) { window.sandboxOptions = options; };',
      }),
    );
    await page.goto(blog.url);
    expect(await page.evaluate('sandboxOptions')).toMatchObject({
      initialEndpoint: blog.url,
      initialState: { document: EXAMPLE_QUERY },
      runTelemetry: false,
    });
    expect(page.url()).toBe(blog.url);
  });
});
