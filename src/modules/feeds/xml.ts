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

/** An element that contains `text`, escaped and without the characters that XML forbids. */
export function textElement(name: string, text: string, attributes: Attributes = {}): string {
  return `<${name}${attributeList(attributes)}>${escapeText(withoutControls(text))}</${name}>\n`;
}

/** `children` must be XML already. Null children are omitted. */
export function parentElement(
  name: string,
  children: readonly (string | null)[],
  attributes: Attributes = {},
): string {
  return `${startTag(name, attributes)}${children.join('')}</${name}>\n`;
}

function attributeList(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeAttribute(withoutControls(value))}"`)
    .join('');
}
