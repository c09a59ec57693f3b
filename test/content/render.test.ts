import { describe, expect, test } from 'vitest';
import { elementsIn } from './html-checks.ts';
import { comment, html, markdown, rendererWith, renderPost } from './rendering.ts';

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
    expect(comment(content)).toBe(expected);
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
      { type: 'checkbox', disabled: '', checked: '', 'aria-label': 'Done' },
      { type: 'checkbox', disabled: '', 'aria-label': 'Done' },
    ]);
  });

  test.each([
    ['**注意：**请先备份。', '<p><strong>注意：</strong>请先备份。</p>'],
    ['**ข้อ:**ไทย', '<p><strong>ข้อ:</strong>ไทย</p>'],
    ['これは*「大事」*です', '<p>これは<em>「大事」</em>です</p>'],
    ['**스크립트(script)**라고', '<p><strong>스크립트(script)</strong>라고</p>'],
    ['今天天气\n很好。\n**真的**\n很好', '<p>今天天气很好。<strong>真的</strong>很好</p>'],
    ['他说\n“好”\n𠮷野家', '<p>他说“好”𠮷野家</p>'],
    ['今日は\nいい天気', '<p>今日はいい天気</p>'],
    ['วันนี้\nอากาศดี', '<p>วันนี้อากาศดี</p>'],
    ['오늘\n날씨', '<p>오늘\n날씨</p>'],
    ['中文\nEnglish\n“quoted”', '<p>中文\nEnglish\n“quoted”</p>'],
    ['```\n今天\n天气\n```', '<pre><code>今天\n天气\n</code></pre>'],
    ['今天  \n天气', '<p>今天<br>\n天气</p>'],
    ['A List<String> or Box<U>', '<p>A List&lt;String&gt; or Box&lt;U&gt;</p>'],
    ['vector<std::string>', '<p>vector&lt;std::string&gt;</p>'],
    ['A <Chart /> here', '<p>A  here</p>'],
  ])('%j shows as typed', (content, expected) => {
    expect(markdown(content).html).toBe(expected);
  });

  test.each(['NOTE', 'tip', 'Important', 'WARNING', 'caution'])('[!%s] makes an alert', (kind) => {
    const post = markdown(`> [!${kind}]\n> Back up *first*.\n>\n> > Quoted.`);
    expect(post.html.replaceAll('\n', '')).toMatch(
      new RegExp(
        `^<div class="markdown-alert markdown-alert-${kind}"><p class="markdown-alert-title">${kind}</p>` +
          '<p>Back up <em>first</em>.</p><blockquote><p>Quoted.</p></blockquote></div>$',
        'i',
      ),
    );
    expect(post.excerpt).toBe('Back up first. Quoted.');
  });

  test.each(['> [!OTHER]\n> a', '> a\n> [!NOTE]', '> `[!NOTE]`'])(
    '%j stays a quotation',
    (content) => {
      expect(markdown(content).html).toMatch(/^<blockquote>[^]*\[![^]*<\/blockquote>$/);
    },
  );
});

describe('HTML in a post', () => {
  test.each([
    '<figure class="wp-block-image alignwide"><img src="/a.jpg" srcset="/a.jpg 1x, https://cdn.example/w_9,ar_4:3/a.jpg 2x" sizes="50vw" alt="A" width="9"><figcaption>Cap</figcaption></figure>',
    '<table><caption>T</caption><tbody><tr><th scope="row">a</th><td colspan="2">b</td></tr></tbody></table>',
    '<video poster="/p.jpg" controls=""><source src="/v.mp4" type="video/mp4"></video>',
    '<audio src="/a.mp3" controls=""></audio>',
    '<details open=""><summary>S</summary><dl><dt>a</dt><dd>b</dd></dl></details>',
    '<iframe src="https://player.vimeo.com/video/1" width="640" allowfullscreen="" title="A film"></iframe>',
    '<pre>\n\n  indented</pre>',
    '<a href="#comments">outside the post</a>',
    '<iframe src="https://www.youtube.com/embed/a" title="A film" referrerpolicy="strict-origin-when-cross-origin"></iframe>',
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
      '<iframe src="https://www.youtube.com/embed/a" referrerpolicy="strict-origin-when-cross-origin" title="www.youtube.com"></iframe>',
    ],
    [
      '<iframe src="https://maps.example/?a&b"></iframe>',
      '<a href="https://maps.example/?a&amp;b">https://maps.example/?a&amp;b</a>',
    ],
    [
      '<iframe src="https://a.example/" title="Map"></iframe>',
      '<a href="https://a.example/">Map</a>',
    ],
    ['<p>今天\n  天气</p>\n<p>很好</p>', '<p>今天天气</p>\n<p>很好</p>'],
    [
      '<iframe src="about:blank" data-src="https://a.example/"></iframe>',
      '<a href="https://a.example/">https://a.example/</a>',
    ],
    [
      '<iframe src="https://open.spotify.com/embed/track/1" allow="autoplay; encrypted-media *; camera"></iframe>',
      '<iframe src="https://open.spotify.com/embed/track/1" allow="encrypted-media" title="open.spotify.com"></iframe>',
    ],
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

describe('an iframe', () => {
  const { html: withHosts } = rendererWith({
    embedHosts: ['player.example.net', '*.video.example'],
  });
  const tagFor = (url) => elementsIn(withHosts(`<iframe src="${url}"></iframe>`).html)[0].tag;

  test.each([
    'https://www.dailymotion.com/embed/video/x1',
    'https://player.bilibili.com/player.html?bvid=1',
    'https://w.soundcloud.com/player/?url=a',
    'https://bandcamp.com/EmbeddedPlayer/album=1/',
    'https://embed.podcasts.apple.com/us/podcast/id1',
    'https://codepen.io/ada/embed/abc?default-tab=result',
    'https://codesandbox.io/embed/abc',
    '//jsfiddle.net/ada/abc/2/embedded/',
    'https://www.google.com/maps/embed?pb=1',
    'https://maps.google.co.uk/maps?q=a&output=embed',
    'https://www.openstreetmap.org/export/embed.html?bbox=1',
    'http://player.example.net/embed/1',
    'https://eu.video.example/1',
  ])('of %s is kept', (url) => expect(tagFor(url)).toBe('iframe'));

  test.each([
    'https://www.google.com/search?q=maps/embed',
    'https://www.google.com/maps/embed/../../url?q=a',
    'https://codepen.io.evil.example/a/embed/b',
    'https://player.example.net.evil.example/',
    'https://player.example.net@evil.example/',
    'https://player.example.net:8443/',
    'https://myvideo.example/',
  ])('of %s becomes a link', (url) => expect(tagFor(url)).toBe('a'));

  test("of a country's Google Maps is loaded from google.com", () => {
    expect(html('<iframe src="https://www.google.de/maps/embed?pb=1"></iframe>').html).toContain(
      '<iframe src="https://www.google.com/maps/embed?pb=1"',
    );
  });
});

describe('the excerpt', () => {
  test('is plain text with a space between blocks', () => {
    const post = html('<h1>A&amp;B</h1><p>un<b>broken</b><br>&lt;i&gt;</p><script>x</script>end');
    expect(post.excerpt).toBe('A&B unbroken <i> end');
  });

  test.each([
    '<figure><img src="/a.jpg"><figcaption>Photo: the pier</figcaption></figure>\n\nWe left at dawn.',
    '<div class="wp-caption"><p class="wp-caption-text">The pier</p></div>\n\nWe left at dawn.',
    '```sh\nnpm install\n```\n\nWe left at dawn.',
    '$$x^2$$\n\nWe left at dawn.',
    '<iframe src="https://player.example/1"></iframe>\n\nWe left at dawn.',
    'https://player.example/1\n\nWe left at dawn.',
    'We left<sup><a href="#note-1">1</a></sup> at dawn.',
    'We left<a href="#note-1"><sup>1</sup></a> at dawn.',
    'We left at dawn.[^1]\n\n[^1]: By boat.',
    'We left at dawn.\n\n<ol class="wp-block-footnotes"><li>By boat.</li></ol>',
    'We left at dawn.\n\n<ol><li id="fn:boat">By boat.</li></ol>',
  ])('of %j is only the prose', (content) => {
    expect(markdown(content).excerpt).toBe('We left at dawn.');
  });

  test('keeps inline code, superscripts and inline formulas', () => {
    expect(markdown('Run `ls` on 5 m<sup>2</sup> if $$a=b$$.').excerpt).toBe(
      'Run ls on 5 m2 if a=b.',
    );
  });

  test('writes fractions, roots and powers on one line', () => {
    const { excerpt } = markdown(String.raw`So $$\frac{1}{x+1}$$, $$\sqrt{2}$$ and $$2^{10}$$.`);
    expect(excerpt).toBe('So 1/(x+1), √2 and 2^10.');
  });

  test('of a post with no prose is its other text', () => {
    expect(html('<figure><figcaption>The pier</figcaption></figure>').excerpt).toBe('The pier');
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

test.each([
  ['', 0],
  ["A well-known fox doesn't run—it flies, 3.5 km - *fast* 🎉", 10],
  ['Привет, мир', 2],
  ['مرحبا بالعالم', 2],
  ['हिन्दी में लिखा', 3],
  ['今天天气很好。', 6],
  ['GraphQL入門、です', 5],
  ['오늘 날씨가 좋다', 3],
  ['ฉันกินข้าว', 3],
])('%j has %i words', (content, count) => {
  expect(markdown(content).wordCount).toBe(count);
});

test('search reads the text with its captions, code and footnotes, and not the markup', () => {
  const content = '**Bold** [link](https://hidden.example)[^1]\n\n    code\n\n[^1]: Note';
  expect(markdown(content).passages.map(({ text }) => text)).toEqual(['Bold link code Note']);
});

test('plain text keeps the words and paragraphs of either format', () => {
  const plain = (content, format) => renderPost({ content, format }, 'plain').html;
  expect(plain('*a* <b>\n\n\nc', 'MARKDOWN')).toBe('<p>*a* &lt;b&gt;</p><p>c</p>');
  expect(plain('<p>caf&eacute; < 1</p><p>c</p>', 'HTML')).toBe('<p>café &lt; 1</p><p>c</p>');
});

test.each([
  [
    '<p>A<span style="color: red; DISPLAY : none !important">B</span></p><div hidden>C</div>',
    '<p>A</p>',
  ],
  ['<div hidden="until-found">A</div>', '<div>A</div>'],
  [
    '<span style="font-weight: 700; font-style: italic">A</span>',
    '<span><strong><em>A</em></strong></span>',
  ],
  ['<pre><span style="font-weight: bold">if</span></pre>', '<pre><span>if</span></pre>'],
  [
    '<img src="a" width="900" height="600" style="max-width: 5px; width: 300px">',
    '<img src="a" width="300">',
  ],
])('what the style of %s means becomes markup', (source, expected) => {
  expect(html(source).html).toBe(expected);
});
