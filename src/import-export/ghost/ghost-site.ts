import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { BlogMenu, BlogSite, DeclaredTag, ReadOptions } from '../blog-model.ts';
import { readDataFile } from '../source/data-file.ts';
import { findFiles, foldersAround, namesIn } from '../source/folder-files.ts';
import { parseJsonAs } from '../source/parse-json.ts';
import { type GhostData, isInternal } from './ghost-data.ts';
import type { OldSite } from './old-site.ts';
import { readRedirects } from './redirects.ts';

const navigation = z.array(z.object({ label: z.string(), url: z.string() }));
const routes = z.object({
  collections: z
    .record(z.string(), z.object({ permalink: z.string(), filter: z.unknown().optional() }))
    .catch({}),
  taxonomies: z.record(z.string(), z.string()).catch({}),
});

/** The patterns of the site's addresses. That for posts is in the form `/:slug/`. */
interface Routes {
  readonly permalink?: string;
  readonly tagPath: string;
  readonly authorPath: string;
}

const OWN_FILE = /\/content\/(?:images|media|files)\//;
/** As in `/content/images/size/w600/format/webp/2022/03/a.png`. */
const RESIZED = /(?<=\/content\/images\/)(?:size\/[wh\d]+\/)(?:format\/\w+\/)?/;

/** Collects what belongs to the whole site, from the export and from the files that came with it. */
export async function ghostSite(
  path: string,
  { settings, tags }: GhostData,
  site: OldSite,
  { tagPath, authorPath }: Routes,
  options: ReadOptions,
): Promise<BlogSite> {
  const { notes, folder, baseUrl } = options;
  const image = (address?: string) => (address ? { url: site.address(address) } : undefined);
  const menu = (name: string, json?: string): BlogMenu[] => {
    const items = parseJsonAs(json, navigation)?.map(({ label, url }) => ({
      label,
      url: site.link(url),
    }));
    return items?.length ? [{ name, items }] : [];
  };
  const declared = tags.flatMap((tag): DeclaredTag[] => {
    const { slug, name = slug, description, feature_image: picture = tag.image } = tag;
    if (!slug || !name || isInternal(tag) || !(description ?? picture)) return [];
    return [{ name, slug, description, image: image(picture) }];
  });
  const redirectsFile = await companionFile(path, /^redirects\.(?:json|ya?ml)$/, options);
  const { title, description, language, timeZone } = settings;
  return {
    type: 'site',
    settings: {
      title,
      description,
      language,
      timeZone: timeZone?.replace(/^Etc\/UTC$/, 'UTC'),
      logo: image(settings.logo),
      icon: image(settings.icon),
      tagPath,
      authorPath,
    },
    tags: declared,
    menus: [
      ...menu('primary', settings.navigation),
      ...menu('secondary', settings.secondaryNavigation),
    ],
    redirects: redirectsFile === undefined ? [] : await readRedirects(redirectsFile, notes),
    oldLocation: {
      urls: [],
      folders: foldersAround(path, folder),
      // An export does not name its site, so without --base-url any Ghost's file may be its own.
      ownsFile: ({ host, pathname }) =>
        OWN_FILE.test(pathname) && (baseUrl === undefined || host === 'storage.ghost.io'),
      originalsOf: ({ href }) => [href.replace(RESIZED, '')],
    },
  };
}

/** Reads `routes.yaml`, if it came with the export. */
export async function readRoutes(path: string, options: ReadOptions): Promise<Routes> {
  const file = await companionFile(path, /^routes\.ya?ml$/, options);
  const { collections, taxonomies } = routes.parse(file ? await readDataFile(file) : {});
  const all = Object.values(collections);
  if (all.some(({ filter }) => filter))
    options.notes.warn('routes.yaml', 'The addresses of a collection with a filter are not known');
  return {
    permalink: all.find(({ filter }) => !filter)?.permalink.replace(/\{(\w+)\}/g, ':$1'),
    tagPath: taxonomies.tag ?? '/tag/{slug}/',
    authorPath: taxonomies.author ?? '/author/{slug}/',
  };
}

/** Ghost gives these files separately. They count if they are beside the export, or in its archive. */
async function companionFile(
  path: string,
  name: RegExp,
  { folder }: ReadOptions,
): Promise<string | undefined> {
  if (folder !== undefined) return (await findFiles(folder, name))[0];
  const found = (await namesIn(dirname(path))).find((it) => name.test(it));
  return found && join(dirname(path), found);
}
