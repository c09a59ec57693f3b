import { expect, it, vi } from 'vitest';
import { Renderer } from '../../../src/content/renderer.ts';
import { toGlobalId } from '../../../src/domain/global-id.ts';
import { startBlog } from '../../support/blog.ts';
import { defer } from '../../support/cleanup.ts';
import { connectTo, createDatabase } from '../../support/database.ts';
import { succeed } from '../../support/deployment.ts';
import { fillBlog } from '../../support/fill.ts';
import { runCli, spawnServer } from '../../support/processes.ts';
import { until } from '../../support/sockets.ts';
import { spyOn } from '../../support/spy-on.ts';
import { sendingTo, startReceiver } from '../../support/webhook-receiver.ts';

const idOf = (id) => toGlobalId('Post', id);

/** A database whose posts and comments are stored as release 0.2 rendered them. */
async function oldBlog(posts) {
  const DATABASE_URL = await createDatabase();
  const sql = connectTo(DATABASE_URL);
  await fillBlog(sql, { posts, authors: 1, comments: 1, replies: 0 });
  await sql`update posts set format = 'MARKDOWN'`;
  await sql`update revisions set format = 'MARKDOWN', content = 'Words on *foxes*, C# and کتاب'`;
  await sql`update post_html set render_version = ''`;
  await sql`update passages set vector = 'words:1 on:2 foxes:3 c:4 and:5 کتاب:6'`;
  await sql`update comments set format = 'MARKDOWN', content = 'List<String>', html = '<p>List</p>', render_version = 0`;
  const outdated = async () => (await sql`select from post_html where render_version = ''`).length;
  const finished = () =>
    expect
      .poll(
        () => sql`select from comments where render_version = 0 union all select from queued_jobs`,
      )
      .toHaveLength(0);
  return { DATABASE_URL, sql, outdated, finished };
}

/** Blocks the first rendering for which `isHeld` is true, until `release` is called. */
function hold(method, isHeld = () => true) {
  const render = Renderer.prototype[method];
  const state = { reached: false };
  const released = new Promise((resolve) => (state.release = resolve));
  const spy = vi.spyOn(Renderer.prototype, method).mockImplementation(async function (source) {
    if (!state.reached && isHeld(source)) {
      state.reached = true;
      await released;
    }
    return render.call(this, source);
  });
  defer(() => {
    state.release();
    spy.mockRestore();
  });
  return { release: state.release, reached: () => until(() => state.reached) };
}

async function countsOf(blog, queries) {
  const fields = queries.map(
    (query, index) => `s${index}: search(query: "${query}") { totalCount }`,
  );
  return Object.values(await blog.guest.query(`{ ${fields.join(' ')} }`)).map(
    ({ totalCount }) => totalCount,
  );
}

it('renders old posts and comments in the background, with search working throughout', async () => {
  const { DATABASE_URL, sql, outdated, finished } = await oldBlog(60);
  const history = () =>
    sql`select version, updated_at, (select count(*) from revisions) from posts order by id`;
  const before = await history();
  const receiver = await startReceiver();
  const rendering = hold('post', ({ id }) => id === 5);
  const blog = await startBlog({ DATABASE_URL, ...sendingTo(receiver) });
  const read = () =>
    blog.guest.query(
      '{ post(slug: "post-1") { html excerpt wordCount comments { nodes { html } } } }',
    );
  const queries = ['foxes', 'c#', 'کتاب', 'fox', 'كتاب'];

  await rendering.reached();
  expect(await outdated()).toBe(10);
  expect(await countsOf(blog, queries)).toEqual([60, 60, 60, 50, 50]);
  expect((await read()).post.html).toBe('<p>Words</p>');

  rendering.release();
  await finished();
  expect(await countsOf(blog, [...queries, '\\"c\\"', 'tag'])).toEqual([60, 60, 60, 60, 60, 0, 60]);
  expect((await read()).post).toEqual({
    html: '<p>Words on <em>foxes</em>, C# and کتاب</p>',
    excerpt: 'Words on foxes, C# and کتاب',
    wordCount: 6,
    comments: { nodes: [{ html: '<p>List&lt;String&gt;</p>' }] },
  });
  expect(await history()).toEqual(before);
  await (await blog.as('EDITOR')).createPost({ title: 'First webhook' });
  expect((await receiver.take(1))[0].data.slug).toBe('first-webhook');
});

it('lets an edit that was made meanwhile win', async () => {
  const { DATABASE_URL, outdated, finished } = await oldBlog(4);
  const rendering = hold('post', ({ id }) => id === 1);
  const commenting = hold('comment', ({ id }) => id === 1);
  const blog = await startBlog({ DATABASE_URL });
  const editor = await blog.as('ADMIN');
  await rendering.reached();
  await editor.must('updatePost', { id: idOf(2), input: { content: 'Edited' } });
  await editor.must('updatePost', { id: idOf(3), input: { title: 'Retitled' } });
  await editor.must('deletePost', { id: idOf(4) });
  rendering.release();
  await commenting.reached();
  await blog.sql`update comments set content = 'Edited', html = 'Edited', render_version = 1 where id = 2`;
  commenting.release();

  await expect.poll(() => blog.sql`select from queued_jobs`).toHaveLength(0);
  expect(await outdated()).toBe(0);
  await finished();
  const { posts } = await blog.guest.query(
    '{ posts(orderBy: OLDEST) { nodes { excerpt comments { nodes { html } } } } }',
  );
  expect(posts.nodes).toEqual([
    {
      excerpt: 'Words on foxes, C# and کتاب',
      comments: { nodes: [{ html: '<p>List&lt;String&gt;</p>' }] },
    },
    { excerpt: 'Edited', comments: { nodes: [{ html: 'Edited' }] } },
    { excerpt: 'Words on foxes, C# and کتاب', comments: expect.anything() },
  ]);
  expect(await countsOf(blog, ['retitled', 'edited', 'fox'])).toEqual([1, 1, 2]);
});

it('goes on after the server is killed', async () => {
  const { DATABASE_URL, sql, outdated, finished } = await oldBlog(60);
  await sql.begin(async (holder) => {
    await holder`select from post_html where post_id = 1 for update`;
    const server = await spawnServer({ DATABASE_URL });
    await expect.poll(outdated).toBe(10);
    await server.kill('SIGKILL');
  });
  await sql`update job_queues set leased_until = now()`;
  const renderings = spyOn(Renderer.prototype, 'post');
  await startBlog({ DATABASE_URL });
  await finished();
  expect(await outdated()).toBe(0);
  expect(renderings).toHaveBeenCalledTimes(10);
});

it('renders posts again after a change of setting, and not after a plain restart', async () => {
  const first = await startBlog();
  const DATABASE_URL = first.databaseUrl;
  const { slug } = await (await first.as('WRITER')).createPost({ content: '$x$ Häuser' });
  await first.stop();
  const same = await startBlog({ DATABASE_URL, SITE_LANGUAGE: 'en-GB' });
  expect(await same.app.services.rerender.count('outdated')).toEqual({
    posts: 0,
    comments: 0,
  });
  await same.stop();

  const maths = await startBlog({ DATABASE_URL, INLINE_MATH: true });
  await expect
    .poll(async () => (await maths.guest.query(`{ post(slug: "${slug}") { html } }`)).post.html)
    .toContain('<math>');
  await maths.stop();
  const german = await startBlog({ DATABASE_URL, INLINE_MATH: true, SITE_LANGUAGE: 'de' });
  await expect.poll(() => countsOf(german, ['haus'])).toEqual([1]);
});

it('renders at once with `inkgraph rerender`, which reports its progress', async () => {
  const { DATABASE_URL, sql, outdated } = await oldBlog(60);
  expect(await runCli(['rerender'], { DATABASE_URL })).toEqual({
    code: 0,
    stdout: 'Rendered 60 posts and 60 comments.\n',
    stderr: '50 of 60 posts\n60 of 60 posts\n60 of 60 comments\n',
  });
  expect(await outdated()).toBe(0);
  expect(await succeed(['rerender'], { DATABASE_URL })).toBe(
    'Every post and comment is up to date.',
  );

  const blog = await startBlog({ DATABASE_URL });
  const html = async () => (await blog.guest.query('{ post(slug: "post-1") { html } }')).post.html;
  await sql`update post_html set html = 'Damaged'`;
  expect(await html()).toBe('Damaged');
  expect(await succeed(['rerender', '--all'], { DATABASE_URL })).toBe(
    'Rendered 60 posts and 60 comments.',
  );
  await expect.poll(html).toContain('<em>foxes</em>');
});
