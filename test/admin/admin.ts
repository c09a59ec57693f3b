import { source as axeSource } from 'axe-core';
import { beforeAll, describe, expect } from 'vitest';
import { launchBrowser, openTab } from '../support/browser.ts';
import { hasProgram } from '../support/programs.ts';

export const PASSWORD = 'correct horse';
export const PHONE = { width: 375, height: 720 };

let browser;

/** Like `describe`, for tests that need a browser. They are skipped without Chromium. */
export function describeInBrowser(name, define) {
  describe.runIf(hasProgram('chromium'))(name, () => {
    beforeAll(async () => {
      browser = await launchBrowser();
    });
    define();
  });
}

/** A tab in which nobody is signed in. See `openTab`. */
export function newTab(options = {}) {
  return openTab(browser, options);
}

/** Opens a screen, such as `/posts`, with the token of an account from `blog.as`. */
export async function openAdmin(blog, account, path, options = {}) {
  const value = JSON.stringify({ token: account.token, authorId: account.id });
  const localStorage = [{ name: 'inkgraph:/admin:session', value }];
  const storageState = { cookies: [], origins: [{ origin: blog.origin, localStorage }] };
  const tab = await newTab({ storageState, ...options });
  await tab.page.goto(`${blog.origin}/admin${path}`);
  return tab;
}

/** Fills the fields that have these labels. `scope` is a page or a locator. */
export async function fill(scope, fields) {
  for (const [label, text] of Object.entries(fields))
    await scope.getByLabel(label, { exact: true }).fill(text);
}

export const click = (scope, name, role = 'button') =>
  scope.getByRole(role, { name, exact: true }).click();

/** For a matcher that waits, as in `await textsOf(page.getByRole('alert')).toEqual([])`. */
export const textsOf = (locator) => expect.poll(() => locator.allInnerTexts());

/**
 * Checks what is on the screen now, wide and light and then narrow and dark: axe finds nothing
 * serious, and nothing makes the page scroll sideways.
 */
export async function expectAccessible(page) {
  const wide = page.viewportSize();
  await page.evaluate(`globalThis.axe ?? void function () { ${axeSource} }()`);
  for (const [size, colorScheme] of [
    [wide, 'light'],
    [PHONE, 'dark'],
  ]) {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await page.evaluate(
      'axe.run({ preload: false, resultTypes: ["violations"] })',
    );
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
      [],
    );
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
      size.width,
    );
  }
  await page.setViewportSize(wide);
  await page.emulateMedia({ colorScheme: 'light' });
}
