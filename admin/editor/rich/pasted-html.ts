const BLOCKS = 'p, div, ul, ol, li, h1, h2, h3, h4, h5, h6, blockquote, pre';

/** Rewrites HTML from a page or a word processor, so that the editor's schema loses little of it. */
export function fitToMarkdown(html: string): { html: string; lacksPictures: boolean } {
  // What the editor itself has copied fits already.
  if (html.includes('data-pm-slice')) return { html, lacksPictures: false };
  const page = new DOMParser().parseFromString(html, 'text/html');
  function source(tag: 'span' | 'pre', text: string) {
    const element = page.createElement(tag);
    element.dataset.raw = '';
    element.textContent = text;
    return element;
  }

  for (const element of page.querySelectorAll('sub, sup, kbd')) {
    const { localName: tag, childNodes } = element;
    element.replaceWith(source('span', `<${tag}>`), ...childNodes, source('span', `</${tag}>`));
  }
  for (const player of page.querySelectorAll('iframe, video, audio'))
    player.replaceWith(source(player.closest('td, th') ? 'span' : 'pre', player.outerHTML));
  for (const code of page.querySelectorAll('pre > code[class*=language-]'))
    code.parentElement?.setAttribute(
      'data-label',
      /language-(\S*)/.exec(code.className)?.[1] ?? '',
    );
  for (const cell of page.querySelectorAll<HTMLTableCellElement>('td, th')) flatten(cell);

  const lacksPictures =
    page.querySelector('img:is([src^="data:"], [src^="blob:"], [src^="file:"])') !== null;
  return { html: page.body.outerHTML, lacksPictures };
}

/** A cell of Markdown has lines but no blocks, and spans one column. */
function flatten(cell: HTMLTableCellElement) {
  const page = cell.ownerDocument;
  for (const block of [...cell.querySelectorAll(BLOCKS)].reverse()) {
    const isFollowed = block.nextElementSibling ?? block.nextSibling?.textContent?.trim();
    block.replaceWith(...block.childNodes, ...(isFollowed ? [page.createElement('br')] : []));
  }
  for (let extra = cell.colSpan - 1; extra > 0; extra--) {
    const filler = page.createElement(cell.localName);
    filler.setAttribute('rowspan', String(cell.rowSpan));
    cell.after(filler);
  }
  cell.removeAttribute('colspan');
}
