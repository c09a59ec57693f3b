import fc from 'fast-check';
import { expect, test } from 'vitest';
import { XmlScanner } from '../../../src/import-export/source/xml-scanner.ts';

const shape = { description: 'a list', root: 'list', recordDepth: 1, groups: new Set(['entry']) };

function scan(...pieces) {
  const scanner = new XmlScanner('file', shape);
  const records = [...pieces.flatMap((piece) => scanner.write(piece)), ...scanner.end()];
  return records.filter(({ name }) => name === 'entry').map((entry) => entry.field('text'));
}
const listOf = (text) => `<list><entry><text>${text}</text></entry></list>`;
const PHP_WARNING = '<br />\n<b>Deprecated</b>:  Old in <b>/a.php</b> on line <b>7</b><br />\n';

test.each([
  ['a bare ampersand', 'R&D ?a=1&copy=2', 'R&D ?a=1&copy=2'],
  ['HTML entities', '&eacute;&#8217;&#x1F600;&amp;lt;', 'é’😀&lt;'],
  ['a reference to a control character', 'a&#8;b', 'ab'],
  ['a bare <', 'Al <al@example.com> <3', 'Al <al@example.com> <3'],
  ['its own end tag in CDATA', '<![CDATA[</text>&amp;]]>', '</text>&amp;'],
  ['a split ]]>', '<![CDATA[a]]]]><![CDATA[>b]]>', 'a]]>b'],
  [
    'an unsplit ]]>',
    '<![CDATA[<i>//<![CDATA[ a //]]></i>&lt;]]>',
    '<i>//<![CDATA[ a //]]></i>&lt;',
  ],
  ['a PHP warning', `${PHP_WARNING}<![CDATA[a]]>`, 'a'],
  ['a plain PHP warning', '\nWarning: Old in /a.php on line 7\na', 'a'],
])('a field may hold %s', (_name, source, text) => {
  expect(scan(listOf(source))).toEqual([text]);
});

test('entities are neither fetched nor expanded', () => {
  const dtd = '<!DOCTYPE list [<!ENTITY a "aa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "c.txt">]>';
  expect(scan(dtd + listOf('&b; &c;'))).toEqual(['&b; &c;']);
});

const MESSY = `${PHP_WARNING}<?xml version="1.0"?><!-- <list> -- -->
<list>${PHP_WARNING}<entry a="1>2"><!-- </entry> --><text><![CDATA[a]]]]><![CDATA[>]]></text></entry>
<entry><empty/><text >b &amp; c</text ></entry></list>`;

test('stray output is skipped, wherever the chunks are split', () => {
  const document = `${MESSY}<!-- cached --><p>Served in 0.2 s`;
  const cuts = fc.array(fc.nat(document.length), { maxLength: 30 });
  fc.assert(
    fc.property(cuts, (places) => {
      const starts = [0, ...places.sort((a, b) => a - b)];
      const pieces = starts.map((start, index) => document.slice(start, starts[index + 1]));
      expect(scan(...pieces)).toEqual(['a]]>', 'b & c']);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a file that is cut short anywhere is refused', () => {
  for (let length = 0; length < MESSY.length; length++) {
    expect(() => scan(MESSY.slice(0, length))).toThrow(/cut short|is not a list/);
  }
});

test.each([
  ['<list>\n<entry>\n<text>a\n</entry></list>', 'line 4: </entry> comes where </text> should'],
  ['\n<list>\n<entry>\n</list>', 'line 4: </list> comes where </entry> should'],
  ['<list>\n<entry\n<text>a</text></list>', 'line 2: a tag is not finished'],
  ['<list>\n<entry>\n<text>a\nb\n', 'line 4: the file ends before </entry>'],
  ['<list>\n<entry>\n\n\n', 'line 2: the file ends before </entry>'],
  [`<list><entry><${'a'.repeat(99)}></entry>`, `comes where </${'a'.repeat(59)}…> should`],
])('%j is refused at %s', (document, message) => {
  expect(() => scan(document)).toThrow(message);
  expect(() => scan(...document)).toThrow(message);
});

test('a long tag is read, even when it arrives in several chunks', () => {
  const pieces = ['<list><entry a="', 'b'.repeat(100_000), '"><text>c</text></entry></list>'];
  expect(scan(...pieces)).toEqual(['c']);
});
