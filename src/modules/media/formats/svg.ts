// An SVG is only looked at as text. It is never rendered, and it is served so that it cannot run.

// White space, a declaration, a comment or a doctype, which may all come before the root element.
const PROLOG = /\s+|<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\]\s*)?>/iy;

function rootTagOf(head: Buffer): string | null {
  const text = head.toString();
  let start = (PROLOG.lastIndex = 0);
  while (PROLOG.test(text)) start = PROLOG.lastIndex;
  return /^<svg(?:[\s/][^>]*)?>/.exec(text.slice(start))?.[0] ?? null;
}

export function looksLikeSvg(head: Buffer): boolean {
  return rootTagOf(head) !== null;
}

export function isWholeSvg(head: Buffer, tail: Buffer): boolean {
  const text = tail.toString();
  const afterLastEnd = text.slice(text.lastIndexOf('</svg'));
  return (
    /^<\/svg\s*>\s*(?:$|<!--)/.test(afterLastEnd) || (rootTagOf(head)?.endsWith('/>') ?? false)
  );
}

/** Null unless the root element gives both in pixels. Otherwise an SVG has no size of its own. */
export function sizeOfSvg(head: Buffer): { width: number; height: number } | null {
  const root = rootTagOf(head) ?? '';
  const pixels = (name: string) =>
    Math.round(
      Number(new RegExp(`\\s${name}=["'](\\d{1,5}(?:\\.\\d+)?)(?:px)?["']`).exec(root)?.[1]),
    );
  const [width, height] = [pixels('width'), pixels('height')];
  return width > 0 && height > 0 ? { width, height } : null;
}
