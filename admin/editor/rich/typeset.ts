/** Draws a formula into an element. The library that does so loads at the first one. */
export function typeset(element: HTMLElement, tex: string, { isBlock = false } = {}): void {
  element.dataset.tex = tex;
  if (!element.firstChild) element.textContent = tex;
  import('temml')
    .then(({ default: temml }) => {
      if (element.dataset.tex !== tex) return;
      temml.render(tex, element, { displayMode: isBlock, throwOnError: true, maxExpand: 200 });
    })
    .catch(() => {
      // A formula is often incomplete while it is typed, and its source shows it best.
      element.textContent = tex;
    });
}
