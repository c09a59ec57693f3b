// Matches a start tag, or a comment so that its content is skipped. No part can match past a `<`
// outside quotes, which keeps the search linear in broken HTML. The repetition is limited because a
// few million repeats overflow the regular expression engine's stack.
const TAG = /<!--[^]*?(?:-->|$)|<[a-z][^\s<>]*\s(?:[^<>"']|"[^"]*"|'[^']*'){0,1000000}>/gi;
const ATTRIBUTE = /(\s)([^\s"'=]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/g;
const SRCSET_CANDIDATE = /([^\s,]\S*[^\s,]|[^\s,])((?:\s[^,]*)?)/g;

/**
 * Resolves a URL against `base`. The URL is returned unchanged if it is already absolute, is empty
 * or is only a `#fragment`, or if there is no usable base.
 */
export function absoluteAddress(address: string, base: string | undefined): string {
  const trimmed = address.trim();
  if (/^(?:$|#|[a-z][a-z\d+.-]*:)/i.test(trimmed) || !URL.canParse(trimmed, base)) return address;
  return new URL(trimmed, base).href;
}

/** Makes every `href`, `src`, `srcset` and `poster` absolute, and changes nothing else. */
export function absoluteAddressesInHtml(html: string, base: string | undefined): string {
  if (base === undefined) return html;
  return html.replace(TAG, (tag) => (tag.startsWith('<!--') ? tag : resolveAttributes(tag, base)));
}

function resolveAttributes(tag: string, base: string): string {
  return tag.replace(
    ATTRIBUTE,
    (attribute, space: string, name: string, equals: string, ...captures: unknown[]) => {
      const value = captures.find((capture) => typeof capture === 'string') ?? '';
      const resolved = resolveValue(name.toLowerCase(), value, base);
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
  return ['href', 'src', 'poster'].includes(name) ? absoluteAddress(value, base) : value;
}
