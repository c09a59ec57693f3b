import { decodeHTMLStrict } from 'entities';
import { embed, link } from '../source/embed.ts';
import { htmlTokens, type HtmlToken } from '../source/html-tokens.ts';

const ADDRESS_ON_A_LINE = /^([ \t]*)(https?:\/\/[^\s<>"]+)(?=[ \t]*$)/gim;
// Trailing punctuation belongs to the sentence, but a pair of brackets belongs to the address. The
// repetition is bounded, because millions of repeats overflow the regex engine's stack.
const ADDRESS_IN_PROSE =
  /(?<![\w/="'])https?:\/\/(?:(?!&[lg]t;|&quot;)[^\s<>"()]|\([^\s<>"()]*\)){1,1000000}(?<![.,;:!?'\]])/gi;

/** Embeds each address that has a line or a paragraph to itself, as WordPress does in a post. */
export function embedBareAddresses(html: string): string {
  return replaceInProse(html, (text, before, after) =>
    text.replace(ADDRESS_ON_A_LINE, (line, indent: string, url: string, at: number) => {
      const sharesLine =
        (at === 0 && !endsLine(before)) ||
        (!text.includes('\n', at + line.length) && !endsLine(after));
      return sharesLine ? line : indent + embed(decodeHTMLStrict(url));
    }),
  );
}

/** Turns every address into a link, as WordPress does in a comment. */
export function linkAddresses(html: string): string {
  return replaceInProse(html, (text) =>
    text.replace(ADDRESS_IN_PROSE, (url) => link(decodeHTMLStrict(url))),
  );
}

function replaceInProse(
  html: string,
  replace: (text: string, before?: HtmlToken, after?: HtmlToken) => string,
): string {
  if (!html.includes('://')) return html;
  const open = new Set<string>();
  const pieces = htmlTokens(html).map(({ kind, name, source }, index, tokens) => {
    if (kind === 'start' && (name === 'a' || name === 'code')) open.add(name);
    if (kind === 'end') open.delete(name);
    if (kind !== 'text' || open.size > 0) return source;
    return replace(source, tokens[index - 1], tokens[index + 1]);
  });
  return pieces.join('');
}

function endsLine(token: HtmlToken | undefined): boolean {
  return token === undefined || token.name === 'p' || token.name === 'div';
}
