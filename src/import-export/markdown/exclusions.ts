import { join, relative, sep } from 'node:path';
import type { ImportNotes } from '../blog-model.ts';
import { readScript } from '../source/folder-files.ts';
import type { OldSite } from './old-site.ts';

/** Gets the absolute path of a file or a folder. */
type Exclusion = (path: string) => boolean;

/** Lists the rules by which the generator left files out of the site. */
export async function exclusionsOf(site: OldSite, notes: ImportNotes): Promise<Exclusion[]> {
  const { generator, config, root, contentRoot } = site;
  switch (generator) {
    case 'jekyll':
      return globsIn(contentRoot, config.texts('exclude'));
    case 'hexo':
      return [
        ...globsIn(contentRoot, config.texts('skip_render', 'exclude')),
        ...globsIn(root, config.texts('ignore')),
      ];
    case 'hugo':
      return config.texts('ignoreFiles').flatMap((source) => hugoExclusion(source, notes));
    case 'eleventy': {
      const gitIgnored =
        config.flag('useGitIgnore') === false ? [] : await linesOf(root, '.gitignore');
      const exclusions = globsIn(root, [...config.texts('ignores'), ...gitIgnored]);
      for (const folder of new Set([root, contentRoot, join(contentRoot, '..')]))
        exclusions.push(...globsIn(folder, await linesOf(folder, '.eleventyignore')));
      return exclusions;
    }
    default:
      return [];
  }
}

function globsIn(folder: string, globs: readonly string[]): Exclusion[] {
  return globs
    .map(globPattern)
    .map((pattern) => (path) => pattern.test(relative(folder, path).replaceAll(sep, '/')));
}

/** Hugo tries a regular expression on a file's absolute path. */
function hugoExclusion(source: string, notes: ImportNotes): Exclusion[] {
  try {
    const pattern = new RegExp(
      source.replace(/^\(\?i\)/, ''),
      source.startsWith('(?i)') ? 'i' : '',
    );
    return [(path) => pattern.test(path.replaceAll(sep, '/'))];
  } catch {
    notes.warn('ignoreFiles', 'A pattern cannot be read, so it excludes nothing', source);
    return [];
  }
}

async function linesOf(folder: string, name: string): Promise<string[]> {
  const lines = (await readScript(join(folder, name))).split('\n').map((line) => line.trim());
  return lines.filter((line) => /^[^#]/.test(line));
}

/** Matches the paths that a glob names, and everything under them. */
export function globPattern(glob: string): RegExp {
  const source = glob
    .replaceAll('\\', '/')
    .replace(/^\.?\/+|(?<!\/)\/+$/g, '')
    .replace(/\*\*\/|\*+|[.?+^$|()[\]{}]/g, (part) => {
      if (part === '**/') return '(?:.*/)?';
      if (part.startsWith('*')) return part === '*' ? '[^/]*' : '.*';
      return `\\${part}`;
    });
  return new RegExp(source === '' ? '' : `^${source}(?:/|$)`);
}
