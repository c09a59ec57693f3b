import { join } from 'node:path';
import type { BlogReader, OldLocation } from '../blog-model.ts';
import { OldAddresses } from '../old-addresses.ts';
import { distinctKeys } from '../source/distinct-keys.ts';
import { warnOnce } from '../source/warn-once.ts';
import { readDocuments } from './documents.ts';
import { parseExportedFile } from './exported-file.ts';
import { generatorPost, slugOf } from './generator-post.ts';
import { LinkIndex } from './link-index.ts';
import { basePath } from './old-site.ts';
import { permalinksOf } from './permalinks.ts';
import { hasPostsFolder, postKind } from './post-kind.ts';
import { SiteFiles } from './site-files.ts';
import { siteMenus } from './site-menus.ts';
import { siteRedirects } from './site-redirects.ts';
import { siteSettings } from './site-settings.ts';
import { StaticComments } from './static-comments.ts';
import { declaredCategories } from './taxonomy.ts';

/** Reads a site's root, its content folder, its posts folder, or one file. */
export const readMarkdown: BlogReader = async function* (path, { notes, baseUrl, onProgress }) {
  const { site, documents, isWholeSite } = await readDocuments(path, notes);
  const siteHasPostsFolder = hasPostsFolder(documents);
  const links = new LinkIndex();
  const pages = documents.map((document) => {
    const kind = postKind(document, siteHasPostsFolder);
    const addresses = permalinksOf(document, kind, site);
    links.add(document, addresses[0] ?? `/posts/${slugOf(document)}`);
    return { document, kind, addresses, address: addresses[0] };
  });
  const location: OldLocation = { urls: site.url ? [site.url] : [], basePath: basePath(site) };
  const files = await SiteFiles.of(site, new OldAddresses(location, baseUrl));
  const comments = await StaticComments.of(site, notes);
  yield {
    type: 'site',
    settings: siteSettings(site),
    tags: declaredCategories(documents, site),
    menus: isWholeSite ? await siteMenus(site, pages, notes) : [],
    redirects: isWholeSite ? await siteRedirects(site, notes) : [],
    ownerName: site.config.text('author', 'author.name', 'params.author', 'params.author.name'),
    oldLocation: { ...location, findFile: files.finderFor() },
  };

  const authorKeys = new Set<string>();
  const unusedFields = new Set<string>();
  const withDistinctKey = distinctKeys();
  for (const [index, { document, kind, addresses, address }] of pages.entries()) {
    onProgress?.(index / pages.length);
    const item = `file "${document.path}"`;
    const exported = parseExportedFile(document);
    if (!exported && kind === 'PAGE' && document.body.trim() === '') {
      notes.skip(item, 'It is a page with no text, which a template filled');
      continue;
    }
    const findFile = files.finderFor(join(site.contentRoot, document.path), address);
    const context = { site, links, addresses, findFile, baseUrl, warn: warnOnce(notes, item) };
    const { post, authors } = exported ?? generatorPost(document, kind, context);
    yield* authors.filter(({ key }) => !authorKeys.has(key));
    for (const { key } of authors) authorKeys.add(key);
    // A copy or a translation can have the name, title and date of its original.
    yield withDistinctKey({ ...post, findFile, comments: await comments.forPost(document) });
    if (!exported) for (const name of document.fields.unusedNames()) unusedFields.add(name);
  }
  onProgress?.(1);
  if (isWholeSite) comments.reportUnmatched();
  if (unusedFields.size > 0) {
    const names = [...unusedFields].sort().join(', ');
    notes.warn('front matter', 'Some fields have no place in Inkgraph', names);
  }
};
