// Measures the admin in Chromium, on the benchmark's blog: script sizes, lists, and typing in a long post.
import { execSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { makeBlog } from './blog.mjs';
import { Inkgraph } from './inkgraph.mjs';

const ROUNDS = 7;
const KEYS = 'The quick brown fox jumps over the lazy dog and runs away '.repeat(3);
const SCREENS = {
  '/posts': '.post-row',
  '/posts?q=river&order=updated': '.post-row',
  '/comments': '.state-title',
  '/comments?status=approved': '.comment-row',
  '/people': '.row',
};

const quantile = (values, share) =>
  Math.round(values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)]);

const inkgraph = new Inkgraph({ node: process.execPath }, 'admin');
await inkgraph.import(makeBlog());
await inkgraph.addAdmin();
const server = await inkgraph.serve('Inkgraph');
const admin = new URL('/admin', server.url).href;

async function ask(query, variables) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${server.token}` };
  const body = JSON.stringify({ query, variables });
  return (await (await fetch(server.url, { method: 'POST', headers, body })).json()).data;
}

const executablePath = execSync('command -v chromium').toString().trim();
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage();
const session = JSON.stringify({
  token: server.token,
  authorId: (await ask('{ viewer { id } }')).viewer.id,
});
await page.addInitScript(
  (value) => localStorage.setItem('inkgraph:/admin:session', value),
  session,
);

/** Loads the page, and returns how many milliseconds it took until `selector` was drawn. */
async function open(path, selector) {
  await page.goto(admin + path, { waitUntil: 'commit' });
  const drawn = await page.waitForFunction(
    (it) => globalThis.document.querySelector(it) && performance.now(),
    selector,
  );
  return drawn.jsonValue();
}

const scriptKb = () =>
  page.evaluate(() => {
    const scripts = performance
      .getEntriesByType('resource')
      .filter(({ name }) => name.endsWith('.js'));
    return Math.round(
      scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000,
    );
  });

async function medianOpening(path, selector) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await open(path, selector));
  return { 'load ms': quantile(times, 0.5), 'script KB': await scriptKb() };
}

/** The time from each key's event until the next frame has been drawn. */
async function measureTyping() {
  await page.evaluate(`
    window.delays = [];
    addEventListener('keydown', ({ timeStamp }) => requestAnimationFrame(() =>
      setTimeout(() => delays.push(performance.now() - timeStamp))), true);`);
  await page.keyboard.type(KEYS, { delay: 100 });
  const delays = await page.evaluate('delays');
  return {
    'median ms': quantile(delays, 0.5),
    '95th ms': quantile(delays, 0.95),
    'worst ms': quantile(delays, 1),
  };
}

const screens = {};
for (const [path, selector] of Object.entries(SCREENS))
  screens[path] = await medianOpening(path, selector);

const paragraph = `A **bold** start and [a link](/a) lead ${'on to more plain words of this '.repeat(6)}`;
const typing = {};
for (const words of [100, 10_000]) {
  const content = Array.from({ length: words / 50 }, (_, i) => `${paragraph}${i}.`).join('\n\n');
  const { createPost } = await ask(
    'mutation ($content: String!) { createPost(input: { title: "Long", content: $content }) { post { id wordCount } } }',
    { content },
  );
  const { id, wordCount } = createPost.post;
  screens[`editor, ${wordCount} words`] = await medianOpening(`/posts/${id}`, '.ProseMirror p');
  await page
    .locator('.ProseMirror p')
    .nth(words / 100)
    .click();
  typing[`rich, ${wordCount} words`] = await measureTyping();
  await page.keyboard.press('Control+/');
  typing[`source, ${wordCount} words`] = await measureTyping();
  await page.keyboard.press('Control+/');
  await page.getByText('Saved', { exact: true }).waitFor();
}
console.table(screens);
console.table(typing);
await browser.close();
await server.stop();
