import { expect, test } from 'vitest';
import { hasVisibleText } from '../../src/domain/text.ts';

test.each([
  ['nothing', ''],
  ['white space', ' \n\u00A0\u3000\u0085'],
  ['zero-width characters', '\u200B\u200C\u200D\u2060\uFEFF\u00AD'],
  ['direction marks', '\u200F\u202E\u2066'],
  ['Hangul fillers', '\u115F\u1160\u3164\uFFA0'],
  ['blank symbols', '\u2800\uFFFC\u{1D159}'],
  ['lone marks', '\u0301 \u064E\uFE0F'],
  ['controls and tag characters', '\u0001\uFFF9\u{E0041}'],
])('a text of %s has nothing visible', (_what, text) => {
  expect(hasVisibleText(text)).toBe(false);
});

test.each(['a', '\u200B.', '👩‍🚀', '❤️', '⠁', '한', 'e\u0301'])('%j is visible', (text) => {
  expect(hasVisibleText(text)).toBe(true);
});
