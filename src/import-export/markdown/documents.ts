import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { ExplainedError } from '../../domain/errors.ts';
import type { ImportNotes } from '../blog-model.ts';
import { skipUnreadable } from '../source/skip-unreadable.ts';
import { readText } from '../source/text-file.ts';
import { contentFiles, HTML_EXTENSION, sitePath } from './content-files.ts';
import { Fields, type Data } from '../source/fields.ts';
import { parseFileName, type FileName } from './file-name.ts';
import { parseFrontMatter, type ParsedFile } from './front-matter.ts';
import { InheritedData } from './inherited-data.ts';
import { isWithin, namesIn } from '../source/folder-files.ts';
import { findOldSite, POSTS_FOLDER, type Generator, type OldSite } from './old-site.ts';

/** One file that is a post or a page. */
export interface Document extends FileName {
  /** The path relative to the site's content folder. */
  readonly path: string;
  /** The file's front matter, merged with the values that the file inherits. */
  readonly fields: Fields;
  /** The file's front matter without inherited values. */
  readonly ownData: Data;
  readonly body: string;
}

interface SourceFile extends ParsedFile {
  readonly absolutePath: string;
  readonly path: string;
}

const PROJECT_FILE =
  /^(?:readme|licen[cs]e|changelog|history|contributing|code[_-]of[_-]conduct|security|agents|claude|todo)(?:[._-][a-z]{2}(?:[_-]\w+)?)?$/i;

/**
 * Reads the posts and pages at `path`, a folder or one file. In a folder, a file that is broken or
 * is not a post is reported as skipped. Throws an `ExplainedError` if no document is left.
 */
export async function readDocuments(
  path: string,
  notes: ImportNotes,
): Promise<{ site: OldSite; documents: Document[]; isWholeSite: boolean }> {
  const target = await realpath(path).catch(() => {
    throw new ExplainedError(`${path} does not exist: check the path.`);
  });
  const isFolder = (await stat(target)).isDirectory();
  const found = await findOldSite(isFolder ? target : dirname(target));
  const failures: ExplainedError[] = [];
  const orSkip = <Value>(name: string, reading: Promise<Value>) =>
    reading.catch((error: unknown) => {
      if (error instanceof ExplainedError) failures.push(error);
      return skipUnreadable(error, `file "${name}"`, notes);
    });

  const files: SourceFile[] = [];
  for (const each of isFolder ? await contentFiles(target, found, notes) : [target]) {
    const file = await orSkip(sitePath(each, found), readFile(each, found));
    if (file) files.push(file);
  }

  const site = { ...found, generator: found.generator ?? (await guessGenerator(files)) };
  const inherited = new InheritedData(site, async (index) => (await readFile(index, site)).data);
  const bundles = bundleFolders(files, site);
  const documents: Document[] = [];
  for (const file of files) {
    const name = nameOf(file, site);
    const reason = isFolder ? skipReason(file, name, site, bundles) : undefined;
    const isEmpty = file.language === undefined && file.body.trim() === '';
    if (isEmpty && !isFolder) throw new ExplainedError(`${path} is empty: export it again.`);
    if (isEmpty || reason !== undefined) {
      // An empty `_index.md` only tells Hugo that its folder is a section.
      if (!isEmpty || !/^_index$/i.test(name.stem))
        notes.skip(`file "${file.path}"`, reason ?? 'It is empty');
      continue;
    }
    const fields = await orSkip(file.path, inherited.merge(file.absolutePath, file.data));
    if (fields)
      documents.push({ ...name, path: file.path, fields, ownData: file.data, body: file.body });
  }
  if (documents.length > 0)
    return { site, documents, isWholeSite: isFolder && isWithin(site.contentRoot, target) };
  const advice = "give a site's root, its content folder or its posts folder";
  throw failures[0] ?? new ExplainedError(`${path} holds no Markdown posts: ${advice}.`);
}

async function readFile(absolutePath: string, site: OldSite): Promise<SourceFile> {
  const path = sitePath(absolutePath, site);
  const text = await readText(absolutePath, { mayBeEmpty: true });
  // Hexo needs no line of dashes before the front matter.
  const lacksOpening = site.generator === 'hexo' && /^[\w-]+:(?:.+\n){1,100}?\n*---\s/.test(text);
  return { absolutePath, path, ...parseFrontMatter(lacksOpening ? `---\n${text}` : text, path) };
}

async function guessGenerator(files: readonly SourceFile[]): Promise<Generator | undefined> {
  const some = (pattern: RegExp) => files.some(({ path }) => pattern.test(path));
  if (some(/(?:^|\/)_(?:posts|drafts)\//)) return 'jekyll';
  for (const folder of new Set(files.map(({ absolutePath }) => dirname(absolutePath)))) {
    const isData = (name: string) =>
      name.includes('.11tydata.') || name === `${basename(folder)}.json`;
    if ((await namesIn(folder)).some(isData)) return 'eleventy';
  }
  if (some(/(?:^|\/)_index\./) || files.some(({ language }) => language === 'toml')) return 'hugo';
  if (some(/\.mdx$/i) || files.some(({ data }) => 'pubDate' in data)) return 'astro';
  return some(/(?:^|\/)\d{4}-\d\d?-\d\d?-[^/]+$/) ? 'jekyll' : undefined;
}

function nameOf(file: SourceFile, site: OldSite): FileName {
  const name = parseFileName(file.path, site);
  // A dated index file at the top of the imported folder is a single post, not a home page.
  const isLoneBundle = /^index\./i.test(file.path) && !site.isConfigured && 'date' in file.data;
  return isLoneBundle ? parseFileName(`${basename(site.contentRoot)}/${file.path}`, site) : name;
}

/** Finds Hugo's page bundles: folders whose index is published and whose other files are not. */
function bundleFolders(files: readonly SourceFile[], site: OldSite): Set<string> {
  if (site.generator !== 'hugo') return new Set();
  const indexes = files.filter(({ path }) => /\/index\.[^/]+$/i.test(path));
  const folders = indexes.map(({ path }) => dirname(path));
  return new Set(folders.filter((path) => !POSTS_FOLDER.test(basename(path))));
}

function skipReason(
  file: SourceFile,
  name: FileName,
  site: OldSite,
  bundles: ReadonlySet<string>,
): string | undefined {
  const fields = new Fields(file.data);
  const isIndex = /^index$/i.test(name.stem);
  const isAmongPosts = name.folders.some((folder) => POSTS_FOLDER.test(folder));
  const hasNoFrontMatter = file.language === undefined;

  const isProjectFile = /^readme/i.test(name.stem) ? !fields.text('date') : hasNoFrontMatter;
  if (PROJECT_FILE.test(name.stem) && isProjectFile) return 'It describes the project';

  const isHome = name.name === '' || (name.name === 'pages' && name.folders.length === 0);
  const listsPosts = isIndex && (isHome || (POSTS_FOLDER.test(name.name) && !isAmongPosts));
  if (/^_index$/i.test(name.stem) || listsPosts || fields.value('pagination.data')) {
    return 'It is a home page or a list of posts';
  }
  const sourceFolders = site.collections && [
    join(site.root, 'src'),
    ...site.collections.map(({ folder }) => folder),
  ];
  if (sourceFolders?.every((folder) => !isWithin(file.absolutePath, folder)))
    return 'It is in no collection';
  if (name.name === '404' && !isAmongPosts) return 'It is an error page';

  const above = file.path.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
  if (above.slice(0, isIndex ? -1 : undefined).some((folder) => bundles.has(folder))) {
    return "It is material in another post's folder";
  }

  if (HTML_EXTENSION.test(file.path)) {
    const isPost = isAmongPosts || name.day !== undefined || site.generator === 'hugo';
    // A page has a title and text of its own, while a list's template loops over posts.
    const isPage =
      fields.text('title') !== undefined &&
      /<p[\s>]/.test(file.body) &&
      !/\{%-?\s*for\s/.test(file.body);
    if (hasNoFrontMatter || !(isPost || isPage)) return 'It is a template or a finished page';
  }
  const needsFrontMatter = site.isConfigured && ['jekyll', 'astro'].includes(site.generator ?? '');
  const isAstroPage = site.generator === 'astro' && name.folders[0] === 'pages';
  return hasNoFrontMatter && needsFrontMatter && !isAmongPosts && !isAstroPage
    ? 'It has no front matter'
    : undefined;
}
