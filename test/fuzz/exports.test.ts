import fc from 'fast-check';
import { test } from 'vitest';
import { tempFolder } from '../support/cleanup.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { mutated, oneOf, saved } from './mutations.ts';
import { fixture } from './seeds.ts';

const WORDS = [
  '<',
  '>',
  '"',
  ',',
  '\n',
  '</entry>',
  '<pre>',
  '</div>',
  '<form>',
  '<a href="',
  '&lt;',
  '&quot;',
  ' class="graf"',
];
const STORY = 'posts/2020-05-08_Counting-geese-0a1b2c3d4e5f.html';
const changed = (...names) => saved(mutated(oneOf(names.map(fixture)), WORDS));
const substack = (name) =>
  fc.oneof(fc.constant(fixture(`substack/${name}`)), changed(`substack/${name}`));

test.for([
  [
    'blogger',
    {
      'feed.atom': changed(
        'blogger/classic.xml',
        'blogger/Takeout/Blogger/Blogs/Marsh Notes/feed.atom',
      ),
    },
  ],
  ['medium', { [STORY]: changed(`medium/${STORY}`) }],
  [
    'substack',
    {
      'posts.csv': substack('posts.csv'),
      'posts/101.first-frost.html': substack('posts/101.first-frost.html'),
    },
  ],
])('a changed %s export is read, or refused clearly', UNTIMED, async ([format, files]) => {
  const inputs = fc.record({ files: fc.record(files), path: fc.constant('.') });
  const settings = { folder: tempFolder(), format };
  await fuzz('reader', { inputs, settings, count: 50, shares: { read: 0.1, refused: 0.1 } });
});
