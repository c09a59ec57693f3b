import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { times } from '../support/queries.ts';

const blog = await startBlog();
const admin = await blog.as('ADMIN');
const post = await admin.createPost();

// This is one character but two UTF-16 units.
const text = (length) => '𠮷'.repeat(length);
const url = (length) => 'https://a.example/'.padEnd(length, 'a');
const email = (length) => `a@${times(4, () => 'b'.repeat(60)).join('.')}.`.padEnd(length, 'c');

let accounts = 0;
const createPost = (input) => ['createPost', { input: { title: 'T', content: '', ...input } }];
const addComment = (input) => [
  'addComment',
  { input: { postId: post.id, content: 'C', ...input } },
];
const updateAuthor = (input) => ['updateAuthor', { id: admin.id, input }];
const createAuthor = (input) => [
  'createAuthor',
  { input: { name: 'N', email: `${++accounts}@example.com`, ...input } },
];

it.each([
  ['title', 300, (n) => createPost({ title: text(n) })],
  ['content', 500_000, (n) => createPost({ content: text(10) + 'a'.repeat(n - 10) })],
  ['slug', 200, (n) => createPost({ slug: text(n) })],
  ['customExcerpt', 2_000, (n) => createPost({ customExcerpt: text(n) })],
  ['tags', 100, (n) => createPost({ tags: [text(n)] })],
  ['tags', 100, (n) => createPost({ tags: times(n, String) })],
  ['coverImage.url', 2_000, (n) => createPost({ coverImage: { url: url(n) } })],
  ['coverImage.alt', 1_000, (n) => createPost({ coverImage: { url: '/a', alt: text(n) } })],
  ['idempotencyKey', 255, (n) => createPost({ idempotencyKey: text(n) })],
  ['content', 20_000, (n) => addComment({ content: text(n) })],
  ['guest.name', 100, (n) => addComment({ guest: { name: text(n) } })],
  ['guest.website', 2_000, (n) => addComment({ guest: { name: 'G', website: url(n) } })],
  ['name', 100, (n) => createAuthor({ name: text(n) })],
  ['email', 254, (n) => createAuthor({ email: email(n) })],
  ['password', 256, (n) => createAuthor({ password: text(n) })],
  ['bio', 5_000, (n) => updateAuthor({ bio: text(n) })],
  ['website', 2_000, (n) => updateAuthor({ website: url(n) })],
])('accepts %s up to a length of %i and no longer', async (field, limit, call) => {
  expect(await admin.problems(...call(limit))).toEqual([]);
  expect((await admin.mutate(...call(limit + 1))).userErrors).toEqual([
    {
      code: 'TOO_LONG',
      field: ['input', ...field.split('.')],
      message: expect.stringContaining(limit.toLocaleString('en')),
    },
  ]);
});

it.each([
  ['title', 1, (n) => createPost({ title: ` ${text(n)} ` })],
  ['tags', 1, (n) => createPost({ tags: [text(n)] })],
  ['content', 1, (n) => addComment({ content: text(n) })],
  ['name', 1, (n) => createAuthor({ name: text(n) })],
  ['password', 8, (n) => createAuthor({ password: text(n) })],
])('needs %s to have at least %i', async (field, least, call) => {
  expect(await admin.problems(...call(least))).toEqual([]);
  expect(await admin.problems(...call(least - 1))).toEqual([`INVALID input.${field}`]);
});

it.each([
  ['http://a.example', 'OK', 'OK'],
  ['/a.png', 'INVALID', 'OK'],
  ['//a.example/a.png', 'INVALID', 'INVALID'],
  ['ftp://a.example', 'INVALID', 'INVALID'],
  ['javascript:alert(1)', 'INVALID', 'INVALID'],
])('treats %s as %s for a website and %s for an image', async (address, asWebsite, asImage) => {
  expect(await admin.outcome(...updateAuthor({ website: address }))).toBe(asWebsite);
  expect(await admin.outcome(...updateAuthor({ avatar: { url: address } }))).toBe(asImage);
});

it.each(['a\0b', 'a\uD800b'])('refuses the title %j, which cannot be stored', async (title) => {
  const { createPost } = await admin.query(
    'mutation ($title: String!) { createPost(input: { title: $title, content: "" }) { userErrors { code } } }',
    { title },
  );
  expect(createPost.userErrors).toEqual([{ code: 'INVALID' }]);
});

it('gives an author 100 API tokens and no more', async () => {
  const writer = await blog.as('WRITER');
  const create = () => writer.outcome('createApiToken', { input: { name: 'T' } });
  const outcomes = await Promise.all(times(100, create));
  expect(outcomes.sort()).toEqual(['CONFLICT', ...times(99, () => 'OK')]);
});
