import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCommentHtml } from '../../src/content/plain-comment.ts';
import { renderComment } from '../../src/content/render.ts';
import { runs } from '../support/random-runs.ts';

test.each([
  ['MARKDOWN', "Thanks! It's #1 (100%): très bien, 谢谢 🎉\n2 more lines\n\nBye.\n"],
  ['HTML', '<p>Fish &amp; "chips".<br />\nYes.</p>\n<p>No.</p>'],
  ['HTML', 'No tags at all'],
])('everyday %s needs no worker thread', (format, content) => {
  expect(plainCommentHtml({ content, format })).toBe(renderComment({ content, format }));
});

const prose = fc.constantFrom('word', 'É', '語', '1', '🎉', ' ', ' ', '.', '\n');
const nearMiss = fc.constantFrom(
  ...'!"#$%&\'()*+,-/:;<=>?@[\\]^_`{|}~\t\r\0\f\u00A0\u2028\uFEFF\uD800',
  ...['\n\n', '    ', '---', '===', '1. ', '1) ', 'www.', 'a.com', 'http:', '//', 'mailto:'],
  ...['<p>', '</p>', '<br>', '<br/>', '&amp;', '&lt;', '&copy'],
);
const text = fc
  .array(
    fc.oneof(
      { arbitrary: prose, weight: 6 },
      nearMiss,
      fc.string({ unit: 'binary', maxLength: 1 }),
    ),
  )
  .map((pieces) => pieces.join(''));

test.each([
  ['MARKDOWN', text],
  [
    'HTML',
    fc
      .array(
        fc.oneof(
          text,
          text.map((it) => `<p>${it}</p>`),
        ),
        { maxLength: 3 },
      )
      .map((it) => it.join('')),
  ],
])('whenever the fast path is taken for %s, it equals full rendering', (format, contents) => {
  const taken = contents.filter((content) => plainCommentHtml({ content, format }) !== undefined);
  const property = fc.property(taken, (content) => {
    expect(plainCommentHtml({ content, format })).toBe(renderComment({ content, format }));
  });
  fc.assert(property, { seed: 7, numRuns: runs(3_000) });
});
