import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { guestComment, judge, readComment } from '../support/comments.ts';
import { times } from '../support/queries.ts';
import { click, describeInBrowser, expectAccessible, fill, openAdmin, textsOf } from './admin.ts';

const blog = await startBlog();
const admin = await blog.as('ADMIN', { name: 'Ada' });

/** Makes a post with a held comment by each of the names. The queue lists them in this order. */
async function postWithComments(names, author = admin) {
  const post = await author.createPost();
  const comments = [];
  for (const name of names.toReversed()) {
    const guest = { name, email: `${name}@example.com` };
    comments.unshift(await guestComment(blog.guest, post, { content: `From ${name}.`, guest }));
  }
  return { post, comments };
}

async function openQueue(post) {
  const tab = await openAdmin(blog, admin, `/comments?post=${post.id}`);
  await tab.page.locator('.comment-row').first().waitFor();
  return tab;
}

const namesOn = (page) => textsOf(page.locator('.comment-row .row-title'));
const focusedOn = (page) => textsOf(page.locator('.comment-row:focus .row-title'));
const statusesOf = (comments) =>
  expect.poll(() =>
    Promise.all(comments.map(async (it) => (await readComment(admin, it))?.status)),
  );

/** Gives `handle` the requests of one operation, and returns a function that ends this. */
async function intercept(page, operation, handle) {
  let isActive = true;
  await page.route('**/graphql', (route) =>
    isActive && route.request().postData().includes(operation) ? handle(route) : route.fallback(),
  );
  return () => (isActive = false);
}

describeInBrowser('the comment queue', () => {
  it('follows quick keys before the server answers, and saves them in order', async () => {
    const { post, comments } = await postWithComments(['Ann', 'Bob', 'Cy', 'Di', 'Ed']);
    const { page, complaints } = await openQueue(post);
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await intercept(page, 'CommentsModerate', (route) => released.then(() => route.fallback()));

    await page.keyboard.type('jasjaus');
    await namesOn(page).toEqual(['Cy', 'Ed']);
    await focusedOn(page).toEqual(['Ed']);
    release();
    await statusesOf(comments).toEqual(['APPROVED', 'SPAM', 'PENDING', 'SPAM', 'PENDING']);
    await expectAccessible(page);

    await page.keyboard.type('uzu');
    await namesOn(page).toEqual(['Ann', 'Bob', 'Cy', 'Di', 'Ed']);
    await focusedOn(page).toEqual(['Ann']);
    await statusesOf(comments).toEqual(times(5, () => 'PENDING'));
    expect(complaints).toEqual([]);
  });

  it('ignores keys in a field, with a modifier and under a dialog, and asks before it deletes', async () => {
    const { post, comments } = await postWithComments(['Ann', 'Bob', 'Cy']);
    const { page } = await openQueue(post);
    await page.keyboard.type('j');
    await page.keyboard.press('Alt+a');
    await page.keyboard.type('dsa');
    await click(page.getByRole('dialog'), 'Delete');
    await focusedOn(page).toEqual(['Bob']);
    await page.getByRole('searchbox').pressSequentially('cy@exa');
    await namesOn(page).toEqual(['Cy']);
    await page.reload();
    await namesOn(page).toEqual(['Cy']);
    await statusesOf(comments).toEqual([undefined, 'PENDING', 'PENDING']);
  });

  it('judges more than 100 at once, and undoes that to the former status', async () => {
    const post = await admin.createPost();
    const all = await Promise.all(times(103, () => admin.addComment(post)));
    const { page } = await openAdmin(blog, admin, `/comments?status=approved&post=${post.id}`);
    const countOf = (status) =>
      expect.poll(async () => {
        const query = `{ comments(filter: { postId: "${post.id}", status: [${status}] }) { totalCount } }`;
        return (await admin.query(query)).comments.totalCount;
      });
    for (const shown of [100, all.length]) {
      await page.getByText('Show more').click();
      await expect.poll(() => page.locator('.comment-row').count()).toBe(shown);
    }
    await page.getByLabel('Select all that are shown').check();
    await page.keyboard.type('jx');
    await click(page.locator('.queue-bar'), 'Spam');
    await countOf('SPAM').toBe(102);
    await page.keyboard.type('h');
    await click(page, 'Undo');
    await page.keyboard.type('u');
    await countOf('APPROVED').toBe(103);
  });

  it('approves a comment to answer it, and keeps the reply through a failure', async () => {
    const { post, comments } = await postWithComments(['Ann', 'Bob']);
    const { page } = await openQueue(post);
    const dialog = page.getByRole('dialog');
    await page.keyboard.type('jr');
    await click(dialog, 'Approve and reply');
    await textsOf(dialog.getByRole('alert')).toEqual(['Write a reply first.']);
    await statusesOf(comments).toEqual(['PENDING', 'PENDING']);
    await fill(dialog, { 'Your reply': 'Thanks, Ann.' });
    await expectAccessible(page);
    await click(dialog, 'Cancel');

    // The server saves the reply, and its answer is lost.
    const mend = await intercept(page, 'CommentReply', (route) =>
      route.fetch().then(() => route.abort()),
    );
    await page.keyboard.type('r');
    await click(dialog, 'Approve and reply');
    await dialog.getByText('The server cannot be reached').waitFor();
    await namesOn(page).toEqual(['Bob']);
    mend();
    await click(dialog, 'Reply');
    await focusedOn(page).toEqual(['Bob']);
    expect(await readComment(blog.guest, comments[0], 'replies { nodes { content } }')).toEqual({
      replies: { nodes: [{ content: 'Thanks, Ann.' }] },
    });
    await click(page, 'Approved', 'link');
    await textsOf(page.locator('.comment-parent')).toEqual(['In reply to Ann: From Ann.']);
  });

  it('shows markup as text, and the address of each link', async () => {
    const post = await admin.createPost();
    const typed = 'Hi <b>there</b> <img src="/picture.png"> [see](https://a.example)';
    const html =
      '<p>One &amp; <a href="https://b.example/">two</a></p><p><img src="/picture.png"></p>';
    await guestComment(blog.guest, post, { content: html });
    await blog.sql`update comments set format = 'HTML' where content = ${html}`;
    await guestComment(blog.guest, post, { content: typed, guest: { name: '<i>Eve</i>' } });
    const { page, addresses } = await openQueue(post);
    await textsOf(page.locator('.comment-text')).toEqual([
      typed,
      'One & two (https://b.example/)\n\n(/picture.png)',
    ]);
    await namesOn(page).toEqual(['<i>Eve</i>', 'Gwen']);
    expect(addresses.filter((it) => it.includes('picture') || !it.startsWith(blog.origin))).toEqual(
      [],
    );
  });

  it('shows a writer only the comments on their own posts', async () => {
    const writer = await blog.as('WRITER');
    const own = await postWithComments(['Ann', 'Bob'], writer);
    const other = await postWithComments(['Cy', 'Di']);
    await judge(admin, [own.comments[1], other.comments[1]], 'APPROVE');
    const { page } = await openAdmin(blog, writer, '/comments');
    await namesOn(page).toEqual(['Ann']);
    await textsOf(page.locator('.comment-row .hint')).toEqual([expect.stringContaining('a guest')]);
    expect(await page.getByRole('button', { name: 'Erase' }).count()).toBe(0);
    await click(page, 'Approved', 'link');
    await namesOn(page).toEqual(['Bob']);
    await click(page, 'All posts');
    await textsOf(page.getByRole('dialog').getByRole('listitem')).toHaveLength(1);
    await page.getByRole('dialog').getByText('A post').click();
    await expect.poll(() => new URL(page.url()).searchParams.get('post')).toBe(own.post.id);
  });

  it('puts a comment back if its verdict fails, and says when the list cannot be read', async () => {
    const { post, comments } = await postWithComments(['Ann', 'Bob']);
    const { page } = await openQueue(post);
    const mend = await intercept(page, '', (route) => route.abort());
    await page.keyboard.type('ja');
    await textsOf(page.locator('.toast.error')).toEqual([
      expect.stringContaining('cannot be reached'),
    ]);
    await namesOn(page).toEqual(['Ann', 'Bob']);
    await click(page, 'Spam', 'link');
    await namesOn(page).toEqual([]);
    await page.getByRole('alert').waitFor();
    mend();
    await click(page, 'Try again');
    await page.getByText('No comment matches').waitFor();
    await statusesOf(comments).toEqual(['PENDING', 'PENDING']);
  });

  it('lets an admin erase a guest', async () => {
    const { post, comments } = await postWithComments(['Flo', 'Gus', 'Flo']);
    const { page } = await openQueue(post);
    await click(page.locator('.comment-row').first(), 'Erase this guest');
    await click(page.getByRole('dialog'), 'Erase');
    await namesOn(page).toEqual(['Gus']);
    await statusesOf(comments).toEqual([undefined, 'PENDING', undefined]);
  });
});
