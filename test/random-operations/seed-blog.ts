import { PASSWORD } from './known-values.ts';

/** A new account whose e-mail address holds a marker. */
export async function plantAccount(blog, values, role) {
  const account = await blog.as(role, { password: PASSWORD });
  const email = `${values.marker()}@example.com`;
  await account.must('updateAuthor', { id: account.id, input: { email } });
  const input = { name: values.marker() };
  values.learn(await account.must('createApiToken', { input }, 'apiToken { id }'));
  return { ...account, role };
}

/**
 * Fills a blog with rows that differ, each with markers in its texts: posts and pages, public or not,
 * under which accounts and guests have comments of every status. Gives an account of each role.
 */
export async function plantBlog(blog, values) {
  const { marker } = values;
  const text = () => `grey herons ${marker()}`;
  const accounts = [];
  for (const role of ['ADMIN', 'WRITER', 'WRITER', 'MEMBER', 'MEMBER', 'EDITOR']) {
    accounts.push(await plantAccount(blog, values, role));
  }
  const [admin, writer, otherWriter, member, otherMember, editor] = accounts;

  async function plantThread(post, by, fate) {
    const guest =
      by === blog.guest ? { name: marker(), email: `${marker()}@example.com` } : undefined;
    const { id } = await by.addComment(post, { content: text(), guest });
    await admin.must('moderateComment', { id, verdict: 'APPROVE' });
    await writer.addComment(post, { content: text(), parentId: id });
    await (fate === 'DELETE'
      ? admin.must('deleteComment', { id })
      : admin.must('moderateComment', { id, verdict: fate }));
  }

  for (const [by, kind, fate] of [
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
    await plantThread(post, member, 'APPROVE');
    await plantThread(post, blog.guest, 'APPROVE');
    await plantThread(post, by === writer ? member : blog.guest, kind === 'POST' ? 'HOLD' : 'SPAM');
    await plantThread(post, otherMember, 'DELETE');
    await blog.guest.addComment(post, { content: text() });
    if (fate === 'unpublished') await by.must('unpublishPost', { id });
    if (fate === 'scheduled') await by.must('publishPost', { id, at: '2999-01-01T00:00:00Z' });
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
