import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { packageFile } from '../../platform/system/package-files.ts';

const FOLDER = 'dist/admin';

const TYPES: Readonly<Record<string, string>> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
};

interface Asset {
  readonly type: string;
  readonly bytes: Buffer;
  /** Whether its name has a hash of its bytes. */
  readonly isImmutable: boolean;
}

/** The names of the files that the page itself refers to. */
export interface Entry {
  readonly script: string;
  readonly style: string;
  readonly icon: string;
}

/** The built files of the admin. Each is read at its first request. */
export class AdminAssets {
  readonly #read = new Map<string, Asset>();

  async entry(): Promise<Entry> {
    const names = await readdir(packageFile(FOLDER));
    const find = (pattern: RegExp) => {
      const name = names.find((it) => pattern.test(it));
      if (!name) throw new Error(`${FOLDER} has no file like ${pattern}. Run "npm run build".`);
      return name;
    };
    return { script: find(/^main-.*\.js$/), style: find(/^main-.*\.css$/), icon: find(/^icon-/) };
  }

  /** Only a name that the folder lists is read, so no request reaches another file. */
  async find(name: string): Promise<Asset | null> {
    const known = this.#read.get(name);
    if (known) return known;
    const type = TYPES[extname(name)];
    if (!type || !(await readdir(packageFile(FOLDER))).includes(name)) return null;
    const bytes = await readFile(packageFile(`${FOLDER}/${name}`));
    const asset = { type, bytes, isImmutable: name !== 'licenses.txt' };
    this.#read.set(name, asset);
    return asset;
  }
}
