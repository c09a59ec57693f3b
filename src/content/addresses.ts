const PLAYERS =
  /^https:\/\/(?:(?:www\.)?youtube(?:-nocookie)?\.com\/embed[/?]|player\.vimeo\.com\/video\/)/;

/** The address if it is relative or has one of the schemes, and otherwise undefined. */
export function safeAddress(value: string, schemes: readonly string[]): string | undefined {
  // Browsers skip some control characters, even in the middle of "javascript:".
  const address = value.replace(/\p{Cc}/gu, '').trim();
  const scheme = /^([^/?#]*?):/.exec(address)?.[1];
  if (scheme !== undefined && !schemes.includes(scheme.toLowerCase())) return undefined;
  return address || undefined;
}

/** The address if something may be loaded from it. */
export function webAddress(value: string): string | undefined {
  return safeAddress(value, ['http', 'https']);
}

/** Also takes an image that is written into the address, unless it is SVG, which can hold script. */
export function imageAddress(value: string): string | undefined {
  return /^data:image\/(?:png|gif|jpeg|webp|avif);base64,/.test(value) ? value : webAddress(value);
}

/** The safe candidates of a `srcset`, or undefined if it has none. */
export function imageCandidates(value: string): string | undefined {
  // An address may hold commas, so only one after a size or before a space ends a candidate.
  const candidates = value.match(/[^\s,]\S*(?<!,)(?:\s+[\d.]+[wx])?/g) ?? [];
  return candidates.filter(webAddress).join(', ') || undefined;
}

/** The https address of a YouTube or Vimeo player, or undefined for any other. */
export function playerAddress(value: string): string | undefined {
  const url = URL.parse(value.trim().replace(/^(?:http:)?\/\//i, 'https://'));
  return url && PLAYERS.test(url.href) ? url.href : undefined;
}
