import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { ZipFile } from 'yazl';
import { withSource } from '../../src/import-export/open-source.ts';
import { defer } from '../support/cleanup.ts';
import { fileOf, startTarget } from './import/sources.ts';
import { brokenRules } from './stored-blog.ts';

export const casePath = (name) => join(import.meta.dirname, 'cases', name);
export const caseText = (name) => readFileSync(casePath(name), 'utf8');

/** The content of each file in a case's folder, by its relative path. */
export function caseFiles(name) {
  const entries = readdirSync(casePath(name), { recursive: true, withFileTypes: true });
  const paths = entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
  return Object.fromEntries(
    paths.map((path) => [relative(casePath(name), path), readFileSync(path)]),
  );
}

export async function zipBytes(files, options = {}) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files))
    zip.addBuffer(Buffer.from(content), name, options[name]);
  zip.end();
  return buffer(zip.outputStream);
}

export const zipOf = async (files, options) => fileOf(await zipBytes(files, options), 'export.zip');

const POST_FIELDS = `id title slug kind status content html excerpt publishedAt updatedAt version featured
  customLanguage coverImage { url caption } authors { name } tags { name taxonomy } customFields { name value }
  customSeo { title description canonicalUrl noIndex }`;

/** Starts a blog. `move` imports a path in this process, and returns the report. */
export async function startNewHome(settings = {}) {
  const blog = await startTarget(settings);
  const admin = await blog.as('ADMIN');

  async function move(path, options = {}) {
    const report = await withSource(path, options, (read) =>
      blog.app.services.imports.run((notes) => read({ notes, baseUrl: options.baseUrl }), options),
    );
    expect(await brokenRules(blog.sql)).toEqual([]);
    return JSON.parse(JSON.stringify(report));
  }

  /** Every post and page, by title. */
  async function posts() {
    const list = (kind) =>
      `${kind}: posts(first: 100, filter: { kind: ${kind}, status: [PUBLISHED, DRAFT, SCHEDULED] }) { nodes { ${POST_FIELDS} } }`;
    const { POST, PAGE } = await admin.query(`{ ${list('POST')} ${list('PAGE')} }`);
    return Object.fromEntries([...POST.nodes, ...PAGE.nodes].map((post) => [post.title, post]));
  }

  /** The title of the public post that has or had the path. */
  async function titleAt(path) {
    return (await blog.guest.query(`{ post(path: ${JSON.stringify(path)}) { title } }`)).post
      ?.title;
  }

  /** Where the path redirects to, as a path if that is on the site. */
  async function redirectOf(path) {
    const { route } = await blog.guest.query(
      `{ route(path: ${JSON.stringify(path)}) { ... on Redirect { url } } }`,
    );
    return route?.url?.replace('https://blog.example', '');
  }

  const fileNames = async () =>
    (await blog.sql`select file_name from media order by 1`).map((row) => row.file_name);
  return { ...blog, admin, move, posts, titleAt, redirectOf, fileNames };
}

/** The addresses in HTML, with each upload's as `upload:NAME`. */
export function addressesIn(html) {
  const addresses = Array.from(html.matchAll(/ (?:src|href)="([^"]*)"/g), ([, address]) => address);
  return addresses.map(uploadName);
}

export const uploadName = (address) => address.replace(/^.*\/media\/[\da-f]{32}\//, 'upload:');
export const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
export const details = (notes) => notes.map(({ detail }) => detail);

/** Starts a web server on loopback. A value of `files` is the bytes at that path, or a request handler. */
export async function startOldSite(files = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const file = files[request.url];
    if (typeof file === 'function') file(request, response);
    else response.writeHead(file ? 200 : 404).end(file);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { files, requests, port, url: `http://127.0.0.1:${port}` };
}
