import { expect } from 'vitest';

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const textsOf = (locator) => expect.poll(() => locator.allTextContents());

/** Waits until a page with a comment form has been hydrated. */
export const untilInteractive = (page) => page.locator('fieldset:enabled').waitFor();

/** Polls the discussion as text, with a dot for each level of nesting: `a .b ..c`. */
export const outline = (page) =>
  expect.poll(async () => {
    const lines = await page.locator('.comment').evaluateAll((comments) =>
      comments.map((comment) => {
        const depth = document.evaluate('count(ancestor::ol)', comment).numberValue - 1;
        return '.'.repeat(depth) + (comment.querySelector('.prose')?.textContent.trim() ?? '-');
      }),
    );
    return lines.join(' ');
  });
