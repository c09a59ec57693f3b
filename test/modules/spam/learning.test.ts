import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { comment as wxrComment, item, wxr } from '../../import-export/wordpress/wxr-fixture.ts';
import { startBlog } from '../../support/blog.ts';
import { tempFolder } from '../../support/cleanup.ts';
import { HOUR } from '../../support/clock.ts';
import {
  DAY,
  guestComment,
  honestText,
  judge,
  readComment,
  spamText,
  teach,
} from '../../support/comments.ts';
import { succeed } from '../../support/deployment.ts';
import { times } from '../../support/queries.ts';

async function startOpenBlog(settings = {}) {
  const blog = await startBlog({ MODERATION: 'none', ...settings });
  const editor = await blog.as('EDITOR');
  const post = await editor.createPost();
  const statusOf = async (content) => (await guestComment(blog.guest, post, { content })).status;
  const countOf = async (isSpam) =>
    (await blog.sql`select from spam_examples where is_spam = ${isSpam}`).length;
  return { blog, editor, post, statusOf, countOf };
}

const NEW_SPAM = spamText(500);
const NEW_HONEST = honestText(500);

describe('the spam filter', () => {
  it('does nothing until it has been taught enough', async () => {
    const { blog, editor, statusOf } = await startOpenBlog();
    await teach(blog, editor, 19);
    expect(await statusOf(NEW_SPAM)).toBe('APPROVED');
  });

  it('holds spam under another post, says why, and spares honest comments and staff', async () => {
    const { blog, editor, post, statusOf } = await startOpenBlog();
    await teach(blog, editor);
    expect(
      await readComment(editor, await guestComment(blog.guest, post, { content: NEW_SPAM })),
    ).toEqual({
      status: 'PENDING',
      moderationReason: expect.stringMatching(/^The spam filter .*“.+”.*\.$/),
    });
    expect(await statusOf(NEW_HONEST)).toBe('APPROVED');
    expect((await editor.addComment(post, { content: NEW_SPAM })).status).toBe('APPROVED');

    const { id, guestToken } = await guestComment(blog.guest, post, { content: NEW_HONEST });
    await blog.guest.must('updateComment', { id, guestToken, input: { content: NEW_SPAM } });
    expect(await readComment(editor, { id }, 'status')).toEqual({ status: 'PENDING' });
  });

  it('unlearns a verdict that is reversed', async () => {
    const { blog, editor, statusOf, countOf } = await startOpenBlog();
    const { spam, honest } = await teach(blog, editor);
    await judge(editor, spam, 'SPAM');
    expect([await countOf(true), await statusOf(NEW_SPAM)]).toEqual([30, 'PENDING']);
    await judge(editor, spam, 'HOLD');
    expect([await countOf(true), await statusOf(NEW_SPAM)]).toEqual([0, 'APPROVED']);
    await judge(editor, spam, 'APPROVE');
    await judge(editor, honest, 'SPAM');
    expect([await statusOf(NEW_SPAM), await statusOf(NEW_HONEST)]).toEqual(['APPROVED', 'PENDING']);
  });

  it('is shared by all instances, running or started later', async () => {
    const { blog, editor } = await startOpenBlog();
    const running = await startOpenBlog({ DATABASE_URL: blog.databaseUrl });
    await teach(blog, editor);
    await expect.poll(() => running.statusOf(NEW_SPAM)).toBe('PENDING');
    expect(await (await startOpenBlog({ DATABASE_URL: blog.databaseUrl })).statusOf(NEW_SPAM)).toBe(
      'PENDING',
    );
  });

  it("learns from an import's spam and approved comments", async () => {
    const { blog, statusOf, countOf } = await startOpenBlog();
    const comments = [
      ...times(30, (i) => wxrComment(i + 1, { content: spamText(i), approved: 'spam' })),
      ...times(30, (i) => wxrComment(i + 101, { content: honestText(i), approved: '1' })),
    ];
    const path = join(tempFolder(), 'export.xml');
    writeFileSync(path, wxr(item({}, ...comments)));
    await succeed(['import', path], { DATABASE_URL: blog.databaseUrl });
    expect([await countOf(true), await countOf(false)]).toEqual([30, 30]);
    await expect.poll(() => statusOf(NEW_SPAM)).toBe('PENDING');
    expect(await statusOf(NEW_HONEST)).toBe('APPROVED');
  });

  it('takes a comment that stays public for two days as honest, and learns nothing from a catch', async () => {
    const { blog, editor, post, statusOf, countOf } = await startOpenBlog();
    await guestComment(blog.guest, post, { honeypot: 'x' });
    await judge(editor, [await guestComment(blog.guest, post)], 'SPAM');
    await statusOf(NEW_HONEST);
    await blog.app.services.spamTraining.tidy();
    expect([await countOf(true), await countOf(false)]).toEqual([1, 0]);
    blog.clock.advance(2 * DAY);
    await expect.poll(() => countOf(false)).toBe(1);
  });

  it('keeps only the latest 2,000 examples of each kind, and none of a deleted honest comment', async () => {
    const { blog, editor, post, countOf } = await startOpenBlog();
    await blog.sql`insert into spam_examples (is_spam, features) select true, '' from generate_series(1, 2000)`;
    const [spam, honest] = await Promise.all(times(2, () => guestComment(blog.guest, post)));
    await judge(editor, [spam], 'SPAM');
    await judge(editor, [honest], 'APPROVE');
    expect(await blog.app.repositories.spamExamples.latest()).toHaveLength(2_001);
    await editor.must('deleteComments', { ids: [spam.id, honest.id] });
    blog.clock.advance(HOUR);
    await expect.poll(async () => [await countOf(true), await countOf(false)]).toEqual([2_000, 0]);
    expect(await blog.sql`select from spam_examples where comment_id is not null`).toHaveLength(1);
  });
});

describe('spam', () => {
  const spamCount = async (editor) =>
    (await editor.query('{ comments(filter: { status: [SPAM] }) { totalCount } }')).comments
      .totalCount;

  it('is deleted 30 days after it became spam, and the filter still knows it', async () => {
    const { blog, editor, post, statusOf } = await startOpenBlog();
    const late = await guestComment(blog.guest, post, { content: 'Marked later.' });
    const { spam } = await teach(blog, editor);
    await Promise.all(times(250, () => guestComment(blog.guest, post, { honeypot: 'x' })));
    blog.clock.advance(29 * DAY);
    await judge(editor, [late], 'SPAM');
    await judge(editor, [spam[0]], 'HOLD');
    await blog.app.services.oldSpam.deleteExpired();
    expect(await spamCount(editor)).toBe(280);

    blog.clock.advance(DAY + HOUR);
    await expect.poll(() => spamCount(editor)).toBe(1);
    expect(await blog.sql`select from comments where content like 'Buy%'`).toHaveLength(1);
    expect(await blog.sql`select from comments`).toHaveLength(61);
    expect(await (await startOpenBlog({ DATABASE_URL: blog.databaseUrl })).statusOf(NEW_SPAM)).toBe(
      'PENDING',
    );
    expect(await statusOf(NEW_HONEST)).toBe('APPROVED');
  });

  it('leaves its replies in their place, and its token without trust', async () => {
    const { blog, editor, post } = await startOpenBlog({ MODERATION: 'newcomers' });
    const first = await guestComment(blog.guest, post);
    await judge(editor, [first], 'APPROVE');
    const { guestToken } = first;
    const { id } = await guestComment(blog.guest, post, { guestToken });
    await editor.addComment(post, { parentId: id });
    await editor.must('setBlockList', { entries: ['casino'] });
    await blog.guest.must('updateComment', { id, guestToken, input: { content: 'casino' } });
    blog.clock.advance(30 * DAY + HOUR);
    await expect.poll(() => spamCount(editor)).toBe(0);
    const { thread } = (
      await editor.query(`{ post(id: "${post.id}") { thread { nodes { status } } } }`)
    ).post;
    expect(thread.nodes.map(({ status }) => status)).toEqual(['APPROVED', 'DELETED', 'APPROVED']);
    expect((await guestComment(blog.guest, post, { guestToken })).status).toBe('PENDING');
  });
});
