import { expect, test } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { guestComment, honestText, readComment, spamText } from '../../support/comments.ts';
import { startMailingBlog } from '../../support/mailbox.ts';
import { fillDiscussion, FOLLOWER } from '../../support/whole-discussion.ts';
import { fileOf, startTarget } from '../import/sources.ts';

const source = await startTarget();
const { followed } = await fillDiscussion(source.databaseUrl);
const { stdout: json } = await source.cli('export');

test('an export holds no token, link or signing secret', async () => {
  const secrets = await source.sql`
    select secret from mail_recipients union select token_hash from password_links
    union select guest_token_hash from comments union select token_salt from comments`;
  const found = [followed.guestToken, ...secrets.flatMap(({ secret }) => secret ?? [])];
  expect(found.length).toBeGreaterThan(60);
  expect(found.filter((secret) => json.includes(secret))).toEqual([]);
});

test("the block list, the filter and guests' consent move to another blog, and the import mails no one", async () => {
  const target = await startTarget();
  const mailing = await startMailingBlog({ DATABASE_URL: target.databaseUrl, MODERATION: 'none' });
  const editor = await mailing.as('EDITOR');
  await editor.must('setBlockList', { entries: ['poker', 'CASINO'] });
  const file = fileOf(json);
  expect(await target.importFile(file)).toMatchObject({ skipped: [], warnings: [] });
  // On a deleted comment, that time only counts against a guest token, and no token is exported.
  await source.sql`update comments set spam_since = null where status = 'DELETED'`;
  expect((await target.stored()).posts).toEqual((await source.stored()).posts);
  await expect
    .poll(() => editor.query('{ blockList }'))
    .toEqual({ blockList: ['poker', 'CASINO', 'spam.example'] });

  const state = () =>
    target.sql`select latest, (select count(*) from spam_examples) from event_counter`;
  const before = await state();
  await target.importFile(file);
  expect(await state()).toEqual(before);

  const { comments } = await editor.query('{ comments(first: 2) { nodes { id post { id } } } }');
  await mailing.app.services.recipients.askAccounts();
  for (const { id, post } of comments.nodes) await editor.addComment(post, { parentId: id });
  expect((await mailing.drain()).map((mail) => [...mail.recipients, mail.subject])).toEqual([
    [FOLLOWER.email, 'A reply to your comment at Inkgraph'],
  ]);

  const statusOf = async (content) =>
    (
      await readComment(
        editor,
        await guestComment(mailing.guest, comments.nodes[0].post, { content }),
      )
    ).status;
  await expect.poll(() => statusOf(spamText(99))).toBe('PENDING');
  expect(await statusOf(honestText(99))).toBe('APPROVED');
});

test('a second import does not bring back a guest who has been erased', async () => {
  const target = await startTarget();
  const admin = await (await startBlog({ DATABASE_URL: target.databaseUrl })).as('ADMIN');
  await target.importFile(fileOf(json));
  await admin.must('eraseGuest', { email: FOLLOWER.email });
  await target.importFile(fileOf(json));
  expect(await target.sql`select from mail_recipients`).toEqual([]);
});

test('what is damaged is skipped with a note, and the rest is imported', async () => {
  const blog = JSON.parse(json);
  const confirmedAt = '2020-01-01T00:00:00Z';
  Object.assign(blog.site, {
    blockList: ['fine', ' ', 'a\0b', 'x'.repeat(300)],
    spamExamples: ['AAAB', 'AA=='],
    mailRecipients: [
      { email: 'no address', confirmedAt },
      { email: 'no.comment@example.com', confirmedAt },
    ],
  });
  const target = await startTarget();
  const report = await target.importFile(fileOf(JSON.stringify(blog)));
  expect(report.skipped.map(({ item }) => item)).toEqual(['an example of spam']);
  expect(report.warnings.map(({ item }) => item)).toContain('a recipient of notices');
  const entries = await target.sql`select entry from block_list_entries order by place`;
  expect(entries.map(({ entry }) => [...entry].length <= 254)).toEqual([true, true, true]);
  expect(await target.sql`select from mail_recipients`).toEqual([]);
  expect(await target.sql`select from spam_examples where is_spam`).toHaveLength(1);
});
