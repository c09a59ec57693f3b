import { expect, test } from 'vitest';
import { elementsIn, textOf, valuesOf } from './html-checks.ts';
import { comment } from './rendering.ts';

const link = (href, text) => `<a href="${href}" rel="nofollow ugc noopener">${text}</a>`;

test.each([
  ['a\nb', '<p>a<br>\nb</p>'],
  ['# Title', '<h1>Title</h1>'],
  ['<b>bold</b> <I>and</I><br/>more', '<p><b>bold</b> <i>and</i><br>more</p>'],
  ['a <br> b <b> c </b> d', '<p>a <br> b <b> c </b> d</p>'],
  ['<ul><li>a<li>b</ul>', '<ul><li>a</li><li>b</li></ul>'],
  ['<p id="a" class="wp-a" style="color:red">a</p>', '<p>a</p>'],
  ['<p dir="rtl">שלום, world!</p>', '<p dir="rtl">שלום, world!</p>'],
  ['a <span dir="ltr" lang="en">b</span>', '<p>a <span dir="ltr" lang="en">b</span></p>'],
  ['**注意：**请先备份。', '<p><strong>注意：</strong>请先备份。</p>'],
  ['```js{1}\na\n```', '<pre><code class="language-js">a\n</code></pre>'],
  ['`Set<T>`', '<p><code>Set&lt;T&gt;</code></p>'],
  [
    '```\n&& cat <in >out &amp;\n```',
    '<pre><code>&amp;&amp; cat &lt;in &gt;out &amp;amp;\n</code></pre>',
  ],
  ['<script>\n*a*', '<p>&lt;script&gt;<br>\n<em>a</em></p>'],
  ['<https://a.example>', `<p>${link('https://a.example', 'https://a.example')}</p>`],
  ['![a cat](https://a.example/cat.png)', `<p>${link('https://a.example/cat.png', 'a cat')}</p>`],
  ['![](/cat.png)', `<p>${link('/cat.png', '/cat.png')}</p>`],
  ['[![a cat](/cat.png)](/cats)', `<p>${link('/cats', 'a cat')}</p>`],
  [
    '详见 https://example.org/docs。谢谢',
    `<p>详见 ${link('https://example.org/docs', 'https://example.org/docs')}。谢谢</p>`,
  ],
])('%j is rendered', (content, expected) => {
  expect(comment(content)).toBe(expected);
});

test.each([
  'Use List<String> here',
  'Run greet <name> first',
  'Put <script>go()</script> last',
  '<String>',
  '<!-- hello -->',
  'a <?php echo 1 ?> <!DOCTYPE html> </ b',
  '<img src="cat.png" alt="<b>">',
  '<iframe src="/a"></iframe>',
  'Map<String, List<Table>> and Box<U>, Pair<B>, Option<P>',
  'vector<std::string> and <xsl:template match="/">',
  'if a<b and c>d',
  'Close the <table> with </div>, and add an <a>',
  '<math><mi>x</mi></math> and $$x$$',
  '<имя> <名前>',
  'Use <p> here, or <li> or the <b> tag',
])('%j is shown as typed', (content) => {
  const html = comment(content);
  expect(textOf(html)).toBe(content);
  expect(elementsIn(html).map(({ tag }) => tag)).toEqual(['p']);
});

test('a tag that is not allowed is shown inside one that is', () => {
  expect(comment('<div>\n<name>a</name>\n</div>')).toBe(
    '<div>\n&lt;name&gt;a&lt;/name&gt;\n</div>',
  );
});

test('an imported comment in HTML shows an unknown tag, and loses other markup', () => {
  expect(comment('List<String> <font>is</font> <img alt=":)"><script>a</script>', 'HTML')).toBe(
    'List&lt;String&gt; is :)',
  );
});

test('a table keeps its alignment', () => {
  const html = comment('| a | b | c |\n| :-: | --: | - |\n| 1 | 2 | 3 |');
  expect(valuesOf('align', html)).toEqual(['center', 'right', 'center', 'right']);
});

test.each([
  ['www.example.org/notes', 'https://www.example.org/notes'],
  ['example.org', 'https://example.org'],
  ['blog.example.co.uk:8443/a?b#c', 'https://blog.example.co.uk:8443/a?b#c'],
  ['example.photography/a', 'https://example.photography/a'],
  ['www.bücher.de/ü', 'https://www.bücher.de/%C3%BC'],
  ['пример.рф', 'https://пример.рф'],
  ['例え.jp/a', 'https://例え.jp/a'],
  ['docs.rs/serde', 'https://docs.rs/serde'],
  ['bücher.md', 'b%C3%BCcher.md'],
  ['/posts/guide', '/posts/guide'],
  ['guide', 'guide'],
  ['../www.example.org', '../www.example.org'],
  ['notes.md', 'notes.md'],
  ['report.pdf', 'report.pdf'],
  ['index.php/a', 'index.php/a'],
  ['v1.2/notes', 'v1.2/notes'],
])('a link to %s leads to %s', (typed, href) => {
  expect(valuesOf('href', comment(`[My notes](${typed})`))).toEqual([href]);
});
