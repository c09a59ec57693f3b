import { relative, resolve, sep } from 'node:path';
import { ExplainedError } from '../domain/errors.ts';
import type { BlogReader } from './blog-model.ts';
import { BLOGGER_FILE, looksLikeBlogger, readBlogger } from './blogger/read-blogger.ts';
import { looksLikeDisqus, readDisqus } from './disqus/read-disqus.ts';
import { looksLikeGhost, readGhost } from './ghost/read-ghost.ts';
import { looksLikeRedirects } from './ghost/redirects.ts';
import { looksLikeJson, readJson } from './json/read-json.ts';
import { isMarkdownFolder, MARKDOWN_EXTENSION } from './markdown/content-files.ts';
import { hasFrontMatter } from './markdown/front-matter.ts';
import { readMarkdown } from './markdown/read-markdown.ts';
import { looksLikeMedium, MEDIUM_FILE, readMedium } from './medium/read-medium.ts';
import { findFiles, isFolder } from './source/folder-files.ts';
import { peekText } from './source/text-file.ts';
import { looksLikeSubstack, readSubstack, SUBSTACK_FILE } from './substack/read-substack.ts';
import { looksLikeWordPress, readWordPress, WORDPRESS_FILE } from './wordpress/read-wordpress.ts';

export { writeJson } from './json/write-json.ts';
export { writeMarkdown } from './markdown/write-markdown.ts';
export { writeWordPress } from './wordpress/write-wordpress.ts';

interface Format {
  readonly looksLike: (head: string) => boolean;
  readonly read: BlogReader;
  /** Matches the paths at which a folder or an archive may have such an export. */
  readonly file?: RegExp;
  /** Whether one export may have several such files. Its reader is given the first, and finds the others. */
  readonly hasParts?: boolean;
}

const JSON_FILE = /\.json(?:\.gz)?$/i;

/** Formats are detected in this order. Front matter can be JSON, so Markdown comes last. */
const FORMATS = {
  substack: { looksLike: looksLikeSubstack, read: readSubstack, file: SUBSTACK_FILE },
  blogger: { looksLike: looksLikeBlogger, read: readBlogger, file: BLOGGER_FILE, hasParts: true },
  wordpress: {
    looksLike: looksLikeWordPress,
    read: readWordPress,
    file: WORDPRESS_FILE,
    hasParts: true,
  },
  json: { looksLike: looksLikeJson, read: readJson, file: JSON_FILE },
  ghost: { looksLike: looksLikeGhost, read: readGhost, file: JSON_FILE },
  disqus: { looksLike: looksLikeDisqus, read: readDisqus, file: WORDPRESS_FILE },
  medium: { looksLike: looksLikeMedium, read: readMedium, file: MEDIUM_FILE, hasParts: true },
  markdown: { looksLike: hasFrontMatter, read: readMarkdown },
} satisfies Record<string, Format>;

export type ImportFormat = keyof typeof FORMATS;

/** Returns the reader for `format`, or else detects the format of the file or folder. */
export async function findReader(path: string, format?: ImportFormat): Promise<BlogReader> {
  if (isFolder(path)) return findInFolder(path, format);
  if (format) return FORMATS[format].read;
  const head = await peekText(path);
  // YAML may start with dashes, as front matter does.
  if (looksLikeRedirects(head) && !MARKDOWN_EXTENSION.test(path)) return readGhost;
  const found = Object.values(FORMATS).find(({ looksLike }) => looksLike(head));
  if (found) return found.read;
  if (MARKDOWN_EXTENSION.test(path)) return readMarkdown;
  throw new ExplainedError(
    `${path} does not look like an export of WordPress, Ghost, Blogger, Medium, Substack, Disqus or Inkgraph, or like Markdown: check the file, or name its format with --format.`,
  );
}

async function findInFolder(folder: string, name?: ImportFormat): Promise<BlogReader> {
  // A static site often still has the export from which it was once made.
  if (name === 'markdown' || (!name && (await isMarkdownFolder(folder)))) return readMarkdown;
  const paths = await findFiles(folder, /\.(?:xml|wxr|atom|json|csv|html|gz)$/i);
  const formats: Format[] = name ? [FORMATS[name]] : Object.values(FORMATS);
  let unreadable: ExplainedError | undefined;
  for (const { file, looksLike, read, hasParts } of formats) {
    const found: string[] = [];
    for (const path of paths.filter((it) => file?.test(resolve(it).replaceAll(sep, '/')))) {
      const head = await peekText(path).catch((error: unknown) => {
        if (!(error instanceof ExplainedError)) throw error;
        unreadable ??= error;
        return '';
      });
      if (looksLike(head)) found.push(path);
      if (hasParts && found.length > 0) break;
    }
    const [first, second] = found;
    if (first && !second) return (_folder, options) => read(first, { ...options, folder });
    if (second) {
      const names = found.map((path) => relative(folder, path)).join(', ');
      throw new ExplainedError(
        `${folder} holds several exports (${names}): import one of these files at a time.`,
      );
    }
  }
  if (!name && !unreadable) return readMarkdown;
  throw (
    unreadable ??
    new ExplainedError(
      `${folder} holds no export in the format ${name}: check the path and --format.`,
    )
  );
}
