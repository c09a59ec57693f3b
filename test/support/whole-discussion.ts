import { guestComment, judge, teach } from './comments.ts';
import { confirmNext, startMailingBlog, subscribe } from './mailbox.ts';

export const FOLLOWER = { name: 'Gwen', email: 'gwen@example.com' };

/**
 * Gives a database one of everything that mail, spam checks and guests store. The spam that the
 * filter learnt from is deleted. Returns the comment of `FOLLOWER`, who hears of replies.
 */
export async function fillDiscussion(DATABASE_URL) {
  const blog = await startMailingBlog({ DATABASE_URL });
  const admin = await subscribe(blog, await blog.as('ADMIN'), { notifyOfReplies: true });
  await admin.must('setBlockList', { entries: ['casino', 'spam.example'] });
  await admin.must('createPasswordLink', { authorId: admin.id });
  const { post, spam } = await teach(blog, admin);
  await admin.must('deleteComments', { ids: spam.map(({ id }) => id) });
  await guestComment(blog.guest, post, { content: 'casino' });
  const input = { guest: FOLLOWER, notifyOfReplies: true, idempotencyKey: 'key' };
  const followed = await guestComment(blog.guest, post, input);
  await confirmNext(blog);
  await judge(admin, [followed], 'APPROVE');
  await admin.addComment(post, { parentId: followed.id });
  await blog.drain();
  await blog.stop();
  return { followed };
}
