import { z } from 'zod';
import type { BlogAuthor, BlogComment, BlogGuest, BlogPost, BlogRevision } from '../blog-model.ts';

// Version 1 of Inkgraph's own format. Released files must open forever, so the schemas are checked
// against the model but never derived from it. A new optional field fits this version, and any
// other change needs a new version. Each schema both decodes and encodes, and drops unnamed fields.

const FORMAT_NAME = 'inkgraph';
export const FORMAT_VERSION = 1;

/** A schema for every field of `Item`. An optional field stays optional, so older files open. */
type SchemasFor<Item> = {
  [Name in Exclude<keyof Item, 'type'>]: z.ZodType<Item[Name]> &
    (undefined extends Item[Name] ? z.ZodOptional : unknown);
};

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

/** The site's settings are only informative. An import does not apply them. */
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
} satisfies SchemasFor<BlogAuthor>);

const revisionRecord = z.object({
  version: z.int().positive(),
  title: z.string(),
  content: z.string(),
  format: contentFormat,
  createdAt: time,
  editorKey: key.optional(),
} satisfies SchemasFor<BlogRevision>);

const guestRecord = z.object({
  name: z.string(),
  email: z.string().optional(),
  website: z.string().optional(),
} satisfies SchemasFor<BlogGuest>);

const commentRecord = z.object({
  key,
  parentKey: key.optional(),
  content: z.string(),
  format: contentFormat,
  status: z.enum(['PENDING', 'APPROVED', 'SPAM', 'DELETED']),
  createdAt: time.optional(),
  updatedAt: time.optional(),
  authorKey: key.optional(),
  guest: guestRecord.optional(),
} satisfies SchemasFor<BlogComment>);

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
} satisfies SchemasFor<BlogPost & { slug: string }>);

/** The fixed lines of a file. Each record has a line between them, so files can be streamed. */
export const LAYOUT = {
  start: `{"format":"${FORMAT_NAME}","version":${FORMAT_VERSION},"site":`,
  beforeAuthors: ',"authors":[',
  beforePosts: '],"posts":[',
  end: ']}',
} as const;

function listOf<Item extends z.ZodType>(item: Item) {
  return z.array(item).readonly();
}
