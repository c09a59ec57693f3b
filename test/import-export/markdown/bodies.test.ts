import { expect, test } from 'vitest';
import { page, readSite } from './read-site.ts';

const SITES = {
  jekyll: [
    '_posts/2020-05-06-a.md',
    { '_config.yml': 'baseurl: /b\ntitle: Notes', '_posts/2019-01-02-other.md': page() },
  ],
  hugo: ['content/posts/a/index.md', { 'hugo.toml': '', 'content/posts/other.md': page() }],
  hexo: [
    'source/_posts/a.md',
    { '_config.yml': '', 'source/_posts/other.md': page('title: Other\ndate: 2019-01-02') },
  ],
  astro: ['src/content/blog/a.mdx', { 'astro.config.mjs': '' }],
};

async function convert(generator, body, options) {
  const [path, files] = SITES[generator];
  const { bySlug, warnings } = await readSite(
    { ...files, [path]: page('title: T', body) },
    options,
  );
  return { content: bySlug('content').a, warnings };
}

const frame = (address) =>
  `<iframe src="https://${address}" width="560" height="315" allowfullscreen></iframe>`;
const YOUTUBE = frame('www.youtube.com/embed/abcdefghijk');
const FIGURE =
  '<figure><img src="https://a.example/c.png" alt="A"><figcaption>B &amp; C</figcaption></figure>';

test.each([
  [
    'jekyll',
    '{% highlight ruby linenos %}\nputs "{{ x }}"\n{% endhighlight %}',
    '```ruby\nputs "{{ x }}"\n```',
  ],
  [
    'jekyll',
    '- a\n\n  {% highlight sh %}\nls\n  {% endhighlight %}',
    '- a\n\n  ```sh\n  ls\n  ```',
  ],
  ['jekyll', '{% highlight md %}\n```\n{% endhighlight %}', '````md\n```\n````'],
  [
    'jekyll',
    '{% raw %}{{ site.title }}{% endraw %} of {{ site.title }}',
    '{{ site.title }} of Notes',
  ],
  ['jekyll', '```\n{% raw %}\n{% if a %}\n{% endraw %}\n```', '```\n{% if a %}\n```'],
  ['jekyll', 'a{%- comment -%}private{%- endcomment -%}b', 'ab'],
  [
    'jekyll',
    '[x]({{ site.baseurl }}{% post_url 2019-01-02-other %})',
    '[x](/b/2019/01/02/other.html)',
  ],
  ['jekyll', '[x]({% link _posts/2019-01-02-other.md %}#y)', '[x](/b/2019/01/02/other.html#y)'],
  [
    'jekyll',
    '[x]({{ "/c" | relative_url }}) [y]({{ "/d" | prepend: site.baseurl }})',
    '[x](/b/c) [y](/b/d)',
  ],
  ['jekyll', "{% include embed/youtube.html id='abcdefghijk' %}\n*Text*", `${YOUTUBE}\n\n*Text*`],
  [
    'jekyll',
    '{% include figure image_path="https://a.example/c.png" alt="A" caption="B & C" %}',
    FIGURE,
  ],
  [
    'hugo',
    '{{< highlight go "linenos=table" >}}\n{{</* x */>}}\n{{< / highlight >}}',
    '```go\n{{< x >}}\n```',
  ],
  ['hugo', '`{{</* youtube id */>}}`', '`{{< youtube id >}}`'],
  ['hugo', '{{<youtube id="abcdefghijk">}}', YOUTUBE],
  ['hugo', '{{< vimeo 123 >}}', frame('player.vimeo.com/video/123')],
  ['hugo', '{{< figure src="https://a.example/c.png"\n  alt="A" caption="B & C" />}}', FIGURE],
  [
    'hugo',
    '[x]({{< ref "other.md#y" >}}) [z]({{% relref "/posts/other" %}})',
    '[x](/posts/other/#y) [z](/posts/other/)',
  ],
  [
    'hugo',
    '{{< gist ada 12 >}}',
    '<a href="https://gist.github.com/ada/12">https://gist.github.com/ada/12</a>',
  ],
  ['hugo', '{{< param title >}} {{ .Title }} {% raw %}', 'T {{ .Title }} {% raw %}'],
])('in %s, %j is converted', async (generator, body, content) => {
  expect(await convert(generator, body)).toEqual({ content, warnings: [] });
});

test.each([
  [
    'jekyll',
    '`{{ site.title }}` and ``a ` {% if %}``\n\n    {% link a %}\n\n~~~\n{{ a }}\n{: .x}\n~~~',
  ],
  ['jekyll', '<pre>{{ site.title }}</pre> and `{% raw %}`'],
  ['hugo', '> ```\n> {{< youtube abcdefghijk >}}\n> ```'],
  ['astro', "```js\n\nimport A from 'a';\n\n<A />\n```"],
])('in %s, the code in %j is left alone', async (generator, content) => {
  expect(await convert(generator, content)).toEqual({ content, warnings: [] });
});

test.each([
  ['jekyll', 'A{% if a %} b{{ c }}{% else %} d{% endif %}{% post_url gone %}', 'A b', 4],
  ['jekyll', '{% for a in b %}{% for c in a %}x{% endfor %}y{% endfor %}After', 'After', 1],
  ['jekyll', '{% include note.html content="Mind the step" size="small" %}', 'Mind the step', 1],
  [
    'jekyll',
    '{% capture a %}**{{ site.title }}**{% endcapture %}{{ a | markdownify }}',
    '**Notes**',
    0,
  ],
  ['jekyll', '{% assign a = "/img" | relative_url %}![]({{ a }}/c.png)', '![](/b/img/c.png)', 0],
  ['hugo', '{{% note %}}Hi{{% /note %}}', 'Hi', 1],
  ['hugo', '{{< tip title="Be early" >}}Hi{{< /tip >}}', 'Be early\n\nHi', 1],
  ['hugo', '{{< button href="/a" >}}Go{{< /button >}}', '<a href="/a">Go</a>', 1],
  [
    'hugo',
    '{{< own-photo name="a.png" alt="A" />}}',
    '<figure><img src="a.png" alt="A"></figure>',
    0,
  ],
  ['hugo', '{{< code language="go" >}}\nx := 1\n{{< /code >}}', '```go\nx := 1\n```', 0],
  ['hexo', '{# Private #}{% post_link other %}', '<a href="/2019/01/02/other/">Other</a>', 0],
  ['hexo', '{% link A site https://a.example %}', '<a href="https://a.example">A site</a>', 0],
  ['hexo', '{% img left /a.png 30 20 Sea %}', '<figure><img src="/a.png" alt="Sea"></figure>', 0],
  ['hexo', '{% codeblock app.rb %}\n{{ a }}\n{% endcodeblock %}', '```rb\n{{ a }}\n```', 0],
  [
    'astro',
    "import pic from './a.png';\n\n<Image src={pic} alt='A' />",
    '<figure><img src="./a.png" alt="A"></figure>',
    2,
  ],
  [
    'astro',
    '<Tabs>\n  <Tab a={{ b: "}" }}>\n    One\n\n    Two\n  </Tab>\n</Tabs>',
    'One\n\nTwo',
    2,
  ],
  ['astro', 'It is {1 + 1}{" "}or <b style={{ a: 1 }}>so</b>', 'It is  or <b>so</b>', 1],
  ['astro', 'export const a = {\n\n  b: 1,\n};\n\nText', 'Text', 1],
])(
  'in %s, %j becomes %j, and what is left out is reported',
  async (generator, body, content, count) => {
    const converted = await convert(generator, body);
    expect(converted.content).toBe(content);
    expect(converted.warnings).toHaveLength(count);
  },
);

test.each([
  ['hugo', 'Vue has {{ name }}, and Jinja {% if %}.'],
  ['jekyll', '$x^{{2}}$ and $\\frac{{a}}{b}$'],
  ['hexo', '## Title {#anchor}'],
  ['astro', 'If a < b, then $x_{1}$ and \\{c\\}'],
])("in %s, the braces in %j are the writer's own", async (generator, content) => {
  expect(await convert(generator, content)).toEqual({ content, warnings: [] });
});

test('raw HTML is cleaned, but not in code', async () => {
  const form = '<form><button>Join</button></form>';
  const body = `${form}\n\n<pre class="brush: c">x;</pre>\n\n![](my pic.png)\n\n\`${form}\``;
  expect((await convert('hugo', body)).content).toBe(
    `<pre><code class="language-c">x;</code></pre>\n\n![](my%20pic.png)\n\n\`${form}\``,
  );
});

test("Kramdown's attributes are removed", async () => {
  const { content } = await convert(
    'jekyll',
    '* TOC\n{:toc}\n\n> Tip\n{: .note }\n\n[a](b){:target="_blank"}',
  );
  expect(content).toBe('> Tip\n\n[a](b)');
});

test('MDX loses its imports and comments, and its components are reported', async () => {
  const body =
    "import {\n  Tip,\n} from './tip';\n\nimport duties rose.{/* private */}\n\n<Tip>Hi</Tip>";
  expect(await convert('astro', body)).toEqual({
    content: 'import duties rose.\n\nHi',
    warnings: [expect.stringContaining('Imports'), expect.stringMatching(/components.*\(Tip\)$/)],
  });
});

test('relative addresses are resolved against the old page, if --base-url is given', async () => {
  const body = '![a](c.png "T") <img src="/d.png"> [b](#top) `[c](e)`\n\n[f]: ../other/';
  expect((await convert('hugo', body, { baseUrl: 'https://old.example' })).content).toBe(
    '![a](https://old.example/posts/a/c.png "T") <img src="https://old.example/d.png"> [b](#top) `[c](e)`\n\n[f]: https://old.example/posts/other/',
  );
  expect(await convert('hugo', body)).toEqual({
    content: body,
    warnings: [],
  });
});

test.each([
  ['astro', 'comments that never end', '{/*'.repeat(700_000)],
  ['astro', 'tags that never end', "<a b='".repeat(300_000)],
  ['hexo', 'comments that never end', '{#'.repeat(700_000)],
  ['hugo', 'links that never end', '![a]('.repeat(300_000)],
  ['hugo', 'a shortcode of only spaces', `{{<${' '.repeat(1_000_000)}!`],
  ['hugo', 'a name that never ends', `{{< ${'-'.repeat(1_000_000)}`],
])('in %s, a large body of %s stays as it is', async (generator, _what, content) => {
  expect(await convert(generator, content)).toEqual({ content, warnings: [] });
});

test('code gets a fence that is longer than any run of backticks in it', async () => {
  const run = '`'.repeat(1_000_000);
  const { content } = await convert('jekyll', `{% highlight md %}a${run}{% endhighlight %}`);
  expect(content).toBe(`${run}\`md\na${run}\n${run}\``);
});

test('a code block does not inherit an indent of thousands of spaces', async () => {
  const start = `<div>\n${' '.repeat(100_000)}`;
  const { content } = await convert('jekyll', `${start}{% highlight sh %}ls{% endhighlight %}`);
  expect(content).toBe(`${start}\n\`\`\`sh\nls\n\`\`\``);
});

test('variables are filled in only until they have added 2,000,000 characters', async () => {
  const [title, tag] = ['a'.repeat(100_000), '{{ page.title }}'];
  const { posts, warnings } = await readSite({
    'a.md': page(`title: ${title}`, tag.repeat(10_000)),
  });
  expect(posts[0].content).toBe(title.repeat(20));
  expect(warnings).toEqual([`file "a.md": Template code is not run, and was left out (${tag})`]);
});
