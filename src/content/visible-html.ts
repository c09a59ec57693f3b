import { hasVisibleText } from '../domain/text.ts';

/** Whether a comment's html shows any text or a rule. In sanitized html, each `<` starts a tag. */
export function isVisibleHtml(html: string): boolean {
  return hasVisibleText(html.replace(/<(?!hr\b)[^>]*>/g, ''));
}
