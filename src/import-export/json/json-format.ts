import { z } from 'zod';

// Version 1 of Inkgraph's own format. Released files must open for ever, so nothing here is derived
// from the model or its enums. A new optional field fits this version; any other change needs the next.
// Each schema works both ways, and drops the fields that it does not name.

const FORMAT_NAME = 'inkgraph';
export const FORMAT_VERSION = 1;

const time = z.codec(z.iso.datetime({ offset: true }), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});
const key = z.string().min(1);
const contentFormat = z.enum(['MARKDOWN', 'HTML']);
const image = z.object({ url: z.string(), alt: z.string().optional() });

export const headerRecord = z.object({
  format: z.literal(FORMAT_NAME),
  version: z.int().positive(),
});

/** For whoever reads the file. An import leaves the site's settings alone. */
export const siteRecord = z.object({
  title: z.string(),
  description: z.string(),
  url: z.string(),
  language: z.string(),
});

export const authorRecord = z.object({
  key,
  name: z.string(),
  slug: z.string().optional(),
  email: z.string().optional(),
  bio: z.string().optional(),
  website: z.string().optional(),
  avatar: image.optional(),
  role: z.enum(['MEMBER', 'WRITER', 'EDITOR', 'ADMIN']).optional(),
  createdAt: time.optional(),
  updatedAt: time.optional(),
});

const revisionRecord = z.object({
  version: z.int().positive(),
  title: z.string(),
  content: z.string(),
  format: contentFormat,
  createdAt: time,
  editorKey: key.optional(),
});

const commentRecord = z.object({
  key,
  parentKey: key.optional(),
  content: z.string(),
  format: contentFormat,
  status: z.enum(['PENDING', 'APPROVED', 'SPAM', 'DELETED']),
  createdAt: time.optional(),
  updatedAt: time.optional(),
  authorKey: key.optional(),
  guest: z
    .object({ name: z.string(), email: z.string().optional(), website: z.string().optional() })
    .optional(),
});

export const postRecord = z.object({
  key,
  kind: z.enum(['POST', 'PAGE']),
  title: z.string(),
  slug: z.string(),
  status: z.enum(['DRAFT', 'SCHEDULED', 'PUBLISHED']),
  publishedAt: time.optional(),
  formerPublishedAt: time.optional(),
  lastPublicSlug: z.string().nullish(),
  createdAt: time.optional(),
  updatedAt: time.optional(),
  authorKey: key.optional(),
  tags: listOf(z.object({ name: z.string(), slug: z.string().optional() })),
  customExcerpt: z.string().optional(),
  coverImage: image.optional(),
  commentsOpen: z.boolean(),
  oldAddresses: listOf(z.string()),
  formerSlugs: listOf(z.string()).optional(),
  format: contentFormat,
  content: z.string(),
  revisions: listOf(revisionRecord).optional(),
  comments: listOf(commentRecord),
});

/**
 * The fixed lines of a file as it is written. Between them stands one record a line, which lets a file
 * of any size be read as a stream.
 */
export const LAYOUT = {
  start: `{"format":"${FORMAT_NAME}","version":${FORMAT_VERSION},"site":`,
  beforeAuthors: ',"authors":[',
  beforePosts: '],"posts":[',
  end: ']}',
} as const;

function listOf<Item extends z.ZodType>(item: Item) {
  return z.array(item).readonly();
}
