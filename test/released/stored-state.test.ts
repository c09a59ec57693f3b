// What a release stored and no query shows: secrets, records that prevent repeats, and waiting jobs.
import { beforeAll, describe, expect, it } from 'vitest';
import { Receiver } from '../../src/modules/webhooks/receiver.ts';
import { connectTo } from '../support/database.ts';
import { startMailbox } from '../support/mailbox.ts';
import { sendingTo, startReceiver } from '../support/webhook-receiver.ts';
import { releasesWith } from './releases.ts';

describe.each(releasesWith('jobs.json'))('release $version', (release) => {
  const { admin, secrets, settings, onlyInBackup, spamFilter } = release.expected;

  async function expectTrainedFilter(blog, token) {
    await blog.withToken(token).must('updateSite', { input: { moderation: 'NONE' } });
    const post = await blog.withToken(token).createPost();
    const statusOf = async (content) => (await blog.guest.addComment(post, { content })).status;
    expect(await statusOf(spamFilter.spam)).toBe('PENDING');
    expect(await statusOf(spamFilter.honest)).toBe('APPROVED');
  }

  describe('after a restore', () => {
    let blog, recorded;
    beforeAll(async () => {
      blog = await release.restore();
      recorded = await blog.withToken(admin.token).query(onlyInBackup.query);
    });

    it('has the same ids, API tokens and accounts with a password', () => {
      expect(recorded).toEqual(onlyInBackup.data);
    });

    it('accepts a session, a read-only token and a preview token', async () => {
      for (const token of [secrets.session, secrets.readOnlyToken]) {
        const { viewer } = await blog.withToken(token).query('{ viewer { email } }');
        expect(viewer).toEqual({ email: admin.email });
      }
      const reader = blog.withToken(secrets.readOnlyToken);
      expect(await reader.outcome('setBlockList', { entries: [] })).toBe('FORBIDDEN');
      const { token, postId } = secrets.preview;
      const { post } = await blog.guest.query(`{ post(previewToken: "${token}") { id } }`);
      expect(post).toEqual({ id: postId });
    });

    it('accepts each password link once', async () => {
      for (const token of secrets.passwordTokens) {
        const input = { token, password: 'another horse' };
        expect(await blog.guest.outcome('setPassword', { input })).toBe('OK');
        expect(await blog.guest.outcome('setPassword', { input })).toBe('INVALID');
      }
    });

    it('accepts the links that confirm an address and unsubscribe it', async () => {
      for (const link of [secrets.confirmLink, secrets.unsubscribeLink]) {
        const address = link.replace(settings.PUBLIC_URL, blog.origin);
        expect((await fetch(address, { method: 'POST' })).status, link).toBe(200);
      }
    });

    it('answers a repeated post or comment with the first one', async () => {
      const { token, input, postId } = secrets.repeatedPost;
      expect(await blog.withToken(token).createPost(input)).toMatchObject({ id: postId });
      const { guestToken, commentId, input: comment } = secrets.guest;
      expect(
        await blog.guest.must('addComment', { input: comment }, 'comment { id } guestToken'),
      ).toEqual({ comment: { id: commentId }, guestToken });
    });

    it('trusts a returning guest, and lets them edit their comment', async () => {
      const { guestToken, commentId, input: first } = secrets.guest;
      await blog.withToken(admin.token).must('updateSite', { input: { moderation: 'NEWCOMERS' } });
      const input = { content: spamFilter.honest };
      const added = await blog.guest.addComment({ id: first.postId }, { ...input, guestToken });
      expect(added.status).toBe('APPROVED');
      expect(await blog.guest.outcome('updateComment', { id: commentId, input, guestToken })).toBe(
        'OK',
      );
    });

    it('knows that a working copy is older than its original', async () => {
      const args = { id: secrets.outdatedCopyId };
      expect(await blog.withToken(admin.token).outcome('publishPost', args)).toBe('CONFLICT');
    });

    it('adds nothing when its WordPress export or its own export is imported again', async () => {
      for (const name of ['wordpress.xml', 'blog.json']) {
        const report = await release.run(
          ['import', release.file(name), '--json'],
          blog.databaseUrl,
        );
        const none = { created: 0 };
        expect(JSON.parse(report), name).toMatchObject({
          authors: none,
          posts: none,
          comments: none,
        });
      }
    });

    it('has a spam filter that remembers its verdicts', () =>
      expectTrainedFilter(blog, admin.token));
  });

  it('has a spam filter that remembers its verdicts after an import', async () => {
    const blog = await release.importExport();
    const token = await release.run(['token', 'create', '--email', admin.email], blog.databaseUrl);
    await expectTrainedFilter(blog, token);
  });

  it('sends the mail and the webhooks that were waiting when it was upgraded', async () => {
    const { jobs, mailTo } = release.json('jobs.json');
    const [mailbox, receiver] = [await startMailbox(), await startReceiver()];
    const webhooks = sendingTo(receiver);
    const receiverId = new Receiver(receiver.url, webhooks.WEBHOOK_SECRET).id;
    const DATABASE_URL = await release.createOldDatabase();
    const sql = connectTo(DATABASE_URL);
    for (const { queue, payload } of jobs) {
      const name = queue === 'webhooks' ? `webhooks/${receiverId}` : queue;
      await sql`insert into job_queues (name) values (${name}) on conflict do nothing`;
      await sql`insert into queued_jobs (queue, payload) values (${name}, ${sql.json(payload)})`;
    }

    const blog = await release.start({ DATABASE_URL, ...mailbox.settings, ...webhooks });
    const mails = await mailbox.drain(blog);
    expect(new Set(mails.flatMap(({ recipients }) => recipients))).toEqual(new Set(mailTo));
    const bodies = jobs.filter(({ queue }) => queue === 'webhooks').map((job) => job.payload.body);
    await receiver.take(bodies.length);
    expect(receiver.requests.map(({ body }) => body)).toEqual(bodies);
  });
});
