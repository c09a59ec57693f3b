export const DAY = 24 * 3_600_000;

/** Adds a guest's comment, and returns its `id` and `status` with the rest of the payload. */
export async function guestComment(client, post, input = {}) {
  const full = { postId: post.id, content: 'A comment.', guest: { name: 'Gwen' }, ...input };
  const selection = 'comment { id status } guestToken editableUntil';
  const { comment, ...payload } = await client.must('addComment', { input: full }, selection);
  return { ...comment, ...payload };
}

export async function readComment(client, { id }, selection = 'status moderationReason') {
  return (await client.query(`{ comment(id: "${id}") { ${selection} } }`)).comment;
}

export function judge(moderator, comments, verdict) {
  return moderator.must('moderateComments', { ids: comments.map(({ id }) => id), verdict });
}

const GOODS = ['watches', 'pills', 'loans', 'followers', 'handbags'];
const BIRDS = ['heron', 'wren', 'curlew', 'dipper', 'bittern'];

export const spamText = (i) =>
  `Buy cheap ${GOODS[i % 5]} today, huge discount, visit https://shop${i % 7}.example now! Offer ${i}`;
export const honestText = (i) =>
  `Thank you for the notes on the ${BIRDS[i % 5]}. I saw one by the river on day ${i} of my walk.`;

/** Gives a verdict on `count` comments of each kind, and returns them. */
export async function teach(blog, moderator, count = 30) {
  const post = await moderator.createPost();
  const add = (textOf) =>
    Promise.all(
      Array.from({ length: count }, (_, i) =>
        guestComment(blog.guest, post, { content: textOf(i) }),
      ),
    );
  const [spam, honest] = [await add(spamText), await add(honestText)];
  await judge(moderator, spam, 'SPAM');
  await judge(moderator, honest, 'APPROVE');
  return { post, spam, honest };
}
