import { loadableUrl } from '../../api/addresses.ts';
import { remotePlaceholder } from '../placeholder.ts';

/** Takes the server's sanitized HTML. What it would load from another host becomes a note. */
export function previewNodes(html: string): Node[] {
  // A document from DOMParser loads nothing.
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const source of body.querySelectorAll('picture > source, track')) source.remove();
  for (const media of body.querySelectorAll('img, video, audio, iframe')) {
    const address = (media.querySelector('source') ?? media).getAttribute('src') ?? '';
    const url = media.tagName === 'IFRAME' ? null : loadableUrl(address);
    const description =
      media.tagName === 'IMG' ? media.getAttribute('alt') || 'A picture' : 'A player';
    if (!url) media.replaceWith(remotePlaceholder(address, description));
    for (const name of ['src', 'srcset', 'sizes', 'poster']) media.removeAttribute(name);
    media.replaceChildren();
    if (url) media.setAttribute('src', url);
  }
  for (const link of body.querySelectorAll('a[href]:not([href^="#"])'))
    link.setAttribute('target', '_blank');
  for (const list of body.querySelectorAll('ul, ol, blockquote'))
    if (!list.hasAttribute('dir')) list.setAttribute('dir', 'auto');
  return [...body.childNodes];
}
