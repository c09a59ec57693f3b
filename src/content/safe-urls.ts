/** Returns the URL if it is relative or has one of the schemes, and otherwise undefined. */
export function safeUrl(value: string, schemes: readonly string[]): string | undefined {
  // Browsers skip some control characters, even in the middle of "javascript:".
  const url = value.replace(/\p{Cc}/gu, '').trim();
  const scheme = /^([^/?#]*?):/.exec(url)?.[1];
  if (scheme !== undefined && !schemes.includes(scheme.toLowerCase())) return undefined;
  return url || undefined;
}

/** Returns the URL if it is relative, http or https, so that a browser may load it. */
export function webUrl(value: string): string | undefined {
  return safeUrl(value, ['http', 'https']);
}

/** Like `webUrl`, but also accepts a `data:` image other than SVG, which can contain script. */
export function imageUrl(value: string): string | undefined {
  return /^data:image\/(?:png|gif|jpeg|webp|avif);base64,/.test(value) ? value : webUrl(value);
}

/** The safe candidates of a `srcset`, or undefined if it has none. */
export function safeSrcset(value: string): string | undefined {
  // A URL may contain commas, so only a comma after a size or before a space ends a candidate.
  const candidates = value.match(/[^\s,]\S*(?<!,)(?:\s+[\d.]+[wx])?/g) ?? [];
  return candidates.filter(webUrl).join(', ') || undefined;
}

const HOST_FIRST = /^(?:[\p{L}\d-]{1,63}\.){1,8}(\p{L}{2,24})(?::\d{1,5})?(\/|[?#]|$)/u;
/** Endings that name a file, although some of them are also a country's domain. */
const FILE_ENDING = /^(?:md|js|ts|py|sh|rs|rb|go|cs|pl|gz|xz|ps|so|db|php|aspx?|jsp|cgi|html?)$/;
const DOMAIN_ENDING = /^(?:[a-z]{2}|com|org|net|edu|gov|info|dev|app|blog|xyz)$/;

/** Puts `https://` before a link that starts with a host name, and leaves any other as it is. */
export function withScheme(link: string): string {
  const [, given, next] = HOST_FIRST.exec(link) ?? [];
  const ending = given?.toLowerCase();
  if (ending === undefined) return link;
  const isDomain = DOMAIN_ENDING.test(ending) || next === '/';
  return /^www\./i.test(link) || (isDomain && !FILE_ENDING.test(ending)) ? `https://${link}` : link;
}
