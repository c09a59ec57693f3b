import { parseFragment } from 'parse5';
import type { Warn } from '../blog-model.ts';
import { CARD_WARNINGS } from './cards.ts';

// Ghost removes these only when it serves a post, so a public post's stored HTML still has them.
const GATED_BLOCK =
  /<!--\s*kg-gated-block:begin(.*?)-->([^]*?)(?:<!--\s*kg-gated-block:end\s*-->|$)/g;
const EMAIL_CARD = /<!--kg-card-begin: (email(?:-cta)?)-->[^]*?(?:<!--kg-card-end: \1-->|$)/g;
const PAYWALL = /<!--(?:members-only|kg-card-begin: paywall)-->/;

/** These elements need Ghost's scripts. Without them, stray text such as "0:00 / 1×" shows. */
const SCRIPTED_CLASS =
  /\bkg-(?:audio-player|video-player-container|video-overlay|signup-card)(?![\w-])/;

/** Removes from Ghost's stored HTML the parts that were not public or need Ghost's scripts. */
export function cleanGhostHtml(html: string, warn: Warn): string {
  if (PAYWALL.test(html)) warn(CARD_WARNINGS.paywall);
  const visible = html
    .replace(GATED_BLOCK, (_block, audience: string, content: string) => {
      if (/\bnonMember:["']?true/.test(audience)) return content;
      warn(CARD_WARNINGS.notPublic);
      return '';
    })
    .replace(EMAIL_CARD, (_card, name: string) => {
      warn(CARD_WARNINGS.notPublic, name);
      return '';
    });
  return SCRIPTED_CLASS.test(visible) ? withoutScriptedParts(visible, warn) : visible;
}

function withoutScriptedParts(html: string, warn: Warn): string {
  let kept = '';
  let position = 0;
  const fragment = parseFragment(html, { sourceCodeLocationInfo: true });
  const pending = fragment.childNodes.toReversed();

  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('tagName' in node)) continue;
    const classes = node.attrs.find(({ name }) => name === 'class')?.value ?? '';
    const location = node.sourceCodeLocation;
    if (location && location.startOffset >= position && SCRIPTED_CLASS.test(classes)) {
      if (classes.includes('kg-signup-card')) warn(CARD_WARNINGS.unknown, 'signup');
      kept += html.slice(position, location.startOffset);
      position = location.endOffset;
    } else {
      for (const child of node.childNodes.toReversed()) pending.push(child);
    }
  }
  return kept + html.slice(position);
}
