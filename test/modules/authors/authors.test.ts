import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';

const blog = await startBlog({ MODERATION: 'none' });
const { guest } = blog;
const admin = await blog.as('ADMIN');

describe('managing authors', () => {
  it('edits a profile, and accepts values that were read back unchanged', async () => {
    const author = await blog.as('MEMBER');
    const fields = 'name slug email bio website role avatar { url alt }';
    const edit = (input) =>
      author.must('updateAuthor', { id: author.id, input }, `author { ${fields} }`);
    const input = {
      slug: 'new-slug',
      bio: 'Hi',
      website: 'https://me.example',
      avatar: { url: '/me.png' },
    };
    const edited = (await edit(input)).author;
    expect(edited).toMatchObject(input);
    expect((await edit(edited)).author).toEqual(edited);
    expect((await edit({ bio: null, avatar: null })).author).toEqual({
      ...edited,
      bio: null,
      avatar: null,
    });
    const bad = { name: null, slug: admin.slug, email: admin.email, website: '/relative' };
    expect(await author.problems('updateAuthor', { id: author.id, input: bad })).toEqual([
      'INVALID input.name',
      'TAKEN input.slug',
      'TAKEN input.email',
      'INVALID input.website',
    ]);
  });

  it('keeps the last admin', async () => {
    const { id } = admin;
    expect(await admin.problems('deleteAuthor', { id })).toEqual(['CONFLICT id']);
    expect(await admin.problems('updateAuthor', { id, input: { role: 'EDITOR' } })).toEqual([
      'CONFLICT input.role',
    ]);
  });

  it("gives a deleted author's posts to the named author, and deletes their comments", async () => {
    const [leaver, newOwner] = [await blog.as('WRITER'), await blog.as('WRITER')];
    const post = await leaver.createPost();
    const answered = await leaver.addComment(post);
    await leaver.addComment(post);
    await newOwner.addComment(post, { parentId: answered.id });
    const { id } = leaver;
    expect(await admin.problems('deleteAuthor', { id })).toEqual(['CONFLICT transferPostsTo']);
    expect(await admin.outcome('deleteAuthor', { id, transferPostsTo: id })).toBe('INVALID');
    expect(await admin.outcome('deleteAuthor', { id, transferPostsTo: 'x' })).toBe('NOT_FOUND');
    await admin.must('deleteAuthor', { id, transferPostsTo: newOwner.id });
    const fields =
      'author { id } commentCount thread { nodes { status } } revisions { nodes { editor { id } } }';
    expect((await newOwner.query(`{ post(id: "${post.id}") { ${fields} } }`)).post).toEqual({
      author: { id: newOwner.id },
      commentCount: 1,
      thread: { nodes: [{ status: 'DELETED' }, { status: 'APPROVED' }] },
      revisions: { nodes: [{ editor: null }] },
    });
    expect(await leaver.errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
  });

  it('ranks by published posts, and lists by name whatever the case and accents', async () => {
    const own = await startBlog();
    for (const [name, posts] of Object.entries({ zed: 9, Émile: 10, Fay: 49, adam: 50 })) {
      const author = await own.as('WRITER', { name });
      await Promise.all(
        Array.from({ length: posts }, (_, i) => author.createPost({ title: `${name} ${i}` })),
      );
      await author.createPost({ kind: 'PAGE' });
    }
    const list = async (filter) =>
      (
        await own.guest.query(`{ authors(filter: ${filter}) { nodes { name ranking } } }`)
      ).authors.nodes.map(({ name, ranking }) => `${name} ${ranking}`);
    expect(await list('{}')).toEqual(['adam HIGH', 'Émile MEDIUM', 'Fay MEDIUM', 'zed LOW']);
    expect(await list('{ ranking: MEDIUM }')).toEqual(['Émile MEDIUM', 'Fay MEDIUM']);
  });
});

it('resolves the payload with the new rights of an admin who makes themselves a member', async () => {
  const leaving = await blog.as('ADMIN');
  const post = await leaving.createPost();
  await leaving.createPost({ publish: false });
  await admin.addComment(post);
  await guest.addComment(post, { guest: { name: 'Gull', email: 'gull@example.com' } });
  const { author } = await leaving.must(
    'updateAuthor',
    { id: leaving.id, input: { role: 'MEMBER' } },
    `author { role posts(filter: { status: [DRAFT, PUBLISHED] }) { nodes {
      viewerCanEdit revisions { totalCount } comments { nodes { author { email } } } } } }`,
  );
  const comments = { nodes: [{ author: { email: null } }, { author: { email: null } }] };
  expect(author).toEqual({
    role: 'MEMBER',
    posts: { nodes: [{ viewerCanEdit: false, revisions: null, comments }] },
  });
});
