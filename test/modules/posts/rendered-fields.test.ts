import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog({
  INLINE_MATH: true,
  EMBED_HOSTS: 'Player.example.net, *.maps.example',
});
const writer = await blog.as('WRITER');
const read = async ({ id }, fields) =>
  (await blog.guest.query(`{ post(id: "${id}") { ${fields} } }`)).post;

it('gives html with and without highlighting, headings and a word count, and follows an edit', async () => {
  const post = await writer.createPost({ content: '## Set up {#start}\n```js\nlet a\n```' });
  const fields = 'html highlighted: html(highlight: true) headings { anchor text level } wordCount';
  const before = {
    html: '<h2 id="start">Set up</h2>\n<pre><code class="language-js">let a\n</code></pre>',
    highlighted: expect.stringContaining('<span class="hljs-keyword">let</span> a'),
    headings: [{ anchor: 'start', text: 'Set up', level: 2 }],
    wordCount: 4,
  };
  expect(await read(post, fields)).toEqual(before);

  await writer.must('updatePost', { id: post.id, input: { content: 'Short.' } });
  const html = '<p>Short.</p>';
  expect(await read(post, fields)).toEqual({ html, highlighted: html, headings: [], wordCount: 1 });
  await writer.must('restorePostRevision', { id: post.id, version: 1 });
  expect(await read(post, fields)).toEqual(before);
});

it('follows INLINE_MATH and EMBED_HOSTS', async () => {
  const frames = ['player.example.net', 'eu.maps.example', 'other.example'].map(
    (host) => `<iframe src="https://${host}/1"></iframe>`,
  );
  const { html } = await read(
    await writer.createPost({ content: `$x$ ${frames.join('')}` }),
    'html',
  );
  expect(html.match(/<\w+/g)).toEqual(['<p', '<math', '<mi', '<iframe', '<iframe', '<a']);
});

it.each(['https://player.example.net', 'player.example.net/embed', '*', 'a.*.example'])(
  'does not start with EMBED_HOSTS=%s',
  (EMBED_HOSTS) =>
    expect(startBlog({ EMBED_HOSTS, DATABASE_URL: blog.databaseUrl })).rejects.toThrow(
      /^EMBED_HOSTS must be hosts like/,
    ),
);

it("gives equal posts different footnote ids, and keeps a post's ids when it is edited", async () => {
  const content = 'Tea.[^1]\n\n[^1]: Green.';
  const [one, other] = [await writer.createPost({ content }), await writer.createPost({ content })];
  const idsOf = async (post) => (await read(post, 'html')).html.match(/ id="[^"]+"/g);
  const ids = await idsOf(one);
  expect(new Set([...ids, ...(await idsOf(other))]).size).toBe(4);
  await writer.must('updatePost', { id: one.id, input: { content: `More ${content}` } });
  expect(await idsOf(one)).toEqual(ids);
});

it('counts 200 headings for each post towards the limit on a query', async () => {
  const query = (fields) =>
    `{ authors(first: 50) { nodes { posts(first: 50) { nodes { ${fields} } } } } }`;
  expect(await blog.guest.errorCode(query('headings { text }'))).toBe('QUERY_TOO_COMPLEX');
  expect(await blog.guest.send(query('author { name }'))).not.toHaveProperty('errors');
});

it.each([
  '<b></b>',
  '&nbsp;',
  '&#8203; <i>&shy;</i>',
  '[](https://a.example)',
  '>',
  '- ',
  '<br>',
  '```\n```',
  '[a]: /b',
])('refuses the comment %j, which would show nothing', async (content) => {
  const post = await writer.createPost();
  const problems = await writer.problems('addComment', { input: { postId: post.id, content } });
  expect(problems).toEqual(['INVALID input.content']);
  const { id } = await writer.addComment(post);
  expect(await writer.problems('updateComment', { id, input: { content } })).toEqual(problems);
});

it.each(['![](https://example.org/cat.png)', '<!-- hello -->', '👍', '---', '&lt;'])(
  'accepts the comment %j',
  async (content) => {
    const input = { postId: (await writer.createPost()).id, content };
    expect(await writer.outcome('addComment', { input })).toBe('OK');
  },
);
