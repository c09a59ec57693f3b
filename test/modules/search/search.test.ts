import { expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog();
const writer = await blog.as('WRITER');

const POSTS = {
  'Herons of the marsh': 'They stand very still.',
  'A walk': 'Herons, herons and more herons. The herons were by the old mill.',
  Dessert: 'Crème brûlée at the mill, which is old. 1 < 2 & <b>so</b> on.',
  Night: '昨日、東京の夜を歩きました。我喜欢数据库。',
  Morning: 'I run past two foxes.',
  'Night photography': 'The lighthouse’s lamp. Photogenic.',
  'Learning C': 'One.',
  'Learning C#': 'Two.',
  'Learning C++': 'Three, in Notepad++.',
  Arabic: 'ٱلقمر مستشفى كتابة',
  Persian: 'کتاب ایران من می\u200Cروم خانه',
  '한국어 사진': 'Four.',
  Spaced: 'نمی دانم',
  Links: 'See [this page](https://hidden.example/osprey).',
};
for (const [title, content] of Object.entries(POSTS)) await writer.createPost({ title, content });
await writer.createPost({ title: 'Draft', content: 'herons', publish: false });
await writer.createPost({ title: 'About', content: 'A kestrel wrote this.', kind: 'PAGE' });

async function search(query, client = blog.guest) {
  const { search } = await client.query(
    `query ($query: String!) { search(query: $query) { totalCount edges { snippetHtml node { title } } } }`,
    { query },
  );
  expect(search.totalCount).toBe(search.edges.length);
  return search.edges;
}
const titles = async (...args) => (await search(...args)).map((edge) => edge.node.title);

it.each([
  ['HERONS', ['Herons of the marsh', 'A walk']],
  ['herons still', ['Herons of the marsh']],
  ['"old mill"', ['A walk']],
  ['mill -herons', ['Dessert']],
  ['mill -"old mill"', ['Dessert']],
  ['creme BRULEE', ['Dessert']],
  ['東京', ['Night']],
  ['数据', ['Night']],
  ['京東', []],
  ['running', ['Morning']],
  ['fox past', ['Morning']],
  ['"running"', []],
  ['"two fox"', []],
  ['past -fox', ['Morning']],
  ['past -foxes', []],
  ['photog', ['Night photography']],
  ['night photog', ['Night photography']],
  ['night p', ['Night photography']],
  ['photograph', ['Night photography']],
  ['night-pho', ['Night photography']],
  ['photog night', []],
  ['"photog"', []],
  ['lamp -photog', ['Night photography']],
  ['photoge', []],
  ...['하', '한ㄱ', '한구', '한국ㅇ', '한국어 사지'].map((typed) => [typed, ['한국어 사진']]),
  ['한고', []],
  ['C#', ['Learning C#']],
  ['C++', ['Learning C++']],
  ['learning c', ['Learning C', 'Learning C++', 'Learning C#']],
  ['learning -c#', ['Learning C++', 'Learning C']],
  ['notepad', ['Learning C++']],
  ['القمر', ['Arabic']],
  ['مستشفي', ['Arabic']],
  ['کتابه', ['Arabic']],
  ['كتاب', ['Persian']],
  ['ايران', ['Persian']],
  ['می روم', ['Persian']],
  ['"می روم"', ['Persian']],
  ['می\u200Cروم', ['Persian']],
  ['"من میروم خانه"', ['Persian']],
  ['نمی\u200Cدانم', ['Spaced']],
  ["lighthouse's", ['Night photography']],
  ['lighthouse lamp', ['Night photography']],
  ['kestrel', ['About']],
  ['osprey', []],
  ['', []],
  ["' & | ! :* \\ \0 \ud800", []],
])('finds for %j: %j', async (query, expected) => {
  expect(await titles(query)).toEqual(expected);
});

it('finds no draft for any viewer', async () => {
  expect(await titles('draft', writer)).toEqual([]);
});

it('escapes snippets and marks the matches', async () => {
  const [{ snippetHtml }] = await search('brulee');
  expect(snippetHtml).toBe(
    'Crème <mark>brûlée</mark> at the mill, which is old. 1 &lt; 2 &amp; so on.',
  );
});

it('answers other reads while searches are slow', async () => {
  const stuck = () => blog.sql`select from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`;
  const { searches } = await blog.sql.begin(async (sql) => {
    await sql`lock table passages`;
    const fields = Array.from(
      { length: 8 },
      (_, i) => `s${i}: search(query: "w${i}") { totalCount }`,
    );
    const searches = writer.query(`{ ${fields.join(' ')} }`);
    await expect.poll(async () => (await stuck()).length).toBeGreaterThan(1);
    expect(await writer.query('{ post(slug: "dessert") { title } }')).toEqual({
      post: { title: 'Dessert' },
    });
    expect(await stuck()).toHaveLength(2);
    return { searches };
  });
  expect((await searches).s7).toEqual({ totalCount: 0 });
});

it('finds a post by the tags and the excerpt that it has now', async () => {
  const input = { title: 'Bread', tags: ['Sourdough'], customExcerpt: 'Notes on a banneton.' };
  const { id } = await writer.createPost(input);
  const queries = ['sourdough', 'sourd', 'bannetons words', 'rye', 'proving'];
  const found = async () => (await Promise.all(queries.map((it) => titles(it)))).map(String);
  expect(await found()).toEqual(['Bread', 'Bread', 'Bread', '', '']);
  expect((await search('bannet'))[0].snippetHtml).toBe('Notes on a <mark>banneton</mark>.');

  await writer.must('updatePost', { id, input: { tags: ['Rye'] } });
  expect(await found()).toEqual(['', '', 'Bread', 'Bread', '']);
  await writer.must('updatePost', { id, input: { customExcerpt: 'On proving.' } });
  expect(await found()).toEqual(['', '', '', 'Bread', 'Bread']);
});

it('updates the index when a post is edited', async () => {
  const post = await writer.createPost({ title: 'Changing', content: 'plover' });
  await writer.must('updatePost', { id: post.id, input: { content: 'curlew' } });
  expect([await titles('plover'), await titles('curlew')]).toEqual([[], ['Changing']]);
});

it.each([
  ['distinct words', (i) => `w${i.toString(36)} `],
  ['Chinese', (i) => String.fromCodePoint(0x4e00 + ((i * 7919) % 20_000))],
])(
  'saves a post of %s at the size limit, and finds its first and last words',
  async (title, word) => {
    const middle = Array.from({ length: 500_000 }, (_, i) => word(i)).join('');
    const content = `albatross ${middle.slice(0, 499_970)} very last words`.padEnd(500_000, '.');
    const post = await writer.createPost({ title, content });
    const edges = await search('"very last words"');
    expect(edges.map((edge) => edge.node.title)).toEqual([title]);
    expect(edges[0].snippetHtml).toContain('<mark>');
    expect(await titles('albatross "last words"')).toEqual([title]);
    expect(await titles('albatross -"last words"')).toEqual([]);
    await writer.must('deletePost', { id: post.id });
  },
);
