import { decodeHTMLStrict } from 'entities';
import { withoutControls } from '../../content/without-controls.ts';
import { htmlTokens, type HtmlToken } from './html-tokens.ts';

const VOID_ELEMENTS = new Set(['br', 'hr', 'img', 'wbr']);
const LINE_ENDING = /^(?:br|hr|p|div|li|tr|blockquote|h[1-6])$/;

/**
 * Returns the visible text of a short piece of HTML, or undefined if there is none. An unclosed tag
 * is kept, since it is most likely prose, as in `Sorting a List<String>`.
 */
export function plainText(html: string | undefined): string | undefined {
  if (html === undefined) return undefined;
  const text = html.includes('<') ? withoutTags(html) : html;
  return withoutControls(decodeHTMLStrict(text)).trim() || undefined;
}

/** Like `plainText`, but joins the lines into one, for a title or a name. */
export function plainLine(html: string | undefined): string | undefined {
  return plainText(html)?.replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space));
}

function withoutTags(html: string): string {
  const tokens = htmlTokens(html);
  const closed = new Set(tokens.filter(({ kind }) => kind === 'end').map(({ name }) => name));
  const textOf = ({ kind, name, source }: HtmlToken): string => {
    if (kind === 'comment') return '';
    if (kind === 'verbatim') return name === 'pre' ? source.replace(/<[^<>]*>/g, '') : '';
    if (!closed.has(name) && !VOID_ELEMENTS.has(name)) return source;
    return LINE_ENDING.test(name) ? '\n' : '';
  };
  return tokens
    .map(textOf)
    .join('')
    .replace(/\n{3,}/g, '\n\n');
}
