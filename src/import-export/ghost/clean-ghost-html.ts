import { parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { Warn } from '../blog-model.ts';
import { CARD_NOTES } from './cards.ts';

// Ghost cuts these out each time it serves a post, so the stored HTML of a public post still has them.
const GATED_BLOCK =
  /<!--\s*kg-gated-block:begin(.*?)-->([^]*?)(?:<!--\s*kg-gated-block:end\s*-->|$)/g;
const EMAIL_CARD = /<!--kg-card-begin: (email(?:-cta)?)-->[^]*?(?:<!--kg-card-end: \1-->|$)/g;
const PAYWALL = /<!--(?:members-only|kg-card-begin: paywall)-->/;

/** Parts that work only with Ghost's scripts, and would be left as stray text such as "0:00 / 1×". */
const SCRIPTED_CLASS =
  /\bkg-(?:audio-player|video-player-container|video-overlay|signup-card)(?![\w-])/;

/** Ghost's stored HTML without what the public did not see, or what works only with its scripts. */
export function tidyGhostHtml(html: string, warn: Warn): string {
  if (PAYWALL.test(html)) warn(CARD_NOTES.paywall);
  const visible = html
    .replace(GATED_BLOCK, (_block, audience: string, content: string) => {
      if (/\bnonMember:["']?true/.test(audience)) return content;
      warn(CARD_NOTES.notPublic);
      return '';
    })
    .replace(EMAIL_CARD, (_card, name: string) => {
      warn(CARD_NOTES.notPublic, name);
      return '';
    });
  return SCRIPTED_CLASS.test(visible) ? withoutScriptedParts(visible, warn) : visible;
}

function withoutScriptedParts(html: string, warn: Warn): string {
  let kept = '';
  let position = 0;
  const pending: Tree.ChildNode[] = parseFragment(html, {
    sourceCodeLocationInfo: true,
  }).childNodes.toReversed();

  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('tagName' in node)) continue;
    const classes = node.attrs.find(({ name }) => name === 'class')?.value ?? '';
    const place = node.sourceCodeLocation;
    if (place && place.startOffset >= position && SCRIPTED_CLASS.test(classes)) {
      if (classes.includes('kg-signup-card')) warn(CARD_NOTES.unknown, 'signup');
      kept += html.slice(position, place.startOffset);
      position = place.endOffset;
    } else {
      for (const child of node.childNodes.toReversed()) pending.push(child);
    }
  }
  return kept + html.slice(position);
}
