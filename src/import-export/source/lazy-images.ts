import { readStartTag, writeStartTag } from './html-attributes.ts';
import { type HtmlToken, htmlTokens } from './html-tokens.ts';

type Attributes = Map<string, string>;

const LAZY_ELEMENTS = new Set(['img', 'source', 'iframe']);
const WRAPPERS = new Set(['a', 'picture', 'source']);
const LAZY_SRC =
  /^(?:data-(?:src|original|orig-src|echo|lazy(?:-?load)?)|.{0,20}lazy.{0,20}(?:src|original))$/;
/** These may hold another picture, such as `data-zoom-src`, so they replace only a placeholder. */
const OTHER_SRC = /^data-.*src$/;
const LAZY_SRCSET = /^(?:.+srcset|data-original-set)$/;
const LAZY_SIZES = /^data-(?:lazy-|orig-)?sizes$/;
const PLACEHOLDER =
  /^\s*(?:$|data:|about:)|(?:^|[/_.-])(?:1x1|blank|gr[ae]y|lazy|loading|pixel|placeholder|spacer|trans(?:parent)?)\.(?:gif|png|svg)\b/i;

/**
 * Undoes what lazy-loading plugins do: they put a placeholder in `src`, move the real address to
 * another attribute for their script, and may add a copy of the image in `<noscript>`.
 */
export function restoreLazyImages(html: string): string {
  if (!/\sdata-|lazy|<noscript/i.test(html)) return html;
  const tokens = htmlTokens(html);
  const output = tokens.map(restore);
  for (const [start, { kind, name }] of tokens.entries()) {
    if (kind === 'start' && name === 'noscript') removeDuplicate(tokens, start, output);
  }
  return output.join('');
}

function restore({ kind, name, source }: HtmlToken): string {
  if (kind === 'end' || !LAZY_ELEMENTS.has(name)) return source;
  const { attributes, rest } = readStartTag(source);
  const hasPlaceholder = PLACEHOLDER.test(attributes.get('src') ?? '');
  const srcset = takeAddress(attributes, LAZY_SRCSET);
  const src =
    takeAddress(attributes, LAZY_SRC) ??
    (hasPlaceholder ? takeAddress(attributes, OTHER_SRC) : undefined) ??
    (hasPlaceholder && name === 'img' ? srcset?.split(/,?\s/, 1)[0] : undefined);
  if (src === undefined && srcset === undefined) return source;

  // A browser prefers `srcset`, so a placeholder left there would hide the real `src`.
  const shown = attributes.get('srcset')?.trim().split(/\s/, 1)[0] ?? '';
  const isReplaced = shown === attributes.get('src') && shown !== src;
  if (isReplaced || PLACEHOLDER.test(shown)) attributes.delete('srcset');
  if (src) attributes.set('src', src);
  if (srcset) attributes.set('srcset', srcset);
  const sizes = [...attributes].find(([key, value]) => LAZY_SIZES.test(key) && value !== 'auto');
  if (sizes) attributes.set('sizes', sizes[1]);
  return writeStartTag(name, attributes) + rest;
}

/** Removes and returns the first such attribute that holds an address, and not a flag. */
function takeAddress(attributes: Attributes, names: RegExp): string | undefined {
  for (const [name, value] of attributes) {
    if (!names.test(name) || !/[./]/.test(value) || /^\s*data:/i.test(value)) continue;
    attributes.delete(name);
    return value.trim();
  }
  return undefined;
}

/** Leaves one image in `output`, where the `<noscript>` at `start` repeats the one beside it. */
function removeDuplicate(tokens: readonly HtmlToken[], start: number, output: string[]): void {
  const copy = neighbourOf(tokens, start, 1);
  const end = neighbourOf(tokens, copy, 1);
  if (!LAZY_ELEMENTS.has(tokens[copy]?.name ?? '') || tokens[end]?.name !== 'noscript') return;

  const images = [neighbourOf(tokens, start, -1), neighbourOf(tokens, end, 1)].filter(
    (index) => tokens[index]?.name === tokens[copy]?.name,
  );
  const srcAt = (index: number) => readStartTag(output[index] ?? '').attributes.get('src') ?? '';
  // An image service may serve the same file from another host, or with a query.
  const fileAt = (index: number) => srcAt(index).split('?', 1)[0]?.split('/').at(-1);
  const isRestored = (index: number) => output[index] !== tokens[index]?.source;
  const placeholder = images.find((index) => output[index] && PLACEHOLDER.test(srcAt(index)));

  if (images.some((index) => fileAt(index) === fileAt(copy))) output.fill('', start, end + 1);
  else if (placeholder !== undefined) output[placeholder] = output[start] = output[end] = '';
  else if (images.some(isRestored)) output.fill('', start, end + 1);
}

/** The index of the next token in that direction, past white space and the tags around an image. */
function neighbourOf(tokens: readonly HtmlToken[], from: number, step: 1 | -1): number {
  let index = from + step;
  while (WRAPPERS.has(tokens[index]?.name ?? '') || tokens[index]?.source.trim() === '')
    index += step;
  return index;
}
