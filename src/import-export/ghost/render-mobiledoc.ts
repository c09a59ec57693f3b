import { z } from 'zod';
import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import type { Warn } from '../blog-model.ts';
import { renderCard } from './cards.ts';
import type { Body } from './ghost-body.ts';

// Mobiledoc 0.3 is made of tuples that refer to the lists of markups, atoms and cards by index.
const SECTION = { markup: 1, image: 2, list: 3, card: 10 } as const;
const ATOM_MARKER = 1;

const rest = z.unknown();
const tagName = z
  .string()
  .transform((name) => (/^[a-z][a-z\d]*$/i.test(name) ? name.toLowerCase() : 'div'));
/** A marker is [kind, markups opened before it, number closed after it, text or atom index]. */
const marker = z.tuple([z.int(), z.array(z.int()), z.int(), z.union([z.string(), z.int()])]);
const section = z.union([
  z.tuple([z.literal(SECTION.markup), tagName, z.array(marker)], rest),
  z.tuple([z.literal(SECTION.image), z.string()], rest),
  z.tuple([z.literal(SECTION.list), tagName, z.array(z.array(marker))], rest),
  z.tuple([z.literal(SECTION.card), z.int()], rest),
]);
const mobiledoc = z.object({
  markups: z.array(z.tuple([tagName, z.array(rest).optional()])).default([]),
  atoms: z.array(z.tuple([z.string(), z.string().catch('')], rest)).default([]),
  cards: z.array(z.tuple([z.string()], rest)).default([]),
  sections: z.array(rest),
});
type Mobiledoc = z.output<typeof mobiledoc>;

const markdownCard = z.tuple([
  z.enum(['markdown', 'card-markdown']),
  z.object({ markdown: z.string() }),
]);

/**
 * Renders the document of Ghost 1 to 5. A document that is a single Markdown card, as every
 * document was in Ghost 1, stays Markdown. Throws if `stored` is not a Mobiledoc document.
 */
export function renderMobiledoc(stored: unknown, warn: Warn): Body {
  const document = mobiledoc.parse(stored);
  const blocks = document.sections.map((each) => renderSection(each, document, warn));
  const visible = blocks.filter((html) => html !== '');

  const only = section.safeParse(document.sections[blocks.findIndex(Boolean)]).data;
  if (visible.length === 1 && only?.[0] === SECTION.card) {
    const card = markdownCard.safeParse(document.cards[only[1]]).data;
    if (card) return { content: card[1].markdown, format: 'MARKDOWN' };
  }
  return { content: visible.join(''), format: 'HTML' };
}

function renderSection(stored: unknown, document: Mobiledoc, warn: Warn): string {
  const parsed = section.safeParse(stored).data;
  switch (parsed?.[0]) {
    case SECTION.markup: {
      const tag = parsed[1] === 'aside' ? 'blockquote' : parsed[1];
      const inner = renderMarkers(parsed[2], document);
      return inner && `<${tag}>${inner}</${tag}>`;
    }
    case SECTION.image:
      return renderCard('image', { src: parsed[1] }, warn);
    case SECTION.list: {
      const items = parsed[2].map((markers) => `<li>${renderMarkers(markers, document)}</li>`);
      return `<${parsed[1]}>${items.join('')}</${parsed[1]}>`;
    }
    case SECTION.card: {
      const [name, fields] = document.cards[parsed[1]] ?? ['unknown'];
      return renderCard(name, fields, warn);
    }
    case undefined:
      warn('A damaged block is left out');
      return '';
  }
}

function renderMarkers(markers: z.output<typeof marker>[], document: Mobiledoc): string {
  let html = '';
  const closingTags: string[] = [];
  for (const [kind, opened, closed, value] of markers) {
    for (const index of opened) {
      const [tag, attributes = []] = document.markups[index] ?? ['span'];
      const href = attributes.includes('href') && attributes[attributes.indexOf('href') + 1];
      html += typeof href === 'string' ? `<${tag} href="${escapeAttribute(href)}">` : `<${tag}>`;
      closingTags.unshift(`</${tag}>`);
    }
    html += kind === ATOM_MARKER ? renderAtom(Number(value), document) : escapeText(String(value));
    html += closingTags.splice(0, closed).join('');
  }
  return html + closingTags.join('');
}

function renderAtom(index: number, document: Mobiledoc): string {
  const [name, text] = document.atoms[index] ?? ['unknown', ''];
  return name === 'soft-return' ? '<br>' : escapeText(text);
}
