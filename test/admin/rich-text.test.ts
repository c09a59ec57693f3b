import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { click, describeInBrowser, openAdmin } from './admin.ts';
import { bodyBox, openEditor, postsOf, saveNow, transfer } from './editor.ts';

/** What is typed, or pasted if it is an object, and the Markdown that is then stored. */
const CASES = [
  [['***both*** __bold__ [**l**](/a) plain'], '***both*** **bold** [**l**](/a) plain'],
  [['- item\n```js\nx\n```\n\nafter'], '- item\n  ```js\n  x\n  ```\n\nafter'],
  [['```py\nimport os\n\n\ndef f():\n\tpass'], '```py\nimport os\n\n\ndef f():\n  pass\n```'],
  [['| a | b |\n|---|---|\n| 1 | 2 |\n\nafter'], '| a | b |\n| - | - |\n| 1 | 2 |\n\nafter'],
  [
    ['| a | b |\n', { text: 'x\n\n- y' }],
    '| a      | b |\n| ------ | - |\n| x<br>y |   |\n|        |   |',
  ],
  [
    [
      {
        text: '## A',
        html: '<div style="color: red;white-space: pre;"><div><b>## A</b></div></div>',
      },
    ],
    '## A',
  ],
  [
    [
      {
        text: 'x',
        html: '<p>mc<sup>2</sup></p><pre><code class="language-js">f()</code></pre><iframe src="https://youtube.com/embed/a"></iframe>',
      },
    ],
    'mc<sup>2</sup>\n\n```js\nf()\n```\n\n<iframe src="https://youtube.com/embed/a"></iframe>',
  ],
  [
    [
      {
        text: 'x',
        html: '<table><tr><th colspan=2>a<th>b<tr><td><p>1</p><p>2</p><td>3<td>4</table>',
      },
    ],
    '| a      |   | b |\n| ------ | - | - |\n| 1<br>2 | 3 | 4 |',
  ],
];

describeInBrowser('the rich view', () => {
  it('stores what is typed and pasted as the Markdown that a writer would expect', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page, addresses } = await openAdmin(blog, writer, '/posts');
    for (const [steps] of CASES) {
      await click(page, 'New post', 'link');
      await bodyBox(page).focus();
      for (const step of steps) {
        if (typeof step !== 'string') await transfer(page, 'paste', step);
        else {
          for (const part of step.split(/(\t)/))
            await (part === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(part));
        }
      }
      await saveNow(page);
      await click(page, 'Posts', 'link');
    }
    const stored = (await postsOf(writer)).map(({ content }) => content);
    expect(stored).toEqual(CASES.map(([, markdown]) => markdown));
    expect(addresses.filter((address) => !address.startsWith(blog.origin))).toEqual([]);
  });

  it('keeps the cursor and the history of edits across a look at the source', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page } = await openEditor(blog, writer);
    await bodyBox(page).pressSequentially('one\n**two** a');
    for (const key of ['Control+/', 'b', 'Control+/', 'c']) await page.keyboard.press(key);
    await saveNow(page);
    expect(await postsOf(writer, 'content')).toEqual([{ content: 'one\n\n**two** abc' }]);

    const lastLineAfter = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return (await bodyBox(page).innerText()).split('\n').at(-1);
    };
    // What was typed in the other view is one step, however soon the next key comes.
    expect(await lastLineAfter('Control+/', 'Control+/', 'Control+z')).toBe('two ab');
    expect(await lastLineAfter('Control+z')).toBe('two a');
  });
});
