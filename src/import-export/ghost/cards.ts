import MarkdownIt from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { z } from 'zod';
import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import type { Warn } from '../blog-model.ts';
import { link, player } from '../source/embed.ts';

export const CARD_WARNINGS = {
  notPublic: 'A part that only members or e-mail readers saw is left out',
  paywall: 'Its paywall is not kept: the text after it is part of the post',
  unknown: 'A card that cannot be converted is left out',
} as const;

const text = z.string().catch('');
const picture = z.object({ src: text, alt: text, title: text, href: text, caption: text });

/** The fields of every kind of card. Mobiledoc and Lexical use the same names. */
const cardFields = picture.extend({
  markdown: text,
  html: text,
  code: text,
  language: text,
  url: text,
  images: z.array(picture).catch([]),
  metadata: z.object({ title: text, description: text }).optional().catch(undefined),
  calloutEmoji: text,
  calloutText: text,
  heading: text,
  content: text,
  header: text,
  subheader: text,
  backgroundImageSrc: text,
  textValue: text,
  imageUrl: text,
  buttonText: text,
  buttonUrl: text,
  buttonEnabled: z.boolean().catch(true),
  showButton: z.boolean().catch(true),
  thumbnailSrc: text,
  customThumbnailSrc: text,
  fileTitle: text,
  fileName: text,
  fileCaption: text,
  productImageSrc: text,
  productTitle: text,
  productDescription: text,
  productButton: text,
  productButtonEnabled: z.boolean().catch(true),
  productUrl: text,
  visibility: z
    .object({
      web: z.object({ nonMember: z.boolean().nullish() }).nullish(),
      showOnWeb: z.boolean().nullish(),
      emailOnly: z.boolean().nullish(),
    })
    .nullish()
    .catch({ showOnWeb: false }),
});
type Card = z.output<typeof cardFields>;

// Ghost's Markdown turns every line end in the source into a line break.
const markdown = new MarkdownIt({ html: true, breaks: true, linkify: true }).use(footnotes);

// Captions, headings and descriptions are stored as HTML, so they are inserted without escaping.
const RENDERERS = new Map(
  Object.entries<(card: Card) => string>({
    markdown: (card) => markdown.render(card.markdown),
    html: (card) => card.html,
    hr: () => '<hr>',
    code: (card) => (card.caption ? figure(codeBlock(card), card) : codeBlock(card)),
    image: (card) => figure(linkedImage(card), card),
    gallery: (card) => figure(card.images.map(linkedImage).join(''), card),
    embed: (card) => figure(embed(card), card),
    bookmark: (card) =>
      figure(
        linkParagraph(card.url, card.metadata?.title || card.url) +
          wrap('p', escapeText(card.metadata?.description ?? '')),
        card,
      ),
    callout: (card) =>
      wrap('blockquote', `${escapeText(card.calloutEmoji)} ${card.calloutText}`.trim()),
    toggle: (card) => wrap('details', wrap('summary', card.heading) + card.content),
    button,
    header: (card) =>
      image(card.backgroundImageSrc) +
      wrap('h2', card.header) +
      wrap('p', card.subheader) +
      button(card),
    'call-to-action': (card) => image(card.imageUrl) + card.textValue + button(card),
    audio: (card) =>
      figure(card.src && player('audio', card.src), { caption: escapeText(card.title) }),
    video: (card) => {
      const poster = card.customThumbnailSrc || card.thumbnailSrc;
      return figure(card.src && player('video', card.src, poster), card);
    },
    file: (card) =>
      linkParagraph(card.src, card.fileTitle || card.fileName || card.src) +
      wrap('p', escapeText(card.fileCaption)),
    product: (card) =>
      image(card.productImageSrc) +
      wrap('h4', card.productTitle) +
      wrap('div', card.productDescription) +
      (card.productButtonEnabled ? linkParagraph(card.productUrl, card.productButton) : ''),
  }),
);

const CARD_ALIASES = new Map([
  ['codeblock', 'code'],
  ['horizontalrule', 'hr'],
]);

/** Renders an editor card as plain HTML. Warns and returns '' for a card that is left out. */
export function renderCard(type: string, fields: unknown, warn: Warn): string {
  // Ghost 1 puts `card-` before each name.
  const name = CARD_ALIASES.get(type) ?? type.replace(/^card-/, '');
  const card = cardFields.safeParse(fields ?? {}).data;
  const render = RENDERERS.get(name);
  if (name === 'paywall') warn(CARD_WARNINGS.paywall);
  else if (name.startsWith('email') || (card && !isPublic(card)))
    warn(CARD_WARNINGS.notPublic, name);
  else if (card && render) return render(card);
  else warn(CARD_WARNINGS.unknown, name);
  return '';
}

function isPublic({ visibility }: Card): boolean {
  return visibility?.web?.nonMember ?? (visibility?.showOnWeb !== false && !visibility?.emailOnly);
}

function wrap(tag: string, html: string): string {
  return html === '' ? '' : `<${tag}>${html}</${tag}>`;
}

function attribute(name: string, value: string): string {
  return value === '' ? '' : ` ${name}="${escapeAttribute(value)}"`;
}

function figure(html: string, { caption }: { caption: string }): string {
  return html === '' ? '' : wrap('figure', html + wrap('figcaption', caption));
}

function image(src: string, alt = '', title = ''): string {
  if (src === '') return '';
  return `<img${attribute('src', src)} alt="${escapeAttribute(alt)}"${attribute('title', title)}>`;
}

function linkedImage({ src, alt, title, href }: z.output<typeof picture>): string {
  const html = image(src, alt, title);
  return href === '' ? html : `<a${attribute('href', href)}>${html}</a>`;
}

function linkParagraph(url: string, label: string): string {
  return url && label && `<p>${link(url, label)}</p>`;
}

function button(card: Card): string {
  const isShown = card.buttonEnabled && card.showButton;
  return isShown ? linkParagraph(card.buttonUrl, card.buttonText) : '';
}

function codeBlock({ code, language }: Card): string {
  return `<pre><code${attribute('class', language && `language-${language}`)}>${escapeText(code)}</code></pre>`;
}

/** The sanitizer removes scripts and frames other than video players, so a link is added. */
function embed({ html, url }: Card): string {
  const isVideo = /<iframe[^>]+(?:youtube(?:-nocookie)?|vimeo)\.com\//.test(html);
  return isVideo ? html : html + linkParagraph(url, url);
}
