import { describe, expect, test } from 'vitest';
import { renderComment, renderPost } from '../../src/content/render.ts';
import { elementsIn } from './html-checks.ts';

const markdown = (content) => renderPost({ content, format: 'MARKDOWN' });
const html = (content) => renderPost({ content, format: 'HTML' });
const valuesOf = (name, post) => elementsIn(post.html).flatMap((it) => it.attributes[name] ?? []);

describe('Markdown in a post', () => {
  test.each([
    ['~~gone~~ and\n**bold**', '<p><s>gone</s> and\n<strong>bold</strong></p>'],
    ['```c++\na < b\n```', '<pre><code class="language-c++">a &lt; b\n</code></pre>'],
    ['Press <kbd onclick="x()">q</kbd>', '<p>Press <kbd>q</kbd></p>'],
    ['(www.example.com/a).', '<p>(<a href="http://www.example.com/a">www.example.com/a</a>).</p>'],
    ['https://example.com', '<p><a href="https://example.com">https://example.com</a></p>'],
    ['README.md', '<p>README.md</p>'],
  ])('%j is rendered', (content, expected) => {
    expect(markdown(content).html).toBe(expected);
  });

  test.each([
    'title',
    'script',
    'STYLE',
    'textarea',
    'select',
    'iframe',
    'template',
    'svg',
    'video',
    'xmp',
    'script src=a.js',
  ])('an unclosed <%s> is text, in a comment too', (tag) => {
    const content = `Use the <${tag}> tag.\n\nMore.`;
    const expected = `<p>Use the &lt;${tag}&gt; tag.</p>\n<p>More.</p>`;
    expect(markdown(content).html).toBe(expected);
    expect(renderComment({ content, format: 'MARKDOWN' })).toBe(expected);
    expect(markdown(`<${tag}> comes first.\n\nMore.`).excerpt).toBe(`<${tag}> comes first. More.`);
  });

  test('a closed script is still removed, beside one that is only named', () => {
    expect(markdown('A <script> tag: <script>run()</script> and <svg/>done.').html).toBe(
      '<p>A &lt;script&gt; tag:  and done.</p>',
    );
  });

  test('an unclosed player stays, and so does the text after it', () => {
    const post = markdown('<iframe src="https://www.youtube.com/embed/abc" />\n\nMore.');
    expect(post.html).toMatch(/^<iframe [^>]*embed\/abc[^>]*><\/iframe>\s*<p>More.<\/p>$/);
  });

  test('a table keeps its alignment', () => {
    expect(markdown('| a |\n| -: |\n| 1 |').html).toContain('<td style="text-align:right">1</td>');
  });

  test('a task list has checkboxes that cannot be changed', () => {
    const boxes = elementsIn(markdown('- [x] done\n- [ ] to do\n- [y] text').html)
      .filter(({ tag }) => tag === 'input')
      .map(({ attributes }) => attributes);
    expect(boxes).toEqual([
      { type: 'checkbox', disabled: '', checked: '' },
      { type: 'checkbox', disabled: '' },
    ]);
  });

  test('headings get unique ids in any script', () => {
    const post = markdown('# Set *up*!\n# Set up\n# 日本語\n# 🎉\n# Taken\n<p id="taken">');
    const names = ['set-up', 'set-up-1', '日本語', '-1', 'taken-1', 'taken'];
    expect(valuesOf('id', post)).toEqual(names.map((name) => `user-content-${name}`));
  });

  test('links to headings, to footnotes and back all have a target', () => {
    const post = markdown('# Été\n# fn1\n[up](#été) a[^n] b[^n]\n\n[^n]: Note.');
    const targets = valuesOf('href', post).map((href) => decodeURIComponent(href.slice(1)));
    expect(targets).toHaveLength(5);
    expect(valuesOf('id', post)).toEqual(expect.arrayContaining(targets));
  });
});

describe('HTML in a post', () => {
  test.each([
    '<figure class="wp-block-image alignwide"><img src="/a.jpg" srcset="/a.jpg 1x, https://cdn.example/w_9,ar_4:3/a.jpg 2x" sizes="50vw" alt="A" width="9"><figcaption>Cap</figcaption></figure>',
    '<table><caption>T</caption><tbody><tr><th scope="row">a</th><td colspan="2">b</td></tr></tbody></table>',
    '<video poster="/p.jpg" controls=""><source src="/v.mp4" type="video/mp4"></video>',
    '<audio src="/a.mp3" controls=""></audio>',
    '<details open=""><summary>S</summary><dl><dt>a</dt><dd>b</dd></dl></details>',
    '<iframe src="https://player.vimeo.com/video/1" width="640" allowfullscreen=""></iframe>',
    '<pre>\n\n  indented</pre>',
    '<h2>No id is added</h2><a href="#comments">outside the post</a>',
  ])('%s stays as it is', (content) => {
    expect(html(content).html).toBe(content);
  });

  test.each([
    [
      '<p class="fixed kg-card" style="color:red;text-align: center">a',
      '<p class="kg-card" style="text-align: center">a</p>',
    ],
    [
      '<iframe src="//www.youtube.com/embed/a">no</iframe>',
      '<iframe src="https://www.youtube.com/embed/a"></iframe>',
    ],
    [
      '<iframe src="https://maps.example/?a&b"></iframe>',
      '<a href="https://maps.example/?a&amp;b">https://maps.example/?a&amp;b</a>',
    ],
    [
      '<iframe src="https://a.example/" title="Map"></iframe>',
      '<a href="https://a.example/">Map</a>',
    ],
    [
      '<a name="n"></a><a href="#n">a</a>',
      '<a id="user-content-n"></a><a href="#user-content-n">a</a>',
    ],
    ['<p id="user-content-a"></p><p id="a"></p>', '<p id="user-content-a"></p><p></p>'],
    ['</div><b><i>a</b>b', '<b><i>a</i></b><i>b</i>'],
    ['<!-- wp:x --><font>a</font><style>p{}</style><nav>b</nav>', 'a<div>b</div>'],
    ['<noscript><img src="/a.png"></noscript>', '<img src="/a.png">'],
    ['<p title="a&#13;b">c&#13;&#10;d</p>', '<p title="a\nb">c\nd</p>'],
    ['<pre>&#13;a</pre>', '<pre>\n\na</pre>'],
    ['<pre><!--more-->\na</pre>', '<pre>\n\na</pre>'],
  ])('%s is cleaned', (content, expected) => {
    expect(html(content).html).toBe(expected);
  });

  test('a link that is left open over many blocks does not contain the next link', () => {
    expect(html(`<a>${'<div>'.repeat(8)}<a>b`).html).toBe(
      `${'<a></a><div>'.repeat(8)}<a></a><a>b</a>${'</div>'.repeat(8)}`,
    );
  });
});

describe('a comment', () => {
  test.each([
    ['a\nb', '<p>a<br>\nb</p>'],
    [
      '[a](https://a.example)',
      '<p><a href="https://a.example" rel="nofollow ugc noopener">a</a></p>',
    ],
    ['![a cat](https://a.example/cat.png)', '<p>a cat</p>'],
    ['# Title', '<h1>Title</h1>'],
    ['```js\na\n```', '<pre><code class="language-js">a\n</code></pre>'],
    [
      '<p id="a" class="wp-a">a<iframe src="https://player.vimeo.com/video/1"></iframe>',
      '<p>a</p>',
    ],
  ])('%j is rendered', (content, expected) => {
    expect(renderComment({ content, format: 'MARKDOWN' })).toBe(expected);
  });
});

describe('the excerpt', () => {
  test('is plain text with a space between blocks', () => {
    const post = html('<h1>A&amp;B</h1><p>un<b>broken</b><br>&lt;i&gt;</p><script>x</script>end');
    expect(post.excerpt).toBe('A&B unbroken <i> end');
  });

  test('leaves out footnote marks', () => {
    expect(markdown('Fact[^1].\n\n[^1]: Source.').excerpt).toBe('Fact. Source.');
  });

  test('is cut after a word', () => {
    expect(html('seven, '.repeat(100)).excerpt).toBe(`${'seven, '.repeat(39)}seven…`);
  });

  test('is cut after a grapheme where there are no spaces', () => {
    expect(html('語'.repeat(400)).excerpt).toBe(`${'語'.repeat(279)}…`);
    expect(html('👩‍👩‍👧'.repeat(100)).excerpt).toBe(`${'👩‍👩‍👧'.repeat(34)}…`);
  });

  test('ends at the more mark, unless that is code or comes first', () => {
    expect(html('<p><font>One</font><!--more Read on-->Two</p>').excerpt).toBe('One');
    expect(markdown('One\n\n<!-- more -->\n\nTwo').excerpt).toBe('One');
    expect(markdown('One `<!--more-->` two').excerpt).toBe('One <!--more--> two');
    expect(html('<!--more-->Two').excerpt).toBe('Two');
  });
});

test('reading time counts words, or characters where there are no spaces, and is at least 1', () => {
  const texts = ['', 'word '.repeat(1_150), '日本語です。'.repeat(300)];
  expect(texts.map((text) => html(text).readingMinutes)).toEqual([1, 5, 3]);
});

test('search reads the text and not the markup', () => {
  expect(markdown('**Bold** [link](https://hidden.example)').passages).toEqual([
    { text: 'Bold link', vector: "'bold':1 'link':2" },
  ]);
});

test('plain text keeps the words and paragraphs of either format', () => {
  const plain = (content, format) => renderPost({ content, format }, { asPlainText: true }).html;
  expect(plain('*a* <b>\n\n\nc', 'MARKDOWN')).toBe('<p>*a* &lt;b&gt;</p><p>c</p>');
  expect(plain('<p>caf&eacute; < 1</p><p>c</p>', 'HTML')).toBe('<p>café &lt; 1</p><p>c</p>');
});
