import type { Dirent } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import type { ImportNotes } from '../blog-model.ts';
import { findFiles, isWithin, namesIn } from '../source/folder-files.ts';
import { exclusionsOf } from './exclusions.ts';
import { findOldSite, POSTS_FOLDER, type OldSite } from './old-site.ts';

export const MARKDOWN_EXTENSION = /\.(?:md|markdown|mdown|mkdn?|mkdown|mdx)(?:\.gz)?$/i;
export const HTML_EXTENSION = /\.html?(?:\.gz)?$/i;
const OTHER_MARKUP =
  /\.(?:textile|adoc|asciidoc|org|rst|rmd|rmarkdown|pandoc|ipynb|mdoc|njk|liquid|webc)$/i;

const NEVER_CONTENT = /^(?:\..*|node_modules|_(?:site|includes|layouts|data|sass|plugins))$/;
/** These are template or build folders only at a site's top level. Deeper, they can be posts. */
const BUILD_FOLDER =
  /^(?:public|dist|build|out|output|resources|static|vendor|themes?|layouts|includes|templates|components|archetypes|scaffolds)$/i;

/** An export's archive may have Markdown files that a post offered for download. */
const NOT_A_POST = /readme[^/\\]*$|(?:^|[/\\])(?:files|media|uploads)[/\\]\d{4}[/\\]/i;

/** Whether the folder is a static site or has posts in Markdown, as opposed to holding an export. */
export async function isMarkdownFolder(folder: string): Promise<boolean> {
  const files = await findFiles(folder, MARKDOWN_EXTENSION);
  return (
    files.some((path) => !NOT_A_POST.test(relative(folder, path))) ||
    (await findOldSite(resolve(folder))).isConfigured
  );
}

/** Lists the files under `folder` that may be posts or pages, as sorted absolute paths. */
export async function contentFiles(
  folder: string,
  site: OldSite,
  notes: ImportNotes,
): Promise<string[]> {
  const start = isWithin(folder, site.contentRoot) ? folder : site.contentRoot;
  const exclusions = await exclusionsOf(site, notes);
  const byTarget = new Map<string, string>();

  async function walk(parent: string): Promise<void> {
    const entries = await readdir(parent, { withFileTypes: true }).catch(() => {
      notes.skip(`folder "${sitePath(parent, site)}"`, 'It cannot be read');
      return [];
    });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (NEVER_CONTENT.test(entry.name)) continue;
      const path = join(parent, entry.name);
      const name = sitePath(path, site);
      const item = `${entry.isDirectory() ? 'folder' : 'file'} "${name}"`;
      const isPage = MARKDOWN_EXTENSION.test(name) || HTML_EXTENSION.test(name);

      if (exclusions.some((excludes) => excludes(path))) {
        if (isPage || entry.isDirectory()) notes.skip(item, "The site's configuration excludes it");
      } else if (entry.isDirectory()) {
        if (await isBuildFolder(path, site)) notes.skip(item, 'It holds templates or build output');
        else await walk(path);
      } else if (isPage || entry.isSymbolicLink()) {
        await addFile(entry, path, item);
      } else if (OTHER_MARKUP.test(name)) {
        notes.skip(item, 'It is not written in Markdown or HTML');
      }
    }
  }

  // A symlink to a folder could loop or leave the site, and a symlink to a file that is not
  // Markdown could publish that file. Neither is followed.
  async function addFile(entry: Dirent, path: string, item: string): Promise<void> {
    const target = entry.isSymbolicLink() ? await realpath(path).catch(() => '') : path;
    if (!entry.isSymbolicLink() || (MARKDOWN_EXTENSION.test(target) && !byTarget.has(target))) {
      byTarget.set(target, path);
    } else {
      notes.skip(item, 'A link is followed only to a Markdown file that is not imported already');
    }
  }

  await walk(start);
  return [...byTarget.values()];
}

/** Returns `path` relative to the site's content folder, with `/` separators on every system. */
export function sitePath(path: string, site: OldSite): string {
  return relative(site.contentRoot, path).split(sep).join('/');
}

async function isBuildFolder(folder: string, site: OldSite): Promise<boolean> {
  const name = sitePath(folder, site).replace(/^src\//, '');
  if (!BUILD_FOLDER.test(name) || site.generator === 'hugo') return false;
  // A folder with an `index.md` and no posts folder inside belongs to a single post.
  const inside = await namesIn(folder);
  return !inside.includes('index.md') || inside.some((each) => POSTS_FOLDER.test(each));
}
