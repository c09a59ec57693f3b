import type { BlogReader, ReadOptions } from '../blog-model.ts';
import { distinctKeys } from '../source/distinct-keys.ts';
import { readDocuments, type Document } from './documents.ts';
import { parseExportedFile } from './exported-file.ts';
import { generatorPost, slugOf, type PostWithAuthor } from './generator-post.ts';
import { LinkIndex } from './link-index.ts';
import { ownAddresses } from './old-addresses.ts';
import type { OldSite } from './old-site.ts';
import { hasPostsFolder, postKind } from './post-kind.ts';

/** Reads a site's root, its content folder, its posts folder, or one file. */
export const readMarkdown: BlogReader = async function* (path, options) {
  const { site, documents } = await readDocuments(path, options.notes);
  const authorKeys = new Set<string>();
  const withDistinctKey = distinctKeys();
  for (const { post, author } of readPosts(documents, site, options)) {
    if (author && !authorKeys.has(author.key)) {
      authorKeys.add(author.key);
      yield author;
    }
    // A copy or a translation can have the name, title and date of its original.
    yield withDistinctKey(post);
  }
};

function* readPosts(
  documents: readonly Document[],
  site: OldSite,
  { notes, baseUrl, onProgress }: ReadOptions,
): Iterable<PostWithAuthor> {
  const siteHasPostsFolder = hasPostsFolder(documents);
  const links = new LinkIndex();
  for (const document of documents) {
    const [address] = ownAddresses(document, postKind(document, siteHasPostsFolder), site);
    links.add(document, address ?? `/posts/${slugOf(document)}`);
  }

  const unusedFields = new Set<string>();
  for (const [index, document] of documents.entries()) {
    const item = `file "${document.path}"`;
    const kind = postKind(document, siteHasPostsFolder);
    const exported = parseExportedFile(document);
    if (exported) {
      yield exported;
    } else if (kind === 'PAGE' && document.body.trim() === '') {
      notes.skip(item, 'It is a page with no text, which a template filled');
    } else {
      const warn = (reason: string, detail?: string) => notes.warn(item, reason, detail);
      yield generatorPost(document, kind, { site, links, baseUrl, warn });
      for (const name of document.fields.unusedNames()) unusedFields.add(name);
    }
    onProgress?.((index + 1) / documents.length);
  }
  if (unusedFields.size > 0) {
    const names = [...unusedFields].sort().join(', ');
    notes.warn('front matter', 'Some fields have no place in Inkgraph', names);
  }
}
