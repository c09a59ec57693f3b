import { readUploadAddress } from '../../domain/upload-address.ts';
import { extensionOf, typeByName } from '../../modules/media/formats/file-types.ts';
import type { AddressUse, FindFile } from '../blog-model.ts';
import type { ImportReport } from '../import/import-report.ts';
import type { OldAddresses } from '../old-addresses.ts';
import type { FileImporter, Outcome } from './file-importer.ts';
import { findInFolders } from './find-in-folders.ts';

/** An address in a post or a profile. */
export interface Reference {
  /** As it is written. */
  readonly address: string;
  readonly url: URL;
  readonly use: AddressUse;
}

/** What has the references. `item` names it in the report. */
export interface Referrer {
  readonly item: string;
  readonly findFile?: FindFile;
}

export interface FileSources {
  readonly mediaDir?: string;
  readonly downloadsMedia?: boolean;
}

/** A link with one of these endings is to a file, though the library does not take it. */
const OTHER_DOWNLOAD =
  /^(?:zip|gz|tgz|bz2|xz|rar|tar|docx?|xlsx?|pptx?|od[tsp]|rtf|txt|csv|epub|mobi|exe|msi|dmg|apk|jar|psd|bmp|tiff?|heic|avi|wmv|flv|swf|mkv|mpe?g|gpx|km[lz])$/;

/** In a folder for files, any extension but a page's marks a file. Elsewhere, `vue.js` may be a slug. */
const IN_FILE_FOLDER =
  /\/(?:uploads?|files?|media|assets|downloads?|static|attachments)\/.*\.(?!(?:s?html?|php|aspx?|\d+)$)\w{1,10}$/i;

function isOtherDownload({ pathname }: URL): boolean {
  if (typeByName(pathname)) return false;
  return OTHER_DOWNLOAD.test(extensionOf(pathname) ?? '') || IN_FILE_FOLDER.test(pathname);
}

/** Finds the file behind each address of the old site, and keeps count of those that stay elsewhere. */
export class FileResolver {
  /** The keys of the uploads that it has found or added. */
  readonly keys = new Set<string>();
  readonly onOldSite = new Set<string>();
  readonly onOtherSites = new Set<string>();
  /** The old site's files that the library does not take. */
  readonly ofOtherTypes = new Set<string>();
  /** Whether a file can be downloaded only once `--base-url` says where the old site is. */
  needsBaseUrl = false;
  readonly #folders: readonly string[];

  constructor(
    private readonly old: OldAddresses,
    private readonly files: FileImporter,
    private readonly sources: FileSources,
    private readonly report: ImportReport,
  ) {
    const { mediaDir } = sources;
    this.#folders = [
      ...(mediaDir === undefined ? [] : [mediaDir]),
      ...(old.location.folders ?? []),
    ];
  }

  /** Picks the references to files, and leaves those to pages. A link to a picture's full size counts as a picture. */
  pickFiles(references: readonly Reference[]): Reference[] {
    const pictures = references.filter(({ use }) => use === 'picture');
    const originals = new Set(pictures.map(({ url }) => this.#originalOf(url)));
    return references.flatMap((reference) => {
      const { url, use } = reference;
      if (use !== 'link') return reference;
      if (originals.has(this.#originalOf(url))) return { ...reference, use: 'picture' };
      return (typeByName(url.pathname) ?? isOtherDownload(url)) ? reference : [];
    });
  }

  /** Returns the address of the file's copy in the library, or undefined if it stays where it is. */
  async resolve(reference: Reference, referrer: Referrer): Promise<string | undefined> {
    const { address, url, use } = reference;
    const { findFile = this.old.location.findFile, item } = referrer;
    const path = findFile?.(address);
    if (path === undefined && !this.old.ownsFile(url, use)) {
      if (use !== 'picture') return undefined;
      this.onOtherSites.add(url.href);
      if (this.sources.downloadsMedia)
        this.report.skip(item, 'A picture is on another site, so its address stays', address);
      return undefined;
    }
    if (use === 'link' && isOtherDownload(url)) {
      this.ofOtherTypes.add(url.href);
      this.report.skip(item, 'The library takes no file of this type, so its link stays', address);
      return undefined;
    }

    const outcome = await (path === undefined ? this.#search(url) : this.files.fromPath(path));
    if (outcome && 'key' in outcome) {
      this.keys.add(outcome.key);
      return outcome.path + url.hash;
    }
    this.onOldSite.add(path ?? this.#originalOf(url));
    this.needsBaseUrl ||= path === undefined && this.old.downloadUrlsFor(url).length === 0;
    if (outcome) this.report.skip(item, outcome.reason, `${address}: ${outcome.cause}`);
    // If there was nowhere to look, the report's last lines give the number of files instead.
    else if (findFile || this.sources.mediaDir !== undefined || this.sources.downloadsMedia)
      this.report.skip(item, 'A file was not found, so its address stays', address);
    return undefined;
  }

  /** Looks in the folders, and then on the old site. Returns the first success, or else the last failure. */
  async #search(url: URL): Promise<Outcome | undefined> {
    const candidates = this.old.candidatesFor(url);
    let outcome: Outcome | undefined;
    for (const candidate of candidates) {
      const path = findInFolders(candidate, this.#folders);
      if (path !== undefined) outcome = await this.files.fromPath(path);
      if (outcome && 'key' in outcome) return outcome;
    }
    if (!this.sources.downloadsMedia) return outcome;
    for (const candidate of candidates) {
      const failures: Outcome[] = [];
      for (const place of this.old.downloadUrlsFor(candidate)) {
        const attempt = await this.files.fromUrl(place);
        if ('key' in attempt) return attempt;
        failures.push(attempt);
      }
      outcome = failures[0] ?? outcome;
    }
    return outcome;
  }

  #originalOf(url: URL): string {
    return readUploadAddress(url.pathname)?.key ?? (this.old.candidatesFor(url)[0] ?? url).href;
  }
}
