import type { BlogAuthor, BlogExport, ExportedPost } from '../blog-model.ts';
import { exportedFile } from './exported-file.ts';

/** At four bytes each, this leaves room within 255 for a date, a number and the extension. */
const NAME_CHARACTERS = 50;
/** Windows keeps some of these for devices, and generators give the others a meaning. */
const RESERVED_NAME = /^(?:con|prn|aux|nul|(?:com|lpt)\p{N}|index|404|readme.*|)$/u;

/**
 * One file for each post and page. A path is relative, has `/` between its parts, and is safe and
 * distinct on any disk. Comments, revisions and authors' profiles are not written.
 */
export async function* writeMarkdown(
  blog: BlogExport,
): AsyncIterable<{ path: string; text: string }> {
  const authors = new Map<string | undefined, BlogAuthor>(
    blog.authors.map((author) => [author.key, author]),
  );
  const taken = new Set<string>();
  for await (const post of blog.posts) {
    const stem = pathStem(post);
    let path = `${stem}.md`;
    for (let number = 2; taken.has(fold(path)); number++) path = `${stem}-${number}.md`;
    taken.add(fold(path));
    yield { path, text: exportedFile(post, authors.get(post.authorKey)) };
  }
}

function pathStem({ slug, kind, publishedAt }: ExportedPost): string {
  const words =
    slug
      .toLowerCase()
      .normalize()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const name = [...words.join('-')].slice(0, NAME_CHARACTERS).join('');
  const safeName = RESERVED_NAME.test(name) ? `${kind.toLowerCase()}-${name}` : name;
  if (kind === 'PAGE') return `pages/${safeName}`;
  return `posts/${publishedAt ? `${publishedAt.toISOString().slice(0, 10)}-` : ''}${safeName}`;
}

/** Names that some disk takes for one and the same, such as ß and ss, fold to the same text. */
function fold(path: string): string {
  return path.normalize('NFKD').toUpperCase().toLowerCase();
}
