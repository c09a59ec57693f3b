import { expect } from 'vitest';
import { click, openAdmin, textsOf } from './admin.ts';

export const titleBox = (page) => page.getByRole('textbox', { name: 'Title', exact: true });
export const bodyBox = (page) => page.getByRole('textbox', { name: 'Body', exact: true });

/** Opens a post in the editor, or a new one, and waits until it can be typed in. */
export async function openEditor(blog, account, post = { id: 'new' }, options = {}) {
  const tab = await openAdmin(blog, account, `/posts/${post.id}`, options);
  await bodyBox(tab.page).waitFor();
  return tab;
}

/** Adds text at the end of the body in one step, so that no save can come in between. */
export async function typeAtEnd(page, text) {
  await bodyBox(page).focus();
  await page.keyboard.press('Control+End');
  // The editor learns of a moved cursor in a later event.
  await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  await page.keyboard.insertText(text);
}

export const expectStatus = (page, text) =>
  textsOf(page.getByRole('banner').getByRole('status').first()).toEqual([text]);

/** Saves without waiting for the pause after typing. */
export async function saveNow(page) {
  await page.keyboard.press('Control+s');
  await expectStatus(page, 'Saved');
}

/** Goes through the review, whose button is `action`. */
export async function publish(page, { opener = 'Publish', action = 'Publish now' } = {}) {
  await click(page, opener);
  await click(page.getByRole('dialog'), action);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** Every post that is not in the trash, oldest first. */
export async function postsOf(account, fields = 'title content') {
  const filter = '{ status: [DRAFT, SCHEDULED, PUBLISHED] }';
  const { posts } = await account.query(
    `{ posts(filter: ${filter}, orderBy: OLDEST) { nodes { ${fields} } } }`,
  );
  return posts.nodes;
}

export const expectPosts = (account, fields = undefined) =>
  expect.poll(() => postsOf(account, fields));

/** Sends a `paste` or a `drop` to the body, with a file or with text and perhaps HTML. */
export async function transfer(page, type, { name = '', bytes = null, text = '', html = '' }) {
  await bodyBox(page).evaluate(
    (body, { type, name, bytes, text, html }) => {
      const { DataTransfer, ClipboardEvent, DragEvent } = body.ownerDocument.defaultView;
      const data = new DataTransfer();
      if (bytes) data.items.add(new File([new Uint8Array(bytes)], name));
      else data.setData('text/plain', text);
      if (html) data.setData('text/html', html);
      const { left, top } = body.firstElementChild.getBoundingClientRect();
      const init = { bubbles: true, cancelable: true, clientX: left + 1, clientY: top + 8 };
      body.dispatchEvent(
        type === 'paste'
          ? new ClipboardEvent(type, { ...init, clipboardData: data })
          : new DragEvent(type, { ...init, dataTransfer: data }),
      );
    },
    { type, name, bytes: bytes && [...bytes], text, html },
  );
}
