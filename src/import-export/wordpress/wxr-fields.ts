// Writes the fields of WXR, within the limits of WordPress's database.
import { hash } from 'node:crypto';
import { withoutControls } from '../../content/without-controls.ts';
import { TimeZone } from '../../domain/time-zone.ts';

export type Fields = Readonly<Record<string, string | number | undefined>>;

const NO_DATE = '0000-00-00 00:00:00';
const UTC = new TimeZone('UTC');
const MAX_SLUG_LENGTH = 200;

export function metaXml(key: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  return `<wp:postmeta>\n${fieldsXml({ 'wp:meta_key': key, 'wp:meta_value': value })}</wp:postmeta>\n`;
}

export function fieldsXml(fields: Fields): string {
  const lines = Object.entries(fields).map(([name, value = '']) => {
    const text = typeof value === 'number' || value === '' ? value : cdata(value);
    return `<${name}>${text}</${name}>\n`;
  });
  return lines.join('');
}

/** WordPress's fallback parser finds an author or a term only on a single line. */
export function oneLineRecord(name: string, fields: Fields): string {
  return `<${name}>${fieldsXml(fields).replace(/(?<=<\/[\w:]+>)\n/g, '')}</${name}>\n`;
}

export function cdata(text: string): string {
  return `<![CDATA[${withoutControls(text).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

export function timestamp(date: Date | undefined, zone = UTC): string {
  return date ? zone.localTime(date).replace('T', ' ') : NO_DATE;
}

export function encodeSlug(slug: string): string {
  return encodeURIComponent(slug.toWellFormed()).replace(/%../g, (byte) => byte.toLowerCase());
}

/** Encodes a slug. One that is then too long is cut between letters, and ends with a digest of the whole. */
export function wordPressSlug(slug: string): string {
  if (encodeSlug(slug).length <= MAX_SLUG_LENGTH) return encodeSlug(slug);
  const ending = `-${hash('sha256', slug).slice(0, 6)}`;
  let start = '';
  for (const letter of slug.match(/\P{M}\p{M}*/gu) ?? []) {
    if ((start + encodeSlug(letter) + ending).length > MAX_SLUG_LENGTH) break;
    start += encodeSlug(letter);
  }
  return start.replace(/-+$/, '') + ending;
}
