import { gzipSync } from 'node:zlib';
import fc from 'fast-check';

const AWKWARD = [
  ...' \t\n\r\0\v\f\\"\'`<>&;=/%#?:,.-_*[](){}|$',
  ...'\u00A0\u0085\u0301\u200D\u2028\uFEFF\uFFFFİßﷺ語😀',
  ...['\uD83D', '\uDE00', '\n\n', '\r\n', '%E0%A4', '&#0;', '&#13;', '&#xD800;', '&#x110000;'],
  ...['__proto__', 'constructor', 'toString', 'null', 'true', '$&', 'a', '1'],
];
const NUMBERS = '0 -1 1.5 99 0000 10000 2147483647 2147483648 9007199254740993 1e999'.split(' ');

/** Picks evenly, whatever the length of the list. */
export const oneOf = (list) => fc.nat(list.length - 1).map((index) => list[index]);

/** Picks by the weights in `[weight, arbitrary]` pairs. */
export const weighted = (...choices) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const place = fc.nat(1e9);

/** Splits text into the parts before, in and after a range. Half of the ranges keep words whole. */
function cut(text, at, length) {
  const snap = (index) => {
    if (at % 2 === 0) return index;
    return index + (/^\w{0,30}/.exec(text.slice(index, index + 30))?.[0].length ?? 0);
  };
  const start = snap((at >> 1) % (text.length + 1));
  const end = snap(start + length);
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

function replaceOne(text, pattern, at, replacement) {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: found } = matches[at % matches.length];
  return text.slice(0, index) + replacement + text.slice(index + found.length);
}

const repeatTo = (unit, length) => unit.repeat(Math.ceil(length / (unit.length || 1)));

/**
 * Texts from `seeds` with a few random edits. `words` are the pieces of the format's own syntax.
 * A rare edit repeats a piece up to `longest` characters, which reveals work that grows faster
 * than the input, and recursion that has no limit.
 */
export function mutated(seeds, words, { longest = 300_000, maxEdits = 4 } = {}) {
  const word = weighted([3, oneOf(words)], [2, oneOf(AWKWARD)]);
  const length = weighted([3, fc.nat(3)], [2, fc.nat(20)], [1, fc.nat(200)]);
  const borrowed = fc.tuple(seeds, place, fc.nat(200)).map((args) => cut(...args)[1]);
  const size = fc.oneof(fc.nat(5_000), fc.constant(longest));
  const edit = (change, ...parts) =>
    fc.tuple(place, length, ...parts).map(
      ([at, length, ...values]) =>
        (text) =>
          change(cut(text, at, length), ...values).join(''),
    );
  const replacing = (pattern, values) =>
    fc.tuple(place, values).map((args) => (text) => replaceOne(text, pattern, ...args));

  const edits = weighted(
    [10, edit(([before, , after]) => [before, after])],
    [20, edit(([before, within, after], added) => [before, added, within, after], word)],
    [8, edit(([before, , after], added) => [before, added, after], word)],
    [8, edit(([before, within, after], added) => [before, added, within, after], borrowed)],
    [4, edit(([before, within, after]) => [before, within, within, after])],
    [
      4,
      edit(
        ([before, within, after], added, times) => [before, added.repeat(times), within, after],
        word,
        fc.nat(12),
      ),
    ],
    [2, edit(([before]) => [before])],
    [6, replacing(/\d+/g, oneOf(NUMBERS))],
    [8, replacing(/\w+/g, word)],
    [2, edit(([before, within, after], size) => [before, repeatTo(within, size), after], size)],
    [
      3,
      edit(
        ([before, within, after], size, opening, closing) => {
          const times = Math.ceil(size / (opening + closing).length);
          return [before, opening.repeat(times), within, closing.repeat(times), after];
        },
        ...[size, word, fc.oneof(word, fc.constant(''))],
      ),
    ],
  );
  return fc
    .tuple(seeds, fc.array(edits, { minLength: 1, maxLength: maxEdits }))
    .map(([seed, changes]) => changes.reduce((text, change) => change(text), seed));
}

/** One of the `words`, repeated to a large size. */
export const repeated = (words) => oneOf(words).map((word) => repeatTo(word, 100_000));

/** Functions that each give a copy of some bytes with one of them changed, added or left out. */
export const byteDamage = fc
  .tuple(place, fc.nat(1), fc.uint8Array({ maxLength: 1 }))
  .map(([at, dropped, added]) => (bytes) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + dropped)]);
  });

/** The texts as files: mostly left as text, and otherwise encoded, compressed or damaged. */
export function saved(texts) {
  const encode = oneOf([
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, 'latin1'),
    (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    (text) => gzipSync(text),
  ]);
  const encoded = fc.tuple(texts, encode).map(([text, change]) => change(text));
  const damaged = fc.tuple(encoded, byteDamage).map(([bytes, damage]) => damage(bytes));
  return weighted([10, texts], [1, encoded], [1, damaged]);
}
