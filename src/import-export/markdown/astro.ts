// Astro's addresses come from code. This reads the usual forms of that code as text, and runs none.
import { basename, join, relative, sep } from 'node:path';
import { slug as toId } from 'github-slugger';
import { findFiles, isWithin, namesIn, readScript } from '../source/folder-files.ts';

export interface Collection {
  readonly folder: string;
  /** The route of the page that shows its entries, such as `journal/[slug]`. Absent if none is found. */
  readonly route?: string;
}

const DEFINITION =
  /\b(?:const\s+(\w+)\s*=\s*defineCollection|["']?([\w-]+)["']?\s*:\s*(?:defineCollection|\{\s*loader))|\bbase\s*:\s*(["'`][^"'`\n]*|\w+)/g;
/** A page whose last parameter has one of these names shows a list. */
const LIST_PARAMETER =
  /\[(?:\.\.\.)?(?:page|tag|category|author|series|year|month|lang|locale)\][^[]*$/i;
const POSTS = /^(?:post|blog|article|writing|essay)/i;

/** Finds the site's content collections, and the page that shows each. */
export async function readCollections(root: string): Promise<Collection[]> {
  const src = join(root, 'src');
  const foldersByName = new Map(
    (await namesIn(join(src, 'content'))).map((name) => [name, join(src, 'content', name)]),
  );
  for (const path of await findFiles(src, /^(?:content\.)?config\.m?[jt]s$/)) {
    for (const [name, base] of loaderBases(await readScript(path))) {
      if (isWithin(join(root, base), root)) foldersByName.set(name, join(root, base, '.'));
    }
  }
  const pages = [];
  for (const path of await findFiles(join(src, 'pages'), /\.astro$/)) {
    const route = relative(join(src, 'pages'), path)
      .replaceAll(sep, '/')
      .replace(/(?:\/index)?\.astro$/, '');
    if (route.includes('[') && !LIST_PARAMETER.test(route))
      pages.push({ route, script: await readScript(path) });
  }
  const all = [];
  for (const [name, folder] of foldersByName) {
    const scored = pages.map((page) => ({ ...page, score: scoreOf(page, name, basename(folder)) }));
    const [best] = scored.filter(({ score }) => score >= 2).sort((a, b) => b.score - a.score);
    all.push({ folder, route: best?.route });
  }
  // A file belongs to the first collection that contains it: the innermost, then one with a page.
  return all.sort(
    (a, b) => b.folder.length - a.folder.length || Number(!a.route) - Number(!b.route),
  );
}

/** The pattern of an entry's address, with `:year` and the like for its date. `path` is that of its file. */
export function entryPattern(
  collections: readonly Collection[],
  path: string,
  slug?: string,
): string | undefined {
  const collection = collections.find(({ folder, route }) => route && isWithin(path, folder));
  if (!collection?.route) return undefined;
  const segments = relative(collection.folder, path)
    .replace(/\.\w+$/, '')
    .split(sep);
  const id =
    slug ??
    segments
      .map((segment) => toId(segment))
      .join('/')
      .replace(/\/index$/, '');
  const dated = collection.route.replace(/\[(year|month|day)\]/g, ':$1');
  // Only a rest parameter, as in `[...slug]`, can hold the entry's folders.
  const filled = dated.replace(/\[(\.\.\.)?[^[\]]*\](?!.*\[)/, (_, rest?: string) =>
    rest ? id : id.replace(/.*\//, ''),
  );
  // Another rest parameter, such as a language, may be empty.
  const pattern = filled.replace(/\[\.\.\.[^[\]]*\]/g, '');
  return pattern.includes('[') ? undefined : `/${pattern}/`;
}

/** The `base` of each collection's loader, by the name under which the collection is exported. */
function loaderBases(script: string): Map<string, string> {
  const constant = (name: string) =>
    new RegExp(`\\b${name}\\s*=\\s*["'\`]([^"'\`\n]*)`).exec(script)?.[1] ?? name;
  const bases = new Map<string, string>();
  let name = '';
  for (const [, variable, key, base] of script.matchAll(DEFINITION)) {
    if (variable)
      name = new RegExp(`([\\w-]+)["']?\\s*:\\s*${variable}\\s*[,}]`).exec(script)?.[1] ?? variable;
    else if (key) name = key;
    else if (base)
      bases.set(
        name,
        /^\w/.test(base)
          ? constant(base)
          : base.slice(1).replace(/\$\{(\w+)\}/g, (_, it: string) => constant(it)),
      );
  }
  return bases;
}

/** Many pages get their entries through a helper, so a page's place and content count too. */
function scoreOf(
  { route, script }: { route: string; script: string },
  name: string,
  folder: string,
): number {
  const read = Array.from(
    script.matchAll(/getCollection\(\s*["'`]([\w-]+)/g),
    ([, collection]) => collection,
  );
  const section = route.split('/').findLast((segment) => !segment.includes('[')) ?? '';
  const isNamed = [name, folder].some((it) => it.replace(/s$/, '') === section.replace(/s$/, ''));
  const mayShowPosts =
    (POSTS.test(name) || POSTS.test(folder)) && (section === '' || POSTS.test(section));
  const showsEntry = /\brender\(|<Content\b/.test(script);
  const byReading = read.includes(name) ? 4 : read.length > 0 ? -4 : 0;
  const byPlace = isNamed ? 2 : mayShowPosts ? 1 : 0;
  return (
    byReading +
    byPlace +
    (showsEntry ? 1 : 0) -
    (/^(?:tags?|categor|authors?)/.test(section) && !isNamed ? 3 : 0)
  );
}

/** The constant rules of a configuration's `redirects`. */
export function redirectsIn(script: string): { from?: string; to?: string; status?: string }[] {
  const table = /^[ \t]*redirects\s*:\s*\{((?:[^{}]|\{[^{}]*\})*)\}/m.exec(script)?.[1] ?? '';
  const rules = table.matchAll(/(?:^|,)[ \t]*["'`]([^"'`\n]+)["'`]\s*:\s*(\{[^{}]*\}|[^\n,]+)/gm);
  return Array.from(rules, ([, from, target = '']) => ({
    from,
    to: /(?:^|destination\s*:\s*)["'`]([^"'`$]+)["'`]/.exec(target)?.[1],
    status: /status\s*:\s*(\d+)/.exec(target)?.[1],
  }));
}
