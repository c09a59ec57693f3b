import type { Warn } from '../blog-model.ts';
import { replaceElements } from '../source/html-elements.ts';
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
  if (!SCRIPTED_CLASS.test(visible)) return visible;
  return replaceElements(visible, (element) => {
    if (element.hasClass('kg-signup-card')) warn(CARD_WARNINGS.unknown, 'signup');
    return SCRIPTED_CLASS.test(element.attribute('class') ?? '') ? '' : undefined;
  });
}
