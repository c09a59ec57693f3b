import { expect, it } from 'vitest';
import { startBlog } from '../support/blog.ts';
import { HOUR } from '../support/clock.ts';
import { click, describeInBrowser, expectAccessible, fill, PASSWORD, textsOf } from './admin.ts';
import {
  bodyBox,
  expectPosts,
  expectStatus,
  openEditor,
  postsOf,
  saveNow,
  titleBox,
  typeAtEnd,
} from './editor.ts';

/** A writer with one draft, open in the editor. */
async function startEditing(input = {}) {
  const blog = await startBlog();
  const writer = await blog.as('WRITER');
  const post = await writer.createPost({
    title: 'Herons',
    content: 'Start.',
    publish: false,
    ...input,
  });
  return { blog, writer, post, ...(await openEditor(blog, writer, post)) };
}

/**
 * Makes every mutation fail in all tabs of the page's browser, until `allowSaves`. It replaces
 * `fetch`, because a request that a closing page sends can get past Playwright's routes.
 */
async function blockSaves(page) {
  const replaceFetch = () => {
    const send = globalThis.fetch;
    globalThis.fetch = (url, options) =>
      globalThis.document.cookie.includes('saves=blocked') && options.body.includes('mutation')
        ? Promise.reject(new TypeError('Failed to fetch'))
        : send(url, options);
  };
  await page.context().addInitScript(replaceFetch);
  await page.evaluate(replaceFetch);
  await page.evaluate("document.cookie = 'saves=blocked; path=/'");
}

const allowSaves = (page) => page.evaluate("document.cookie = 'saves=allowed; path=/'");

const expectContent = (writer, content) => expectPosts(writer, 'content').toEqual([{ content }]);
const backupsIn = (page) =>
  expect.poll(() =>
    page.evaluate("Object.keys(localStorage).filter((key) => key.includes('unsaved'))"),
  );

describeInBrowser('text that is not saved yet', () => {
  it('is saved unasked, and when the writer leaves the editor', async () => {
    const { writer, page } = await startEditing();
    await typeAtEnd(page, ' One.');
    await expectContent(writer, 'Start. One.');
    await titleBox(page).fill('Grey herons');
    await click(page, 'Posts', 'link');
    await textsOf(page.locator('.row-title')).toEqual(['Grey herons']);
    expect(await postsOf(writer, 'slug')).toEqual([{ slug: 'grey-herons' }]);
    await backupsIn(page).toEqual([]);
  });

  it('survives a reload, in a post that the server has never seen', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page } = await openEditor(blog, writer);
    await blockSaves(page);
    await titleBox(page).pressSequentially('New\nFirst words');
    await page.reload();
    await textsOf(bodyBox(page)).toEqual(['First words']);
    expect(await postsOf(writer)).toEqual([]);
    await allowSaves(page);
    await expectPosts(writer).toEqual([{ title: 'New', content: 'First words' }]);
  });

  it('survives a closed tab, and the list points to it', async () => {
    const { blog, writer, page } = await startEditing({ publish: true });
    await blockSaves(page);
    await typeAtEnd(page, ' Last words.');
    await page.close();
    const next = await page.context().newPage();
    await next.goto(`${blog.origin}/admin`);
    await next.getByRole('link', { name: 'Open and save' }).waitFor();
    await allowSaves(next);
    await click(next, 'Open and save', 'link');
    await expectPosts(writer, 'content workingCopy { content }').toEqual([
      { content: 'Start.', workingCopy: { content: 'Start. Last words.' } },
    ]);
    await backupsIn(next).toEqual([]);
  });

  it('stays with its own new post, and "New post" starts a blank one', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page } = await openEditor(blog, writer);
    await blockSaves(page);
    await titleBox(page).fill('First');
    await click(page, 'Posts', 'link');
    await click(page, 'New post', 'link');
    expect(await titleBox(page).inputValue()).toBe('');
    await titleBox(page).fill('Second');
    await click(page, 'Posts', 'link');
    await click(page.locator('.notice', { hasText: 'First' }), 'Open and save', 'link');
    expect(await titleBox(page).inputValue()).toBe('First');
  });

  it("outlasts the editor when the browser's storage is full", async () => {
    const { writer, page } = await startEditing();
    await page.evaluate(() => {
      for (let size = 2 ** 22; size >= 1; size /= 2) {
        try {
          localStorage.setItem(size, 'x'.repeat(size));
        } catch {
          // This piece does not fit, but a smaller one may.
        }
      }
    });
    await blockSaves(page);
    await typeAtEnd(page, ' No room.');
    await page.getByText('leave this tab open').waitFor();
    await click(page, 'Posts', 'link');
    await click(page, 'Open and save', 'link');
    await textsOf(bodyBox(page)).toEqual(['Start. No room.']);
    await allowSaves(page);
    await expectContent(writer, 'Start. No room.');
  });

  it('survives a lost connection, and says so', async () => {
    const { writer, page } = await startEditing();
    await page.context().setOffline(true);
    await typeAtEnd(page, ' Offline.');
    await expectStatus(page, 'Not saved');
    await page.getByText('Your text is kept in this browser').waitFor();
    await page.context().setOffline(false);
    await expectContent(writer, 'Start. Offline.');
    await expectStatus(page, 'Saved');
  });

  it('makes no second post and no conflict when only the answers are lost', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER');
    const { page } = await openEditor(blog, writer);
    const toLose = new Set(['CreateDraft', 'UpdatePost']);
    await page.route('**/graphql', async (route) => {
      if (!toLose.delete(/mutation (\w+)/.exec(route.request().postData())?.[1]))
        return route.fallback();
      await route.fetch();
      await bodyBox(page).pressSequentially(' More.');
      await route.abort();
    });
    await typeAtEnd(page, 'Start.');
    await expectContent(writer, 'Start. More. More.');
  });

  it("survives a server's restart", async () => {
    const { blog, writer, page } = await startEditing();
    await blog.stop();
    await typeAtEnd(page, ' Meanwhile.');
    await expectStatus(page, 'Not saved');
    await startBlog({ DATABASE_URL: blog.databaseUrl, PORT: new URL(blog.url).port });
    await expectStatus(page, 'Saved');
    await expectContent(writer, 'Start. Meanwhile.');
  });

  it('survives an expired session', async () => {
    const blog = await startBlog();
    const writer = await blog.as('WRITER', { password: PASSWORD });
    const post = await writer.createPost({ content: 'Start.', publish: false });
    const input = { email: writer.email, password: PASSWORD };
    const { token } = await blog.guest.must('signIn', { input }, 'token');
    const { page } = await openEditor(blog, { id: writer.id, token }, post);
    blog.clock.advance(31 * 24 * HOUR);
    await typeAtEnd(page, ' Late.');
    const dialog = page.getByRole('dialog', { name: 'Your session has ended' });
    await fill(dialog, { Password: PASSWORD });
    await click(dialog, 'Sign in');
    await expectContent(writer, 'Start. Late.');
    await textsOf(bodyBox(page)).toEqual(['Start. Late.']);
  });

  it('can be rescued when the post is deleted meanwhile, even after a reload', async () => {
    const { writer, post, page } = await startEditing();
    await writer.must('deletePost', { id: post.id });
    await typeAtEnd(page, ' Orphaned.');
    await page.getByText('was deleted').waitFor();
    await page.reload();
    await click(page, 'Save as a new draft');
    await textsOf(bodyBox(page)).toEqual(['Start. Orphaned.']);
    expect(await postsOf(writer)).toEqual([
      { title: 'Herons (rescued)', content: 'Start. Orphaned.' },
    ]);
    await backupsIn(page).toEqual([]);
  });

  it('goes to a working copy when someone has published the draft meanwhile', async () => {
    const { writer, post, page } = await startEditing();
    await writer.must('publishPost', { id: post.id });
    await typeAtEnd(page, ' Half a sent');
    await saveNow(page);
    expect(await postsOf(writer, 'content workingCopy { content }')).toEqual([
      { content: 'Start.', workingCopy: { content: 'Start. Half a sent' } },
    ]);
  });
});

describeInBrowser('two versions of one post', () => {
  it('gives two tabs a choice, and keeps the version that is not chosen', async () => {
    const { writer, page } = await startEditing();
    const second = await page.context().newPage();
    await second.goto(page.url());
    await bodyBox(second).waitFor();
    await typeAtEnd(page, ' First.');
    await saveNow(page);
    await typeAtEnd(second, ' Second.');
    await textsOf(second.getByRole('region', { name: 'Differences' }).locator('del, ins')).toEqual([
      'First',
      'Second',
    ]);
    await expectAccessible(second);
    await second.reload();
    await click(second, 'Keep mine');
    await expectPosts(writer).toEqual([
      { title: 'Herons', content: 'Start. Second.' },
      { title: 'Herons (other version)', content: 'Start. First.' },
    ]);
  });

  it('gives two people on a live post the same choice', async () => {
    const { blog, post, page } = await startEditing({ publish: true });
    const editor = await blog.as('EDITOR');
    const theirs = await openEditor(blog, editor, post);
    await typeAtEnd(theirs.page, ' Theirs.');
    await saveNow(theirs.page);
    await typeAtEnd(page, ' Mine.');
    await click(page, 'Use theirs');
    await textsOf(bodyBox(page)).toEqual(['Start. Theirs.']);
    expect(await postsOf(editor, 'content workingCopy { content }')).toEqual([
      { content: 'Start.', workingCopy: { content: 'Start. Theirs.' } },
      { content: 'Start. Mine.', workingCopy: null },
    ]);
  });

  it('gives that choice when someone discards the edits that are open', async () => {
    const { writer, page } = await startEditing({ publish: true });
    await typeAtEnd(page, ' Mine.');
    await saveNow(page);
    const [{ workingCopy }] = await postsOf(writer, 'workingCopy { id }');
    await writer.must('deletePost', workingCopy);
    await page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    await click(page, 'Keep mine');
    await expect
      .poll(async () => (await postsOf(writer, 'workingCopy { content }'))[0])
      .toEqual({ workingCopy: { content: 'Start. Mine.' } });
  });

  it('does not publish what someone else has written and the publisher has not seen', async () => {
    const { writer, post, page } = await startEditing();
    await blockSaves(page);
    await titleBox(page).fill('Ready');
    await click(page, 'Publish');
    await writer.must('updatePost', { id: post.id, input: { content: 'Start. Unfinis' } });
    await allowSaves(page);
    await expectPosts(writer, 'title').toEqual([{ title: 'Ready' }]);
    await click(page, 'Publish now');
    await textsOf(page.getByRole('alert')).toEqual([expect.stringContaining('changed elsewhere')]);
    expect(await postsOf(writer, 'status')).toEqual([{ status: 'DRAFT' }]);
  });

  it('merges changes of different fields', async () => {
    const { writer, post, page } = await startEditing();
    await writer.must('updatePost', { id: post.id, input: { title: 'Their title' } });
    await typeAtEnd(page, ' Mine.');
    await saveNow(page);
    expect(await titleBox(page).inputValue()).toBe('Their title');
    expect(await postsOf(writer)).toEqual([{ title: 'Their title', content: 'Start. Mine.' }]);
  });

  it('keeps a revision from before a large cut, which an autosave would replace', async () => {
    const { writer, page } = await startEditing();
    const long = 'Many words. '.repeat(30).trim();
    for (const text of [long, 'Oops']) {
      await bodyBox(page).fill(text);
      await expectContent(writer, text);
    }
    const [{ revisions }] = await postsOf(writer, 'revisions { nodes { content } }');
    expect(revisions.nodes.map(({ content }) => content)).toEqual(['Oops', long, 'Start.']);
  });
});

describeInBrowser('a body that was not touched', () => {
  const BODIES = {
    MARKDOWN: '\r\nTitle\r\n=====\r\n\r\n*  a\r\n*  __b__  \r\n\r\n<div>x</div>\r\n\r\n\r\n',
    HTML: '<P CLASS=a>One\r\n<br>two\n\n&nbsp;',
  };

  it.each(Object.entries(BODIES))(
    'stays as it is, byte for byte, in %s',
    async (format, content) => {
      const { writer, page } = await startEditing({ format, content });
      await bodyBox(page).click();
      for (const key of ['ArrowUp', 'Control+/', 'ArrowDown', 'Control+/'])
        await page.keyboard.press(key);
      await titleBox(page).fill('Renamed');
      await saveNow(page);
      expect(await postsOf(writer, 'title content format')).toEqual([
        { title: 'Renamed', content, format },
      ]);
    },
  );

  it('gets no working copy from a key that was taken back', async () => {
    const { writer, page } = await startEditing({ content: '__Live__', publish: true });
    await page.context().setOffline(true);
    await typeAtEnd(page, 'x');
    await page.keyboard.press('Control+z');
    await expectStatus(page, 'Saved');
    await page.context().setOffline(false);
    await saveNow(page);
    expect(await postsOf(writer, 'version workingCopy { id }')).toEqual([
      { version: 1, workingCopy: null },
    ]);
  });
});
