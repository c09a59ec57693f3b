import { PASSWORD } from './known-values.ts';

/** Creates an account whose e-mail address holds a marker. */
export async function seedAccount(blog, values, role) {
  const account = await blog.as(role, { password: PASSWORD });
  const email = `${values.marker()}@example.com`;
  await account.must('updateAuthor', { id: account.id, input: { email } });
  const input = { name: values.marker() };
  values.learn(await account.must('createApiToken', { input }, 'apiToken { id }'));
  return { ...account, role };
}

/**
 * Fills a blog with public and hidden posts and pages, and with comments of every status by
 * accounts and guests. Every text contains a marker. Returns an admin, a writer and a member.
 */
export async function seedBlog(blog, values) {
  const { marker } = values;
  const text = () => `grey herons ${marker()}`;
  const accounts = [];
  for (const role of ['ADMIN', 'WRITER', 'WRITER', 'MEMBER', 'MEMBER', 'EDITOR']) {
    accounts.push(await seedAccount(blog, values, role));
  }
  const [admin, writer, otherWriter, member, otherMember, editor] = accounts;

  async function addThread(post, by, outcome) {
    const guest =
      by === blog.guest ? { name: marker(), email: `${marker()}@example.com` } : undefined;
    const { id } = await by.addComment(post, { content: text(), guest });
    await admin.must('moderateComment', { id, verdict: 'APPROVE' });
    await writer.addComment(post, { content: text(), parentId: id });
    await (outcome === 'DELETE'
      ? admin.must('deleteComment', { id })
      : admin.must('moderateComment', { id, verdict: outcome }));
  }

  for (const [by, kind, outcome] of [
    [writer, 'POST', 'stays'],
    [otherWriter, 'PAGE', 'stays'],
    [otherWriter, 'POST', 'stays'],
    [admin, 'POST', 'stays'],
    [writer, 'PAGE', 'unpublished'],
    [otherWriter, 'POST', 'unpublished'],
    [editor, 'POST', 'scheduled'],
  ]) {
    const details = { kind, slug: marker(), tags: ['Birds', marker()], customExcerpt: text() };
    const post = await by.createPost({ ...details, title: text(), content: text() });
    const { id } = post;
    await by.must('updatePost', { id, input: { title: text(), content: text() } });
    await addThread(post, member, 'APPROVE');
    await addThread(post, blog.guest, 'APPROVE');
    await addThread(post, by === writer ? member : blog.guest, kind === 'POST' ? 'HOLD' : 'SPAM');
    await addThread(post, otherMember, 'DELETE');
    await blog.guest.addComment(post, { content: text() });
    if (outcome === 'unpublished') await by.must('unpublishPost', { id });
    if (outcome === 'scheduled') await by.must('publishPost', { id, at: '2999-01-01T00:00:00Z' });
    values.learn({
      createPreviewToken: await by.must('createPreviewToken', { postId: id }, 'token'),
    });
  }

  values.learn(await admin.query(EVERYTHING));
  return { admin, writer, member };
}

const EVERYTHING = `{
  posts(first: 100, filter: { status: [DRAFT, SCHEDULED, PUBLISHED] }) { edges { cursor node { ...P } } }
  pages: posts(first: 100, filter: { status: [DRAFT, PUBLISHED], kind: PAGE }) { nodes { ...P } }
  comments(first: 100, filter: { status: [PENDING, APPROVED, SPAM] }) { edges { cursor node { id } } }
  authors(filter: { role: [MEMBER, WRITER, EDITOR, ADMIN] }) { edges { cursor node { id slug email } } }
} fragment P on Post { id slug url tags { id slug } thread { edges { cursor node { id } } } }`;
