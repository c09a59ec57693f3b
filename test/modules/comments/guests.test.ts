import { expect, it } from 'vitest';
import { isWebUrl } from '../../../src/domain/web-url.ts';
import { comment, post as importedPost, startTarget } from '../../import-export/import/sources.ts';

const BLANK = '\u200B\u3164';

const blog = await startTarget({ MODERATION: 'none' });
const writer = await blog.as('WRITER');
const post = await writer.createPost();
const commentBy = (guest) => ({ input: { postId: post.id, content: 'Hello.', guest } });

async function storedGuest(guest) {
  const selection = 'comment { author { name website } }';
  return (await blog.guest.must('addComment', commentBy(guest), selection)).comment.author;
}

it('refuses a name, a title or a tag with nothing visible', async () => {
  expect(await blog.guest.problems('addComment', commentBy({ name: BLANK }))).toEqual([
    'INVALID input.guest.name',
  ]);
  const rename = { id: writer.id, input: { name: BLANK } };
  expect(await writer.problems('updateAuthor', rename)).toEqual(['INVALID input.name']);
  const input = { title: BLANK, content: '', tags: [BLANK] };
  expect(await writer.problems('createPost', { input })).toEqual([
    'INVALID input.title',
    'INVALID input.tags',
  ]);
});

it('accepts a password with nothing visible', async () => {
  const password = BLANK.repeat(4);
  const { email } = await blog.as('MEMBER', { password });
  expect(await blog.guest.outcome('signIn', { input: { email, password } })).toBe('OK');
});

it.each(['علی\u200Cرضا', '👩‍🚀'])('keeps the joiner in the name %s', async (name) => {
  expect(await storedGuest({ name })).toEqual({ name, website: null });
});

it.each([
  ['example.org', 'https://example.org'],
  [' www.example.org/a?b#c ', 'https://www.example.org/a?b#c'],
  ['example.org:8080', 'https://example.org:8080'],
  ['example.org/@ann', 'https://example.org/@ann'],
  ['münchen.de', 'https://münchen.de'],
  ['उदाहरण.भारत', 'https://उदाहरण.भारत'],
  ['http://example.org', 'http://example.org'],
])('stores the website %s as %s, for a guest and an author', async (website, stored) => {
  expect((await storedGuest({ name: 'Ann', website })).website).toBe(stored);
  const change = { id: writer.id, input: { website } };
  const { author } = await writer.must('updateAuthor', change, 'author { website }');
  expect(author.website).toBe(stored);
});

it.each([
  ...['javascript:go()', 'javascript:a.go()', 'not a site', 'ann@example.org', 'mailto:a@b.org'],
  ...['none', '1.5', '/about', 'example.org is mine', 'example.org:99999', 'ftp://example.org'],
])('refuses the website %s', async (website) => {
  expect(await blog.guest.problems('addComment', commentBy({ name: 'Ann', website }))).toEqual([
    'INVALID input.guest.website',
  ]);
});

it('still accepts an accented host after the check has been optimized', () => {
  const results = Array.from({ length: 100_000 }, () => isWebUrl('https://münchen.de'));
  expect(new Set(results)).toEqual(new Set([true]));
});

it('imports a name, a title and a tag with nothing visible, and a website with no scheme', async () => {
  const comments = [comment('1', { guest: { name: BLANK, website: 'example.org' } })];
  await blog.importItems(importedPost('old', { title: BLANK, tags: [{ name: BLANK }], comments }));
  const { post: old } = await blog.guest.query(
    '{ post(slug: "old") { id comments { nodes { author { name website } } } } }',
  );
  expect(old.comments.nodes).toEqual([{ author: { name: BLANK, website: 'https://example.org' } }]);
  const edit = { id: old.id, input: { title: BLANK, tags: [BLANK], content: 'New.' } };
  expect(await (await blog.as('EDITOR')).outcome('updatePost', edit)).toBe('OK');
});
