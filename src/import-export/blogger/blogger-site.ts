import { basename, dirname, join } from 'node:path';
import { percentDecode } from '../../domain/web-url.ts';
import type { BlogSite, FindFile } from '../blog-model.ts';
import { readCsv } from '../source/csv.ts';
import { findFiles, isFolder, namesIn } from '../source/folder-files.ts';

/** A blog's settings, by their names in lower case, such as `blog_name`. */
export type Settings = Partial<Record<string, string>>;

/** As in `/s320/a.jpg`, `/w400-h300/a.jpg` and `/img/a/ID=s320`. */
const SIZE = /(?<=\/)[swh]\d+(?:-[\w-]{1,30})?(?=\/[^/]*$)|(?<==)[swh]\d+(?:-[\w-]{1,30})?$/;
const GOOGLE_HOST = /\.(?:blogspot|blogger|googleusercontent|ggpht)\.com$/;

/** Takeout has the settings in a file beside the feed. */
export async function readSettingsBeside(feed: string): Promise<Settings | undefined> {
  if (!(await namesIn(dirname(feed))).includes('settings.csv')) return undefined;
  return (await readCsv(join(dirname(feed), 'settings.csv'), 'blog_name'))[0];
}

export function urlOf(settings: Settings | undefined): string | undefined {
  return settings?.blog_subdomain && `https://${settings.blog_subdomain}.blogspot.com`;
}

/** Knows which names belong to more than one of a blog's pictures, as `image.png` often does. */
export class PictureNames {
  readonly #addresses = new Map<string, string>();
  readonly shared = new Set<string>();

  addFrom(html: string): void {
    for (const [, address = ''] of html.matchAll(/<img\s[^<>]{0,2000}?src="([^"<>]+)"/g)) {
      const path = pathOfPicture(address)?.replace(SIZE, '');
      if (path === undefined) continue;
      const name = nameOf(path);
      if ((this.#addresses.get(name) ?? path) !== path) this.shared.add(name);
      this.#addresses.set(name, path);
    }
  }
}

/** `feed` is the path of the export, and `url` the blog's address in it. */
export async function bloggerSite(
  feed: string,
  settings: Settings,
  url: string | undefined,
  pictures: PictureNames,
): Promise<BlogSite> {
  return {
    type: 'site',
    settings: {
      title: settings.blog_name,
      description: settings.blog_description,
      language: settings.blog_locale?.replaceAll('_', '-'),
      timeZone: settings.blog_time_zone,
    },
    oldLocation: {
      urls: [url, urlOf(settings)].flatMap((it) => it ?? []),
      // Google has served Blogger's pictures from many hosts.
      ownsFile: (_url, use) => use === 'picture',
      originalsOf: ({ href }) => [href.replace(SIZE, 's0'), href.replace(SIZE, 's1600')],
      findFile: await albumFinder(feed, pictures),
    },
  };
}

/** Takeout has the pictures in `Albums`, beside `Blogs`, under nothing but their names. */
async function albumFinder(feed: string, pictures: PictureNames): Promise<FindFile | undefined> {
  const blogs = dirname(dirname(feed));
  const albums = join(dirname(blogs), 'Albums');
  if (basename(blogs) !== 'Blogs' || !isFolder(albums)) return undefined;
  const byName = new Map<string, string | undefined>();
  // The album of another blog may be private.
  const hasOtherBlogs = (await namesIn(blogs)).filter((it) => isFolder(join(blogs, it))).length > 1;
  const own = hasOtherBlogs ? join(albums, basename(dirname(feed))) : albums;
  for (const path of await findFiles(own, /(?<!\.json)$/)) {
    // Of several pictures with one name, the later ones are `a(1).jpg` and so on. Nothing says which is which.
    const name = basename(path)
      .replace(/\(\d+\)(?=\.\w+$)/, '')
      .normalize();
    byName.set(name, byName.has(name) ? undefined : path);
  }
  return (address) => {
    const name = nameOf(pathOfPicture(address) ?? '');
    if (pictures.shared.has(name)) return undefined;
    return byName.get(name) ?? byName.get(name.replaceAll('+', ' '));
  };
}

/** Undefined unless Google served the picture. */
function pathOfPicture(address: string): string | undefined {
  const url = URL.parse(address, 'https://any.invalid');
  return url && (GOOGLE_HOST.test(url.host) || SIZE.test(url.pathname)) ? url.pathname : undefined;
}

/** Blogger has encoded names twice, and a space as `+`. */
function nameOf(path: string): string {
  return percentDecode(percentDecode(path.split('/').at(-1) ?? '')).normalize();
}
