/** A framed note in a post's text, where a picture or a player cannot be shown. */
export function placeholder(tag: 'span' | 'div', text: string): HTMLElement {
  return Object.assign(document.createElement(tag), {
    className: 'placeholder',
    textContent: text,
  });
}

/** Stands in for a picture or a player on another host, which the admin does not call. */
export function remotePlaceholder(address: string, description: string): HTMLElement {
  const host = URL.parse(address)?.host || address;
  return placeholder('span', `${description} (shown from ${host} on the site)`);
}
