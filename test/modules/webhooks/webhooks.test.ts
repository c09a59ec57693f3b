import { describe, expect, it } from 'vitest';
import { findFreePort } from '../../../src/platform/db/embedded/ports.ts';
import { startBlog } from '../../support/blog.ts';
import { MINUTE } from '../../support/clock.ts';
import { spawnServer } from '../../support/processes.ts';
import { until } from '../../support/sockets.ts';
import { accept, hang, refuse, sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

async function blogWith(settings = {}) {
  const blog = await startBlog(settings);
  const deliveries = () => blog.sql`select attempts from queued_jobs where queue like 'webhooks/%'`;
  return {
    ...blog,
    admin: await blog.as('ADMIN'),
    /** The settings for another instance on the same database. */
    sendingTo: (...receivers) => ({ DATABASE_URL: blog.databaseUrl, ...sendingTo(...receivers) }),
    deliveries,
    untilNoneWaits: () => until(async () => (await deliveries()).length === 0),
  };
}

const slugsOf = (payloads) => payloads.map(({ data }) => data.slug);

describe('a webhook', () => {
  it('reports each public change, signed and in order, and nothing else', async () => {
    const receiver = await startReceiver();
    const { admin, guest } = await blogWith({
      ...sendingTo(receiver),
      POST_PATH: '/{year}/{slug}',
    });
    const started = new Date(Date.now() - 1_000).toISOString();
    await admin.must('deletePost', { id: (await admin.createPost({ publish: false })).id });
    const post = await admin.createPost({ title: 'Café', slug: 'café', publish: false });
    const { id } = post;
    await admin.must('publishPost', { id, at: '2020-06-01T00:00:00Z' });
    await admin.must('updatePost', { id, input: { title: 'Tea' } });
    await admin.must('updatePost', { id, input: { slug: 'tea' } });
    await admin.must('publishPost', { id, at: '2021-06-01T00:00:00Z' });
    const comment = await guest.addComment(post);
    await admin.must('moderateComment', { id: comment.id, verdict: 'APPROVE' });
    await admin.must('deleteComment', { id: comment.id });
    await admin.must('unpublishPost', { id });
    await admin.must('updatePost', { id, input: { title: 'A draft again' } });
    await admin.must('deletePost', { id });

    const first = { id, slug: 'café', url: 'https://blog.example/2020/caf%C3%A9' };
    const renamed = { id, slug: 'tea', url: 'https://blog.example/2020/tea' };
    const last = { id, slug: 'tea', url: 'https://blog.example/2021/tea' };
    const payloads = await receiver.take(9);
    expect(payloads.map(({ type, data }) => [type, data])).toEqual([
      ['post.published', first],
      ['post.updated', first],
      ['post.updated', { ...renamed, previousUrl: first.url }],
      ['post.updated', { ...last, previousUrl: renamed.url }],
      ['comment.held', { ...last, id: comment.id }],
      ['comment.published', { ...last, id: comment.id }],
      ['comment.removed', { ...last, id: comment.id }],
      ['post.unpublished', last],
      ['post.deleted', last],
    ]);
    expect(payloads.filter(({ timestamp }) => !(timestamp > started))).toEqual([]);
    expect(new Set(receiver.requests.map((request) => request.id)).size).toBe(9);
  });

  it('reports an edit to a public comment or profile, and not to a hidden one', async () => {
    const receiver = await startReceiver();
    const blog = await blogWith(sendingTo(receiver));
    const [writer, member] = [await blog.as('WRITER', { name: 'Wren' }), await blog.as('MEMBER')];
    const edit = (by, input) => by.must('updateAuthor', { id: by.id, input });
    const post = await writer.createPost({ slug: 'marsh' });
    const [held, shown] = [await member.addComment(post), await writer.addComment(post)];
    await member.must('updateComment', { id: held.id, input: { content: 'Hidden' } });
    await edit(member, { name: 'Unseen' });
    await edit(writer, { email: 'wren@example.com' });
    await writer.must('updateComment', { id: shown.id, input: { content: 'Edited' } });
    await edit(writer, { name: 'Jenny Wren' });
    await edit(writer, { slug: 'jenny' });

    const wren = { id: writer.id, slug: 'wren', url: 'https://blog.example/authors/wren' };
    const jenny = { id: writer.id, slug: 'jenny', url: 'https://blog.example/authors/jenny' };
    expect((await receiver.take(6)).slice(3).map(({ type, data }) => [type, data])).toEqual([
      ['comment.updated', { id: shown.id, slug: 'marsh', url: 'https://blog.example/posts/marsh' }],
      ['author.updated', wren],
      ['author.updated', { ...jenny, previousUrl: wren.url }],
    ]);
  });

  it.each([
    ['unpublishPost', {}],
    ['publishPost', { at: '2999-01-01T00:00:00Z' }],
  ])(
    'names a deleted post by its public slug, and not by one that it got after %s',
    async (name, args) => {
      const receiver = await startReceiver();
      const { admin } = await blogWith(sendingTo(receiver));
      const { id } = await admin.createPost({ slug: 'first' });
      await admin.must('updatePost', { id, input: { slug: 'public' } });
      await admin.must(name, { id, ...args });
      await admin.must('updatePost', { id, input: { slug: 'secret-plan' } });
      await admin.must('publishPost', { id, at: '2998-01-01T00:00:00Z' });
      await admin.must('deletePost', { id });
      expect((await receiver.take(4))[3]).toMatchObject({
        type: 'post.deleted',
        data: { id, slug: 'public', url: 'https://blog.example/posts/public' },
      });
    },
  );

  it('is sent only for the types in WEBHOOK_EVENTS', async () => {
    const receiver = await startReceiver();
    const WEBHOOK_EVENTS = 'comment.published, post.deleted';
    const { admin } = await blogWith({ ...sendingTo(receiver), WEBHOOK_EVENTS });
    const post = await admin.createPost();
    await admin.addComment(post);
    await admin.must('updateAuthor', { id: admin.id, input: { name: 'Renamed' } });
    await admin.must('deletePost', { id: post.id });
    expect((await receiver.take(2)).map(({ type }) => type).join(', ')).toBe(WEBHOOK_EVENTS);
    await expect(startBlog({ WEBHOOK_EVENTS: 'post.publish' })).rejects.toThrow(
      /^WEBHOOK_EVENTS must be some of these.* post\.published,/,
    );
  });

  it('is not sent again after status 410, while later ones are sent', async () => {
    const receiver = await startReceiver((response) => response.writeHead(410).end());
    const blog = await blogWith(sendingTo(receiver));
    for (const slug of ['a', 'b']) await blog.admin.createPost({ slug });
    await receiver.take(2);
    await blog.untilNoneWaits();
    expect(slugsOf(await receiver.take(2))).toEqual(['a', 'b']);
  });

  it.each([
    [429, () => '1800'],
    [503, () => new Date(Date.now() + 30 * MINUTE).toUTCString()],
  ])(
    'is delayed, with all others, for the Retry-After time of a %i',
    async (status, retryAfter) => {
      const receiver = await startReceiver((response, count) =>
        response.writeHead(count === 1 ? status : 200, { 'retry-after': retryAfter() }).end(),
      );
      const blog = await blogWith(sendingTo(receiver));
      const minutesToWait = () => blog.sql`select
      round(extract(epoch from paused_until - created_at) / 600)::int * 10 as minutes
        from queued_jobs join job_queues on name = queue where queue like 'webhooks/%'`;
      await blog.admin.createPost({ slug: 'a' });
      await expect.poll(minutesToWait).toEqual([{ minutes: 30 }]);
      await blog.admin.createPost({ slug: 'b' });
      await blog.admin.createPost({ slug: 'c' });
      await until(async () => (await blog.deliveries()).length === 3);
      expect(receiver.requests).toHaveLength(1);

      // Deliveries use the database's clock, which a test cannot move.
      await blog.sql`update job_queues set paused_until = now()`;
      await until(() => {
        blog.clock.advance(30 * MINUTE);
        return receiver.requests.length > 1;
      });
      expect(slugsOf(await receiver.take(4))).toEqual(['a', 'a', 'b', 'c']);
    },
  );

  it('is retried with the same id and body, and a redirect is not followed', async () => {
    const elsewhere = await startReceiver();
    const answers = [
      refuse,
      (res) => res.writeHead(307, { location: elsewhere.url }).end(),
      accept,
    ];
    const receiver = await startReceiver((response, count) => answers[count - 1](response));
    const blog = await blogWith(sendingTo(receiver));
    await blog.admin.createPost();
    await receiver.take(3);
    await blog.untilNoneWaits();
    const [{ id, body }] = receiver.requests;
    expect(receiver.requests).toMatchObject(Array(3).fill({ id, body }));
    expect(elsewhere.requests).toEqual([]);
  });

  it('is dropped after a day, and delays no later webhook meanwhile', async () => {
    const receiver = await startReceiver(refuse);
    const blog = await blogWith(sendingTo(receiver));
    await blog.admin.createPost({ slug: 'old' });
    await receiver.take(1);
    await blog.sql`update queued_jobs set created_at = now() - interval '23 hours'`;
    await blog.admin.createPost({ slug: 'new' });
    await until(() => receiver.requests.some(({ body }) => body.includes('"new"')));
    expect(await blog.deliveries()).toHaveLength(2);
    await blog.sql`update queued_jobs set created_at = created_at - interval '2 hours'`;
    await until(async () => (await blog.deliveries()).length < 2);
    expect(await blog.sql`select payload->>'body' as body from queued_jobs`).toEqual([
      { body: expect.stringContaining('"new"') },
    ]);
  });

  it('survives a day without a server, and a receiver that comes back after the server does', async () => {
    const receiver = await startReceiver(refuse);
    const blog = await blogWith(sendingTo(receiver));
    for (const slug of ['a', 'b', 'c']) await blog.admin.createPost({ slug });
    await until(async () => (await blog.deliveries()).length === 3);
    await blog.stop();
    await blog.sql`update queued_jobs set created_at = now() - interval '25 hours'`;
    receiver.requests.length = 0;
    receiver.answer = (response, count) => (count === 1 ? refuse : accept)(response);
    await startBlog(blog.sendingTo(receiver));
    await blog.untilNoneWaits();
    expect(slugsOf(await receiver.take(1))).toEqual(['a', 'b', 'c', 'a']);
  });

  it('counts as delivered when the reply is 2xx but never ends', async () => {
    const receiver = await startReceiver((response, count) => {
      const flood = () => response.write(Buffer.alloc(100_000), (error) => error ?? flood());
      return count === 1 ? flood() : response.writeHead(202).flushHeaders();
    });
    const blog = await blogWith(sendingTo(receiver));
    for (const slug of ['a', 'b']) await blog.admin.createPost({ slug });
    await receiver.take(2);
    await blog.untilNoneWaits();
    expect(slugsOf(await receiver.take(2))).toEqual(['a', 'b']);
  });

  it('starts at the latest event for a new receiver, and covers writes of instances that send none', async () => {
    const receiver = await startReceiver();
    const blog = await blogWith();
    await blog.admin.createPost({ slug: 'past' });
    await (await startBlog(blog.sendingTo(receiver))).stop();
    await blog.admin.createPost({ slug: 'while-off' });
    await startBlog(blog.sendingTo(receiver, receiver));
    await blog.admin.createPost({ slug: 'while-on' });
    expect(slugsOf(await receiver.take(2))).toEqual(['while-off', 'while-on']);
  });
});

describe('a receiver that hangs', () => {
  it('delays neither writes nor other receivers, and only one instance calls it until the time-out', async () => {
    const [dead, alive] = [await startReceiver(hang), await startReceiver()];
    const blog = await blogWith(sendingTo(dead, alive));
    await startBlog(blog.sendingTo(dead, alive));
    let open = 0;
    const openAtEachRequest = [];
    dead.answer = (response) => {
      openAtEachRequest.push(open++);
      response.on('close', () => open--);
    };
    const slugs = ['a', 'b', 'c', 'd', 'e'];
    for (const slug of slugs) await blog.admin.createPost({ slug });
    await alive.take(slugs.length);
    expect(slugsOf(await dead.take(1))).toEqual(['a']);

    expect(slugsOf(await dead.take(2))).toEqual(['a', 'b']);
    expect(openAtEachRequest).toEqual([0, 0]);
    expect(slugsOf(await alive.take(slugs.length))).toEqual(slugs);
  });

  it.each(['SIGKILL', 'SIGTERM'])('gets the webhook after a %s and a restart', async (signal) => {
    const receiver = await startReceiver(hang);
    const blog = await blogWith();
    const server = await spawnServer(blog.sendingTo(receiver));
    await blog.admin.createPost({ slug: 'in-flight' });
    await receiver.take(1);
    await blog.admin.createPost({ slug: 'unsent' });
    expect((await server.kill(signal)).code).toBe(signal === 'SIGTERM' ? 0 : null);
    // If the stop had waited for the time-out, it would have counted a failure.
    expect((await blog.deliveries())[0]).toEqual({ attempts: 0 });

    receiver.answer = accept;
    await spawnServer(blog.sendingTo(receiver));
    expect(slugsOf(await receiver.take(3))).toEqual(['in-flight', 'in-flight', 'unsent']);
    expect(receiver.requests[1].id).toBe(receiver.requests[0].id);
  });
});

it('logs that a receiver works again after a failure', async () => {
  const receiver = await startReceiver((response, count) =>
    (count > 1 ? accept : refuse)(response),
  );
  const blog = await blogWith();
  const server = await spawnServer({ ...blog.sendingTo(receiver), LOG_LEVEL: 'info' });
  await blog.admin.createPost();
  await receiver.take(2);
  await blog.untilNoneWaits();
  const { stdout, stderr } = await server.kill('SIGTERM');
  expect(stdout + stderr).toContain(`Webhooks reach ${new URL(receiver.url).host} again.`);
});

describe('credentials in a URL', () => {
  it('arrive as typed when the password has a bare percent sign', async () => {
    const receiver = await startReceiver();
    const url = receiver.url.replace('//', '//bot:50%off=wörd%21@');
    await (await blogWith(sendingTo({ url }))).admin.createPost();
    await receiver.take(1);
    const credentials = Buffer.from('bot:50%off=wörd!').toString('base64');
    expect(receiver.requests[0].headers.authorization).toBe(`Basic ${credentials}`);
  });

  it('are sent as Basic authorization, never logged or stored, and can be corrected', async () => {
    const receiver = await startReceiver((response) => response.writeHead(401).end());
    const withPassword = (url, password) => ({
      url: `${url.replace('//', `//me:${encodeURIComponent(password)}@`)}/sesame?key=sesame`,
    });
    const closed = withPassword(`http://127.0.0.1:${await findFreePort()}`, 'sesame');
    const blog = await blogWith();
    const settings = blog.sendingTo(withPassword(receiver.url, 'wrong sesame'), closed);
    const server = await spawnServer({ ...settings, LOG_LEVEL: 'trace' });
    await blog.admin.createPost();
    const reasons = ['(status 401)', '(ECONNREFUSED)'];
    await until(() => reasons.every((reason) => server.output.stderr.includes(reason)));
    const { stdout, stderr } = await server.kill('SIGTERM');
    const rows = await blog.sql`select * from webhook_receivers, job_queues, queued_jobs`;
    expect(stdout + stderr + JSON.stringify(rows)).not.toContain('sesame');

    await blog.sql`update queued_jobs set run_at = now() + interval '1 hour'`;
    receiver.requests.length = 0;
    await startBlog(blog.sendingTo(withPassword(receiver.url, 'p@ss:wörd')));
    await receiver.take(1);
    expect(receiver.requests[0]).toMatchObject({
      path: '/hook/sesame?key=sesame',
      headers: { authorization: `Basic ${Buffer.from('me:p@ss:wörd').toString('base64')}` },
    });
  });
});

describe('pruning', () => {
  const age = ({ sql }, days) => sql`
    with aged as (update events set created_at = now() - ${days} * interval '1 day'),
      idle as (update job_queues set leased_until = now() - ${days} * interval '1 day')
    update webhook_receivers set used_at = now() - ${days} * interval '1 day'`;
  const typesIn = async ({ sql }) =>
    (await sql`select data->>'type' as type from events order by number`).map(({ type }) => type);
  /** An instance prunes when it starts, and stopping it waits for the pruning. */
  const prune = async ({ databaseUrl }) => (await startBlog({ DATABASE_URL: databaseUrl })).stop();

  it('deletes old events and keeps recent ones', async () => {
    const blog = await blogWith();
    await age(blog, 4);
    await blog.admin.createPost();
    await prune(blog);
    expect(await typesIn(blog)).toEqual(['post.published']);
  });

  it('keeps old events that a receiver has yet to get', async () => {
    const receiver = await startReceiver();
    const blog = await blogWith();
    await (await startBlog(blog.sendingTo(receiver))).stop();
    await blog.admin.createPost({ slug: 'late' });
    await blog.sql`update events set created_at = now() - interval '9 days'`;
    await prune(blog);
    expect(await typesIn(blog)).toEqual(['post.published']);
    await age(blog, 9);
    await startBlog(blog.sendingTo(receiver));
    expect(slugsOf(await receiver.take(1))).toEqual(['late']);
  });

  it('deletes a receiver that is no longer configured, with its queued deliveries', async () => {
    const receiver = await startReceiver(refuse);
    const blog = await blogWith();
    const sender = await startBlog(blog.sendingTo(receiver));
    await blog.admin.createPost();
    await receiver.take(1);
    await sender.stop();
    await blog.admin.createPost();
    await age(blog, 2);
    await prune(blog);
    expect(await blog.deliveries()).toHaveLength(1);
    await age(blog, 4);
    await prune(blog);
    expect([await blog.deliveries(), await typesIn(blog)]).toEqual([[], []]);
  });
});
