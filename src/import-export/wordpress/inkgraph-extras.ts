import { z } from 'zod';
import { CONTENT_FORMATS } from '../../domain/enums.ts';
import { parseJsonAs } from '../source/parse-json.ts';
import type { XmlElement } from '../source/xml-element.ts';

// Fields that WXR cannot express are stored as JSON in a custom element, which WordPress ignores.

const EXTRAS_ELEMENT = 'inkgraph:extras';
export const EXTRAS_NAMESPACE = 'xmlns:inkgraph="urn:inkgraph:wxr:1"';

const text = z.string().optional();
const date = z.coerce.date().optional();
const image = z.object({ url: z.string(), alt: text, caption: text }).optional();

const bodyExtras = z.object({
  key: z.guid(),
  content: z.string(),
  format: z.enum(CONTENT_FORMATS),
  createdAt: date,
  updatedAt: date,
});

/** `guest` is set only if it is too long for WordPress. */
export const commentExtras = bodyExtras.extend({
  guest: z.object({ name: z.string(), email: text, website: text }).optional(),
});

export const authorExtras = z.object({
  key: z.guid(),
  slug: text,
  bio: text,
  website: text,
  avatar: image,
  createdAt: date,
  updatedAt: date,
});
export const postExtras = bodyExtras.extend({
  slug: text,
  coverImage: image,
  formerSlugs: z.array(z.string()).optional(),
  publishedAt: date,
  formerPublishedAt: date,
  oldAddresses: z.array(z.string()),
});

/** Returns undefined if the element has no extras, or another program has made them invalid. */
export function readExtras<T>(element: XmlElement, schema: z.ZodType<T>): T | undefined {
  return parseJsonAs(element.field(EXTRAS_ELEMENT), schema);
}

/** Returns the extras element for the properties that `schema` names, escaped for use in XML. */
export function extrasField(item: object, schema: z.ZodObject): Record<string, string> {
  const extras = Object.entries(item).filter(([name]) => name in schema.shape);
  const json = JSON.stringify(Object.fromEntries(extras)).replace(
    /[<\uFFFE\uFFFF]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return { [EXTRAS_ELEMENT]: json };
}
