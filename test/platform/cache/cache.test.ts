import { describe, expect, it } from 'vitest';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { cacheCount, isHit } from '../../support/observe.ts';
import { until } from '../../support/sockets.ts';
import { recordStatements } from '../../support/statements.ts';

const blog = await startBlog();
const uncached = await startBlog({ CACHE_URL: 'none', DATABASE_URL: blog.databaseUrl });
const admin = await blog.as('ADMIN');
const { guest } = blog;

const hits = (query) => isHit(blog, admin, () => guest.send(query));
const get = (server, query, headers = {}) =>
  fetch(`${server.url}?query=${encodeURIComponent(query)}`, { headers });

const pageOf = (post) => `{
  post(slug: "${post.slug}") {
    html commentCount author { name postCount } tags { name } older { title }
    thread { nodes { html author { name } } }
  }
  comments(filter: { postId: "${post.id}" }) { totalCount }
}`;

/** Keeps every read of `table` waiting until the returned function is called. */
async function block(table) {
  const connection = await blog.sql.reserve();
  await connection.unsafe(`begin; lock table ${table}`);
  let released;
  const release = () => (released ??= connection`commit`.then(() => connection.release()));
  defer(release);
  return release;
}

function untilAReadWaits() {
  const waiting = () => blog.sql`
    select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  return until(async () => (await waiting()).length > 0);
}

describe('the cache', () => {
  it('answers a repeated query without the database', async () => {
    const page = pageOf(await admin.createPost());
    const first = await guest.query(page);
    const statements = await recordStatements(async () => {
      expect(await guest.query(page)).toEqual(first);
    });
    expect(statements).toEqual([]);
  });

  it("keeps a post's page when another post gets a comment", async () => {
    const [quiet, busy] = [await admin.createPost(), await admin.createPost()];
    for (const post of [quiet, busy]) await guest.query(pageOf(post));
    await admin.addComment(busy);
    expect(await hits(pageOf(quiet))).toBe(true);
    expect((await guest.query(pageOf(busy))).post.commentCount).toBe(1);
  });

  it('keeps everything when a draft is written or a comment is held', async () => {
    const post = await admin.createPost();
    await guest.query(pageOf(post));
    await admin.createPost({ publish: false });
    expect(await guest.addComment(post)).toMatchObject({ status: 'PENDING' });
    expect(await hits(pageOf(post))).toBe(true);
  });

  it('keeps everything when a hidden comment is edited, moderated or deleted', async () => {
    const [post, member] = [await admin.createPost(), await blog.as('MEMBER')];
    const [lone, answered] = [await member.addComment(post), await member.addComment(post)];
    await admin.must('moderateComment', { id: answered.id, verdict: 'APPROVE' });
    await admin.addComment(post, { parentId: answered.id });
    await admin.must('moderateComment', { id: answered.id, verdict: 'HOLD' });
    const page = pageOf(post).replace('thread { nodes {', '$& status updatedAt');
    const before = await guest.query(page);
    for (const { id } of [lone, answered]) {
      await member.must('updateComment', { id, input: { content: 'Edited' } });
      await admin.must('moderateComment', { id, verdict: 'SPAM' });
      await admin.must('deleteComment', { id });
    }
    expect(await hits(page)).toBe(true);
    expect(await uncached.guest.query(page)).toEqual(before);
  });

  it('keeps "not found" only until the post is published', async () => {
    const query = '{ post(slug: "soon") { slug } }';
    await guest.query(query);
    expect(await hits(query)).toBe(true);
    await admin.createPost({ slug: 'soon' });
    expect(await guest.query(query)).toEqual({ post: { slug: 'soon' } });
  });

  it('distinguishes requests by their variables', async () => {
    const query = 'query ($id: ID) { post(id: $id) { id } }';
    for (const { id } of [await admin.createPost(), await admin.createPost()]) {
      expect(await guest.query(query, { id })).toEqual({ post: { id } });
    }
  });

  it('runs concurrent misses for one answer once', async () => {
    const { id } = await admin.createPost({ title: 'Popular' });
    const query = `{ post(id: "${id}") { title } }`;
    const release = await block('posts');
    const statements = await recordStatements(async () => {
      const answers = Promise.all(Array.from({ length: 30 }, () => guest.query(query)));
      await untilAReadWaits();
      await release();
      expect(await answers).toEqual(Array(30).fill({ post: { title: 'Popular' } }));
    });
    expect(statements.filter(({ query }) => query.includes('"posts"'))).toHaveLength(1);
  });

  it('does not give a writer the answer that was being read before the write', async () => {
    const writer = await blog.as('WRITER', { name: 'Before' });
    const slow = `{ author(id: "${writer.id}") { name posts { nodes { tags { name } } } } }`;
    await writer.createPost();
    const release = await block('post_tags');
    const early = guest.query(slow);
    await untilAReadWaits();
    await writer.must('updateAuthor', { id: writer.id, input: { name: 'After' } });
    const late = guest.query(slow);
    await release();
    expect((await early).author.name).toBe('Before');
    expect((await late).author.name).toBe('After');
    expect((await guest.query(slow)).author.name).toBe('After');
  });
});

describe('what is never shared', () => {
  it('an error', async () => {
    const query = '{ site { title } post { id } }';
    expect(await guest.errorCode(query)).toBe('BAD_USER_INPUT');
    expect(await hits(query)).toBe(false);
    expect((await get(blog, query)).headers.get('cache-control')).toBe('no-store');
  });

  it('a mutation, even when the same one is sent several times at once', async () => {
    const post = await admin.createPost();
    const comments = await Promise.all([1, 2, 3, 4].map(() => guest.addComment(post)));
    expect(new Set(comments.map(({ id }) => id)).size).toBe(4);
  });

  it('a preview, here or at a CDN', async () => {
    const draft = await admin.createPost({ title: 'Secret', publish: false });
    const { token } = await admin.must('createPreviewToken', { postId: draft.id }, 'token');
    const query = `{ post(previewToken: "${token.replace('i', '\\u0069')}") { title } }`;
    expect(await guest.query(query)).toEqual({ post: { title: 'Secret' } });
    expect(await hits(query)).toBe(false);
    for (const server of [blog, uncached]) {
      expect((await get(server, query)).headers.get('cache-control')).toBe('private, no-cache');
    }
  });

  it('a signed-in answer, in either direction', async () => {
    const { id } = await admin.createPost({ publish: false });
    const query = `{ post(id: "${id}") { id } }`;
    const before = await cacheCount(blog, admin, 'hit');
    expect(await admin.query(query)).toEqual({ post: { id } });
    expect(await guest.query(query)).toEqual({ post: null });
    expect(await admin.query(query)).toEqual({ post: { id } });
    expect(await blog.withToken('ink_wrong').errorCode(query)).toBe('UNAUTHENTICATED');
    expect(await cacheCount(blog, admin, 'hit')).toBe(before);
    const { headers } = await get(blog, query, { authorization: `Bearer ${admin.token}` });
    expect(headers.get('cache-control')).toBe('private, no-cache');
  });
});

describe.each([
  ['with', blog],
  ['without', uncached],
])('a GET answer, %s the cache', (_, server) => {
  it('gives 304 to its ETag until it changes', async () => {
    const post = await admin.createPost();
    const query = `{ post(id: "${post.id}") { commentCount } }`;
    const { headers } = await get(server, query);
    const etag = headers.get('etag');
    expect(headers.get('cache-control')).toBe('public, no-cache');
    expect(headers.get('vary')).toContain('Authorization');

    for (const tag of [etag, `"other", W/${etag}`]) {
      const same = await get(server, query, { 'if-none-match': tag });
      expect([same.status, same.headers.get('etag'), await same.text()]).toEqual([304, etag, '']);
    }
    await admin.addComment(post);
    const changed = await get(server, query, { 'if-none-match': etag });
    expect(await changed.json()).toEqual({ data: { post: { commentCount: 1 } } });
    expect(changed.headers.get('etag')).not.toBe(etag);
  });
});
