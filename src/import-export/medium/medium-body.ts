import { escapeText } from '../../content/escape-html.ts';
import { oneLine } from '../../content/one-line.ts';
import type { BlogImage, Warn } from '../blog-model.ts';
import { cleanHtml } from '../source/clean-html.ts';
import { codeBlock } from '../source/code-blocks.ts';
import { embed, link } from '../source/embed.ts';
import { writeStartTag } from '../source/html-attributes.ts';
import {
  type Replacement,
  replaceElements,
  type SourceElement,
  UNWRAP,
} from '../source/html-elements.ts';

interface MediumBody {
  readonly content: string;
  /** The heading with which the story began. */
  readonly heading?: string;
  readonly coverImage?: BlogImage;
}

/** The other attributes only serve Medium's editor and style sheet. */
const KEPT_ATTRIBUTES = ['href', 'src', 'alt', 'title', 'width', 'height', 'dir'];
const VOID_ELEMENTS = ['img', 'br', 'hr'];

/** Converts a story's body to plain HTML, without the title, subtitle and cover that stand above it. */
export function mediumBody(
  html: string,
  { title, subtitle }: { title: string; subtitle?: string },
  warn: Warn,
): MediumBody {
  let heading: string | undefined;
  let coverImage: BlogImage | undefined;
  let isAtTop = true;

  const content = replaceElements(html, (element) => {
    if (element.hasClass('section-divider')) return isAtTop ? '' : '<hr>';
    if (!element.hasClass('graf')) return simplify(element, html);
    const text = oneLineOf(element);
    const isTitle =
      element.hasClass('graf--title') || (text === title && /^h\d$/.test(element.name));
    if (isAtTop && heading === undefined && isTitle) {
      heading = text;
      return '';
    }
    if (
      isAtTop &&
      text === subtitle &&
      (element.hasClass('graf--subtitle') || element.name === 'h4')
    )
      return '';
    const featured = element.find((inner) => inner.attribute('data-is-featured') === 'true');
    const url = featured?.attribute('src');
    if (url && !coverImage) {
      coverImage = { url, alt: featured?.attribute('alt'), caption: text || undefined };
      // A theme shows the cover above the text, so it would appear twice in a row.
      if (isAtTop) return '';
    }
    isAtTop = false;
    return simplify(element, html);
  });
  // The older editor ended a block of code at each blank line.
  const joined = content
    .replace(/<\/code><\/pre>\s*<!--joined--><pre><code>/g, '\n\n')
    .replaceAll('<!--joined-->', '');
  return { heading, coverImage, content: cleanHtml(joined, warn).trim() };
}

/** Medium puts no-break and hair spaces into titles. */
export function oneLineOf(element: SourceElement | undefined): string {
  return oneLine(element?.text ?? '');
}

function simplify(element: SourceElement, body: string): Replacement | undefined {
  const { name } = element;
  if (name === 'pre') {
    const isContinued = element.hasClass('graf-after--pre') && !element.hasClass('graf--preV2');
    return (
      (isContinued ? '<!--joined-->' : '') +
      codeBlock(element.text, element.attribute('data-code-block-lang'))
    );
  }
  if (element.hasClass('graf--mixtapeEmbed')) {
    const href = element.find((inner) => inner.name === 'a')?.attribute('href') ?? '';
    const label = oneLineOf(element.find((inner) => inner.name === 'strong')) || href;
    const summary = oneLineOf(element.find((inner) => inner.name === 'em'));
    return `<p>${link(href, label)}${summary && `<br>${escapeText(summary)}`}</p>`;
  }
  // A script filled in a tweet, of which the export has only an empty link.
  const tweet = element.hasClass('twitter-tweet') && oneLineOf(element) === '';
  const href = tweet && element.find((inner) => inner.name === 'a')?.attribute('href');
  if (href) return `<p>${embed(href)}</p>`;
  if (name === 'section' || name === 'div' || name === 'span') return UNWRAP;
  if (name === 'script') return undefined;
  // Medium gives every paragraph an id. Only those that the story links to are kept.
  const isTarget =
    element.attribute('id') !== undefined &&
    /^h\d$/.test(name) &&
    body.includes(`#${element.attribute('id')}"`);
  const attributes = [...KEPT_ATTRIBUTES, ...(isTarget ? ['id'] : [])].flatMap(
    (key): [string, string][] => {
      const value = element.attribute(key);
      return value === undefined ? [] : [[key, value]];
    },
  );
  const startTag = writeStartTag(name, attributes);
  if (VOID_ELEMENTS.includes(name)) return startTag;
  return { startTag, endTag: `</${name}>${element.hasClass('graf') ? '\n' : ''}` };
}
