import { percentDecode } from '../domain/web-url.ts';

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

const HOST_FIRST = /^(?:[\p{L}\p{M}\d-]{1,63}\.){1,8}([\p{L}\p{M}]{2,24})(?::\d{1,5})?(\/|[?#]|$)/u;
const FILE_ENDING = /^(?:js|ts|rb|go|cs|gz|xz|db|php|aspx?|jsp|cgi|html?)$/;
/** These name a file, unless a path follows. Then they are a country's domain. */
const FILE_OR_COUNTRY = /^(?:md|py|sh|rs|pl|ps|so)$/;
const ENCODED_LETTERS = /(?:%[89a-f][\da-f])+/gi;
const DOMAIN_ENDING = /^(?:[a-z]{2}|рф|com|org|net|edu|gov|info|dev|app|blog|xyz)$/;

/** Puts `https://` before a link that starts with a host name, and leaves any other as it is. */
export function withSchemeIfHost(link: string): string {
  // Markdown has percent-encoded a host such as münchen.de.
  const decoded = link.replace(/^[^/?#]+/, (host) => host.replace(ENCODED_LETTERS, percentDecode));
  const [, given, next] = HOST_FIRST.exec(decoded) ?? [];
  const ending = given?.toLowerCase();
  if (ending === undefined) return link;
  const isDomain = next === '/' || (DOMAIN_ENDING.test(ending) && !FILE_OR_COUNTRY.test(ending));
  const isHost = /^www\./i.test(link) || (isDomain && !FILE_ENDING.test(ending));
  return isHost ? `https://${decoded}` : link;
}
