// These functions read a comment's sanitized html, in which each `<` starts a tag.

const LINE_END = /<(?:br|hr|\/(?:p|li|pre|blockquote|h\d|tr))>\n?/g;
const CHARACTERS: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"' };

function unescape(html: string): string {
  return html.replace(/&(amp|lt|gt|quot);/g, (entity, name: string) => CHARACTERS[name] ?? entity);
}

/** What a reader sees, with a line for each block and an empty one between paragraphs. */
export function commentPlainText(html: string): string {
  const text = html
    .replace(/<\/p>\n?(?=<p[ >])/g, '\n\n')
    .replace(LINE_END, '\n')
    .replace(/<\/t[dh]>/g, ' ')
    .replace(/<[^>]*>/g, '');
  return unescape(text)
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** Where its links lead. */
export function commentLinks(html: string): string[] {
  return Array.from(html.matchAll(/<a [^>]*?href="([^"]*)"/g), ([, href = '']) => unescape(href));
}
