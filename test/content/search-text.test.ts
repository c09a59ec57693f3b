import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as passages from '../../src/content/search/passages.ts';
import { parseSearchQuery } from '../../src/content/search/search-query.ts';
import { snippetHtml } from '../../src/content/search/snippet.ts';
import { stemmerFor } from '../../src/content/search/stemmer.ts';
import { toTsQueries } from '../../src/modules/search/tsquery.ts';

const english = stemmerFor('en');
/** A language with no stemmer. */
const zulu = stemmerFor('zu');
const toPassages = (text, stemmer = zulu) => passages.toPassages(text, stemmer);
const vectorOf = (text) => toPassages(text)[0].vector;
const parse = (text) => parseSearchQuery(text, english);
const literalsOf = (text) => toTsQueries(parse(text));
const snippet = (text, query) => snippetHtml(text, parse(query), english);
const numbered = (from, to) =>
  Array.from({ length: to - from }, (_, i) => `w${from + i}`).join(' ');
const anyText = fc
  .array(
    fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom(...'"\'\\-<&: \0\uD800ŉﷺ½#+ی\u200C')),
  )
  .map((pieces) => pieces.join(''));

describe('passages', () => {
  test('hold the text and the position of each word', () => {
    expect(toPassages(' “To be,\n or not to be.” ')).toEqual([
      { text: '“To be, or not to be.”', vector: "'to':1C,5C 'be':2C,6C 'or':3C 'not':4C" },
    ]);
  });

  test('hold a stem beside each word that is not its own stem', () => {
    const [{ vector }] = toPassages('Foxes run, a fox runs', english);
    expect(vector).toBe("'foxes':1C '~fox':1C 'run':2C 'a':3C 'fox':4C 'runs':5C '~run':5C");
  });

  test.each([
    ['C, C# and C++.', ['c', 'c#', 'and', 'c++']],
    ['Ｃ＃とF♯、C++で', ['c#', 'と', 'f#', 'c++', 'で']],
    ['C++20 C#7 C#.NET', ['c++', '20', 'c#', '7', 'net']],
    ['issue#12 a#b a++b #tag 1+1', ['issue', '12', 'a', 'b', 'tag', '1']],
    ['Notepad++', ['notepad++', '~notepad']],
  ])('read the signs in %s', (text, lexemes) => {
    expect(vectorOf(text).match(/(?<=')[^' :]+(?=':)/g)).toEqual(lexemes);
  });

  test.each(['', ' \n', '?! 🎉', '\0\uD800'])('are not made for %j', (text) => {
    expect(toPassages(text)).toEqual([]);
  });

  test.each([
    ['CAFÉ', 'cafe'],
    ['Việt'.normalize('NFD'), 'viet'],
    ['Straße STRAẞE', 'strasse strasse'],
    ['Søren Łódź', 'soren lodz'],
    ['İstanbul ışık', 'istanbul isik'],
    ['ΟΔΌΣ οδός', 'οδοσ οδοσ'],
    ['Ｇｒａｐｈ１ ﬁn', 'graph1 fin'],
    ['ｶﾞｲﾄﾞ', 'ガイド'],
    ['ガイド 한국어'.normalize('NFD'), 'ガイド 한국어'],
    ['hy\u00ADphen', 'hyphen'],
    ['שָׁלוֹם كَتَبَ', 'שלום كتب'],
    ['ٱلقمر مستشفى مدرسة', 'القمر مستشفي مدرسه'],
    ['کتاب ایران ۱۴۰۲ ٣', 'كتاب ايران 1402 3'],
    ['it’s itʼs', "it's it's"],
  ])('read %s as %s', (text, plain) => {
    expect(vectorOf(text)).toBe(vectorOf(plain));
  });

  test.each([
    ['が', 'か'],
    ['कुल', 'कल'],
    ['ไม้', 'ไม่'],
  ])('distinguish %s from %s', (one, other) => {
    expect(vectorOf(one)).not.toBe(vectorOf(other));
  });

  test('have a token for each character of a script without spaces', () => {
    expect(vectorOf('API入門です。한글')).toBe(
      "'api':1C '入':2C '門':3C 'で':4C 'す':5C '한':6C '글':7C",
    );
  });

  test('end at a thousand words and overlap by 32', () => {
    const texts = toPassages(numbered(0, 1_500)).map((passage) => passage.text);
    expect(texts).toEqual([numbered(0, 1_000), numbered(968, 1_500)]);
  });

  test('end before a word has more positions than PostgreSQL keeps', () => {
    const counts = toPassages('la '.repeat(300)).map(({ vector }) => vector.split(',').length);
    expect(counts).toEqual([255, 77]);
  });

  test('stay small however long the words and the gaps are', () => {
    const passages = toPassages(`${'x'.repeat(2_000)}${'🎉'.repeat(2_000)}`.repeat(100));
    expect(passages).toHaveLength(2);
    expect(Math.max(...passages.map(({ text }) => text.length))).toBeLessThan(16_384);
  });

  test('cut a long word where a query does, and a snippet still marks it', () => {
    const word = 'é'.repeat(9_000);
    const [{ text, vector }] = toPassages(word);
    expect(vector).toBe(`${literalsOf(word).exact[0]}:1C`);
    expect(snippet(text, word)).toMatch(/^<mark>é+<\/mark>…$/);
  });

  test('are well-formed literals for any text', () => {
    const property = fc.property(anyText, (text) => {
      for (const { vector } of toPassages(text, english)) {
        expect(vector).toMatch(/^(?:'~?[\p{L}\p{N}\p{M}]+[#+]*':[\dC,]+ ?)+$/u);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 1_000 });
  });
});

describe('a query', () => {
  test.each([
    ['Red  FOX red', ["'red'", "'fox'"], []],
    ['"red fox" “lazy dog”', ["'red' <-> 'fox'", "'lazy' <-> 'dog'"], []],
    ['fox -dog -"red hen"', ["'fox'"], ["'dog'", "'red' <-> 'hen'"]],
    ['well-known - --force', ["'well' <-> 'known'", "'force'"], []],
    ['東京、大阪', ["'東' <-> '京'", "'大' <-> '阪'"], []],
    ['5" disk drive', ["'5'", "'disk'", "'drive'"], []],
    ['!(a | b:*) & \\', ["'a'", "'b'"], []],
    ['"" - \0 \uD800', [], []],
  ])('%j is parsed', (text, exact, excluded) => {
    expect(literalsOf(text)).toMatchObject({ exact, anyExcluded: excluded.join(' | ') || null });
  });

  test('is cut to 16 clauses of 32 words', () => {
    expect(parse(numbered(0, 600_000)).required).toHaveLength(16);
    expect(parse('語'.repeat(4_000_000)).required[0].spellings).toEqual([Array(32).fill('語')]);
  });

  test('gives well-formed literals for any string', () => {
    const property = fc.property(anyText, (text) => {
      const { prefixed, anyExcluded } = literalsOf(text);
      for (const literal of prefixed.concat(anyExcluded ?? [])) {
        expect(literal).toMatch(/^(?:'~?[\p{L}\p{N}\p{M}#+]+'(?::[D*])?(?: <-> | \| )?)+$/u);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 1_000 });
  });
});

describe('a snippet', () => {
  test.each([
    ['<b>Café</b> & tea', 'cafe -tea', '&lt;b&gt;<mark>Café</mark>&lt;/b&gt; &amp; tea'],
    ['red hen, red fox', '"red fox"', 'red hen, <mark>red</mark> <mark>fox</mark>'],
    ['Foxes run', 'fox running', '<mark>Foxes</mark> <mark>run</mark>'],
    ['Foxes and a fox', '"fox"', 'Foxes and a <mark>fox</mark>'],
    ['Nightly photography', 'nig photog', 'Nightly <mark>photography</mark>'],
    ['C and C#', 'c#', 'C and <mark>C#</mark>'],
    ['من می\u200Cروم', 'می روم', 'من <mark>می\u200Cروم</mark>'],
    ['Cable & amp, then mark', 'amp mark', 'Cable &amp; <mark>amp</mark>, then <mark>mark</mark>'],
    ['京都と東京都', '東京 京都', '<mark>京都</mark>と<mark>東京都</mark>'],
  ])('of %s marks %s', (text, query, expected) => {
    expect(snippet(text, query)).toBe(expected);
  });

  test('shows the place where most of the query is', () => {
    const text = `fox ${numbered(100, 300)} red fox ${numbered(300, 500)}`;
    expect(snippet(text, 'fox red')).toBe(
      `…${numbered(290, 300)} <mark>red</mark> <mark>fox</mark> ${numbered(300, 329)}…`,
    );
  });

  test('is the start of the text when nothing matches', () => {
    expect(snippet(numbered(100, 300), 'fox')).toBe(`${numbered(100, 140)}…`);
  });

  test('has no markup but marks, and marks any passage that is searched for', () => {
    const property = fc.property(anyText, (text) => {
      for (const passage of toPassages(text)) {
        const html = snippet(passage.text, passage.text);
        expect(html.replace(/<mark>[^<>]+<\/mark>/g, '')).not.toMatch(/[<>]/);
        expect(html.includes('<mark>')).toBe(parse(passage.text).required.length > 0);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 1_000 });
  });
});
