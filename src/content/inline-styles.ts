// The sanitizer drops most inline styles. These few carry meaning, which markup keeps in their place.

type GetAttribute = (name: string) => string | undefined;

const DISPLAY_NONE = /(?:^|;)\s*display\s*:\s*none\b/i;
const BOLD = /(?:^|;)\s*font-weight\s*:\s*(?:bold|bolder|[6-9]00)\b/i;
const ITALIC = /(?:^|;)\s*font-style\s*:\s*(?:italic|oblique)\b/i;
const WIDTH = /(?:^|;)\s*width\s*:\s*([1-9]\d{0,4})(?:\.\d+)?(px|%)/i;

/** Whether a browser would not show the element. One that is `until-found` is only folded away. */
export function isHidden(attribute: GetAttribute): boolean {
  const hidden = attribute('hidden');
  if (hidden !== undefined && hidden.toLowerCase() !== 'until-found') return true;
  return DISPLAY_NONE.test(attribute('style') ?? '');
}

/** The elements that give text the weight and slant of this style. */
export function emphasisOf(style: string): string[] {
  return [...(ITALIC.test(style) ? ['em'] : []), ...(BOLD.test(style) ? ['strong'] : [])];
}

/** The style's width, as the value of a `width` attribute. */
export function widthOf(style: string): string | undefined {
  const [, number, unit] = WIDTH.exec(style) ?? [];
  return unit === '%' ? `${number}%` : number;
}
