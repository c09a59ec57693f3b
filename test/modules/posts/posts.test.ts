import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { HOUR } from '../../support/clock.ts';

const blog = await startBlog();
const { guest } = blog;
const writer = await blog.as('WRITER');
const editor = await blog.as('EDITOR');

const read = async (post, fields, client = writer) =>
  (await client.query(`{ post(id: "${post.id}") { ${fields} } }`)).post;
const find = async (name, value, client = guest) =>
  (await client.query(`query ($value: String) { post(${name}: $value) { id } }`, { value })).post
    ?.id;
const update = (post, input, fields = 'version') =>
  writer.must('updatePost', { id: post.id, input }, `post { ${fields} }`).then(({ post }) => post);
const publish = (post, at = undefined) =>
  writer
    .must('publishPost', { id: post.id, at }, 'post { status publishedAt }')
    .then(({ post }) => post);

describe('creating a post', () => {
  it('keeps the text as typed, and renders it', async () => {
    const post = await writer.createPost({
      title: '  Fish & <chips>  ',
      content: 'Some **bold** words.\n\n<script>alert(1)</script>',
      tags: ['Food'],
      coverImage: { url: '/fish.png', alt: '' },
      publish: false,
    });
    const fields = `title slug url content html excerpt readingMinutes status publishedAt version kind
      coverImage { url alt } author { id } tags { name slug } commentCount viewerCanEdit`;
    expect(await read(post, fields)).toEqual({
      title: 'Fish & <chips>',
      slug: 'fish-chips',
      url: 'https://blog.example/posts/fish-chips',
      content: 'Some **bold** words.\n\n<script>alert(1)</script>',
      html: expect.stringMatching(/^<p>Some <strong>bold<\/strong> words.<\/p>\s*$/),
      excerpt: 'Some bold words.',
      readingMinutes: 1,
      status: 'DRAFT',
      publishedAt: null,
      version: 1,
      kind: 'POST',
      coverImage: { url: '/fish.png', alt: '' },
      author: { id: writer.id },
      tags: [{ name: 'Food', slug: 'food' }],
      commentCount: 0,
      viewerCanEdit: true,
    });
  });

  it('reports every problem at once, and writes nothing', async () => {
    const { slug } = await writer.createPost();
    const [before] = await blog.sql`select count(*) from posts`;
    const input = {
      title: 'x'.repeat(301),
      content: 'a\0b',
      slug,
      coverImage: { url: 'javascript:alert(1)' },
      tags: ['fine', ' '],
      authorId: 'nobody',
    };
    expect(await editor.problems('createPost', { input })).toEqual([
      'NOT_FOUND input.authorId',
      'TOO_LONG input.title',
      'INVALID input.content',
      'TAKEN input.slug',
      'INVALID input.coverImage.url',
      'INVALID input.tags',
    ]);
    expect(await blog.sql`select count(*) from posts`).toEqual([before]);
    expect(await blog.sql`select from tags where name = 'fine'`).toHaveLength(0);
  });

  it('counts lengths in characters', async () => {
    const outcome = (title) => writer.outcome('createPost', { input: { title, content: '' } });
    expect(await outcome('😀'.repeat(300))).toBe('OK');
    expect(await outcome('😀'.repeat(301))).toBe('TOO_LONG');
  });

  it.each([
    ['Καλημέρα κόσμε', 'καλημέρα-κόσμε'],
    ['東京の夜', '東京の夜'],
    ['नमस्ते दुनिया', 'नमस्ते-दुनिया'],
    ["Don't panic!", 'dont-panic'],
    ['Cafe\u0301 noir', 'café-noir'],
  ])('makes the slug of "%s" in its own script', async (title, slug) => {
    const post = await writer.createPost({ title });
    expect(post.slug).toBe(slug);
    expect(await find('slug', encodeURIComponent(slug))).toBe(post.id);
    expect(await find('slug', slug.normalize('NFD'))).toBe(post.id);
    expect(await find('path', new URL((await read(post, 'url')).url).pathname)).toBe(post.id);
  });

  it('keeps C, C++ and C# apart, and treats another letter case as the same tag', async () => {
    await writer.createPost({ tags: ['C', 'C++', 'C#'] });
    const post = await writer.createPost({ tags: ['c#', 'c++', 'C++'] });
    expect((await read(post, 'tags { name slug postCount }')).tags).toEqual([
      { name: 'C#', slug: 'c-sharp', postCount: 2 },
      { name: 'C++', slug: 'c-plus-plus', postCount: 2 },
    ]);
  });

  it('returns the first post for a repeated key, and a conflict for other input', async () => {
    const input = { title: 'Once', idempotencyKey: 'key' };
    const first = await writer.createPost(input);
    expect(await writer.createPost(input)).toEqual(first);
    expect(await writer.problems('createPost', { input: { ...input, content: 'Other' } })).toEqual([
      'CONFLICT input.idempotencyKey',
    ]);
    expect((await editor.createPost(input)).id).not.toBe(first.id);
  });
});

describe('editing a post', () => {
  it('keeps what is omitted, clears with null, and refuses null for what is required', async () => {
    const post = await writer.createPost({ customExcerpt: 'Short', tags: ['Kept'] });
    const fields = 'title slug version customExcerpt tags { name }';
    expect(await update(post, { title: 'New', customExcerpt: null }, fields)).toEqual({
      title: 'New',
      slug: post.slug,
      version: 2,
      customExcerpt: null,
      tags: [{ name: 'Kept' }],
    });
    const input = { title: null, content: null, format: null, slug: null, commentsOpen: null };
    expect(await writer.problems('updatePost', { id: post.id, input })).toEqual(
      Object.keys(input).map((name) => `INVALID input.${name}`),
    );
  });

  it('changes nothing when given back what was read, even an empty imported title', async () => {
    const post = await writer.createPost({ tags: ['A', 'B'], coverImage: { url: '/a.png' } });
    await blog.sql`update posts set title = '' where slug = ${post.slug}`;
    const editable = 'title content format slug customExcerpt commentsOpen coverImage { url alt }';
    const before = await read(post, 'version updatedAt');
    const input = { ...(await read(post, editable)), tags: ['A', 'B'], authorId: writer.id };
    expect(await update(post, input, 'version updatedAt')).toEqual(before);
  });

  it('refuses an edit to an outdated version', async () => {
    const post = await writer.createPost();
    await update(post, { title: 'Second', expectedVersion: 1 });
    const input = { title: 'Third', expectedVersion: 1 };
    expect(await writer.problems('updatePost', { id: post.id, input })).toEqual([
      'CONFLICT input.expectedVersion',
    ]);
    expect(await writer.problems('publishPost', { id: post.id, expectedVersion: 1 })).toEqual([
      'CONFLICT expectedVersion',
    ]);
    expect(await read(post, 'title')).toEqual({ title: 'Second' });
  });

  it('keeps every version, and restores one as a new version', async () => {
    const post = await writer.createPost({ title: 'One', content: '*one*' });
    await editor.must('updatePost', {
      id: post.id,
      input: { title: 'Two', content: '<b>two</b>', format: 'HTML' },
    });
    await writer.must('restorePostRevision', { id: post.id, version: 1 });
    const fields = 'html revisions { nodes { version title content format editor { id } } }';
    const one = { title: 'One', content: '*one*', format: 'MARKDOWN', editor: { id: writer.id } };
    const two = { title: 'Two', content: '<b>two</b>', format: 'HTML', editor: { id: editor.id } };
    expect(await read(post, fields)).toEqual({
      html: expect.stringContaining('<em>one</em>'),
      revisions: { nodes: [one, two, one].map((each, i) => ({ ...each, version: 3 - i })) },
    });
    expect((await read(post, fields, guest)).revisions).toBeNull();
    expect(await writer.problems('restorePostRevision', { id: post.id, version: 9 })).toEqual([
      'NOT_FOUND version',
    ]);
  });

  it('keeps a former slug for the post that had it', async () => {
    const post = await writer.createPost({ slug: 'before' });
    await update(post, { slug: 'after' });
    expect(await find('slug', 'before')).toBe(post.id);
    expect(await find('path', '/posts/before/')).toBe(post.id);
    const input = { title: 'Before', content: '', slug: 'before' };
    expect(await writer.problems('createPost', { input })).toEqual(['TAKEN input.slug']);
    expect((await writer.createPost({ title: 'Before' })).slug).toBe('before-2');
    expect(await update(post, { slug: 'before' }, 'slug')).toEqual({ slug: 'before' });
  });

  it('shows each mutation of one request the result of the one before', async () => {
    const post = await writer.createPost();
    const edit = (content) =>
      `updatePost(id: "${post.id}", input: { content: "${content}" }) { post { html } }`;
    const { a, b } = await writer.query(`mutation { a: ${edit('one')} b: ${edit('two')} }`);
    expect([a.post.html.trim(), b.post.html.trim()]).toEqual(['<p>one</p>', '<p>two</p>']);
  });

  it('deletes the comments, revisions and unused tags of a deleted post', async () => {
    const post = await writer.createPost({ tags: ['Passing'] });
    const comment = await writer.addComment(post);
    await writer.addComment(post, { parentId: comment.id });
    expect(await writer.must('deletePost', { id: post.id }, 'deletedId')).toEqual({
      deletedId: post.id,
    });
    expect(await editor.query(`{ nodes(ids: ["${post.id}", "${comment.id}"]) { id } }`)).toEqual({
      nodes: [null, null],
    });
    expect(await blog.sql`select from tags where name = 'Passing'`).toHaveLength(0);
  });
});

describe('publishing', () => {
  it('backdates in UTC, and keeps that date through an unpublishing', async () => {
    const post = await writer.createPost({ publish: false });
    const published = { status: 'PUBLISHED', publishedAt: '1999-12-31T18:29:59.123Z' };
    expect(await publish(post, '1999-12-31T23:59:59.123456+05:30')).toEqual(published);
    await writer.must('unpublishPost', { id: post.id });
    expect(await read(post, 'status publishedAt')).toEqual({ status: 'DRAFT', publishedAt: null });
    expect(await publish(post)).toEqual(published);
  });

  it.each(['0001-01-01T00:00:00.000Z', '1880-06-01T12:00:00.000Z', '9999-12-31T23:59:59.999Z'])(
    'keeps the time %s exactly',
    async (at) => {
      const post = await writer.createPost({ publish: false });
      await publish(post, at);
      expect(await read(post, 'publishedAt')).toEqual({ publishedAt: at });
    },
  );

  it.each(['2026-03-01T09:30:00', '2026-02-30T09:30:00Z', '2026-03-01', '2026-03-01T24:00:00Z', 5])(
    'refuses the time %s',
    async (at) => {
      const text = 'mutation ($at: DateTime) { publishPost(id: "x", at: $at) { post { id } } }';
      expect(await writer.errorCode(text, { at })).toBe('BAD_USER_INPUT');
    },
  );

  it('publishes a scheduled post when it is due, with the scheduled time as its date', async () => {
    const { clock } = blog;
    const sooner = await writer.createPost({ publish: false });
    const post = await writer.createPost({ publish: false });
    expect(await publish(post, '2999-01-01T00:00:00Z')).toMatchObject({ status: 'SCHEDULED' });
    const [soon, at] = [clock.in(HOUR), clock.in(2 * HOUR)];
    expect(await publish(post, at)).toMatchObject({ status: 'SCHEDULED', publishedAt: at });
    expect(await publish(sooner, soon)).toMatchObject({ status: 'SCHEDULED' });

    clock.advance(HOUR);
    await expect.poll(() => read(sooner, 'publishedAt', guest)).toEqual({ publishedAt: soon });
    expect(await read(post, 'status')).toEqual({ status: 'SCHEDULED' });
    clock.advance(HOUR);
    await expect.poll(() => read(post, 'publishedAt', guest)).toEqual({ publishedAt: at });
  });

  it('catches up with posts that came due while no server ran', async () => {
    const first = await startBlog();
    const author = await first.as('WRITER');
    const post = await author.createPost({ publish: false });
    await author.must('publishPost', { id: post.id, at: '2999-01-01T00:00:00Z' });
    await first.stop();
    await first.sql`update posts set published_at = '2020-01-01Z'`;
    const second = await startBlog({ DATABASE_URL: first.databaseUrl });
    await expect.poll(() => read(post, 'status', second.guest)).toEqual({ status: 'PUBLISHED' });
  });

  it('shows one draft to the holder of a preview token, until it expires', async () => {
    const post = await writer.createPost({ publish: false });
    const { token, expiresAt } = await writer.must(
      'createPreviewToken',
      { postId: post.id },
      'token expiresAt',
    );
    expect(Math.round((Date.parse(expiresAt) - blog.clock.now()) / HOUR)).toBe(24);
    expect(await find('previewToken', token)).toBe(post.id);
    expect(await blog.withToken(token).errorCode('{ viewer { id } }')).toBe('UNAUTHENTICATED');
    blog.clock.advance(24 * HOUR);
    expect(await find('previewToken', token)).toBeUndefined();
  });
});

describe('finding posts', () => {
  it('needs exactly one argument', async () => {
    expect(await guest.errorCode('{ post { id } }')).toBe('BAD_USER_INPUT');
    expect(await guest.errorCode('{ post(id: "a", slug: "b") { id } }')).toBe('BAD_USER_INPUT');
  });

  it('gives null for ids that are malformed or of another type', async () => {
    const ids = ['', '1', writer.id, btoa('Post:99999999999'), btoa('Post:-1'), 'x'.repeat(999)];
    for (const id of ids) expect(await read({ id }, 'id')).toBeNull();
  });

  it('follows POST_PATH and PAGE_PATH, with dates in UTC', async () => {
    const dated = await startBlog({
      SITE_URL: 'https://example.org/blog/',
      POST_PATH: '/{year}/{month}/{day}/{slug}.html',
    });
    const author = await dated.as('WRITER');
    const post = await author.createPost({ slug: 'late' });
    await author.must('publishPost', { id: post.id, at: '2020-01-01T01:00:00+05:00' });
    const page = await author.createPost({ slug: 'about', kind: 'PAGE' });
    expect(await read(post, 'url', author)).toEqual({
      url: 'https://example.org/blog/2019/12/31/late.html',
    });
    expect(await find('path', '/blog/2019/12/31/late.html', author)).toBe(post.id);
    expect(await find('path', '/blog/2020/01/01/late.html', author)).toBeUndefined();
    expect(await find('path', '/blog/about/', author)).toBe(page.id);
    expect(await find('path', '/blog/late', author)).toBeUndefined();
  });

  it('filters, and keeps pages and drafts out of the timeline', async () => {
    const own = await startBlog();
    const [ann, bob] = [await own.as('WRITER'), await own.as('WRITER')];
    const add = async (author, title, year, input = {}) => {
      const post = await author.createPost({ title, publish: false, ...input });
      if (year) await author.must('publishPost', { id: post.id, at: `${year}-01-01T00:00:00Z` });
    };
    await add(ann, 'a', 2001, { tags: ['x', 'y'] });
    await add(ann, 'page', 2002, { kind: 'PAGE' });
    await add(bob, 'b', 2003, { tags: ['y'] });
    await add(ann, 'draft', null, { tags: ['x'] });
    await add(ann, 'c', 2005);
    const titles = async (filter) => {
      const { posts } = await ann.query(
        `{ posts(filter: ${filter}) { totalCount nodes { title } } }`,
      );
      expect(posts.totalCount).toBe(posts.nodes.length);
      return posts.nodes.map((post) => post.title).join();
    };
    expect(await titles('{}')).toBe('c,b,a');
    expect(await titles('{ kind: PAGE }')).toBe('page');
    expect(await titles('{ status: [DRAFT, PUBLISHED], tagSlugs: ["x"] }')).toBe('draft,a');
    expect(await titles('{ tagSlugs: ["x", "y"] }')).toBe('b,a');
    expect(await titles(`{ authorSlugs: ["${bob.slug}", "nobody"] }`)).toBe('b');
    const years = 'publishedFrom: "2003-01-01T00:00:00Z", publishedBefore: "2005-01-01T00:00:00Z"';
    expect(await titles(`{ ${years} }`)).toBe('b');
    expect(
      await own.guest.query('{ posts { nodes { older { title } newer { title } } } }'),
    ).toEqual({
      posts: {
        nodes: [
          { older: { title: 'b' }, newer: null },
          { older: { title: 'a' }, newer: { title: 'c' } },
          { older: null, newer: { title: 'b' } },
        ],
      },
    });
    expect((await ann.query('{ viewer { postCount } }')).viewer.postCount).toBe(2);
  });
});

it.each([
  ['is deleted', (maker) => ['deleteAuthor', { id: maker.id, transferPostsTo: writer.id }]],
  ['becomes a member', (maker) => ['updateAuthor', { id: maker.id, input: { role: 'MEMBER' } }]],
  ['loses the post', (_, { id }) => ['updatePost', { id, input: { authorId: writer.id } }]],
])('ends a preview token when its creator %s', async (_, change) => {
  const [maker, admin] = [await blog.as('WRITER'), await blog.as('ADMIN')];
  const post = await maker.createPost({ publish: false });
  const tokenBy = async (by) =>
    (await by.must('createPreviewToken', { postId: post.id }, 'token')).token;
  const [theirs, editors] = [await tokenBy(maker), await tokenBy(editor)];
  expect(await find('previewToken', theirs)).toBe(post.id);
  await admin.must(...change(maker, post));
  expect(await find('previewToken', theirs)).toBeUndefined();
  expect(await find('previewToken', editors)).toBe(post.id);
});
