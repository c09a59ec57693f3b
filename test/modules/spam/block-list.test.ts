import { expect, it } from 'vitest';
import { BlockList, distinctEntries } from '../../../src/modules/spam/block-list.ts';

const matches = (entry, text) => new BlockList(['unrelated', entry]).match([text]) === entry;

it.each([
  ['casino', 'Best CASINO!'],
  ['casino', "the casino's"],
  ["don't miss", 'Don’t miss it'],
  ['casino', 'ｃａｓｉｎｏ'],
  ['casino', '𝐜𝐚𝐬𝐢𝐧𝐨'],
  ['casino', 'ca\u200bsi\u00adno'],
  ['casino', 'https://example.com/online-casino/'],
  ['cheap pills', 'cheap\n  pills'],
  ['казино', 'Лучшее КАЗИНО здесь'],
  ['straße', 'STRASSE'],
  ['赌场', '欢迎来到赌场玩'],
  ['คาสิโน', 'เล่นคาสิโนออนไลน์'],
  ['c++', 'I like C++.'],
  ['$$$', 'earn $$$ fast'],
  ['spam.example', 'see spam.example.'],
  ['spam.example', 'https://www.SPAM.example/a'],
  ['spam.example', 'bob@mail.spam.example'],
  ['spam.example', '请访问spam.example获取'],
  ['@spam.example', 'bob@spam.example'],
  ['*.spam.example', 'a.spam.example'],
  ['https://spam.example/', 'http://spam.example/other'],
  ['bücher.example', 'https://xn--bcher-kva.example/'],
  ['xn--bcher-kva.example', 'bücher.example'],
  ['Bob@mail.example', 'bob@MAIL.example'],
  ['bob@mail.example', 'Write to <bob@mail.example>.'],
  ['example.com/offer', 'https://example.com/offer?id=1'],
])('%j matches %j', (entry, text) => {
  expect(matches(entry, text)).toBe(true);
});

it.each([
  ['cialis', 'Ask a specialist'],
  ['ass', 'a classic assessment'],
  ['press', 'WordPress'],
  ['you won', "I hope you won't stop"],
  ['don', 'I don’t agree'],
  ['caf', 'café'],
  ['кот', 'который'],
  ['cheap pills', 'cheap wine and pills'],
  ['c++', 'plan c'],
  ['.*', 'anything'],
  ['spam.example', 'https://notspam.example/'],
  ['spam.example', 'https://spam.example.org/'],
  ['spam.example', 'I hate spam. Example: this'],
  ['bob@mail.example', 'jim.bob@mail.example'],
  ['bob@mail.example', 'alice@mail.example'],
])('%j does not match %j', (entry, text) => {
  expect(matches(entry, text)).toBe(false);
});

it('does not match a phrase across two texts', () => {
  expect(new BlockList(['cheap pills']).match(['so cheap', 'Pills'])).toBeUndefined();
});

it('drops blank entries and repeats, and keeps the first spelling', () => {
  expect(distinctEntries(['Casino', '', '\u200b', 'CASINO', 'poker'])).toEqual(['Casino', 'poker']);
});
