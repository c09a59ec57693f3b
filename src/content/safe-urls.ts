const PLAYERS =
  /^https:\/\/(?:(?:www\.)?youtube(?:-nocookie)?\.com\/embed[/?]|player\.vimeo\.com\/video\/)/;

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

/** Returns the https URL of a YouTube or Vimeo player, and undefined for any other URL. */
export function playerUrl(value: string): string | undefined {
  const url = URL.parse(value.trim().replace(/^(?:http:)?\/\//i, 'https://'));
  return url && PLAYERS.test(url.href) ? url.href : undefined;
}
