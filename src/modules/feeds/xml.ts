import { escapeAttribute, escapeText } from '../../content/escape-html.ts';
import { withoutControls } from '../../content/without-controls.ts';

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

type Attributes = Readonly<Record<string, string>>;

export function startTag(name: string, attributes: Attributes = {}): string {
  return `<${name}${attributeList(attributes)}>\n`;
}

export function emptyElement(name: string, attributes: Attributes): string {
  return `<${name}${attributeList(attributes)}/>\n`;
}

/** An element that a parser reads back as `text`, less the characters that XML cannot hold. */
export function textElement(name: string, text: string, attributes: Attributes = {}): string {
  return `<${name}${attributeList(attributes)}>${escapeText(withoutControls(text))}</${name}>\n`;
}

/** `children` are XML already. Null stands for one that is left out. */
export function parentElement(name: string, children: readonly (string | null)[]): string {
  return `<${name}>\n${children.join('')}</${name}>\n`;
}

function attributeList(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeAttribute(withoutControls(value))}"`)
    .join('');
}
