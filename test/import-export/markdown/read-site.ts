import { join } from 'node:path';
import { readMarkdown } from '../../../src/import-export/markdown/read-markdown.ts';
import { readPath } from '../source/scratch-file.ts';
import { scratchFolder } from './scratch-folder.ts';

/** A file with YAML front matter. */
export function page(frontMatter = '', body = 'Text') {
  return `---\n${frontMatter}\n---\n${body}\n`;
}

/** Reads a folder of `files`, or the part of it at `from`. `bySlug` gives one field of each post. */
export async function readSite(files, { from = '.', ...options } = {}) {
  const blog = await readPath(readMarkdown, join(await scratchFolder(files), from), options);
  const bySlug = (field) => Object.fromEntries(blog.posts.map((post) => [post.slug, post[field]]));
  return { ...blog, bySlug };
}
