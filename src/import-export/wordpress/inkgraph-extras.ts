import { z } from 'zod';
import { CONTENT_FORMATS } from '../../domain/enums.ts';
import type { XmlElement } from '../source/xml-element.ts';
import { parseJsonAs } from './parse-json-as.ts';

// What WXR has no place for travels as JSON in one element of Inkgraph's own, which WordPress ignores.

export const EXTRAS_ELEMENT = 'inkgraph:extras';
export const EXTRAS_NAMESPACE = 'xmlns:inkgraph="urn:inkgraph:wxr:1"';

const date = z.coerce.date().optional();
const written = z.object({
  key: z.guid(),
  content: z.string(),
  format: z.enum(CONTENT_FORMATS),
  createdAt: date,
  updatedAt: date,
});

export const authorExtras = z.object({
  key: z.guid(),
  slug: z.string().optional(),
  bio: z.string().optional(),
  website: z.string().optional(),
  avatar: z.object({ url: z.string(), alt: z.string().optional() }).optional(),
  createdAt: date,
  updatedAt: date,
});
export const commentExtras = written;
export const postExtras = written.extend({
  publishedAt: date,
  formerPublishedAt: date,
  oldAddresses: z.array(z.string()),
});

/** An element's extras. Undefined if another program wrote it, or changed them beyond use. */
export function readExtras<T>(element: XmlElement, schema: z.ZodType<T>): T | undefined {
  return parseJsonAs(element.field(EXTRAS_ELEMENT), schema);
}

/** The JSON of those properties of a thing that the schema names, in characters that XML can hold. */
export function extrasJson(thing: object, schema: z.ZodObject): string {
  const extras = Object.entries(thing).filter(([name]) => name in schema.shape);
  return JSON.stringify(Object.fromEntries(extras)).replace(
    /[<\uFFFE\uFFFF]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
