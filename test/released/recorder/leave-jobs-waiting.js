import { until } from './until.js';

/**
 * Causes one mail of each kind and a webhook while their receivers are down. A backup leaves jobs
 * out, but an upgrade finds them in the database. Returns the jobs, and who is waiting for mail.
 */
export async function leaveJobsWaiting(blog, people, { posts, followed }) {
  const { guest, admin, editor, writer } = people;
  const waiting = () => blog.sql`select queue, payload from queued_jobs order by queue, arrival`;
  await until('the queues to empty', async () => (await waiting()).length === 0);
  await editor.must('updateAuthor', { id: editor.id, input: { notifyOfComments: true } });
  blog.mail.isDown = blog.webhooks.isDown = true;

  const comment = (client, input) =>
    client.must('addComment', { input: { postId: posts.tides.id, ...input } });
  await comment(writer, { parentId: followed.id, content: 'At springs too.' });
  const latecomer = { name: 'A latecomer', email: 'latecomer@mail.example' };
  await comment(guest, { content: 'Is it too late?', guest: latecomer, notifyOfReplies: true });
  await guest.must('requestPasswordReset', { email: admin.email });
  const input = { name: 'Awaited', email: 'awaited@blog.example' };
  const { author } = await admin.must('createAuthor', { input }, 'author { id }');
  await admin.must('createPasswordLink', { authorId: author.id, send: true });

  const mailTo = ['follower@mail.example', editor.email, latecomer.email, admin.email, input.email];
  const jobs = await until('the jobs to be queued', async () => {
    const rows = await waiting();
    const mails = rows.filter(({ queue }) => queue === 'mail');
    return mails.length >= mailTo.length && rows.length > mails.length && rows;
  });
  // The name of a webhook queue ends in a digest of its receiver's address, which has a free port.
  return { mailTo, jobs: jobs.map((job) => ({ ...job, queue: job.queue.split('/')[0] })) };
}
