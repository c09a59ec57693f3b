import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { isTimeZone, TimeZone } from '../../domain/time-zone.ts';
import { isWebUrl } from '../../domain/web-url.ts';
import { type Data, Fields } from '../source/fields.ts';
import { readDataFile } from '../source/data-file.ts';
import { isFolder, isWithin, namesIn, readScript } from '../source/folder-files.ts';
import { type Collection, readCollections, redirectsIn } from './astro.ts';

export type Generator = 'jekyll' | 'hexo' | 'hugo' | 'astro' | 'eleventy';

/** The site that a folder or file is part of. */
export interface OldSite {
  /** Absent if the generator cannot be detected. */
  readonly generator?: Generator;
  /** Whether the generator's configuration was found. Without it, `generator` is a guess. */
  readonly isConfigured: boolean;
  /** No picture or data outside this folder is read. */
  readonly root: string;
  /** The imported folder. Set only if `root`, its parent, was guessed from this folder's name. */
  readonly givenFolder?: string;
  /** The folder that the generator reads its content from. */
  readonly contentRoot: string;
  readonly config: Fields;
  /** The site's address, with its base path. */
  readonly url?: string;
  readonly zone?: TimeZone;
  /** Only Astro has these. */
  readonly collections?: readonly Collection[];
}

export const POSTS_FOLDER = /^_?(?:posts?|blogs?|articles?|news|writings?|essays|drafts?)$/i;
const JEKYLL_POSTS_FOLDER = /^_(?:posts|drafts)$/;
const HUGO_CONFIG = /^(?:hugo|config)\.(?:toml|ya?ml|json)$/;
const ELEVENTY_IGNORE = /^[ \t]*\w+\.ignores\.add\(\s*["'`]([^"'`\n]+)/gm;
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
  const isGuess = postsFolder === folder && !JEKYLL_POSTS_FOLDER.test(basename(folder));
  const givenFolder = isGuess ? folder : undefined;
  return { isConfigured: false, root: contentRoot, givenFolder, contentRoot, config: new Fields() };
}

/** Returns the site's base path on its host, such as `/blog`, or '' for the root. */
export function basePath({ config, generator }: Pick<OldSite, 'config' | 'generator'>): string {
  const base = config.text('baseurl', 'root', ...(generator === 'hexo' ? ['url'] : [])) ?? '';
  return posix.join('/', base.replace(/^(?:https?:)?\/\/[^/]*/, '')).replace(/\/$/, '');
}

export function siteLanguage({ config }: OldSite): string | undefined {
  const [language] = config.texts(
    'languageCode',
    'language',
    'lang',
    'locale',
    'defaultContentLanguage',
  );
  return language?.replace('_', '-');
}

/** The zone in which the generator read a date that has none. */
export function siteZoneName({ config }: Pick<OldSite, 'config'>): string | undefined {
  return config.text('timezone');
}

/** Returns the site configured in `root`, if any. `below` leads from `root` to the import. */
async function configuredSite(
  root: string,
  below: readonly string[],
): Promise<OldSite | undefined> {
  const names = await namesIn(root);
  const find = (pattern: RegExp) => names.find((name) => pattern.test(name));
  const site = async (generator: Generator, content: string, config: Fields): Promise<OldSite> => {
    // The setting may name a folder that only a build fills, from `src`.
    const folders = [join(root, content, '.'), join(root, 'src')];
    const contentRoot = folders.find((it) => isWithin(it, root) && isFolder(it)) ?? root;
    const zoneName = siteZoneName({ config });
    const zone = zoneName && isTimeZone(zoneName) ? new TimeZone(zoneName) : undefined;
    const domain = (await readScript(join(root, 'CNAME'))).trim();
    const origin = [...config.texts('url', 'baseurl'), `https://${domain}`].find(isWebUrl);
    const url = origin && new URL(origin).origin + basePath({ config, generator });
    return { generator, isConfigured: true, root, contentRoot, config, url, zone };
  };

  const astro = find(/^astro\.config\./);
  if (astro) {
    const script = await readScript(join(root, astro));
    const setting = settingsIn(script);
    const collections = await readCollections(root);
    const isInSource = collections.every(({ folder }) => isWithin(folder, join(root, 'src')));
    const config = new Fields({
      url: setting('site'),
      baseurl: setting('base'),
      redirects: redirectsIn(script),
    });
    return { ...(await site('astro', isInSource ? 'src' : '.', config)), collections };
  }

  const eleventy = find(/^(?:\.eleventy|eleventy\.config)\.[cm]?[jt]s$/);
  if (eleventy) {
    const script = await readScript(join(root, eleventy));
    const setting = settingsIn(script);
    const input = setting('input') ?? setting('setInputDirectory') ?? '.';
    const data = await eleventyMetadata(join(root, input, setting('data') ?? '_data'), root);
    const own = {
      baseurl: setting('pathPrefix'),
      markdownTemplateEngine: setting('markdownTemplateEngine'),
      useGitIgnore: setting('setUseGitIgnore'),
      ignores: Array.from(script.matchAll(ELEVENTY_IGNORE), ([, glob]) => glob),
    };
    return site('eleventy', input, new Fields({ ...data, ...own }));
  }

  if (names.includes('content') && (below[0] === '' || below[0] === 'content')) {
    const config = await hugoConfig(root, names);
    // `contentDir` is not followed: with several languages it names only one of their folders.
    if (config) return site('hugo', 'content', config);
  }

  const jekyll = find(/^_config\.(?:ya?ml|toml)$/);
  if (jekyll && (below[0] === '' || below.some((name) => /^(?:_|source$|src$)/.test(name)))) {
    const config = new Fields(await readDataFile(join(root, jekyll)));
    const isHexo =
      isFolder(join(root, 'source', '_posts')) &&
      config.text('source') === undefined &&
      !names.includes('Gemfile');
    const hexoSource = config.text('source_dir') ?? (isHexo ? 'source' : undefined);
    return site(hexoSource ? 'hexo' : 'jekyll', hexoSource ?? config.text('source') ?? '.', config);
  }
  return undefined;
}

/** Returns a function that finds the last constant that a script gives a setting, outside its comments. */
function settingsIn(script: string): (name: string) => string | undefined {
  const code = script.replace(/^[ \t]*\/\/.*/gm, '');
  return (name) => {
    const matches = code.matchAll(
      new RegExp(`\\b${name}\\s*[:(]\\s*(?:["'\`]([^"'\`$]+)["'\`]|(false))`, 'g'),
    );
    return [...matches].at(-1)?.slice(1).join('');
  };
}

/** Eleventy has no settings for a site's title and address, so most sites keep them in a data file. */
async function eleventyMetadata(folder: string, root: string): Promise<Data> {
  const name = (await namesIn(folder)).find((it) =>
    /^(?:metadata|meta|site)\.(?:json|ya?ml|[cm]?js)$/.test(it),
  );
  return name && isWithin(folder, root) ? readDataFile(join(folder, name)).catch(() => ({})) : {};
}

async function hugoConfig(root: string, names: readonly string[]): Promise<Fields | undefined> {
  const folder = join(root, 'config', '_default');
  const parts = (await namesIn(folder)).filter((name) =>
    /^(?:hugo|config|languages|permalinks|params|menus?(?:\.en)?)\.(?:toml|ya?ml|json)$/.test(name),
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
