const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

const toEntity = (character: string) => ENTITIES[character] ?? character;

/** Makes text safe between tags. */
export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, toEntity);
}

/** Makes text safe inside a double-quoted attribute. */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"]/g, toEntity);
}
