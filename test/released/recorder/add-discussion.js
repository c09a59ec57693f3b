const PAYLOAD = 'comment { id } guestToken';

/** The spam filter starts with 20 examples of each kind. */
const EXAMPLES = 20;
const spamText = (number) => `Win free money now, claim prize ${number} at our store!`;
const honestText = (number) => `Thanks, the tide reached step ${number} of the harbour stairs.`;

/** Adds comments of every status, guests who return or get notices, and what stops spam. */
export async function addDiscussion(blog, people, { tides, houses }) {
  const { guest, admin, editor, writer, member } = people;
  const add = (client, input) =>
    client.must('addComment', { input: { postId: tides.id, ...input } }, PAYLOAD);
  const idsOf = (added) => added.map(({ comment }) => comment.id);
  const judge = (verdict, ...added) =>
    editor.must('moderateComments', { ids: idsOf(added), verdict });
  const confirm = async ({ email }) =>
    blog.open(await blog.mail.linkTo(email, '/mail/confirm'), { method: 'POST' });

  await member.must('updateAuthor', { id: member.id, input: { notifyOfReplies: true } });
  await confirm(member);
  const follower = { name: 'A follower', email: 'follower@mail.example', website: 'mail.example' };
  const repeatedComment = {
    ...{ postId: tides.id, content: 'Does it hold at **neaps**?', guest: follower },
    ...{ notifyOfReplies: true, idempotencyKey: 'first-try' },
  };
  const followed = await add(guest, repeatedComment);
  await confirm(follower);
  await judge('APPROVE', followed);
  const reply = await add(member, { parentId: followed.comment.id, content: 'It does.' });
  await judge('APPROVE', reply);
  const unsubscribeLink = await blog.mail.linkTo(follower.email, '/mail/unsubscribe');

  const { guestToken } = followed;
  const returned = await add(guest, { content: 'Back agian.', guest: follower, guestToken });
  const mended = { ...returned.comment, input: { content: 'Back again.' }, guestToken };
  await guest.must('updateComment', mended);
  const deleted = await add(writer, { content: 'This becomes a placeholder.' });
  await add(editor, { parentId: deleted.comment.id, content: 'This stays below it.' });
  await writer.must('deleteComment', deleted.comment);

  const newcomer = { name: 'A newcomer', email: 'newcomer@mail.example' };
  await add(guest, { content: 'May I ask?', guest: newcomer, notifyOfReplies: true });
  const confirmLink = await blog.mail.linkTo(newcomer.email, '/mail/confirm');
  const erased = { name: 'Forgotten', email: 'forgotten@mail.example' };
  await add(guest, { content: 'Forget me.', guest: erased });
  await admin.must('eraseGuest', { email: erased.email });

  await editor.must('setBlockList', { entries: ['casino', 'spam.example', 'bot@mail.example'] });
  const stranger = { name: 'A stranger' };
  await add(guest, { content: 'Visit my casino.', guest: stranger });
  await add(guest, { content: 'Nice post.', guest: stranger, honeypot: 'filled in' });

  async function teach(verdict, textOf) {
    const added = [];
    for (let number = 1; number <= EXAMPLES; number++) {
      added.push(await add(guest, { postId: houses.id, content: textOf(number), guest: stranger }));
    }
    await judge(verdict, ...added);
    return added;
  }
  await teach('APPROVE', honestText);
  // All but one are deleted, so the filter knows them only by their hashes.
  const spam = await teach('SPAM', spamText);
  await editor.must('deleteComments', { ids: idsOf(spam.slice(1)) });
  await admin.must('updateSite', { input: { moderation: 'ALL' } });

  return {
    followed: followed.comment,
    spamFilter: { spam: spamText(99), honest: honestText(99) },
    secrets: {
      ...{ confirmLink, unsubscribeLink },
      guest: { guestToken, input: repeatedComment, commentId: followed.comment.id },
    },
  };
}
