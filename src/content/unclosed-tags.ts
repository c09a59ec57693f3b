/** Left open, each of these takes in the rest of the text, which a reader then never sees as such. */
const GREEDY =
  /<(\/?)(audio|datalist|iframe|noembed|noframes|plaintext|script|select|style|svg|template|textarea|title|video|xmp)(?=[\s/>])[^<>]*>?/gi;

const PLAYER = /^<(?:audio|iframe|video)\b[^]*\ssrc ?=/i;

/**
 * For the HTML that Markdown gives. In prose, a tag that is never closed is being talked about
 * ("put it in the <title>"), so it becomes text. A player that has a source is closed instead.
 */
export function tameUnclosedTags(html: string): string {
  const open = new Map<string, number[]>();
  for (const { 0: tag, 1: slash, 2: given = '', index } of html.matchAll(GREEDY)) {
    const name = given.toLowerCase();
    const places = open.get(name) ?? [];
    open.set(name, places);
    if (slash) places.pop();
    else if (name !== 'svg' || !tag.endsWith('/>')) places.push(index);
  }
  const unclosed = new Set([...open.values()].flat());
  if (unclosed.size === 0) return html;
  return html.replace(GREEDY, (tag: string, _slash, name: string, index: number) => {
    if (!unclosed.has(index)) return tag;
    return tag.endsWith('>') && PLAYER.test(tag) ? `${tag}</${name}>` : `&lt;${tag.slice(1)}`;
  });
}
