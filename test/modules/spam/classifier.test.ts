import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MIN_EXAMPLES, train, type Example } from '../../../src/modules/spam/classifier.ts';
import {
  extractFeatures,
  isFeatureList,
  MAX_FEATURE_BYTES,
} from '../../../src/modules/spam/features.ts';

const sample = (content: string, website: string | null = null) => ({ content, website });
const hexOf = (content: string, website: string | null = null) =>
  extractFeatures(sample(content, website)).toString('hex');

const examplesOf = (isSpam: boolean, contents: readonly string[]): Example[] =>
  contents.map((content) => ({ isSpam, features: extractFeatures(sample(content)) }));

const combine = (starts: readonly string[], ends: readonly string[]) =>
  starts.flatMap((start) => ends.map((end) => start + end));

const SPAM = combine(
  ['Buy cheap watches', 'Win casino bonuses', 'Order discount pills', 'Get instant loans', 'Earn'],
  [' now', ' at https://deals.example', ' with our coupon', ', limited offer', ' today, click'],
);
const HONEST = combine(
  ['I liked the soup', 'My bread rose well', 'The dough was wet', 'We baked it twice', 'Lovely'],
  [', thank you', ' in a small oven', ' with rye flour', ' last winter', ', as the recipe says'],
);
const EXAMPLES = [...examplesOf(true, SPAM), ...examplesOf(false, HONEST)];

async function trainJudge(examples: readonly Example[]) {
  const classifier = await train(examples);
  if (classifier === null) throw new Error('The test has too few examples.');
  return (content: string, website: string | null = null) =>
    classifier.judge(sample(content, website));
}

/** A text of distinct characters, or of distinct words, has the most features for its length. */
const sequence = (item: (i: number) => string) =>
  Array.from({ length: 20_000 }, (_, i) => item(i)).join('');

describe('the classifier', () => {
  test.each([
    [0, 0, false],
    [MIN_EXAMPLES - 1, HONEST.length, false],
    [SPAM.length, MIN_EXAMPLES - 1, false],
    [MIN_EXAMPLES, MIN_EXAMPLES, true],
  ])('with %i spam and %i honest examples, it exists: %s', async (spam, honest, exists) => {
    const classifier = await train([
      ...examplesOf(true, SPAM.slice(0, spam)),
      ...examplesOf(false, HONEST.slice(0, honest)),
    ]);
    expect(classifier !== null).toBe(exists);
  });

  test('it holds new spam, and passes a new honest comment', async () => {
    const judge = await trainJudge(EXAMPLES);
    expect(judge('Buy cheap watches and win casino bonuses now')).not.toBeNull();
    expect(judge('Thank you, the rye bread was lovely')).toBeNull();
  });

  test('it knows only what the verdicts taught it', async () => {
    const judge = await trainJudge([...examplesOf(false, SPAM), ...examplesOf(true, HONEST)]);
    expect(judge('Buy cheap watches and win casino bonuses now')).toBeNull();
    expect(judge('My bread rose well in a small oven, thank you')).not.toBeNull();
  });

  test('one long word from spam does not outweigh several honest words', async () => {
    const spam = combine(['Sweepstakes '], SPAM);
    const judge = await trainJudge([...examplesOf(true, spam), ...examplesOf(false, HONEST)]);
    expect(judge('Sweepstakes winners liked the soup')).toBeNull();
  });

  test('sharing letters with a word from spam is not enough to be held', async () => {
    const spam = combine(['Sweepstakes '], SPAM);
    const judge = await trainJudge([...examplesOf(true, spam), ...examplesOf(false, HONEST)]);
    expect(judge('Chimney sweeps make mistakes')).toBeNull();
  });

  test.each([
    ['spam', 80, 1],
    ['honest', 1, 80],
  ])('it passes unfamiliar text when nearly all examples are %s', async (_kind, spam, honest) => {
    const copies = (count: number) => Array.from({ length: count }, (_, i) => ` ${i}`);
    const judge = await trainJudge([
      ...examplesOf(true, combine(SPAM, copies(spam))),
      ...examplesOf(false, combine(HONEST, copies(honest))),
    ]);
    expect(['', 'Καλημέρα', 'Zebras graze quietly'].map((text) => judge(text))).toEqual([
      null,
      null,
      null,
    ]);
  });

  test('the order of the examples makes no difference', async () => {
    const orders = fc.shuffledSubarray(EXAMPLES, { minLength: EXAMPLES.length });
    const expected = JSON.stringify(await train(EXAMPLES));
    for (const examples of fc.sample(orders, { seed: 1, numRuns: 2 })) {
      // Comparing the strings directly would print megabytes on a failure.
      expect(JSON.stringify(await train(examples)) === expected).toBe(true);
    }
  });

  test('removing examples undoes what they taught', async () => {
    const content = 'Genuine meteorite fragments shipped worldwide, ask for Quentin';
    const taught = await trainJudge([...EXAMPLES, ...examplesOf(true, [content, `${content}!`])]);
    expect(taught(content)).not.toBeNull();
    const untaught = await trainJudge(EXAMPLES);
    expect(untaught(content)).toBeNull();
  });

  test('it names up to three words that point to spam, the strongest first', async () => {
    const spam = combine(['Sweepstakes '], SPAM);
    const judge = await trainJudge([...examplesOf(true, spam), ...examplesOf(false, HONEST)]);
    expect(judge('SWEEPSTAKES Win casino bonuses now, soup')).toEqual({
      words: ['sweepstakes', 'bonuses', 'casino'],
    });
  });

  test('it learns Chinese, which has no spaces, and names pairs of characters', async () => {
    const spam = combine(
      ['低价代开发票', '网上赌场送彩金', '快速办理贷款', '兼职刷单赚钱', '出售名牌手表'],
      ['请加微信', '欢迎来电咨询', '限时优惠', '点击领取', '马上联系客服'],
    );
    const honest = combine(
      ['这篇文章写得很好', '我照着做了面包', '照片拍得真美', '第二段没看懂', '汤的味道不错'],
      ['谢谢分享', '期待下一篇', '周末再试试', '家人都喜欢', '学到了很多'],
    );
    const judge = await trainJudge([...examplesOf(true, spam), ...examplesOf(false, honest)]);
    const pair: unknown = expect.stringMatching(/^\p{sc=Han}{2}$/u);
    expect(judge('快速办理贷款代开发票请加微信')).toEqual({ words: [pair, pair, pair] });
    expect(judge('谢谢，面包的味道很好')).toBeNull();
  });
});

describe('features', () => {
  // If this fails, the examples in existing databases and exports no longer match new comments.
  test('the stored format does not change', () => {
    expect(hexOf('𝐖𝐢𝐧 50 円 www.a.example', 'https://b.example/')).toBe(
      '02ac2b05f0660c58622a5e7533ae99397c453deb35411c0c4fa68151e5d156a0695e590761e195670f64' +
        '7154f073cd6f7440047453aa74b68f7578778319cb8fdad1a873dcb160fcd1773dd6e8a3d9e963dbaa6e' +
        'ea69f6f44393',
    );
  });

  test.each([
    ['<p>A <strong>good</strong> <em>read</em></p>', 'A **good** _read_'],
    ['See <a href="https://a.example/b_c" rel="ugc">this</a>', 'See [this](https://a.example/b_c)'],
    ['<a href="https://a.example">https://a.example</a>', '[https://a.example](https://a.example)'],
    ['<blockquote>Salt &amp; oil</blockquote><p>It&#39;s so</p>', "> Salt & oil\n\nIt's so"],
    ['<ul><li>Run <code>make</code></li><li>Wait</li></ul>', '- Run `make`\n- Wait'],
  ])('%s has the same features as its Markdown', (html, markdown) => {
    expect(hexOf(html)).toBe(hexOf(markdown));
  });

  test('case, wide letters and invisible characters do not disguise a word', () => {
    expect(hexOf('ＣＡＳ\u200bi\u00adno')).toBe(hexOf('casino'));
  });

  test('the website counts by its host', () => {
    expect(hexOf('Hi', 'https://www.A.example/page')).toBe(hexOf('Hi', 'http://a.example'));
    expect(hexOf('Hi', 'https://a.example')).not.toBe(hexOf('Hi', 'https://b.example'));
  });

  test('a long comment fills the list exactly', () => {
    const content = sequence((i) => String.fromCodePoint(0x4e00 + i));
    expect(extractFeatures(sample(content))).toHaveLength(MAX_FEATURE_BYTES);
  });

  test.each([
    ['nothing', ''],
    ['many words', sequence((i) => `w${i.toString(36)} `)],
    ['one long word', sequence((i) => i.toString(36))],
    ['many links', sequence((i) => `https://h${i}.example `)],
    ['unclosed markup', '<a b="[x]('.repeat(100_000)],
    ['stacked accents', `a${'\u0301\u0316'.repeat(100_000)}`],
    ['a character that normalizes to a phrase', '\ufdfa'.repeat(100_000)],
    ['control characters and half an emoji', '\0\ud83d&#0;&#xd800;'],
  ])('%s gives a valid list within the limit', (_name, content) => {
    const features = extractFeatures(sample(content, content));
    expect(features.length).toBeLessThanOrEqual(MAX_FEATURE_BYTES);
    expect(isFeatureList(features)).toBe(true);
  });

  test('any text gives a valid list', () => {
    const texts = fc.sample(fc.string({ unit: 'binary', maxLength: 2000, size: 'max' }), {
      seed: 1,
      numRuns: 50,
    });
    expect(texts.filter((text) => !isFeatureList(extractFeatures(sample(text))))).toEqual([]);
  });

  test.each([
    ['no hashes', '', true],
    ['ascending hashes', '000000000001ffffff', true],
    ['part of a hash', '00000100', false],
    ['descending hashes', '000002000001', false],
    ['a repeated hash', '000001000001', false],
  ])('a list with %s ("%s") is valid: %s', (_name, hex, isValid) => {
    expect(isFeatureList(Buffer.from(hex, 'hex'))).toBe(isValid);
  });

  test('a list over the limit is not valid', () => {
    const hashes = sequence((i) => i.toString(16).padStart(6, '0'));
    const bytes = Buffer.from(hashes, 'hex');
    expect(isFeatureList(bytes.subarray(0, MAX_FEATURE_BYTES))).toBe(true);
    expect(isFeatureList(bytes.subarray(0, MAX_FEATURE_BYTES + 3))).toBe(false);
  });
});
