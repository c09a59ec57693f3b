import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderComment } from '../../src/content/render.ts';
import { runs } from '../support/random-runs.ts';
import { dangersIn, elementsIn, staysInItsPlace } from './html-checks.ts';
import { renderPost } from './rendering.ts';

const ATTACKS = [
  '<script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '<a href="jav&#x09;ascript:alert(1)">x</a>',
  '<a href="&#1; JavaScript&colon;alert(1)">x</a>',
  '[x](javascript:alert(1)) ![x](vbscript:y) <javascript:alert(1)>',
  '[x][r]\n\n[r]: java&#115;cript:alert(1) "\\" onclick=\\"alert(1)"',
  '```"><img src=x onerror=alert(1)>\ncode\n```',
  '<iframe srcdoc="<script>alert(1)</script>" src="https://www.youtube.com/embed/a"></iframe>',
  '<iframe src="https://www.youtube.com/embed/a"><img src=x onerror=alert(1)></iframe>',
  '<iframe src="https://www.youtube.com@evil.example/embed/a"></iframe>',
  '<iframe src="javascript://www.youtube.com/embed/%0aalert(1)"></iframe>',
  '<img src="data:image/svg+xml;base64,AAAA" srcset="a.png 1x,javascript:alert(1) 2x">',
  '<p style="position:fixed;background:url(javascript:alert(1))">x</p>',
  '<noscript><p title="</noscript><img src=x onerror=alert(1)>">',
  '<svg></p><style><a id="</style><img src=x onerror=alert(1)>">',
  '<math><mtext><table><mglyph><style><!--</style><img title="--><img src=x onerror=alert(1)>">',
  '<form><math><mtext></form><form><mglyph><style></math><img src onerror=alert(1)>',
  '<math href="javascript:alert(1)"><maction actiontype="statusline" xlink:href="javascript:1">x',
  '<math><mtext><p><iframe src="https://www.youtube.com/embed/a"></iframe><mi><a href=/a>x',
  '<math><annotation-xml encoding="text/html"><img src=x onerror=alert(1)>',
  '$$\\href{javascript:alert(1)}{x}$$ $$\\text{<img src=x onerror=alert(1)>}\\label{"><b}$$',
  "$$\\ref{'><img src=x onerror=alert(1)>}\\color{red;position:fixed}x$$",
  '```html\n</code></pre><img src=x onerror=alert(1)>\n```',
  '<xmp><img src=x onerror=alert(1)></xmp><plaintext><script>alert(1)</script>',
  '<!--><img src=x onerror=alert(1)>--><![CDATA[><img src=x onerror=alert(1)>]]>',
  '<img name=cookie id=body><a name=location></a>',
  '<li><div><marquee><li>x</li></marquee></div></li>',
  '<li><div><table><li>x</table></div></li>',
  '&#0;&#xD800;&#xDFFF;\0\uD83D',
];

const tag = fc.constantFrom(
  ...`a b p div li ul dd dl h1 h2 pre code section table tr td caption select option img video source
  input iframe embed object marquee button form svg math mtext mi mtable mglyph foreignObject style script
  noscript template textarea title xmp ruby rt body frameset`.split(/\s+/),
);
const attribute = fc
  .tuple(
    fc.constantFrom(...'href src srcset poster cite id class style title onload type'.split(' ')),
    fc.oneof(
      fc.constantFrom('javascript:alert(1)', ' java\nscript:x', 'data:text/html,x', '/a', '#a'),
      fc.constantFrom(...ATTACKS).map((attack) => attack.replaceAll('"', '&quot;')),
    ),
  )
  .map(([name, value]) => ` ${name}="${value}"`);
const piece = fc.oneof(
  tag.map((name) => `<${name}>`),
  tag.map((name) => `</${name}>`),
  fc.tuple(tag, attribute).map(([name, text]) => `<${name}${text}>`),
  fc.constantFrom(...ATTACKS),
  fc.constantFrom('\n', '\n\n', '> ', '- ', '# ', '`', '*', '[', '](', ')', '"', '<', '<!--', 'a'),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const sources = fc.record({
  content: fc.array(piece, { maxLength: 25, size: 'max' }).map((pieces) => pieces.join('')),
  format: fc.constantFrom('HTML', 'MARKDOWN'),
});
const examples = ATTACKS.flatMap((content) => [
  [{ content, format: 'HTML' }],
  [{ content, format: 'MARKDOWN' }],
]);
const forAnySource = (check) =>
  fc.assert(fc.property(sources, check), { seed: 7, numRuns: runs(400), examples });

test('the checks that these tests use detect what is wrong with unsanitized HTML', () => {
  expect(dangersIn('<script></script>')).toContain('script');
  expect(dangersIn('<img onerror=x>')).toContainEqual(['onerror', 'x']);
  expect(dangersIn('<a href=" JAVASCRIPT:x">')).toContainEqual(['href', ' JAVASCRIPT:x']);
  expect(staysInItsPlace('<li><div><li></li></div></li>text')).toBe(false);
});

describe.each([
  ['post', (source) => renderPost(source).html],
  ['highlighted post', (source) => renderPost(source).highlightedHtml ?? ''],
  ['comment', (source) => renderComment(source)],
])("a %s's html", (_kind, render) => {
  test('never carries script, event handlers or script addresses', () => {
    forAnySource((source) => void expect(dangersIn(render(source))).toEqual([]));
  });

  test('never closes or swallows the page around it', () => {
    forAnySource((source) => void expect(staysInItsPlace(`${render(source)}.`)).toBe(true));
  });
});

test('a comment never has images, embeds, ids or a link without nofollow', () => {
  forAnySource((source) => {
    const offending = elementsIn(renderComment(source)).filter(
      ({ tag, attributes }) =>
        ['img', 'iframe', 'video', 'audio', 'input'].includes(tag) ||
        ['id', 'src', 'style'].some((name) => name in attributes) ||
        (tag === 'a' && attributes.rel !== 'nofollow ugc noopener'),
    );
    expect(offending).toEqual([]);
  });
});

test.each(['full', 'plain'])('all output can be stored in PostgreSQL (%s)', (effort) => {
  forAnySource((source) => {
    const { html, excerpt, passages } = renderPost(source, effort);
    const comment = renderComment(source, effort);
    const all = [html, excerpt, comment, ...passages.flatMap(Object.values)].join(' ');
    expect(all.isWellFormed() && !all.includes('\0')).toBe(true);
  });
});
