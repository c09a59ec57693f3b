// Matches a start tag, or a comment so that its content is skipped. No part can match past a `<`
// outside quotes, which keeps the search linear in broken HTML. The repetition is limited because a
// few million repeats overflow the regular expression engine's stack.
export const HTML_TAG =
  /<!--[^]*?(?:-->|$)|<[a-z][^\s<>]*\s(?:[^<>"']|"[^"]*"|'[^']*'){0,1000000}>/gi;
const ATTRIBUTE = /(\s)([^\s"'=]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/g;
/** Captures an address in a `srcset`, and the size after it. */
export const SRCSET_CANDIDATE = /([^\s,]\S*[^\s,]|[^\s,])((?:\s[^,]*)?)/g;
const ADDRESS_ATTRIBUTES = new Set(['href', 'src', 'poster', 'cite']);

/** Returns the new value of the attribute with this lower-case name. */
type Resolve = (name: string, value: string) => string;

/**
 * Resolves a URL against `base`. The URL is returned unchanged if it is already absolute, is empty
 * or is only a `#fragment`, or if there is no usable base.
 */
export function absoluteAddress(address: string, base: string | undefined): string {
  const trimmed = address.trim();
  if (/^(?:$|#|[a-z][a-z\d+.-]*:)/i.test(trimmed)) return address;
  return URL.parse(trimmed, base)?.href ?? address;
}

/** Makes every `href`, `src`, `srcset`, `poster` and `cite` absolute, and changes nothing else. */
export function absoluteAddressesInHtml(html: string, base: string | undefined): string {
  if (base === undefined) return html;
  return replaceAttributes(html, (name, value) => resolveValue(name, value, base));
}

/**
 * Prepares HTML to be shown away from its page, as in a feed reader. Unlike
 * `absoluteAddressesInHtml`, it also points a link to a `#fragment` at the page.
 */
export function standaloneHtml(html: string, pageUrl: string): string {
  // Attribute values stay escaped, so what is put into them must be escaped too.
  const base = pageUrl.replaceAll('&', '&amp;');
  return replaceAttributes(html, (name, value) => {
    const isWithinPage = (name === 'href' || name === 'cite') && /^\s*(?:#|$)/.test(value);
    return isWithinPage ? base + value.trim() : resolveValue(name, value, base);
  });
}

function replaceAttributes(html: string, resolve: Resolve): string {
  return html.replace(HTML_TAG, (tag) =>
    tag.startsWith('<!--') ? tag : replaceInTag(tag, resolve),
  );
}

function replaceInTag(tag: string, resolve: Resolve): string {
  return tag.replace(
    ATTRIBUTE,
    (attribute, space: string, name: string, equals: string, ...captures: unknown[]) => {
      const value = captures.find((capture) => typeof capture === 'string') ?? '';
      const resolved = resolve(name.toLowerCase(), value);
      if (resolved === value) return attribute;
      return `${space}${name}${equals}"${resolved.replaceAll('"', '&quot;')}"`;
    },
  );
}

function resolveValue(name: string, value: string, base: string): string {
  if (name === 'srcset') {
    return value.replace(
      SRCSET_CANDIDATE,
      (_candidate, address: string, size: string) => absoluteAddress(address, base) + size,
    );
  }
  return ADDRESS_ATTRIBUTES.has(name) ? absoluteAddress(value, base) : value;
}
