import { expect, test } from 'vitest';
import { item, read } from './wxr-fixture.ts';

const render = async (body) => (await read(item({ body }))).posts[0].content;
const block = (name, json, html) => `<!-- wp:${name} ${json} -->\n${html}\n<!-- /wp:${name} -->`;

const CODE = 'if (a &lt; b &amp;&amp; c) {\n\n  d[0];\n}';

test.each([
  `<pre class="brush: js">${CODE}</pre>`,
  `<pre class="gutter: false;brush:'JS';title: ; notranslate" title="a > b">\n${CODE}</pre>`,
  `<PRE line=1 LANG='js' escaped="true">${CODE}</PRE>`,
  `<pre class="theme:github lang:js decode:true">${CODE}</pre>`,
  `<pre class="EnlighterJSRAW" data-enlighter-theme="" data-enlighter-language="js">${CODE}</pre>`,
  `<pre class="prism lang-js" data-lang="JavaScript"><code>${CODE}</code></pre>`,
  `<pre class="wp-block-code"><code lang="js" class="line-numbers">${CODE}</code></pre>`,
  `<pre name="code" class="js:nogutter">${CODE}</pre>`,
  `<pre lang="en" data-language="js"><span class="k">${CODE.replaceAll('\n', '<br />')}</span></pre>`,
  '<pre lang="js">if (a < b && c) {\n\n  d[0];\n}</pre>',
  `[cc lang="js"]${CODE}[/cc]`,
  block('syntaxhighlighter/code', '{"lineNumbers":false,"language":"js"}', `<pre>${CODE}</pre>`),
  block('code', '{"className":"lang-js"}', `<pre class="a lang-js"><code>${CODE}</code></pre>`),
])('%j is JavaScript, with its exact text', async (body) => {
  expect(await render(body)).toBe(`<pre><code class="language-js">${CODE}</code></pre>`);
});

test.each([
  ['<pre class="brush: c++">#include <map></pre>', 'c++', '#include &lt;map&gt;'],
  ['<pre lang="html"><b>&amp;</b></pre>', 'html', '&lt;b&gt;&amp;amp;&lt;/b&gt;'],
  ['<pre class="lang:c#">a <b>b</b></pre>', 'c#', 'a <b>b</b>'],
  ['[html]<img data-src="a.jpg">[/html]', 'html', '&lt;img data-src="a.jpg"&gt;'],
])('%j shows what WordPress showed', async (body, language, code) => {
  expect(await render(body)).toBe(`<pre><code class="language-${language}">${code}</code></pre>`);
});

const REAL = 'https://sea.example/pier.jpg';
const BLANK = 'data:image/gif;base64,R0lGOD';
const IMAGE = `<img src="${REAL}">`;
const COPY = `<noscript>${IMAGE}</noscript>`;

test.each([
  `<img src="${BLANK}" data-src="${REAL}">`,
  `<IMG SRC='/plugins/wait.gif' DATA-LAZY-SRC='/pier.jpg' />`,
  `<img src="/pier-20x20.jpg" data-original=${REAL}>`,
  `<img src="${BLANK}" srcset="${BLANK}" nitro-lazy-src="${REAL}">`,
  `<img data-cfsrc="${REAL}">`,
  `<img src="${BLANK}" data-src="${REAL}">\n${COPY}`,
  `${COPY}<img src="${BLANK}" data-src="${REAL}">`,
  `<img src="${BLANK}" data-src="${REAL}"><noscript><img src="/pier-300x200.jpg"></noscript>`,
  `<img src="/spacer.gif">${COPY}`,
])('%j is one image with its real address', async (body) => {
  expect(await render(body)).toBe(`<p>${IMAGE}</p>`);
});

test.each([
  [
    `<img alt="A &amp; B" data-lazy-srcset="/pier.jpg 1x, /b.jpg 2x" data-lazy-sizes="50vw">`,
    `<img alt="A &amp; B" data-lazy-sizes="50vw" src="${REAL}" srcset="${REAL} 1x, https://sea.example/b.jpg 2x" sizes="50vw">`,
  ],
  [
    `<picture><source data-srcset="/pier.jpg"><img data-src="/pier.jpg"></picture><noscript><picture>${IMAGE}</picture></noscript>`,
    `<picture><source srcset="${REAL}">${IMAGE}</picture>`,
  ],
  [
    '<iframe src="about:blank" data-lazy-src="https://player.vimeo.com/video/1"></iframe>',
    '<iframe src="https://player.vimeo.com/video/1"></iframe>',
  ],
])('%j gets all of its addresses', async (body, html) => {
  expect(await render(body)).toBe(`<p>${html}</p>`);
});

test.each([
  '<pre class="wp-block-verse" lang="fr">Un vers</pre>',
  '<pre data-enlighter-language="generic">a</pre>',
  `<p><img src="${REAL}" data-zoom-src="/big.jpg" data-lazy="true"></p>`,
  `<p><img src="https://sea.example/other.jpg">${COPY}</p>`,
])('%j stays as it is', async (html) => {
  expect(await render(html)).toBe(html);
});
