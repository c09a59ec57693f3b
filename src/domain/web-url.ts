import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { countCharacters, parseText } from './text.ts';

/** An http or https address, safe to put in an `href`. */
export type WebUrl = string & { readonly brand: 'WebUrl' };

/** A `WebUrl`, or a path from the site's root. */
export type ImageUrl = string & { readonly brand: 'ImageUrl' };

// Browsers drop tabs and line breaks from an address and read a backslash as a slash, so any of
// them could turn a harmless-looking path into another host.
function isPlain(text: string): boolean {
  return !/[\p{Cc}\\]/u.test(text) && text.isWellFormed() && countCharacters(text) <= LIMITS.url;
}

export function isWebUrl(text: string): text is WebUrl {
  // On Node 20, `URL.canParse` starts to refuse hosts such as münchen.de once it is optimized.
  return /^https?:\/\/[^/\s]/i.test(text) && isPlain(text) && URL.parse(text) !== null;
}

export function isImageUrl(text: string): text is ImageUrl {
  return /^\/(?!\/)/.test(text) ? isPlain(text) : isWebUrl(text);
}

const RULE = { label: 'The address', max: LIMITS.url, required: true, trim: true };

// Labels in any script, the last of which starts with a letter, and then perhaps a port and a path.
const WITHOUT_SCHEME =
  /^(?:[\p{L}\p{N}][\p{L}\p{N}\p{M}\p{Join_Control}_·-]*[.。])+\p{L}[\p{L}\p{N}\p{M}-]+(?::\d+)?(?:[/?#]\S*)?$/u;

/** Puts `https://` before an address that starts with a domain name. Other text is unchanged. */
export function withScheme(text: string): string {
  return text.length > LIMITS.url * 2 ? text : text.replace(WITHOUT_SCHEME, 'https://$&');
}

/** People often type their website without a scheme, so `example.org` is accepted too. */
export function parseWebsite(input: string): WebUrl {
  return parseWebUrl(withScheme(input.trim()));
}

/** For where a menu item or a redirect leads: a path from the site's root, or an http or https URL. */
export function parseLink(input: string): string {
  return parseImageUrl(input);
}

export function parseWebUrl(input: string): WebUrl {
  const text = parseText(input, RULE);
  if (isWebUrl(text)) return text;
  throw InputError.invalid(
    'The address must be an http or https URL, such as https://example.org.',
  );
}

export function parseImageUrl(input: string): ImageUrl {
  const text = parseText(input, RULE);
  if (isImageUrl(text)) return text;
  throw InputError.invalid('The address must be a URL that starts with http://, https:// or /.');
}

/** The URL in ASCII and without a trailing slash, so that paths can be appended to it. */
export function toBaseUrl(url: string): string {
  return new URL(url).href.replace(/\/$/, '');
}

/** Undoes percent-encoding. Text that only looks encoded, such as `100%`, is left as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
