import type { BlogExport, ExportedPost } from '../blog-model.ts';
import { replaceAddresses } from '../source/body-addresses.ts';

const MORE = '<!--more-->';

/** Returns a post's body as blocks that WordPress shows as they are. */
export async function exportBody(post: ExportedPost, blog: BlogExport): Promise<string> {
  const rendered = /<!--\s*more/.test(post.content) ? await blog.htmlWithMore(post) : post.html;
  const html = replaceAddresses({ content: rendered, format: 'HTML' }, (address) =>
    blog.currentAddress(address),
  );
  // Inside an HTML block, WordPress neither adds nor removes paragraphs and line breaks.
  const block = (part: string) =>
    `<!-- wp:html -->\n${escapeShortcodesAndEmbeds(part.trim())}\n<!-- /wp:html -->`;
  const [teaser = '', ...rest] = html.split(MORE);
  const isBetweenBlocks =
    rest.length > 0 &&
    /(?:^|<\/(?:p|div|figure|pre|[ou]l|h\d|table|blockquote)>)$/.test(teaser.trimEnd());
  if (!isBetweenBlocks) return block(html);
  return [block(teaser), `<!-- wp:more -->\n${MORE}\n<!-- /wp:more -->`, block(rest.join(''))].join(
    '\n\n',
  );
}

/**
 * WordPress runs a shortcode, and embeds an address that has a line to itself, even in code. It does
 * neither for a character reference, which a browser shows as the character.
 */
function escapeShortcodesAndEmbeds(html: string): string {
  return html
    .replace(/\[(?=[[/\w])/g, '&#91;')
    .replace(/(?<=(?:^|\n|<p(?: [^<>]{0,500})?>)[ \t]{0,100}https?):(?=\/\/)/gi, '&#58;');
}
