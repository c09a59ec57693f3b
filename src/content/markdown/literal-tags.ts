/** If one of these tags is left open, the rest of the text becomes its content and is hidden. */
const CONTENT_HIDING_TAG =
  /<(\/?)(audio|datalist|iframe|noembed|noframes|plaintext|script|select|style|svg|template|textarea|title|video|xmp)(?=[\s/>])[^<>]*>?/gi;

const PLAYER = /^<(?:audio|iframe|video)\b[^]*\ssrc ?=/i;

/**
 * Repairs the HTML that Markdown produced. In prose, an unclosed tag is usually being mentioned
 * ("put it in the <title>"), so it is escaped. A player that has a source is closed instead.
 */
export function repairUnclosedTags(html: string): string {
  const open = new Map<string, number[]>();
  for (const { 0: tag, 1: slash, 2: given = '', index } of html.matchAll(CONTENT_HIDING_TAG)) {
    const name = given.toLowerCase();
    const places = open.get(name) ?? [];
    open.set(name, places);
    if (slash) places.pop();
    else if (name !== 'svg' || !tag.endsWith('/>')) places.push(index);
  }
  const unclosed = new Set([...open.values()].flat());
  if (unclosed.size === 0) return html;
  return html.replace(CONTENT_HIDING_TAG, (tag: string, _slash, name: string, index: number) => {
    if (!unclosed.has(index)) return tag;
    return tag.endsWith('>') && PLAYER.test(tag) ? `${tag}</${name}>` : `&lt;${tag.slice(1)}`;
  });
}
