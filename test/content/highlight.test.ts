import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { TimeLimit } from '../../src/content/time-limit.ts';
import { packageFile } from '../../src/platform/system/package-files.ts';
import { textOf, valuesOf } from './html-checks.ts';
import { html, markdown } from './rendering.ts';

const fence = (info, code = 'a') => `\`\`\`${info}\n${code}\n\`\`\``;

test.each([
  ...[
    'js{1,3}',
    'js {1}',
    'js title="app.js"',
    'js:app.js',
    'js,linenos',
    'js[3]',
    'js=',
    'js|a',
    'js#L3',
    'language-js',
    '{.js}',
    '{js, echo=FALSE}',
  ].map((info) => [info, ['language-js']]),
  ['c++{2}', ['language-c++']],
  ['c#:App.cs', ['language-c#']],
  ['objective-c', ['language-objective-c']],
  ['{1,3}', []],
  ['title="app.js"', []],
])('a fence opened with %s has the classes %j', (info, classes) => {
  expect(valuesOf('class', markdown(fence(info)).html)).toEqual(classes);
});

test.each(['js', 'JavaScript', 'ts', 'c#', 'c++', 'python', 'sh', 'elixir', 'vue'])(
  'a block of %s is highlighted only in the highlighted html, with its text unchanged',
  (language) => {
    const post = markdown(fence(language, `\nif (a < b && c) {\n\t<p>"&amp;" 'é'</p>  `));
    expect(post.html).not.toContain('hljs');
    expect(valuesOf('class', post.highlightedHtml)[0]).toBe(`language-${language} hljs`);
    expect(post.highlightedHtml).toContain('<span class="hljs-');
    expect(textOf(post.highlightedHtml)).toBe(textOf(post.html));
  },
);

test.each([
  '<pre><code class="language-js">let a</code></pre>',
  '<pre class="language-js"><code>let a</code></pre>',
  '<pre class="language-js">let a</pre>',
  '<pre><code class="language-js"><span class="token">let</span> a</code></pre>',
])('the HTML %s is highlighted', (content) => {
  expect(html(content).highlightedHtml).toContain(
    'hljs"><span class="hljs-keyword">let</span> a</',
  );
});

test.each([
  fence('nope'),
  fence('constructor'),
  fence(''),
  '<code class="language-js">let a</code>',
  '<pre><code class="language-js">let <a href="/a">a</a></code></pre>',
])('%j stays plain', (content) => {
  expect(markdown(content).highlightedHtml).toBeNull();
});

test("a writer cannot use the highlighter's classes", () => {
  expect(html('<span class="hljs-keyword hljs">a</span>').html).toBe('<span>a</span>');
});

test('a block that would make the html too large stays plain, and the next is highlighted', () => {
  const large = fence('json', `[${'1,'.repeat(70_000)}1]`);
  const { highlightedHtml } = markdown(`${large}\n${fence('js', 'let a')}`);
  expect(valuesOf('class', highlightedHtml)).toEqual([
    'language-json',
    'language-js hljs',
    'hljs-keyword',
  ]);
});

test('a time limit stops work that never ends, and starts none once it has passed', () => {
  const limit = new TimeLimit(performance.now() + 100);
  expect(limit.attempt(() => 'done')).toBe('done');
  expect(limit.attempt(() => /^(a+)+$/.test(`${'a'.repeat(100)}b`))).toBeNull();
  expect(limit.attempt(() => 'done')).toBeNull();
});

test('each large library is loaded only by the first post that needs it', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { createPostRenderer } from '${pathToFileURL(packageFile('dist/content/render.js'))}';
    const render = createPostRenderer({ inlineMath: false, embedHosts: [] });
    for (const content of ['1', 'Words', '$$x$$', ${JSON.stringify(fence('js'))}]) {
      render({ content, format: 'MARKDOWN', uid: 'a', language: 'en' });
      const files = Object.keys(createRequire(process.cwd() + '/').cache).join();
      console.log(['snowball', 'temml', 'highlight.js'].filter((name) => files.includes(name)).length);
    }`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script]);
  expect(String(output).split('\n')).toEqual(['0', '1', '2', '3', '']);
});
