import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { RenderThread } from '../../src/content/render-thread.ts';
import { Renderer } from '../../src/content/renderer.ts';
import { LIMITS } from '../../src/domain/limits.ts';
import { packageFile } from '../../src/platform/system/package-files.ts';
import { DEFAULT_SETTINGS } from './rendering.ts';

const markdown = (content) => ({
  content,
  format: 'MARKDOWN',
  uid: 'a',
  language: 'en',
  settings: DEFAULT_SETTINGS,
});
const fill = (unit, length) => unit.repeat(Math.floor(length / unit.length));
const UNAVAILABLE = { code: 'SERVICE_UNAVAILABLE' };

const PATHOLOGIES = [
  ['nested quotes', 'MARKDOWN', (n) => fill('>', n)],
  ['nested lists', 'MARKDOWN', (n) => fill('- ', n)],
  ['nested emphasis', 'MARKDOWN', (n) => fill('*a ', n / 2) + fill(' a*', n / 2)],
  ['open brackets', 'MARKDOWN', (n) => fill('![', n)],
  [
    'a long reference used often',
    'MARKDOWN',
    (n) => `[a]: /${fill('x', n / 2)}\n\n${fill('[a] ', n / 2 - 9)}`,
  ],
  [
    'tables of missing cells',
    'MARKDOWN',
    (n) => fill(`${'|a'.repeat(250)}\n${'|-'.repeat(250)}\n${'a\n'.repeat(250)}\n`, n),
  ],
  ['autolinks', 'MARKDOWN', (n) => fill('a@b.co ', n)],
  ['one footnote used often', 'MARKDOWN', (n) => `[^a]: b\n\n${fill('[^a]', n - 9)}`],
  ['equal headings', 'MARKDOWN', (n) => fill('# a\n', n)],
  ['ampersands', 'MARKDOWN', (n) => fill('&', n)],
  ['dollars', 'MARKDOWN', (n) => fill('$$a $', n)],
  ['formulas', 'MARKDOWN', (n) => fill('$$x^2$$ ', n)],
  ['unclosed tags', 'MARKDOWN', (n) => fill('<a b="', n)],
  ['nested elements', 'HTML', (n) => fill('<div>', n)],
  [
    'formatting left open',
    'HTML',
    (n) => `<p><b title="${fill('x', n / 2)}">${fill('<p>a', n / 2 - 20)}`,
  ],
  ['misnested tables', 'HTML', (n) => fill('<a><table><a>', n)],
  ['one word', 'HTML', (n) => fill('é', n)],
  ['one character repeated', 'HTML', (n) => fill('語', n)],
];

const shared = new Renderer(DEFAULT_SETTINGS);
afterAll(() => shared.close());

describe.each(PATHOLOGIES)('%s at the size limit', (_name, format, make) => {
  const source = (limit) => ({
    content: `${make(limit - 7)} needle`,
    format,
    uid: 'a',
    language: 'en',
  });

  test('make a post of bounded size that can be found', async () => {
    const { html, excerpt, passages } = await shared.post(source(LIMITS.postContent));
    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(4_000_000);
    expect(excerpt.length).toBeLessThanOrEqual(280);
    expect(passages.some(({ vector }) => vector.includes("'needle'"))).toBe(true);
  });

  test('make a comment of bounded size that keeps its words', async () => {
    const html = await shared.comment(source(LIMITS.commentContent));
    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(200_000);
    expect(html).toContain('needle');
  });
});

function openRenderer() {
  const renderer = new Renderer(DEFAULT_SETTINGS);
  onTestFinished(() => renderer.close());
  return renderer;
}

function openThread(options) {
  const defaults = { budgetMs: 60_000, idleMs: 60_000, heapMb: 256, queueCharacters: 1e7 };
  const thread = new RenderThread({ kind: 'post', ...defaults, ...options });
  onTestFinished(() => thread.close());
  return thread;
}

test('an ordinary post at the size limit is rendered in full', async () => {
  const content = fill(
    '## Part\n\nSome *words* and a [link](/a).\n\n- a\n- b\n\n',
    LIMITS.postContent,
  );
  const { html } = await shared.post(markdown(content));
  expect(html.split('<em>')).toHaveLength(content.split('*words*').length);
});

test.each([
  [
    'a formula that expands without bound',
    `$$\\def\\a{${'x'.repeat(20_000)}}${'\\a'.repeat(900)}$$`,
  ],
  ['code that is slow to highlight', `\`\`\`cpp\n${'a'.repeat(200_000)}\n\`\`\``],
])('%s costs the post nothing else', async (_name, slow) => {
  const post = await shared.post(markdown(`## Before\n\n${slow}\n\n*After*`));
  expect(post.html).toMatch(
    /<h2 id="before">.*<code class="language-(math|cpp)">.*<em>After<\/em>/s,
  );
  expect(post.highlightedHtml).toBeNull();
});

test('a hundred posts at once each get their own result', async () => {
  const renderer = openRenderer();
  const numbers = Array.from({ length: 100 }, (_, index) => String(index));
  const posts = await Promise.all(numbers.map((number) => renderer.post(markdown(number))));
  expect(posts.map((post) => post.excerpt)).toEqual(numbers);
});

test('a flood of comments is refused, while posts and plain comments go through', async () => {
  const renderer = openRenderer();
  const nasty = markdown(fill('![', LIMITS.commentContent));
  const flood = Array.from({ length: 200 }, () => renderer.comment(nasty).catch((error) => error));
  expect(await flood.at(-1)).toMatchObject(UNAVAILABLE);
  expect(await renderer.comment(markdown('Hello'))).toBe('<p>Hello</p>');
  expect((await renderer.post(markdown('*a*'))).html).toBe('<p><em>a</em></p>');
});

test('closing refuses what is waiting and what comes later', async () => {
  const renderer = new Renderer(DEFAULT_SETTINGS);
  const waiting = renderer.post(markdown('a')).catch((error) => error);
  await renderer.close();
  expect(await waiting).toMatchObject(UNAVAILABLE);
  await expect(renderer.post(markdown('a'))).rejects.toMatchObject(UNAVAILABLE);
});

/** Renders `*b*` with a 5 second budget, of which `milliseconds` pass before the result arrives. */
async function htmlAfter(milliseconds) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate'] });
  onTestFinished(() => vi.useRealTimers());
  const thread = openThread({ budgetMs: 5_000 });
  // The budget counts only once the thread has started.
  await thread.render(markdown('a'));
  const rendering = thread.render(markdown('*b*'));
  // Nothing is awaited here, so no result can be read before the time has passed.
  vi.advanceTimersByTime(milliseconds);
  return (await rendering).html;
}

test('a source that runs out of time becomes plain text', async () => {
  expect(await htmlAfter(5_001)).toBe('<p>*b*</p>');
});

test('a source that is just within its time is rendered in full', async () => {
  expect(await htmlAfter(4_999)).toBe('<p><em>b</em></p>');
});

test('a source that runs out of memory becomes plain text, and its neighbours do not', async () => {
  const thread = openThread({ heapMb: 24 });
  const contents = ['*a*', fill('*_', 500_000), '*b*'];
  const posts = await Promise.all(contents.map((content) => thread.render(markdown(content))));
  expect(posts.map((post) => post.html.slice(0, 8))).toEqual(['<p><em>a', '<p>*_*_*', '<p><em>b']);
});

test('a finished source keeps its result if the next runs out of memory while the main thread is busy', async () => {
  const thread = openThread({ heapMb: 24 });
  await thread.render(markdown('a'));
  const contents = ['*a*', fill('*_', 500_000)];
  const posts = contents.map((content) => thread.render(markdown(content)));
  // Blocks this thread, so that the first result and the worker's crash are both waiting for it.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2_000);
  const starts = (await Promise.all(posts)).map((post) => post.html.slice(0, 8));
  expect(starts).toEqual(['<p><em>a', '<p>*_*_*']);
});

test('an idle thread ends, and another starts when needed', async () => {
  const thread = openThread({ idleMs: 1 });
  const started = new Promise((resolve) => process.once('worker', resolve));
  const exited = started.then((worker) => new Promise((resolve) => worker.once('exit', resolve)));
  await thread.render(markdown('a'));
  await exited;
  expect((await thread.render(markdown('b'))).html).toBe('<p>b</p>');
});

test('a process waits for a rendering, and can end without closing the renderer', () => {
  const script = `
    import { Renderer } from '${pathToFileURL(packageFile('dist/content/renderer.js'))}';
    console.log(await new Renderer(${JSON.stringify(DEFAULT_SETTINGS)}).comment({ content: '*a*', format: 'MARKDOWN' }));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script]);
  expect(String(output)).toBe('<p><em>a</em></p>\n');
});
