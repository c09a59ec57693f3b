import { escapeAttribute } from 'entities';
import { z } from 'zod';
import { withoutScriptedParts } from '../source/clean-html.ts';
import { convertCodeBlocks } from '../source/code-blocks.ts';
import { embed } from '../source/embed.ts';
import { restoreLazyImages } from '../source/lazy-images.ts';
import { addParagraphs } from '../source/paragraphs.ts';
import { parseJsonAs } from '../source/parse-json.ts';
import { embedBareAddresses } from './bare-addresses.ts';
import { convertShortcodes, copyWithinBudget, type BodyContext } from './convert-shortcodes.ts';
import { BLOCK_DELIMITER } from './wxr.ts';

const REUSABLE_BLOCK = /<!--\s+wp:block\s[^<>]*?"ref":(\d+)[^<>]*>/g;
const MORE = /<!--more(?:\s[^<>]*)?-->(?:\s*<!--noteaser-->)?/g;
const HIDDEN_BLOCK = /"blockVisibility":(?:false|\{"hideBlock":true)/;
const PAGE_BREAK = '<!--nextpage-->';
/** WordPress adds paragraphs to the text of these blocks, as it does to a classic post. */
const CLASSIC_BLOCKS = new Set(['freeform', 'shortcode']);
/** Reusable blocks can contain each other and themselves, so their expansion is limited. */
const MAX_REUSES = 200;

const footnotes = z.array(z.object({ id: z.string(), content: z.string() }));

/** Turns the stored text of a post into the HTML that WordPress would show for it. */
export function renderBody(stored: string, context: BodyContext): string {
  if (stored.includes(PAGE_BREAK)) context.warn('Its pages were joined into one');
  const text = stored.replaceAll(PAGE_BREAK, '\n\n').replace(MORE, '<!--more-->');
  const html = text.includes('<!-- wp:')
    ? renderBlocks(withReusableBlocks(text, context), context)
    : addParagraphs(expand(text, context));
  return withoutScriptedParts(html, context.warn);
}

function expand(text: string, context: BodyContext, blockJson?: string): string {
  // Shortcodes come first, because the markup in a `[code]` shortcode is only text.
  const html = convertCodeBlocks(convertShortcodes(text, context), blockJson);
  return embedBareAddresses(restoreLazyImages(html));
}

function withReusableBlocks(text: string, context: BodyContext): string {
  let reuses = 0;
  const insert = (source: string, ancestorIds: readonly string[]): string =>
    source.replace(REUSABLE_BLOCK, (delimiter, id: string) => {
      const block = context.site.reusableBlocks.get(id);
      if (block === undefined || ancestorIds.includes(id) || ++reuses > MAX_REUSES)
        return delimiter;
      return insert(copyWithinBudget(block, context), [...ancestorIds, id]);
    });
  return insert(text, []);
}

function renderBlocks(text: string, context: BodyContext): string {
  const output: string[] = [];
  const open: { name: string; attributes: string; isHidden: boolean }[] = [];
  let position = 0;
  const renderUpTo = (end: number) => {
    const block = open.at(-1);
    if (block?.isHidden) return;
    const html = expand(text.slice(position, end), context, block?.attributes);
    const isClassic = CLASSIC_BLOCKS.has(block?.name ?? 'freeform') && !/<p[\s>]/i.test(html);
    if (html.trim() !== '') output.push(isClassic ? addParagraphs(html) : html.trim());
  };

  for (const delimiter of text.matchAll(BLOCK_DELIMITER)) {
    const [source, isClosing, name = '', attributes = '', isEmpty] = delimiter;
    renderUpTo(delimiter.index);
    position = delimiter.index + source.length;
    if (HIDDEN_BLOCK.test(attributes)) context.warn('A block that was hidden was left out', name);
    const isHidden = HIDDEN_BLOCK.test(attributes) || open.at(-1)?.isHidden === true;
    if (isClosing) open.pop();
    else if (!isEmpty) open.push({ name, attributes, isHidden });
    else if (!isHidden) output.push(renderEmptyBlock(name, attributes, context));
  }
  renderUpTo(text.length);
  return output.filter((html) => html !== '').join('\n');
}

/** A block without content is dynamic: WordPress renders it each time it shows the post. */
function renderEmptyBlock(name: string, attributes: string, context: BodyContext): string {
  if (name === 'footnotes') {
    const notes = parseJsonAs(context.footnotes, footnotes)?.map(
      ({ id, content }) => `<li id="${escapeAttribute(id)}">${content}</li>`,
    );
    if (notes) return copyWithinBudget(`<ol class="footnotes">${notes.join('')}</ol>`, context);
  }
  if (/^(?:core-)?embed\b/.test(name)) {
    const block = parseJsonAs(attributes, z.object({ url: z.httpUrl() }));
    if (block) return `<p>${embed(block.url)}</p>`;
  }
  context.warn('A block that only WordPress can fill was left out', name);
  return '';
}
