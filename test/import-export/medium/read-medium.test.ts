import { expect, test } from 'vitest';
import { findReader } from '../../../src/import-export/formats.ts';
import { scratchFolder } from '../markdown/scratch-folder.ts';
import { caseText } from '../moved-blog.ts';
import { readPath } from '../source/scratch-file.ts';

const NAME = '2020-05-08_Counting-geese-0a1b2c3d4e5f.html';
const STORY = caseText(`medium/posts/${NAME}`);

async function read(files) {
  const folder = await scratchFolder(files);
  return readPath(await findReader(folder), folder);
}

/** Reads the story with `html` in place of all that follows its subtitle. */
async function contentOf(html) {
  const { posts } = await read({ [`posts/${NAME}`]: STORY.replace(/<figure[^]*<\/pre>/, html) });
  return posts[0].content.replace(/>\s+</g, '><');
}

test.each([
  [
    '<blockquote class="twitter-tweet"><a href="https://x.com/a/status/1"></a></blockquote>',
    '<p><a href="https://x.com/a/status/1">https://x.com/a/status/1</a></p>',
  ],
  [
    '<pre class="graf graf--pre">a<br>b &lt; c</pre><pre class="graf graf--pre graf-after--pre"><code>d</code></pre>',
    '<pre><code>a\nb &lt; c\n\nd</code></pre>',
  ],
  ['<p class="graf">A</p><div class="section-divider"><hr></div>', '<p>A</p><hr>'],
  [
    '<p class="graf">A</p><figure class="graf"><img data-is-featured="true" src="/a.png"></figure>',
    '<p>A</p><figure><img src="/a.png"></figure>',
  ],
  [
    '<figure class="graf"><script src="https://gist.github.com/a/1.js"></script></figure>',
    '<figure><a href="https://gist.github.com/a/1">https://gist.github.com/a/1</a></figure>',
  ],
  [
    '<div class="graf graf--mixtapeEmbed"><a href="https://a.example"><strong>T</strong><br><em>S</em>a.example</a><a href="https://a.example"></a></div>',
    '<p><a href="https://a.example">T</a><br>S</p>',
  ],
  [
    '<p class="graf"><a href="https://pub.example/x-0a1b2c3d4e5f?source=a" data-href="b">A</a></p>',
    '<p><a href="/p/0a1b2c3d4e5f">A</a></p>',
  ],
])('%s becomes %s', async (html, expected) => {
  expect(await contentOf(html)).toBe(expected);
});

test('only posts/ is read, and a name that starts with draft_ makes a draft', async () => {
  const { posts } = await read({
    [`lists/${NAME}`]: STORY.replaceAll('geese', 'swans'),
    [`posts/draft_${NAME}`]: STORY,
  });
  expect(posts).toMatchObject([{ title: 'Counting geese', status: 'DRAFT' }]);
});

test.each([STORY.slice(0, -300), STORY.slice(0, 100)])(
  'a story that is cut short is refused with its place (%#)',
  async (text) => {
    await expect(read({ [`posts/${NAME}`]: STORY, 'posts/cut.html': text })).rejects.toThrow(
      /cut.html is broken at line \d/,
    );
  },
);
