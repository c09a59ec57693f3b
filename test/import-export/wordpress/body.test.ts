import { expect, test } from 'vitest';
import { attachment, cdata, comment, item, meta, read } from './wxr-fixture.ts';

async function render(body) {
  const { posts, warnings } = await read(
    item({ body }, meta('footnotes', cdata('[{"id":"n1","content":"A <b>note</b>"}]'))),
    attachment(2, 'b.jpg', { post_parent: 1, menu_order: 2, excerpt: 'Buoy' }),
    attachment(3, 'a.jpg', { post_parent: 1, menu_order: 1 }),
    attachment(4, 'c.pdf', { post_parent: 1 }),
    item({ post_id: 5, post_type: 'wp_block', body: '<p>Shared</p><!-- wp:block {"ref":5} /-->' }),
  );
  return {
    html: posts[0].content,
    warnings: warnings.map((text) => text.replace('post "Tides": ', '')),
  };
}

const IMAGE = '<img src="https://sea.example/a.jpg" alt="" />';
const FIRST = `<figure>${IMAGE}</figure>`;
const SECOND = `<figure>${IMAGE.replace('a.jpg', 'b.jpg')}<figcaption>Buoy</figcaption></figure>`;
const frame = (url) => `<iframe src="${url}" width="560" height="315" allowfullscreen></iframe>`;
const YOUTUBE = frame('https://www.youtube.com/embed/abcdefghijk');
const block = (name, html) => `<!-- wp:${name} {"a":1} -->\n${html}\n<!-- /wp:${name} -->`;

test.each([
  ['a\n<!--more Read on-->\nb', '<p>a</p>\n<!--more-->\n<p>b</p>'],
  [
    `[caption align="alignleft"]<a href="#">${IMAGE}</a> A <i>b</i>[/caption]`,
    `<figure class="alignleft"><a href="#">${IMAGE}</a><figcaption>A <i>b</i></figcaption></figure>`,
  ],
  [
    `[caption caption="Old"]${IMAGE}[/caption]`,
    `<figure>${IMAGE}<figcaption>Old</figcaption></figure>`,
  ],
  ['[gallery]', `<div class="gallery">${FIRST}${SECOND}</div>`],
  ['[gallery ids="2, 3"]', `<div class="gallery">${SECOND}${FIRST}</div>`],
  ['[gallery exclude=2]', `<div class="gallery">${FIRST}</div>`],
  [
    '[audio https://a.example/a.mp3|titles=A]',
    '<p><audio controls src="https://a.example/a.mp3"></audio></p>',
  ],
  [
    '[video mp4="/a.mp4" poster="/a.jpg"][/video]',
    '<p><video controls src="https://sea.example/a.mp4" poster="https://sea.example/a.jpg"></video></p>',
  ],
  ['[embed]https://youtu.be/abcdefghijk[/embed]', `<p>${YOUTUBE}</p>`],
  ['[youtube=http://www.youtube.com/watch?v=abcdefghijk&amp;w=420]', `<p>${YOUTUBE}</p>`],
  ['[vimeo 123 w=500]', `<p>${frame('https://player.vimeo.com/video/123')}</p>`],
  [
    'https://www.youtube.com/watch?a=b&amp;v=abcdefghijk&amp;t=1m5s',
    `<p>${YOUTUBE.replace('ijk', 'ijk?start=65')}</p>`,
  ],
  [
    '<p>https://vimeo.com/123/ab12</p>',
    `<p>${frame('https://player.vimeo.com/video/123?h=ab12')}</p>`,
  ],
  [
    'a\n\nhttps://a.example/',
    '<p>a</p>\n<p><a href="https://a.example/">https://a.example/</a></p>',
  ],
  [
    '[sourcecode language="c"]\nif (a < b)\n\n  c[i] = "<!-- [gallery]";\n[/sourcecode]\n[[gallery]]',
    '<pre><code class="language-c">if (a &lt; b)\n\n  c[i] = "&lt;!-- [gallery]";</code></pre>\n<p>[gallery]</p>',
  ],
  ['[code]a &lt; b[/code]', '<pre><code>a &lt; b</code></pre>'],
  [`${block('paragraph', '<p>a\nb</p>')}\n\n${block('html', 'c\n\nd')}`, '<p>a\nb</p>\nc\n\nd'],
  [`a\n\nb${block('shortcode', '[youtube abcdefghijk]')}`, `<p>a</p>\n<p>b</p>\n<p>${YOUTUBE}</p>`],
  [block('embed', '<div>\nhttps://youtu.be/abcdefghijk\n</div>'), `<div>\n${YOUTUBE}\n</div>`],
  ['<!-- wp:embed {"url":"https://youtu.be/abcdefghijk"} /-->', `<p>${YOUTUBE}</p>`],
  ['<!-- wp:footnotes /-->', '<ol class="footnotes"><li id="n1">A <b>note</b></li></ol>'],
])('%j is converted', async (body, html) => {
  expect(await render(body)).toEqual({ html, warnings: [] });
});

test.each([
  '<p>He said [sic] that a[i] is [1], see [the video].</p>',
  '<p><code>[gallery]</code> <i title="[gallery]">a</i></p>',
  '<p>See https://youtu.be/abcdefghijk now</p>',
  '<p><a href="#">\thttps://youtu.be/abcdefghijk</a></p>',
  '<pre>\nhttps://youtu.be/abcdefghijk\n[gallery]</pre>',
])('%j stays as it is', async (html) => {
  expect(await render(html)).toEqual({ html, warnings: [] });
});

test('what cannot be converted is reported, once for each kind', async () => {
  const text = '[form to="a"] [form to="b"] [box]a[/box] [gallery ids="99"]';
  expect(await render(`${text}<!--nextpage--><!-- wp:latest-posts /-->`)).toEqual({
    html: `<p>${text}</p>`,
    warnings: [
      'Its pages were joined into one',
      'A shortcode was left as text ([form])',
      'A shortcode was left as text ([box])',
      'A shortcode was left as text ([gallery])',
      'A block that only WordPress can fill was left out (latest-posts)',
    ],
  });
});

test('a reusable block is copied in, even if it contains itself', async () => {
  expect((await render('<!-- wp:block {"ref":5} /-->')).html).toBe('<p>Shared</p>');
});

test.each([
  ['a gallery', '[gallery ids="2"]'],
  ['footnotes', '<!-- wp:footnotes /-->'],
  ['a reusable block', '<!-- wp:block {"ref":3} /-->'],
])('copies of %s stop once they have added 2,000,000 characters', async (_what, reference) => {
  const long = 'a'.repeat(500_000);
  const { posts, warnings } = await read(
    item({ body: reference.repeat(100) }, meta('footnotes', `[{"id":"n","content":"${long}"}]`)),
    attachment(2, 'b.jpg', { excerpt: long }),
    item({ post_id: 3, post_type: 'wp_block', body: long }),
  );
  expect(posts[0].content.match(/a{500000}/g)).toHaveLength(4);
  expect(warnings).toEqual([
    'post "Tides": It repeats more than a post can hold, so the rest was left out',
  ]);
});

test("links are resolved against the site if the post's own address is over the limit", async () => {
  const link = `https://sea.example/${'a'.repeat(2_000)}/`;
  const { posts } = await read(item({ link, body: '<a href="b">c</a>' }));
  expect(posts[0].content).toBe('<p><a href="https://sea.example/b">c</a></p>');
});

test('a tag or an address of 20 million characters is read', async () => {
  const long = 'a'.repeat(20_000_000);
  const content = `https://${long}`;
  const { posts } = await read(item({ body: `<a ${long}` }, comment(1, { content })));
  expect(posts[0].content === `<p><a ${long}</p>`).toBe(true);
  expect(posts[0].comments[0].content.slice(0, 21)).toBe('<p><a href="https://a');
});
