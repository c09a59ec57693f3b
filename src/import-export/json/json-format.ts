import { z } from 'zod';
import type { SiteChanges } from '../../domain/site-settings.ts';
import { UPLOAD_KEY } from '../../domain/upload-address.ts';
import type {
  BlogAuthor,
  BlogComment,
  BlogGuest,
  BlogMenuItem,
  BlogPost,
  BlogRecipient,
  BlogRevision,
  BlogSeo,
  BlogSite,
  BlogUpload,
  DeclaredTag,
  ImportHint,
} from '../blog-model.ts';

// Version 1 of Inkgraph's own format. Released files must open forever, so the schemas are checked
// against the model but never derived from it. A new optional field fits this version, and any
// other change needs a new version. Each schema both decodes and encodes, and drops unnamed fields.

const FORMAT_NAME = 'inkgraph';
export const FORMAT_VERSION = 1;

/** A schema for every field of `Item`. An optional field stays optional, so older files open. */
type SchemasFor<Item> = {
  [Name in Exclude<keyof Item, 'type' | ImportHint>]: z.ZodType<Item[Name]> &
    (undefined extends Item[Name] ? z.ZodOptional : unknown);
};

const time = z.codec(z.iso.datetime({ offset: true }), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});
const key = z.string().min(1);
const contentFormat = z.enum(['MARKDOWN', 'HTML']);
const image = z.object({
  url: z.string(),
  alt: z.string().optional(),
  caption: z.string().optional(),
});

export const headerRecord = z.object({
  format: z.literal(FORMAT_NAME),
  version: z.int().positive(),
});

const taxonomy = z.enum(['TAG', 'CATEGORY']);
const siteImage = z.object({
  url: z.string(),
  alt: z.string().nullish(),
  caption: z.string().nullish(),
});

const digest = z.string().regex(/^[\da-f]{64}$/);
const uploadRecord = z.object({
  key: z.string().regex(UPLOAD_KEY),
  path: z.string(),
  digest: digest.optional(),
  sentDigest: digest.optional(),
  fileName: z.string(),
  alt: z.string().optional(),
  caption: z.string().optional(),
  createdAt: time.optional(),
  updatedAt: time.optional(),
  uploaderKey: key.optional(),
} satisfies SchemasFor<BlogUpload>);

const tagRecord = z.object({
  name: z.string(),
  slug: z.string(),
  taxonomy: taxonomy.optional(),
  parentSlug: z.string().optional(),
  description: z.string().optional(),
  image: image.optional(),
  isKept: z.boolean().optional(),
  formerSlugs: listOf(z.object({ slug: z.string(), taxonomy })).optional(),
} satisfies SchemasFor<DeclaredTag>);

const linkRecord = z.object({
  label: z.string(),
  url: z.string().optional(),
  postKey: key.optional(),
  tagSlug: z.string().optional(),
} satisfies SchemasFor<Omit<BlogMenuItem, 'children'>>);
const withChildren = <Child extends z.ZodType>(child: Child) =>
  linkRecord.extend({ children: listOf(child).optional() });
const menuRecord = z.object({
  name: z.string(),
  items: listOf(withChildren(withChildren(linkRecord))),
});

const spamExample = z.codec(
  z.base64(),
  z.custom<Buffer>((value) => Buffer.isBuffer(value)),
  {
    decode: (text) => Buffer.from(text, 'base64'),
    encode: (bytes) => bytes.toString('base64'),
  },
);

const recipientRecord = z.object({
  email: z.string(),
  confirmedAt: time,
} satisfies SchemasFor<BlogRecipient>);

/** Holds everything but authors and posts. Release 0.2 ignores it, and so can read newer files. */
export const siteRecord = z.object({
  title: z.string().optional(),
  description: z.string().optional(),
  url: z.string().optional(),
  language: z.string().optional(),
  timeZone: z.string().optional(),
  logo: siteImage.nullish(),
  icon: siteImage.nullish(),
  postPath: z.string().optional(),
  pagePath: z.string().optional(),
  tagPath: z.string().optional(),
  categoryPath: z.string().optional(),
  authorPath: z.string().optional(),
  previewPath: z.string().nullish(),
  signUpOpen: z.boolean().optional(),
  moderation: z.enum(['NONE', 'NEWCOMERS', 'ALL']).optional(),
  addressHistory: listOf(
    z.object({
      kind: z.enum(['POST', 'PAGE', 'TAG', 'CATEGORY', 'AUTHOR', 'TIME_ZONE']),
      value: z.string(),
    }),
  ).optional(),
  tags: listOf(tagRecord).optional(),
  menus: listOf(menuRecord).optional(),
  redirects: listOf(
    z.object({ from: z.string(), to: z.string(), permanent: z.boolean() }),
  ).optional(),
  uploads: listOf(uploadRecord).optional(),
  blockList: listOf(z.string()).optional(),
  spamExamples: listOf(spamExample).optional(),
  mailRecipients: listOf(recipientRecord).optional(),
} satisfies SchemasFor<SiteChanges & Omit<BlogSite, 'settings'>>);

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
  formerSlugs: listOf(z.string()).optional(),
} satisfies SchemasFor<BlogAuthor>);

const revisionRecord = z.object({
  version: z.int().positive(),
  title: z.string(),
  content: z.string(),
  format: contentFormat,
  createdAt: time,
  editorKey: key.optional(),
  isAutosave: z.boolean().optional(),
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
  moderationReason: z.string().optional(),
  isCaught: z.boolean().optional(),
  spamSince: time.optional(),
  notifyOfReplies: z.boolean().optional(),
} satisfies SchemasFor<BlogComment>);

const seoRecord = z.object({
  title: z.string().optional(),
  description: z.string().optional(),
  canonicalUrl: z.string().optional(),
  image: image.optional(),
  noIndex: z.boolean().optional(),
} satisfies SchemasFor<BlogSeo>);

const postFields = z.object({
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
  coauthorKeys: listOf(key).optional(),
  featured: z.boolean().optional(),
  trashedAt: time.optional(),
  tags: listOf(
    z.object({ name: z.string(), slug: z.string().optional(), taxonomy: taxonomy.optional() }),
  ),
  customExcerpt: z.string().optional(),
  coverImage: image.optional(),
  customSeo: seoRecord.optional(),
  customLanguage: z.string().optional(),
  customFields: listOf(z.object({ name: z.string(), value: z.string() })).optional(),
  commentsOpen: z.boolean(),
  oldAddresses: listOf(z.string()),
  formerSlugs: listOf(z.string()).optional(),
  formerDates: listOf(time).optional(),
  format: contentFormat,
  content: z.string(),
  revisions: listOf(revisionRecord).optional(),
  comments: listOf(commentRecord),
} satisfies SchemasFor<Omit<BlogPost, 'workingCopy'> & { slug: string }>);

export const postRecord = postFields.extend({
  workingCopy: postFields.extend({ baseVersion: z.int32().positive() }).optional(),
});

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
