import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../src/domain/limits.ts';
import { startBlog } from '../../support/blog.ts';
import { mutation } from '../../support/client.ts';
import { HOUR } from '../../support/clock.ts';
import { lockTable } from '../../support/deployment.ts';
import { times } from '../../support/queries.ts';
import { openSocket, subscribeAt } from '../../support/sockets.ts';
import { recordStatements } from '../../support/statements.ts';

const blog = await startBlog();
const admin = await blog.as('ADMIN');

const commentsOn = (post, selection = 'content') =>
  `subscription { commentAdded(postId: "${post.id}") { ${selection} } }`;
const subscribe = (query, as = blog.guest) => subscribeAt(blog.url, query, as.token);
const valuesOf = async (subscription, count) =>
  (await subscription.take(count)).map(({ data, errors }) => errors ?? Object.values(data)[0]);

describe('commentAdded', () => {
  it('fires when a comment on that post becomes public, and at no other time', async () => {
    const [post, other] = [await admin.createPost(), await admin.createPost()];
    const subscription = await subscribe(commentsOn(post), admin);
    const held = await blog.guest.addComment(post, { content: 'Held at first' });
    const spam = await blog.guest.addComment(post, { content: 'Spam' });
    await admin.must('moderateComment', { id: spam.id, verdict: 'SPAM' });
    await admin.addComment(other, { content: 'Elsewhere' });
    const { id } = await admin.addComment(post, { content: 'At once' });
    await subscription.take(1);
    await admin.must('updateComment', { id, input: { content: 'Edited' } });
    await admin.must('moderateComment', { id: held.id, verdict: 'APPROVE' });
    expect(await valuesOf(subscription, 2)).toEqual([
      { content: 'At once' },
      { content: 'Held at first' },
    ]);
  });

  it('reads nested fields again for each event', async () => {
    const writer = await blog.as('WRITER');
    const post = await writer.createPost();
    const subscription = await subscribe(commentsOn(post, 'author { name } post { commentCount }'));
    for (const [index, name] of ['First', 'Second'].entries()) {
      await writer.must('updateAuthor', { id: writer.id, input: { name } });
      await writer.addComment(post);
      const values = await valuesOf(subscription, index + 1);
      expect(values[index]).toEqual({ author: { name }, post: { commentCount: index + 1 } });
    }
  });

  it('shows each subscriber to one event what they alone may see', async () => {
    const [owner, stranger] = [await blog.as('WRITER'), await blog.as('WRITER')];
    const post = await owner.createPost();
    await owner.createPost({ publish: false });
    const drafts = 'posts(filter: { status: [DRAFT] }) { totalCount }';
    const query = commentsOn(post, `author { email } post { author { ${drafts} } }`);
    const subscriptions = await Promise.all(
      [owner, stranger, blog.guest].map((as) => subscribe(query, as)),
    );
    const guest = { name: 'Gus', email: 'gus@example.com' };
    const { id } = await blog.guest.addComment(post, { guest });
    await owner.must('moderateComment', { id, verdict: 'APPROVE' });
    const seen = await Promise.all(subscriptions.map((each) => valuesOf(each, 1)));
    expect(seen.map(([one]) => [one.author.email, one.post.author.posts.totalCount])).toEqual([
      ['gus@example.com', 1],
      [null, 0],
      [null, 0],
    ]);
  });

  it('does not fire for a comment on a draft', async () => {
    const post = await admin.createPost();
    const { id } = await blog.guest.addComment(post, { content: 'While a draft' });
    await admin.must('unpublishPost', { id: post.id });
    const subscription = await subscribe(commentsOn(post));
    await admin.must('moderateComment', { id, verdict: 'APPROVE' });
    await admin.must('publishPost', { id: post.id });
    await admin.addComment(post, { content: 'Public' });
    expect(await valuesOf(subscription, 1)).toEqual([{ content: 'Public' }]);
  });
});

describe('postPublished', () => {
  it('fires for manual and scheduled publishing, and not for drafts or edits', async () => {
    const subscription = await subscribe('subscription { postPublished { title status } }');
    const draft = await admin.createPost({ title: 'By schedule', publish: false });
    const { id } = await admin.createPost({ title: 'By hand' });
    await subscription.take(1);
    await admin.must('updatePost', { id, input: { title: 'Edited' } });
    const at = blog.clock.in(HOUR);
    expect(await admin.must('publishPost', { id: draft.id, at }, 'post { status }')).toEqual({
      post: { status: 'SCHEDULED' },
    });
    blog.clock.advance(HOUR);
    expect(await valuesOf(subscription, 2)).toEqual([
      { title: 'By hand', status: 'PUBLISHED' },
      { title: 'By schedule', status: 'PUBLISHED' },
    ]);
  });
});

it.each([
  'subscription { postPublished @skip(if: true) { id } }',
  'subscription { ...F } fragment F on Subscription { ... @include(if: false) { postPublished { id } } }',
  'subscription ($on: Boolean! = true) { postPublished @include(if: $on) { id } }',
])('refuses %s, and keeps the socket open', async (query) => {
  const socket = await openSocket(blog.url);
  const message = "A subscription's top-level field cannot be left out by @skip or @include.";
  expect((await socket.subscribe(query)).errors()).toMatchObject([
    { message, extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } },
  ]);
  const allowed =
    'subscription ($on: Boolean! = true) { postPublished @skip(if: false) { title @include(if: $on) } }';
  const subscription = await socket.subscribe(allowed);
  await admin.createPost({ title: 'News' });
  expect(await valuesOf(subscription, 1)).toEqual([{ title: 'News' }]);
});

describe('the limits of HTTP', () => {
  it.each([
    ['depth', `${'older { '.repeat(26)} id ${'}'.repeat(26)}`, 'QUERY_TOO_COMPLEX'],
    [
      'possible objects',
      `${'comments(first: 100) { nodes { post { '.repeat(3)} id ${'} } }'.repeat(3)}`,
      'QUERY_TOO_COMPLEX',
    ],
    ['the schema', 'password', 'GRAPHQL_VALIDATION_FAILED'],
  ])('refuse a subscription for %s', async (_, selection, code) => {
    const subscription = await subscribe(`subscription { postPublished { ${selection} } }`);
    expect(subscription.errors()).toMatchObject([{ extensions: { code } }]);
  });

  it('refuse an event that is too large, and still send it to the other subscribers', async () => {
    await admin.createPost({ content: 'Short.' });
    const post = await admin.createPost();
    await blog.sql`update revisions set content = repeat('word ', 99000)
      where post_id = (select max(id) from posts)`;
    const copies = Array.from({ length: 70 }, (_, index) => `copy${index}: content`).join(' ');
    // So many possible objects that the answer is counted, and stopped, while it is being built.
    const replies = 'thread(first: 500) { nodes { replies(first: 100) { nodes { id } } } }';
    const greedy = await subscribe(commentsOn(post, `post { ${copies} ${replies} }`));
    const modest = await subscribe(commentsOn(post, 'post { older { content } }'));
    await admin.addComment(post);
    expect(await valuesOf(greedy, 1)).toMatchObject([
      [{ extensions: { code: 'QUERY_TOO_COMPLEX' } }],
    ]);
    expect(await valuesOf(modest, 1)).toEqual([{ post: { older: { content: 'Short.' } } }]);
  });
});

describe('a token on a socket', () => {
  it('is refused if it is bad, and is never treated as anonymous', async () => {
    const { closed, messages } = await openSocket(blog.url, 'ink_wrong');
    expect([await closed, messages]).toEqual([4403, []]);
  });

  it("stops working when it is revoked, while its author's other tokens keep working", async () => {
    const writer = await blog.as('WRITER');
    const post = await writer.createPost();
    const input = { name: 'Doomed' };
    const doomed = await writer.must('createApiToken', { input }, 'token apiToken { id }');
    const socket = await openSocket(blog.url, doomed.token);
    const [revoked, kept] = [
      await socket.subscribe(commentsOn(post)),
      await subscribe(commentsOn(post), writer),
    ];
    await writer.must('revokeApiToken', { id: doomed.apiToken.id });
    await writer.addComment(post);
    expect(await socket.closed).toBe(4403);
    expect(await kept.take(1)).toHaveLength(1);
    expect(revoked.results()).toEqual([]);
  });

  it('may come in the Authorization header of the upgrade', async () => {
    const member = await blog.as('MEMBER');
    const open = (authorization, token) =>
      openSocket(blog.url, token, { headers: { authorization } });
    const viewerOf = async (socket) =>
      (await valuesOf(await socket.subscribe('{ viewer { id } }'), 1))[0]?.id;
    expect(await viewerOf(await open(`Bearer ${admin.token}`))).toBe(admin.id);
    expect(await viewerOf(await open(`Bearer ${admin.token}`, member.token))).toBe(member.id);
    expect(await viewerOf(await open('Basic c3RhZ2U6c2VjcmV0'))).toBeUndefined();
    expect(await (await open('Bearer ink_wrong')).closed).toBe(4403);
  });

  it('gets the answer of the mutation that ends it, before the socket closes', async () => {
    const password = 'a long password';
    const { email } = await blog.as('WRITER', { password });
    const { token } = await blog.guest.must('signIn', { input: { email, password } }, 'token');
    const socket = await openSocket(blog.url, token);
    const witness = await openSocket(blog.url, token);
    // The payload waits until the revocation has closed another socket with the same token.
    const lock = await lockTable(blog.sql, 'posts');
    const input = { currentPassword: password, newPassword: 'another password' };
    const change = await socket.subscribe(
      mutation('changePassword', { input }, 'token author { postCount }'),
    );
    await witness.closed;
    await blog.withToken(admin.token).query('{ viewer { id } }');
    await lock.release();

    expect(await socket.closed).toBe(4403);
    const [{ data }] = change.results();
    expect(data.changePassword.author).toEqual({ postCount: 0 });
    expect(await blog.withToken(data.changePassword.token).query('{ viewer { email } }')).toEqual({
      viewer: { email },
    });
  });

  it('stops working when its session is signed out', async () => {
    const password = 'a long password';
    const { email } = await blog.as('MEMBER', { password });
    const { token } = await blog.guest.must('signIn', { input: { email, password } }, 'token');
    const { closed } = await openSocket(blog.url, token);
    await blog.withToken(token).must('signOut', {});
    expect(await closed).toBe(4403);
  });

  it("follows a change of its author's role", async () => {
    const editor = await blog.as('EDITOR');
    const post = await admin.createPost();
    const subscription = await subscribe(commentsOn(post, 'viewerCanModerate'), editor);
    await admin.addComment(post);
    await subscription.take(1);
    await admin.must('updateAuthor', { id: editor.id, input: { role: 'MEMBER' } });
    await admin.addComment(post);
    expect(await valuesOf(subscription, 2)).toEqual([
      { viewerCanModerate: true },
      { viewerCanModerate: false },
    ]);
  });
});

describe('the statements that one event costs', () => {
  const FIELDS = `html viewerCanDelete viewerCanModerate author { name email } parent { id }
    post { title viewerCanEdit author { postCount } tags { name } comments { totalCount } }`;

  async function statementsFor(subscribers) {
    const post = await admin.createPost();
    const subscriptions = await Promise.all(
      subscribers.map((as, index) => subscribe(commentsOn(post, `id${index}: id ${FIELDS}`), as)),
    );
    const parent = await admin.addComment(post);
    for (const each of subscriptions) await each.take(1);
    const statements = await recordStatements(async () => {
      await admin.addComment(post, { parentId: parent.id });
      for (const each of subscriptions) expect((await each.take(2))[1].errors).toBeUndefined();
    });
    return statements.length;
  }

  it('do not grow with anonymous subscribers', async () => {
    expect(await statementsFor(Array(30).fill(blog.guest))).toBe(await statementsFor([blog.guest]));
  });

  it('do not grow with subscribers who are signed in as different people', async () => {
    const people = [];
    for (let count = 0; count < 5; count++) {
      for (const role of ['MEMBER', 'WRITER', 'EDITOR']) people.push(await blog.as(role));
    }
    expect(await statementsFor(people)).toBe(await statementsFor(people.slice(0, 1)));
  });
});

it('refuses no request and fails no subscriber while one event is answered 1,500 ways', async () => {
  const post = await admin.createPost();
  const sockets = await Promise.all(times(15, () => openSocket(blog.url)));
  sockets.forEach(({ send }, place) => {
    for (let n = 0; n < LIMITS.operationsPerSocket; n++) {
      const query = commentsOn(post, `n${place}_${n}: content post { tags { name } }`);
      send({ type: 'subscribe', id: `${n}`, payload: { query } });
    }
  });
  await Promise.all(sockets.map(({ sync }) => sync()));
  const answers = () => sockets.flatMap(({ messages }) => messages.filter(({ id }) => id));

  const lock = await lockTable(blog.sql, 'post_tags');
  await admin.addComment(post);
  await lock.reached();
  expect(await blog.guest.send('{ whileItLasts: site { title } }')).toEqual({
    data: { whileItLasts: { title: 'Inkgraph' } },
  });
  await lock.release();
  await expect.poll(() => answers().length).toBe(1_500);
  expect(answers().filter(({ type, payload }) => type !== 'next' || payload.errors)).toEqual([]);
});
