import { expect, it } from 'vitest';
import { guestComment, judge, readComment } from '../../support/comments.ts';
import { confirmNext, startMailingBlog } from '../../support/mailbox.ts';

const blog = await startMailingBlog();
const admin = await blog.as('ADMIN');

const erase = async (email) =>
  (await admin.must('eraseGuest', { email }, 'deletedCount')).deletedCount;

async function everyRow() {
  const tables =
    await blog.sql`select tablename from pg_tables where schemaname = current_schema()`;
  const rows = await Promise.all(
    tables.map(({ tablename }) => blog.sql`select * from ${blog.sql(tablename)}`),
  );
  return JSON.stringify(rows);
}

it('leaves nothing of the guest in any table, and keeps the replies of others', async () => {
  const [post, trashed] = [await admin.createPost(), await admin.createPost()];
  const add = (email, onPost = post, input = {}) =>
    guestComment(blog.guest, onPost, {
      content: 'Zoë wrote this.',
      guest: { name: 'Zoë', email, website: 'https://zoë.example/' },
      ...input,
    });
  const shown = await add('zoë@example.com', post, { notifyOfReplies: true });
  await confirmNext(blog);
  const { guestToken } = shown;
  const spam = await add('ZOË@example.com');
  await add('zoe\u0308@Example.com');
  await add('zoë@example.com', trashed);
  await judge(admin, [shown], 'APPROVE');
  await judge(admin, [spam], 'SPAM');
  const nameless = await guestComment(blog.guest, post, { guestToken });
  const reply = await admin.addComment(post, { parentId: shown.id });
  await admin.must('trashPost', { id: trashed.id });
  await blog.drain();
  const thread = `{ post(id: "${post.id}") { commentCount thread { nodes { status } } } }`;
  expect((await blog.guest.query(thread)).post.commentCount).toBe(3);

  expect(await erase(' Zoë@example.com ')).toBe(4);
  expect(await everyRow()).not.toMatch(/zo(ë|e\u0308)|xn--zo/i);
  expect(await blog.sql`select from spam_examples`).toEqual([]);
  expect((await blog.guest.query(thread)).post).toEqual({
    commentCount: 2,
    thread: { nodes: [{ status: 'DELETED' }, { status: 'APPROVED' }, { status: 'APPROVED' }] },
  });
  expect(await readComment(blog.guest, reply, 'status')).toEqual({ status: 'APPROVED' });

  expect(await blog.guest.outcome('deleteComment', { id: nameless.id, guestToken })).toBe(
    'FORBIDDEN',
  );
  const later = await guestComment(blog.guest, post, { guestToken });
  expect([later.status, later.guestToken === guestToken]).toEqual(['PENDING', false]);
  expect(await erase('zoë@example.com')).toBe(0);
});

it('spares an account with the address, and guests with a similar one', async () => {
  const post = await admin.createPost();
  const own = await admin.addComment(post);
  for (const email of [
    'xa.b@example.com',
    'a-b@example.com',
    'a.b@example.com.au',
    'ı@example.com',
  ]) {
    await guestComment(blog.guest, post, { guest: { name: 'G', email } });
  }
  expect([
    await erase(admin.email),
    await erase('a.b@example.com'),
    await erase('i@example.com'),
  ]).toEqual([0, 0, 0]);
  expect(await readComment(admin, own, 'status')).toEqual({ status: 'APPROVED' });
  expect(await admin.problems('eraseGuest', { email: '.*' })).toEqual(['INVALID email']);
});
