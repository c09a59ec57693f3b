import { stat } from 'node:fs/promises';
import { ExplainedError } from '../domain/errors.ts';
import type { BlogReader } from './blog-model.ts';
import { looksLikeDisqus, readDisqus } from './disqus/read-disqus.ts';
import { looksLikeGhost, readGhost } from './ghost/read-ghost.ts';
import { looksLikeJson, readJson } from './json/read-json.ts';
import { MARKDOWN_EXTENSION } from './markdown/content-files.ts';
import { hasFrontMatter } from './markdown/front-matter.ts';
import { readMarkdown } from './markdown/read-markdown.ts';
import { peekText } from './source/text-file.ts';
import { looksLikeWordPress, readWordPress } from './wordpress/read-wordpress.ts';

export { writeJson } from './json/write-json.ts';
export { writeMarkdown } from './markdown/write-markdown.ts';
export { writeWordPress } from './wordpress/write-wordpress.ts';

/** Formats are detected in this order. Front matter can be JSON, so Markdown comes last. */
const FORMATS = {
  json: { looksLike: looksLikeJson, read: readJson },
  ghost: { looksLike: looksLikeGhost, read: readGhost },
  wordpress: { looksLike: looksLikeWordPress, read: readWordPress },
  disqus: { looksLike: looksLikeDisqus, read: readDisqus },
  markdown: { looksLike: hasFrontMatter, read: readMarkdown },
};

export type ImportFormat = keyof typeof FORMATS;

/** Returns the reader for `format`, or else detects the format of the file or folder. */
export async function findReader(path: string, format?: ImportFormat): Promise<BlogReader> {
  if (format) return FORMATS[format].read;
  // An error is ignored here, because `peekText` explains why a path cannot be read.
  const stats = await stat(path).catch(() => null);
  if (stats?.isDirectory()) return readMarkdown;

  const head = await peekText(path);
  const found = Object.values(FORMATS).find(({ looksLike }) => looksLike(head));
  if (found) return found.read;
  if (MARKDOWN_EXTENSION.test(path)) return readMarkdown;
  throw new ExplainedError(
    `${path} does not look like an export of WordPress, Ghost, Disqus or Inkgraph, or like Markdown: check the file, or name its format with --format.`,
  );
}
