import { readdir, readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { Fields } from './fields.ts';
import { readDataFile } from './front-matter.ts';

export type Generator = 'jekyll' | 'hexo' | 'hugo' | 'astro' | 'eleventy';

/** The site that a folder or file is part of. */
export interface OldSite {
  /** Absent if the generator cannot be detected. */
  readonly generator?: Generator;
  /** Whether the generator's configuration was found. Without it, `generator` is a guess. */
  readonly isConfigured: boolean;
  /** The folder that the generator reads its content from. */
  readonly contentRoot: string;
  readonly config: Fields;
}

export const POSTS_FOLDER = /^_?(?:posts?|blogs?|articles?|news|writings?|essays|drafts?)$/i;
const JEKYLL_POSTS_FOLDER = /^_(?:posts|drafts)$/;
const HUGO_CONFIG = /^(?:hugo|config)\.(?:toml|ya?ml|json)$/;
const MAX_LEVELS_UP = 5;

/** Finds the site whose root, content or posts are in `folder`, which must be an absolute path. */
export async function findOldSite(folder: string): Promise<OldSite> {
  const ancestors = [folder];
  while (ancestors.length <= MAX_LEVELS_UP) ancestors.push(dirname(ancestors.at(-1) ?? folder));

  for (const root of ancestors) {
    const site = await configuredSite(root, relative(root, folder).split(sep));
    if (site && (root === folder || isWithin(folder, site.contentRoot))) return site;
  }

  // A posts folder's name must stay in its files' paths: it marks drafts and is part of addresses.
  const holdsSite = (await namesIn(folder)).some((name) =>
    /^_?(?:posts?|blog|content|src)$/.test(name),
  );
  const postsFolder =
    ancestors.slice(0, 3).find((each) => JEKYLL_POSTS_FOLDER.test(basename(each))) ??
    (POSTS_FOLDER.test(basename(folder)) && !holdsSite ? folder : undefined);
  const contentRoot = postsFolder === undefined ? folder : dirname(postsFolder);
  return { isConfigured: false, contentRoot, config: new Fields() };
}

/** Whether `path` is `folder` or is inside it. */
export function isWithin(path: string, folder: string): boolean {
  return relative(folder, path).split(sep)[0] !== '..';
}

/** Lists the names in a folder, sorted. Returns none if the folder cannot be read. */
export async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).sort();
}

/** Returns the site configured in `root`, if any. `below` leads from `root` to the import. */
async function configuredSite(
  root: string,
  below: readonly string[],
): Promise<OldSite | undefined> {
  const names = await namesIn(root);
  const find = (pattern: RegExp) => names.find((name) => pattern.test(name));
  const site = (generator: Generator, content: string, config = new Fields()): OldSite => {
    const configured = join(root, content, '.');
    const contentRoot = isWithin(configured, root) ? configured : root;
    return { generator, isConfigured: true, contentRoot, config };
  };

  if (find(/^astro\.config\./)) return site('astro', 'src');

  const eleventy = find(/^(?:\.eleventy|eleventy\.config)\.[cm]?[jt]s$/);
  if (eleventy) {
    const script = await readFile(join(root, eleventy), 'utf8').catch(() => '');
    const inputs = script.matchAll(
      /^(?![ \t]*\/\/).*(?:\binput\s*:|setInputDirectory\()\s*["'`]([^"'`]+)/gm,
    );
    return site('eleventy', [...inputs].at(-1)?.[1] ?? '.');
  }

  if (names.includes('content') && (below[0] === '' || below[0] === 'content')) {
    const config = await hugoConfig(root, names);
    // `contentDir` is not followed: with several languages it names only one of their folders.
    if (config) return site('hugo', 'content', config);
  }

  const jekyll = find(/^_config\.(?:ya?ml|toml)$/);
  if (jekyll && (below[0] === '' || below.some((name) => /^(?:_|source$)/.test(name)))) {
    const config = new Fields(await readDataFile(join(root, jekyll)));
    const hexoSource = config.text('source_dir');
    return site(hexoSource ? 'hexo' : 'jekyll', hexoSource ?? config.text('source') ?? '.', config);
  }
  return undefined;
}

async function hugoConfig(root: string, names: readonly string[]): Promise<Fields | undefined> {
  const folder = join(root, 'config', '_default');
  const parts = (await namesIn(folder)).filter((name) =>
    /^(?:hugo|config|languages|permalinks)\.(?:toml|ya?ml|json)$/.test(name),
  );
  const paths = [
    ...names.filter((name) => HUGO_CONFIG.test(name)).map((name) => join(root, name)),
    ...parts.map((name) => join(folder, name)),
  ];
  let config = {};
  for (const path of paths) {
    const data = await readDataFile(path);
    const name = basename(path);
    const settings = HUGO_CONFIG.test(name) ? data : { [name.replace(/\..*/, '')]: data };
    config = { ...config, ...settings };
  }
  return paths.length > 0 ? new Fields(config) : undefined;
}
