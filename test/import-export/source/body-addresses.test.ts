import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replaceAddresses } from '../../../src/import-export/source/body-addresses.ts';

function found(content, format = 'MARKDOWN') {
  const addresses = [];
  replaceAddresses({ content, format }, (address, use) => void addresses.push(`${use} ${address}`));
  return addresses;
}

test.each([
  ['[![a [b]](c.png "T")](d)', ['picture c.png', 'link d']],
  [
    '![](<a b.png>) ![](a(1).png) [](a\\_b?c&amp;d)',
    ['picture a b.png', 'picture a(1).png', 'link a_b?c&d'],
  ],
  ['![a][P] [b]\n\n[p]: a.png\n[b]: c\n[^1]: note', ['picture a.png', 'link c']],
  [
    'See https://a.example/b. Or <https://c.example>',
    ['link https://a.example/b', 'link https://c.example'],
  ],
  ['[see https://a.example](b)', ['link b']],
  ['`[a](b)` \\[c](d) <!-- [e](f) -->\n\n    <img src="g">\n\n```\n![](h)\n```', []],
  ['<video poster=a.png><source src="b.mp4"></video>', ['picture a.png', 'media b.mp4']],
  ['<source srcset="a,b.png 1x, c.png 2x">', ['picture a,b.png', 'picture c.png']],
])('the addresses in %j are %j', (content, addresses) => {
  expect(found(content)).toEqual(addresses);
});

test("HTML has no addresses in Markdown's form", () => {
  expect(found('[a](b) https://c.example <A HREF="d&amp;e">', 'HTML')).toEqual(['link d&e']);
});

test('a replacement cannot break out of its place', () => {
  const replace = () => 'a) "><b';
  expect(replaceAddresses({ content: '[a](b) <img src=c>', format: 'MARKDOWN' }, replace)).toBe(
    '[a](a%29%20"%3e%3cb) <img src="a) &quot;&gt;&lt;b">',
  );
});

test('a body in which nothing is replaced stays byte for byte', () => {
  const unit = fc.constantFrom(
    '![',
    '[',
    '](',
    ')',
    ']: ',
    '<a href=',
    '<img src="',
    '"',
    '>',
    '`',
    '\\',
    '\n',
    '\r\n',
    ' ',
    'a.png',
    'https://a',
  );
  fc.assert(
    fc.property(
      fc.string({ unit, maxLength: 40 }),
      fc.constantFrom('HTML', 'MARKDOWN'),
      (content, format) => {
        expect(replaceAddresses({ content, format }, () => undefined)).toBe(content);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
