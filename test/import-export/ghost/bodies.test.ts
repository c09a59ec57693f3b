import { expect, test } from 'vitest';
import { readTables, row } from './ghost-export.ts';

async function body(columns) {
  const { posts, warnings } = await readTables({ posts: [row(columns)] });
  return { content: posts[0].content, format: posts[0].format, warnings };
}

const lexical = (...children) =>
  body({ html: null, lexical: JSON.stringify({ root: { type: 'root', children } }) });
const mobiledoc = (document) => body({ html: '', mobiledoc: JSON.stringify(document) });
const text = (content, format = 0) => ({ type: 'extended-text', text: content, format });
const node = (type, children, fields) => ({ type, children, format: '', ...fields });

test('Lexical text, links, headings, quotes and nested lists become HTML', async () => {
  const item = (...children) => node('listitem', children);
  const { content } = await lexical(
    node('extended-heading', [text('A < B')], { tag: 'h3' }),
    node('paragraph', [
      text('x', 3),
      { type: 'linebreak' },
      node('link', [text('y', 16)], { url: 'https://a.example/?a&b' }),
    ]),
    node('aside', [text('Said')]),
    node('list', [item(text('1')), item(node('list', [item(text('a'))]))], {
      listType: 'number',
      start: 4,
    }),
    node('paragraph', []),
  );
  expect(content).toBe(
    '<h3>A &lt; B</h3><p><strong><em>x</em></strong><br><a href="https://a.example/?a&amp;b"><code>y</code></a></p>' +
      '<blockquote>Said</blockquote><ol start="4"><li>1<ul><li>a</li></ul></li></ol>',
  );
});

test('Mobiledoc markups, atoms, lists and cards become HTML, around a damaged section', async () => {
  const { content, warnings } = await mobiledoc({
    markups: [['a', ['rel', 'me', 'href', 'https://a.example']], ['em']],
    atoms: [['soft-return', '', {}]],
    cards: [
      ['card-markdown', { markdown: 'a\nb' }],
      ['hr', {}],
    ],
    sections: [
      [
        1,
        'P',
        [
          [0, [0, 1], 1, 'x'],
          [0, [], 1, '&'],
          [1, [], 0, 0],
        ],
      ],
      [3, 'ol', [[[0, [], 0, 'one']]]],
      [7],
      [10, 0],
      [10, 1],
    ],
  });
  expect(content).toBe(
    '<p><a href="https://a.example"><em>x</em>&amp;</a><br></p><ol><li>one</li></ol><p>a<br>\nb</p>\n<hr>',
  );
  expect(warnings).toEqual(['post "Tides": A damaged block is left out']);
});

test('a document that is one Markdown card stays Markdown', async () => {
  const cards = [['card-markdown', { markdown: '# Hi' }]];
  expect(
    await mobiledoc({
      cards,
      sections: [
        [10, 0],
        [1, 'p', []],
      ],
    }),
  ).toEqual({ content: '# Hi', format: 'MARKDOWN', warnings: [] });
});

test.each([
  [
    { type: 'image', src: '/a', alt: '"A"', href: '/b', caption: '<b>C</b>' },
    '<figure><a href="/b"><img src="/a" alt="&quot;A&quot;"></a><figcaption><b>C</b></figcaption></figure>',
  ],
  [
    { type: 'gallery', images: [{ src: '/a' }, { src: '/b' }] },
    '<figure><img src="/a" alt=""><img src="/b" alt=""></figure>',
  ],
  [
    { type: 'codeblock', code: 'a<b', language: 'js' },
    '<pre><code class="language-js">a&lt;b</code></pre>',
  ],
  [
    { type: 'html', html: '<table></table>', visibility: { web: { nonMember: true } } },
    '<table></table>',
  ],
  [
    { type: 'embed', url: '/u', html: '<iframe src="https://www.youtube.com/embed/x"></iframe>' },
    '<figure><iframe src="https://www.youtube.com/embed/x"></iframe></figure>',
  ],
  [
    { type: 'embed', url: '/u', html: '<script></script>' },
    '<figure><script></script><p><a href="/u">/u</a></p></figure>',
  ],
  [
    { type: 'bookmark', url: '/u', metadata: { title: 'T', description: null } },
    '<figure><p><a href="/u">T</a></p></figure>',
  ],
  [{ type: 'callout', calloutEmoji: '💡', calloutText: 'Tip' }, '<blockquote>💡 Tip</blockquote>'],
  [
    { type: 'toggle', heading: 'Q', content: '<p>A</p>' },
    '<details><summary>Q</summary><p>A</p></details>',
  ],
  [{ type: 'button', buttonUrl: '/u', buttonText: 'Go' }, '<p><a href="/u">Go</a></p>'],
  [
    { type: 'header', header: 'H', buttonEnabled: false, buttonUrl: '/u', buttonText: 'Go' },
    '<h2>H</h2>',
  ],
  [{ type: 'call-to-action', textValue: '<p>Join</p>' }, '<p>Join</p>'],
  [
    { type: 'audio', src: '/a', title: 'T' },
    '<figure><audio controls src="/a"></audio><figcaption>T</figcaption></figure>',
  ],
  [
    { type: 'video', src: '/v', thumbnailSrc: '/t' },
    '<figure><video controls src="/v" poster="/t"></video></figure>',
  ],
  [{ type: 'file', src: '/f', fileName: 'f.pdf' }, '<p><a href="/f">f.pdf</a></p>'],
  [{ type: 'product', productTitle: 'P', productDescription: 'D' }, '<h4>P</h4><div>D</div>'],
])('the $type card becomes plain HTML', async (card, content) => {
  expect(await lexical(card)).toEqual({ content, format: 'HTML', warnings: [] });
});

test.each([
  { type: 'email', html: 'secret' },
  { type: 'email-cta', html: 'secret' },
  { type: 'html', html: 'secret', visibility: { web: { nonMember: false } } },
  { type: 'html', html: 'secret', visibility: { showOnWeb: false } },
  { type: 'html', html: 'secret', visibility: { emailOnly: true } },
])('a card that the public did not see is left out: %j', async (card) => {
  expect(await lexical(card)).toMatchObject({
    content: '',
    warnings: [expect.stringContaining('only members')],
  });
});

test('an unknown card is reported by name', async () => {
  expect((await lexical({ type: 'constructor' })).warnings).toEqual([
    'post "Tides": A card that cannot be converted is left out (constructor)',
  ]);
});

test('stored HTML loses its blocks for members and for e-mail', async () => {
  const gated = (isOpen, html) =>
    `<!--kg-gated-block:begin nonMember:${isOpen} memberSegment:"status:free" -->${html}<!--kg-gated-block:end-->`;
  const email = '<!--kg-card-begin: email-cta-->secret<!--kg-card-end: email-cta-->';
  const { content, warnings } = await body({
    html: gated(false, 'secret') + gated(true, 'open') + email,
  });
  expect(content).toBe('open');
  expect(warnings).toHaveLength(2);
});

test('a paywall, which hid nothing in a public post, is reported', async () => {
  const html = '<p>a</p><!--members-only--><p>b</p>';
  expect(await body({ html })).toMatchObject({
    content: html,
    warnings: [expect.stringContaining('paywall')],
  });
});

test("stored HTML loses a player's scripted buttons and keeps the sound", async () => {
  const around = (inner) =>
    `<div class="kg-audio-player-container"><audio src="/a"></audio>${inner}</div>`;
  expect(
    (await body({ html: around('<div class="kg-audio-player"><div>0:00</div></div>') })).content,
  ).toBe(around(''));
});

test('plain text is used only if there is no editor document, whose private parts it could reveal', async () => {
  const root = { children: [{ type: 'email', html: 'secret' }] };
  expect((await body({ plaintext: 'a <\n\nb' })).content).toBe('<p>a &lt;</p><p>b</p>');
  expect((await body({ plaintext: 'secret', lexical: { root } })).content).toBe('');
});
