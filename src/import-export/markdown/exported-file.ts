import { posix } from 'node:path';
import { stringify } from 'yaml';
import { z } from 'zod';
import type { BlogAuthor, ExportedPost } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import { unlessEmpty } from '../unless-empty.ts';
import type { Document } from './documents.ts';
import { namedAuthor, type PostWithAuthors } from './generator-post.ts';
import { isMarkedDraft, publicStatus } from './publication.ts';

// Writes and reads a file of Inkgraph's Markdown export. Fields that generators understand are at
// the top level of the front matter, where a person may edit them. The rest are under `inkgraph`.

const text = z.string().optional();
const texts = z.array(z.string()).default([]);
const date = z.string().transform(parseDate).pipe(z.date()).optional();

const frontMatter = z.object({
  title: z.string(),
  slug: z.string(),
  date,
  lastmod: date,
  author: text,
  description: text,
  tags: texts,
  image: text,
  imageAlt: text,
  imageCaption: text,
  aliases: texts,
  markup: text,
  inkgraph: z.object({
    id: z.string(),
    kind: z.enum(['POST', 'PAGE']),
    created: date,
    trashed: date,
    author: z.object({ id: z.string(), name: z.string(), slug: text }).optional(),
    tags: z.array(z.object({ name: z.string(), slug: text })).default([]),
    formerSlugs: texts,
    exactContent: text,
  }),
});
type FrontMatter = z.output<typeof frontMatter>;

export function exportedFile(post: ExportedPost, author: BlogAuthor | undefined): string {
  const isDraft = post.status === 'DRAFT';
  const fields = {
    title: post.title,
    slug: post.slug,
    date: (isDraft ? post.formerPublishedAt : post.publishedAt)?.toISOString(),
    lastmod: post.updatedAt?.toISOString(),
    // Jekyll ignores `draft` and reads only `published`.
    ...(isDraft && { draft: true, published: false }),
    author: author?.name,
    description: post.customExcerpt,
    tags: unlessEmpty([...new Set(post.tags.map(({ name }) => name))]),
    image: post.coverImage?.url,
    imageAlt: post.coverImage?.alt,
    imageCaption: post.coverImage?.caption,
    aliases: unlessEmpty(post.oldAddresses),
    comments: post.commentsOpen,
    markup: post.format === 'HTML' ? 'html' : undefined,
    inkgraph: {
      id: post.key,
      kind: post.kind,
      created: post.createdAt?.toISOString(),
      trashed: post.trashedAt?.toISOString(),
      author: author && { id: author.key, name: author.name, slug: author.slug },
      tags: unlessEmpty(post.tags.map(({ name, slug }) => ({ name, slug }))),
      formerSlugs: unlessEmpty(post.formerSlugs ?? []),
      // Git, editors and the importer all change line ends, so a body with a CR is also kept here.
      exactContent: post.content.includes('\r') ? post.content : undefined,
    },
  };
  const yaml = stringify(fields, {
    defaultKeyType: 'PLAIN',
    defaultStringType: 'QUOTE_DOUBLE',
    doubleQuotedAsJSON: true,
    lineWidth: 0,
  });
  return `---\n${yaml}---\n\n${post.content}`;
}

/** Parses a file that `exportedFile` wrote. Returns undefined for any other file. */
export function parseExportedFile({ fields, body, path }: Document): PostWithAuthors | undefined {
  const file = frontMatter.safeParse(fields.data).data;
  if (!file) return undefined;
  const { exactContent, ...own } = file.inkgraph;
  const written = body.replace(/^\n/, '');
  const author = authorOf(file);
  // The address of a copy that `--media-dir` wrote is relative to this file.
  const cover = file.image?.startsWith('.')
    ? posix.join('/', posix.dirname(path), file.image)
    : file.image;
  return {
    authors: author ? [author] : [],
    post: {
      keepsLinks: true,
      type: 'post',
      key: own.id,
      kind: own.kind,
      title: file.title,
      slug: file.slug,
      content: exactContent?.replace(/\r\n?/g, '\n') === written ? exactContent : written,
      format: file.markup === 'html' ? 'HTML' : 'MARKDOWN',
      customExcerpt: file.description,
      coverImage:
        cover === undefined
          ? undefined
          : { url: cover, alt: file.imageAlt, caption: file.imageCaption },
      ...(isMarkedDraft(fields)
        ? { status: 'DRAFT', formerPublishedAt: file.date }
        : { status: publicStatus(file.date), publishedAt: file.date }),
      createdAt: own.created,
      trashedAt: own.trashed,
      updatedAt: file.lastmod,
      authorKey: author?.key,
      tags: file.tags.map((name) => own.tags.find((tag) => tag.name === name) ?? { name }),
      commentsOpen: fields.flag('comments') ?? true,
      oldAddresses: file.aliases,
      formerSlugs: own.formerSlugs,
      comments: [],
    },
  };
}

function authorOf({ author: name, inkgraph }: FrontMatter): BlogAuthor | undefined {
  if (name === undefined) return undefined;
  if (inkgraph.author?.name !== name) return namedAuthor(name);
  return { type: 'author', key: inkgraph.author.id, name, slug: inkgraph.author.slug };
}
