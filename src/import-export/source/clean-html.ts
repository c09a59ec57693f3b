import { isHidden } from '../../content/inline-styles.ts';
import type { Warn } from '../blog-model.ts';
import { convertCodeBlocks } from './code-blocks.ts';
import { link } from './embed.ts';
import { readStartTag, writeStartTag } from './html-attributes.ts';
import { type Replacement, replaceElements, type SourceElement } from './html-elements.ts';
import { restoreLazyImages } from './lazy-images.ts';

const MAY_NEED_CLEANING = /<(?:form|script)\b|background|display\s*:\s*none|\shidden[\s=>]/i;
const BACKGROUND = /background(?:-image)?\s*:[^;]{0,200}?url\(\s*["']?((?!data:)[^"')\s]+)/i;
const GIST = /^(?:https?:)?\/\/(gist\.github\.com\/[\w/-]+)\.js/;

/** Converts the markup that needed the old site's plugins, scripts or style sheets. */
export function cleanHtml(html: string, warn: Warn): string {
  return withoutScriptedParts(restoreLazyImages(convertCodeBlocks(html)), warn);
}

/** Removes forms, turns a gist's script into a link, and turns a background into a picture. */
export function withoutScriptedParts(html: string, warn: Warn): string {
  if (!MAY_NEED_CLEANING.test(html)) return html;
  return replaceElements(html, (element) => {
    // Without its end tag, a form would take the rest of the post with it.
    if (element.name === 'form' && element.location?.endTag) {
      warn('A form was left out, with its labels and buttons', element.attribute('action'));
      return '';
    }
    if (element.name === 'script') return convertScript(element, warn);
    if (isHidden((name) => element.attribute(name)) && element.text.trim() !== '') {
      warn('Text that was hidden is kept in the source, but is not shown');
    }
    return backgroundAsPicture(element, html);
  });
}

function convertScript(script: SourceElement, warn: Warn): string | undefined {
  const source = script.attribute('src');
  const gist = GIST.exec(source ?? '')?.[1];
  if (gist) return link(`https://${gist}`);
  if (source ?? script.text.trim()) warn('A script is not run', source);
  return undefined;
}

function backgroundAsPicture(element: SourceElement, html: string): Replacement | undefined {
  const address = BACKGROUND.exec(element.attribute('style') ?? '')?.[1];
  if (address === undefined || !/^(?:div|section|figure|header)$/.test(element.name)) return;
  const { startOffset, endOffset } = element.location?.startTag ?? {};
  const { attributes } = readStartTag(html.slice(startOffset, endOffset));
  attributes.set('style', attributes.get('style')?.replace(/background[^;]*;?/gi, '') ?? '');
  // A block may have its picture both as a background and as an element.
  const hasPicture = element.find((inner) => inner.attribute('src') === address);
  const picture = writeStartTag('img', Object.entries({ src: address, alt: '' }));
  return {
    startTag: writeStartTag(element.name, attributes) + (hasPicture ? '' : picture),
    endTag: `</${element.name}>`,
  };
}
