import { expect, it } from 'vitest';
import { expectAccessible } from '../admin/admin.ts';
import { button, link, outline, textsOf, untilInteractive } from './locators.ts';

const ACK = JSON.stringify({ type: 'connection_ack' });

/** Runs in the page. The server answers a ping once it has handled every earlier message. */
function pingAfterSubscribing() {
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (text) {
    send.call(this, text);
    if (JSON.parse(text).type !== 'subscribe') return;
    this.addEventListener('message', ({ data }) => {
      if (JSON.parse(data).type === 'pong') globalThis.isSubscribed = true;
    });
    send.call(this, JSON.stringify({ type: 'ping' }));
  };
}

/** What a guest does in a browser. */
export function testDiscussion(site) {
  async function openPost({ slug }, options = {}) {
    const page = await site.visit(`/posts/${slug}`, options);
    await untilInteractive(page);
    return page;
  }

  /** Opens a post, and waits until the server has taken its subscription. */
  async function watchPost(post) {
    const page = await openPost(post, {
      prepare: (tab) => tab.addInitScript(pingAfterSubscribing),
    });
    await page.waitForFunction(() => globalThis.isSubscribed);
    return page;
  }

  async function send(scope, text, name = undefined) {
    await scope.getByLabel(/^Your (comment|reply)$/).fill(text);
    if (name) await scope.getByLabel('Name').fill(name);
    await button(scope, 'Send').click();
  }

  async function approveHeld({ id }) {
    const { comments } = await site.admin.query(
      `{ comments(filter: { status: [PENDING], postId: "${id}" }) { nodes { id } } }`,
    );
    const ids = comments.nodes.map((comment) => comment.id);
    await site.admin.must('moderateComments', { ids, verdict: 'APPROVE' });
  }

  const formOf = (page, name) => page.getByRole('form', { name });

  it("holds a guest's reply, and shows it live to others once it is approved", async () => {
    const post = await site.admin.createPost();
    const first = await site.admin.addComment(post, { content: 'first' });
    await site.admin.addComment(post, { content: 'second' });
    await site.admin.addComment(post, { content: 'answer', parentId: first.id });
    const [guest, reader] = [await watchPost(post), await watchPost(post)];

    site.proxy.requests.length = 0;
    await button(guest, 'Reply').nth(1).click();
    const form = formOf(guest, 'Write a reply');
    await form.getByLabel('E-mail').fill('not an address');
    await button(form, 'Send').click();
    await expect.poll(() => form.locator('[aria-invalid="true"]').count()).toBe(3);
    await expectAccessible(guest);

    await form.getByLabel('E-mail').fill('');
    await send(form, 'held', 'Gus');
    await outline(guest).toBe('first .answer ..held second');
    await textsOf(guest.locator('.comment .notice')).toEqual([expect.stringContaining('Held')]);
    await outline(reader).toBe('first .answer second');
    // The comment went from the browser to Inkgraph, so it counted against the visitor's address.
    expect(site.proxy.requests).toEqual([]);

    await approveHeld(post);
    for (const page of [guest, reader]) {
      await textsOf(page.locator('.discussion > h2')).toEqual(['4 comments']);
      await outline(page).toBe('first .answer ..held second');
      await textsOf(page.locator('.comment .notice')).toEqual([]);
    }
  });

  it('remembers a guest, who is then not held, until they ask to be forgotten', async () => {
    const post = await site.admin.createPost();
    const page = await openPost(post);
    await send(page, 'one', 'Gus');
    await outline(page).toBe('one');
    await approveHeld(post);

    await page.reload();
    await expect.poll(() => page.getByLabel('Name').inputValue()).toBe('Gus');
    await send(page, 'two');
    await textsOf(page.getByRole('status')).toEqual(['Thank you. Your comment is public.']);
    await outline(page).toBe('one two');

    await button(page, 'Forget me on this device').click();
    await expect.poll(() => page.getByLabel('Name').inputValue()).toBe('');
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
    expect(await page.locator(':focus').getAttribute('name')).toBe('name');
  });

  it('lets a guest mend or withdraw a comment, after a reload too, for 15 minutes', async () => {
    const post = await site.admin.createPost();
    const page = await openPost(post, { prepare: (tab) => tab.clock.install() });
    await send(page, 'I saw won', 'Gus');
    await outline(page).toBe('I saw won');
    await page.reload();
    await button(page, 'Edit').click();
    await page.getByLabel('New text').fill('I saw one');
    await button(page, 'Save').click();
    await outline(page).toBe('I saw one');
    await approveHeld(post);

    await send(page, 'Regret');
    await outline(page).toBe('I saw one Regret');
    await button(page, 'Edit').last().click();
    await button(page, 'Delete comment').click();
    await outline(page).toBe('I saw one');
    const stored = await site.blog.guest.query(
      `{ post(id: "${post.id}") { thread { nodes { content } } } }`,
    );
    expect(stored.post.thread.nodes).toEqual([{ content: 'I saw one' }]);

    await page.clock.fastForward('12:00');
    expect(await button(page, 'Edit').count()).toBe(1);
    await page.clock.fastForward('03:00');
    await expect.poll(() => button(page, 'Edit').count()).toBe(0);
  });

  it('asks for notices of replies', async () => {
    const post = await site.admin.createPost();
    const page = await openPost(post);
    await page.getByLabel('E-mail').fill('gus@example.com');
    await page.getByLabel('Tell me of replies').check();
    await send(page, 'Tell me', 'Gus');
    await outline(page).toBe('Tell me');
    await approveHeld(post);
    const mail = await site.mailbox.next();
    expect([mail.recipients, mail.text]).toEqual([
      ['gus@example.com'],
      expect.stringContaining('/mail/confirm'),
    ]);
  });

  it('keeps the text of a comment that could not be sent, also while its writer reads on', async () => {
    await site.admin.createPost({ title: 'The one before' });
    const page = await openPost(await site.admin.createPost(), { allow: /ERR_FAILED/ });
    await page.route('**/graphql', (route) => route.abort());
    await send(page, 'A draft', 'Gus');
    await textsOf(page.getByRole('alert')).toEqual(['The server cannot be reached.']);
    const draft = () => expect.poll(() => page.getByLabel('Your comment').inputValue());
    await draft().toBe('A draft');
    await page.locator('.neighbours a').click();
    await draft().toBe('');
    await page.goBack();
    await draft().toBe('A draft');
  });

  it('catches up on comments that were added while its socket was down', async () => {
    const post = await site.admin.createPost();
    await site.admin.addComment(post, { content: 'before' });
    const sockets = [];
    const page = await site.visit(`/posts/${post.slug}`, {
      prepare: (tab) =>
        tab.routeWebSocket(/graphql/, (socket) => {
          sockets.push(socket);
          // The test accepts the first socket itself, so that it never reaches the server.
          if (sockets.length > 1) socket.connectToServer();
          else socket.onMessage((text) => /connection_init/.test(text) && socket.send(ACK));
        }),
    });
    await outline(page).toBe('before');
    await site.admin.addComment(post, { content: 'missed' });
    await expect.poll(() => sockets.length).toBe(1);
    await sockets[0].close({ code: 1001 });
    await outline(page).toBe('before missed');
  });

  it('continues a long discussion on another page, with scripts off', async () => {
    const post = await site.admin.createPost();
    const root = await site.admin.addComment(post, { content: 'root' });
    const reply = (n) =>
      `r${n}: addComment(input: { postId: "${post.id}", parentId: "${root.id}", content: "reply" }) { userErrors { code } }`;
    for (let batch = 0; batch < 10; batch++) {
      await site.admin.query(`mutation { ${Array.from({ length: 50 }, (_, n) => reply(n))} }`);
    }
    const page = await site.visit(`/posts/${post.slug}`, { javaScriptEnabled: false });
    expect(await page.locator('.comment').count()).toBe(500);
    await page.goto(await page.locator('.pager a').getAttribute('href'));
    await outline(page).toBe('reply');
    expect(await link(page, 'More comments').count()).toBe(0);
  });
}
