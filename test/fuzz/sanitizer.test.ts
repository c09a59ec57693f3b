import { ok } from 'node:assert';
import fc from 'fast-check';
import { test } from 'vitest';
import { COMMENT_ALLOWLIST, postAllowlist } from '../../src/content/allowlist.ts';
import { LIMITS } from '../../src/domain/limits.ts';
import { asParsed, dangersIn, offAllowlist, staysInItsPlace } from '../content/html-checks.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { mutated, oneOf, weighted } from './mutations.ts';
import { SAMPLE_POSTS, stringsInTests } from './seeds.ts';

const ALLOWLISTS = { post: postAllowlist([]), comment: COMMENT_ALLOWLIST };
const TAGS =
  `a b p div li ul dd h1 h2 pre code table tr td caption colgroup col ruby rt rp br img input
  video iframe embed select option button form marquee nobr svg math mtext mi mrow style script noscript
  template textarea xmp listing plaintext`.split(/\s+/);
const WORDS = [
  ...TAGS.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
  ...[
    '<!--',
    '-->',
    '<!--more-->',
    '<![CDATA[',
    ' id="a"',
    ' name=',
    ' href="#a"',
    ' src=',
    ' srcset="',
  ],
  ...[' onclick=a', ' class="wp-a b"', ' style="text-align:left;"', 'javascript:', 'user-content-'],
  ...[
    '\n# ',
    '\n> ',
    '\n- [x] ',
    '\n```\n',
    '\n|a|\n|-|\n',
    '[^a]',
    '\n\n[^a]: ',
    '](',
    '![',
    'www.',
  ],
];

/** A few tags in any order, some of them many times over, which a parser has to rearrange. */
const tagSoup = fc
  .array(oneOf(TAGS), { minLength: 1, maxLength: 3 })
  .map((tags) => ['a', ...tags].flatMap((tag) => [`<${tag}>`, `<${tag}>`.repeat(9), `</${tag}>`]))
  .chain((pieces) => fc.array(oneOf([...pieces, 'x', '\n']), { minLength: 3, maxLength: 12 }))
  .map((pieces) => pieces.join(''));
const seeds = weighted(
  [
    6,
    oneOf(stringsInTests('content/safety', 'content/render').filter((text) => /[<[]/.test(text))),
  ],
  [6, tagSoup],
  [1, oneOf(SAMPLE_POSTS.map((post) => post.content))],
);
const inputs = fc.record({
  kind: oneOf(['post', 'comment']),
  format: oneOf(['HTML', 'MARKDOWN']),
  content: mutated(seeds, WORDS, { longest: LIMITS.commentContent, maxEdits: 6 }),
});

/** An id that the first pass gave to a heading gets an alias in the second. */
const withoutAliases = (html) => html.replace(/<a name="[^"]*"><\/a>/g, '');

function check({ html, again }, { kind }) {
  const shown = (other) => `\n${JSON.stringify(html.slice(0, 400))}\n${JSON.stringify(other)}`;
  const disallowed = offAllowlist(html, ALLOWLISTS[kind]);
  ok(disallowed.length === 0, `The html holds something off the allowlist.${shown(disallowed)}`);
  ok(dangersIn(html).length === 0, `The html could run script.${shown(dangersIn(html))}`);
  ok(staysInItsPlace(`${html}.`), `The html changes the page around it.${shown('')}`);
  ok(asParsed(html) === html, `A browser reads the html as other html.${shown(asParsed(html))}`);
  ok(
    withoutAliases(again) === withoutAliases(html),
    `The html changes when it is sanitized again.${shown(again)}`,
  );
}

test('changed content becomes allowed html that a second pass leaves alone', UNTIMED, async () => {
  const shares = { markup: 0.3, text: 0.1, 'over budget': 0.005 };
  await fuzz('sanitizer', { inputs, check, count: 400, shares });
});
