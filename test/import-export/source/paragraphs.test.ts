import { expect, test } from 'vitest';
import { addParagraphs } from '../../../src/import-export/source/paragraphs.ts';

test.each([
  ['a blank line starts a paragraph', 'a\n \n\nb', '<p>a</p>\n<p>b</p>'],
  ['a line end is a break', '<b>a</b>\nb\n', '<p><b>a</b><br />\nb</p>'],
  ['a break is not doubled', 'a<br>\nb', '<p>a<br>\nb</p>'],
  ['two breaks start a paragraph', 'a<br />\n<br />b', '<p>a</p>\n<p>b</p>'],
  ['a block is not wrapped', 'a\n<h2>b</h2>\nc', '<p>a</p>\n<h2>b</h2>\n<p>c</p>'],
  ['a list item is no paragraph', '<ul>\n<li>a\nb</li>\n</ul>', '<ul>\n<li>a<br />\nb</li>\n</ul>'],
  ['a cell can hold two', '<td>a\n\nb</td>', '<td>\n<p>a</p>\n<p>b</p>\n</td>'],
  [
    'a quotation holds paragraphs',
    '<blockquote>a</blockquote>',
    '<blockquote>\n<p>a</p>\n</blockquote>',
  ],
  ['a paragraph is split, not nested', '<p id="x">a\n\nb</p>', '<p id="x">a</p>\n<p>b</p>'],
  ['preformatted text stays', '<pre>a\n\n<b>b</b></pre>', '<pre>a\n\n<b>b</b></pre>'],
  ['a line end in a tag stays', '<img\n\nalt="a > b">', '<p><img\n\nalt="a > b"></p>'],
  ['a player stays whole', '<video>\n\n<source>\n</video>', '<p><video>\n\n<source>\n</video></p>'],
  ['a link may go round a block', '<a href="x"><div>a</div></a>', '<a href="x"><div>a</div></a>'],
  ['a comment is no paragraph', 'a\n\n<!-- b\n\nc -->', '<p>a</p>\n<!-- b\n\nc -->'],
  ['the excerpt may end in mid-sentence', 'a <!--more-->b', '<p>a <!--more-->b</p>'],
  ['a lone < is text', 'a < b\n\nc', '<p>a < b</p>\n<p>c</p>'],
  ['nothing stays nothing', ' \n\n', ''],
])('%s', (_name, stored, html) => {
  expect(addParagraphs(stored)).toBe(html);
});
