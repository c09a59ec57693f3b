import { z } from 'zod';
import { escapeText } from '../../content/escape-html.ts';
import type { Warn } from '../blog-model.ts';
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
import { parseJsonAs } from '../source/parse-json.ts';

const text = z.string().optional().catch(undefined);
/** Substack's scripts draw a component from the JSON in its `data-attrs`. */
const componentData = z.object({
  url: text,
  canonical_url: text,
  name: text,
  title: text,
  full_text: text,
  language: text,
  persistentExpression: text,
  gallery: z
    .object({ images: z.array(z.object({ src: z.string() })), caption: text, alt: text })
    .optional()
    .catch(undefined),
});
type ComponentData = z.output<typeof componentData>;

/** The addresses of the buttons that subscribe, share or comment. Some are left for Substack to fill in. */
const SUBSTACK_ACTION =
  /^%%|\/(?:subscribe|comments|leaderboard)\b|[?&]action=share\b|substack\.com\/(?:app|refer)\b/;

/** The form that a post's address has when it is copied with "Share". */
const SHARED_LINK = /(?<=href=")https:\/\/open\.substack\.com\/pub\/([\w-]+)\/p\//g;

/** Converts a post's components to plain HTML, and leaves out those that only work on Substack. */
export function substackBody(html: string, warn: Warn): string {
  const converted = replaceElements(html, (element) => convert(element, warn));
  return cleanHtml(converted.replace(SHARED_LINK, 'https://$1.substack.com/p/'), warn).trim();
}

/** The address of the publication, which only its subscribe boxes name. */
export function publicationUrlIn(html: string): string | undefined {
  return /class="subscription-widget-wrap[^<>]{0,200}?(https?:\/\/[\w.-]+)\/subscribe/.exec(
    html,
  )?.[1];
}

function convert(element: SourceElement, warn: Warn): Replacement | undefined {
  const data = parseJsonAs(element.attribute('data-attrs'), componentData);
  const isButton = element.hasClass('button-wrapper', 'captioned-button-wrap');
  const target = isButton
    ? (element.find(({ name }) => name === 'a')?.attribute('href') ?? data?.url)
    : undefined;
  if (
    element.hasClass(
      'subscription-widget-wrap',
      'subscription-widget-wrap-editor',
      'subscribe-widget',
    ) ||
    SUBSTACK_ACTION.test(target ?? '')
  ) {
    warn('A box or button to subscribe, share or comment was left out');
    return '';
  }
  if (element.hasClass('image-link-expand', 'paywall-jump')) return '';
  // The library makes its own sizes of a picture.
  if (element.name === 'source' && element.attribute('srcset')) return '';
  if (element.name === 'picture' || element.hasClass('captioned-image-container', 'image2-inset'))
    return UNWRAP;
  if (element.hasClass('footnote-anchor')) return `<sup>${simpleLink(element)}</sup>`;
  return data && element.name !== 'img' ? convertComponent(element, data, warn) : undefined;
}

function convertComponent(
  element: SourceElement,
  data: ComponentData,
  warn: Warn,
): Replacement | undefined {
  const { name, title, gallery, persistentExpression: formula, url = data.canonical_url } = data;
  const linked = (label: string) => (url ? link(url, label) : escapeText(label));
  if (element.hasClass('mention-wrap')) return linked(name ?? element.text);
  if (formula) return codeBlock(formula, 'math');
  const code = data.language && element.find((inner) => inner.name === 'pre');
  if (code) return codeBlock(code.text, data.language);
  if (gallery) {
    const pictures = gallery.images.map(({ src }) =>
      writeStartTag('img', Object.entries({ src, alt: gallery.alt ?? '' })),
    );
    return `<figure class="gallery">${pictures.join('')}${gallery.caption ? `<figcaption>${escapeText(gallery.caption)}</figcaption>` : ''}</figure>`;
  }
  if (data.full_text)
    return `<blockquote><p>${escapeText(data.full_text)}</p><p>${linked(name ?? url ?? '')}</p></blockquote>`;
  const isDrawn =
    element.text.trim() !== '' || element.find((inner) => /^(?:img|iframe)$/.test(inner.name));
  if (isDrawn || element.name === 'iframe') return undefined;
  if (url) return `<p>${title ? link(url, title) : embed(url)}</p>`;
  warn(
    'A part that only Substack can show, such as a poll or an uploaded video, was left out',
    element.attribute('class'),
  );
  return '';
}

function simpleLink(element: SourceElement): string {
  const attributes = ['id', 'href'].map((name): [string, string] => [
    name,
    element.attribute(name) ?? '',
  ]);
  return `${writeStartTag('a', attributes)}${escapeText(element.text)}</a>`;
}
