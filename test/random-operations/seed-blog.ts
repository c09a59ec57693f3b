import { upload } from '../support/media.ts';
import { createCopy, createTag, editPost } from '../support/site.ts';
import { PASSWORD, RULE_PATHS } from './known-values.ts';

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
 * accounts and guests. It has working copies, trashed posts, unused tags, uploads, and hidden menu
 * items and rules. Every text contains a marker. Returns an admin, a writer and a member.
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

  const category = (parentId) =>
    createTag(editor, marker(), { taxonomy: 'CATEGORY', description: text(), parentId });
  const top = await category();
  const unused = [
    await category(top.id),
    await createTag(editor, marker(), { description: text() }),
  ];
  const picture = () =>
    upload(blog, writer, 'heron.png', undefined, { alt: text(), caption: text() });
  await picture();
  const extras = async () => ({
    coverImage: { url: (await picture()).url },
    slug: marker(),
    tags: ['Birds', marker()],
    customExcerpt: text(),
    customSeo: { title: text() },
    customFields: [{ name: marker(), value: text() }],
    categoryIds: [(await category(top.id)).id],
  });
  const items = unused.map(({ id }) => ({ label: text(), tagId: id }));
  const blocked = marker();
  await editor.must('setBlockList', { entries: [blocked, marker()] });
  const rulePaths = [...RULE_PATHS];

  for (const [by, kind, outcome] of [
    [writer, 'POST', 'copied'],
    [otherWriter, 'PAGE', 'stays'],
    [otherWriter, 'POST', 'copied'],
    [otherWriter, 'POST', 'trashed'],
    [writer, 'POST', 'trashed'],
    [admin, 'POST', 'stays'],
    [writer, 'PAGE', 'unpublished'],
    [otherWriter, 'POST', 'unpublished'],
    [editor, 'POST', 'scheduled'],
  ]) {
    const details = { kind, ...(await extras()) };
    const post = await by.createPost({ ...details, title: text(), content: text() });
    const { id } = post;
    await by.must('updatePost', { id, input: { title: text(), content: text() } });
    await addThread(post, member, 'APPROVE');
    await addThread(post, blog.guest, 'APPROVE');
    await addThread(post, by === writer ? member : blog.guest, kind === 'POST' ? 'HOLD' : 'SPAM');
    await addThread(post, otherMember, 'DELETE');
    await blog.guest.addComment(post, { content: text() });
    await otherMember.addComment(post, { content: `${text()} ${blocked}` });
    if (outcome === 'unpublished') await by.must('unpublishPost', { id });
    if (outcome === 'scheduled') await by.must('publishPost', { id, at: '2999-01-01T00:00:00Z' });
    items.push({ label: text(), postId: id, children: [{ label: text(), url: `/${marker()}` }] });
    await editor.must('setMenu', { name: 'main', items });
    if (outcome === 'copied') {
      const copy = await createCopy(by, post);
      await editPost(by, copy, { ...(await extras()), title: text(), content: text() });
      values.learn({
        createPreviewToken: await by.must('createPreviewToken', { postId: copy.id }, 'token'),
      });
    }
    if (kind === 'POST' && outcome !== 'copied') {
      await editor.must('setRedirect', { from: rulePaths.pop(), to: `/posts/${details.slug}` });
    }
    values.learn({
      createPreviewToken: await by.must('createPreviewToken', { postId: id }, 'token'),
    });
    if (outcome === 'trashed') await by.must('trashPost', { id });
  }

  values.learn(await admin.query(EVERYTHING));
  return { admin, writer, member };
}

const EVERYTHING = `{
  posts(first: 100, filter: { status: [DRAFT, SCHEDULED, PUBLISHED, TRASHED] }) { edges { cursor node { ...P workingCopy { ...P } } } }
  tags(first: 100, filter: { includeEmpty: true }) { edges { cursor node { id slug url } } }
  media(first: 100) { edges { cursor node { id } } }
  redirects { edges { cursor node { id } } }
  pages: posts(first: 100, filter: { status: [DRAFT, PUBLISHED], kind: PAGE }) { nodes { ...P } }
  comments(first: 100, filter: { status: [PENDING, APPROVED, SPAM] }) { edges { cursor node { id } } }
  authors(filter: { role: [MEMBER, WRITER, EDITOR, ADMIN] }) { edges { cursor node { id slug url email } } }
} fragment P on Post { id slug url tags { id slug } thread { edges { cursor node { id } } } }`;
