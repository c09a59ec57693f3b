import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EXAMPLE_QUERY } from '../../src/platform/graphql/example-query.ts';
import { startBlog } from '../support/blog.ts';
import { spawnServer } from '../support/processes.ts';

const blog = await startBlog();
const open = (origin, path, headers = {}) =>
  fetch(origin + path, { redirect: 'manual', headers: { accept: 'text/html', ...headers } });

describe('the routes for exploring the schema', () => {
  it('redirects from the root to the API', async () => {
    const { status, headers } = await open(blog.origin, '/');
    expect([status, headers.get('location')]).toEqual([302, '/graphql']);
  });

  it('serves the SDL as it is in the package', async () => {
    const response = await open(blog.origin, '/schema.graphql');
    expect(await response.text()).toBe(readFileSync('schema.graphql', 'utf8'));
  });

  it('serves Sandbox and GraphiQL in production too', async () => {
    const server = await spawnServer({ NODE_ENV: 'production', DATABASE_URL: blog.databaseUrl });
    const sandbox = await (await open(server.origin, '/graphql')).text();
    expect(sandbox).toContain('new window.EmbeddedSandbox(');
    expect(sandbox).toContain(JSON.stringify(EXAMPLE_QUERY));
    expect(sandbox).toContain("location.replace('graphiql')");
    expect(await (await fetch(`${server.origin}/graphiql/`)).text()).toContain('GraphiQL</title>');
  });

  it('answers 304 to a browser that has cached GraphiQL', async () => {
    const first = await open(blog.origin, '/graphiql/main.js');
    expect(first.headers.get('content-type')).toBe('text/javascript; charset=utf-8');
    expect(await first.text()).toContain('query LatestPosts');
    const kept = { 'if-none-match': first.headers.get('etag') };
    expect((await open(blog.origin, '/graphiql/main.js', kept)).status).toBe(304);
  });

  it('serves the licences of the packages bundled with GraphiQL', async () => {
    const notices = await (await open(blog.origin, '/graphiql/licenses.txt')).text();
    for (const name of ['graphiql', 'react', 'codemirror']) {
      expect(notices).toMatch(new RegExp(`^${name} \\S+ \\(MIT\\)\n\nMIT License`, 'm'));
    }
  });

  it('disables all of these routes when INTROSPECTION is off', async () => {
    const { origin } = await startBlog({ INTROSPECTION: false });
    for (const path of ['/schema.graphql', '/graphiql', '/graphiql/main.js']) {
      expect((await open(origin, path)).status).toBe(404);
    }
    expect(await (await open(origin, '/graphql')).text()).not.toContain('<html');
  });
});
