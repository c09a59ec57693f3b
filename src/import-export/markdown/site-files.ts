import { basename, dirname, join, posix, relative, sep } from 'node:path';
import { groupBy } from '../../domain/group-by.ts';
import { percentDecode } from '../../domain/web-url.ts';
import { typeByName } from '../../modules/media/formats/file-types.ts';
import type { FindFile } from '../blog-model.ts';
import type { OldAddresses } from '../old-addresses.ts';
import { fileWithin, findFiles, isWithin } from '../source/folder-files.ts';
import type { OldSite } from './old-site.ts';

/** The generators publish what is in these as it is, or look for pictures there. */
const PUBLISHED_FOLDERS = ['', 'static', 'public', 'assets', 'src'];
const ASSETS = /^(?:(?:src|source)[/\\])?_?(?:assets|static|public|images?|img|media|uploads)[/\\]/;
/** Astro's aliases for `src`, as in `@/assets/a.png`, `~/assets/a.png` and `@assets/a.png`. */
const SOURCE_ALIAS = /^[~@]\/?/;

/** Finds the files that posts name, among the site's own. It never gives one outside the site. */
export class SiteFiles {
  private constructor(
    private readonly site: OldSite,
    private readonly old: OldAddresses,
    private readonly byName: ReadonlyMap<string, readonly string[]>,
  ) {}

  static async of(site: OldSite, old: OldAddresses): Promise<SiteFiles> {
    // Without a configuration, the folder above a file could be a whole home folder.
    const paths = site.isConfigured ? await findFiles(site.root, /\.\w{3,4}$/) : [];
    return new SiteFiles(
      site,
      old,
      groupBy(paths.filter(typeByName), (path) => basename(path).normalize()),
    );
  }

  /** `source` is the path of a post's file, and `page` its address on the old site. */
  finderFor(source?: string, page?: string): FindFile {
    return (address) => {
      const url = this.old.resolve(address, page);
      if (!url || !this.old.ownsPage(url)) return undefined;
      const written = address
        .trim()
        .replace(/[?#].*/s, '')
        .replaceAll('\\', '/');
      const path = percentDecode(url.pathname);
      const isRelative = !/^(?:[a-z]+:|\/)/i.test(written);
      const decoded = percentDecode(written);
      const belowPage = page && path.startsWith(page) ? [path.slice(page.length)] : [];
      const names = isRelative ? [decoded, written] : belowPage;
      const candidates = [
        ...(source === undefined ? [] : names.flatMap((name) => besidePost(source, name))),
        ...this.#published(path),
        ...(isRelative ? this.#published(`/${decoded.replace(SOURCE_ALIAS, 'src/')}`) : []),
      ];
      for (const candidate of candidates) {
        const file = fileWithin(this.site.root, candidate);
        if (file && this.#isOfSite(file)) return file;
      }
      return this.#endingIn(
        isRelative && !written.startsWith('..')
          ? posix.join('/', decoded)
          : this.old.withoutBasePath(path),
      );
    };
  }

  /** A guessed root may be a home folder, as for `~/blog`, so only its folders for assets count. */
  #isOfSite(file: string): boolean {
    const { givenFolder } = this.site;
    return givenFolder === undefined || isWithin(file, givenFolder) || this.#isAsset(file);
  }

  #isAsset(file: string): boolean {
    return ASSETS.test(relative(this.site.root, file));
  }

  #published(path: string): string[] {
    const { root, contentRoot } = this.site;
    const folders = [contentRoot, ...PUBLISHED_FOLDERS.map((name) => join(root, name))];
    return [...new Set([this.old.withoutBasePath(path), path])].flatMap((it) =>
      folders.map((folder) => join(folder, it)),
    );
  }

  /**
   * A build may copy any folder to any address, and a theme may add a folder to a bare name. So a file
   * counts if it alone has the end of the address. For a bare name, it must be among the site's assets.
   * A file in another post's own folder does not count, since that post may be a draft.
   */
  #endingIn(path: string): string | undefined {
    const ending = path.normalize().replaceAll('/', sep);
    const { root, contentRoot } = this.site;
    const isOfPost = (folder: string) =>
      !isWithin(contentRoot, folder) &&
      [join(folder, 'index.md'), join(folder, 'index.mdx'), `${folder}.md`].some((it) =>
        fileWithin(root, it),
      );
    const [only, other] = (this.byName.get(basename(ending)) ?? []).filter(
      (file) =>
        file.normalize().endsWith(ending) &&
        (path.lastIndexOf('/') > 0 || this.#isAsset(file)) &&
        !isOfPost(file.normalize().slice(0, -ending.length)),
    );
    return other ? undefined : only;
  }
}

/** A file is in its post's folder or, in Hexo, in a folder with the post's name. */
function besidePost(source: string, name: string): string[] {
  return [join(dirname(source), name), join(source.replace(/\.\w+$/, ''), name)];
}
