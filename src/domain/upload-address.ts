/** Which upload an address names. Only the library can say whether that upload exists. */
interface UploadAddress {
  readonly key: string;
  /** Set in the address of a resized copy. */
  readonly width: number | null;
  /** The query and the fragment, such as `#page=2`. */
  readonly suffix: string;
}

// Posts hold these addresses, so their form can never change.
const ADDRESS = /^[^?#]*\/media\/([\da-f]{32})\/(?:w(\d{1,4})\/)?[^/?#]*([?#].*)?$/;
const KEYS = /\/media\/([\da-f]{32})\//g;

export function uploadPath(key: string, width: number | null, name: string): string {
  return `/media/${key}/${width === null ? '' : `w${width}/`}${name}`;
}

/** Accepts any origin and any sub-path, since both change with `PUBLIC_URL`. */
export function readUploadAddress(address: string): UploadAddress | null {
  const [, key, width, suffix = ''] = ADDRESS.exec(address) ?? [];
  return key ? { key, width: width ? Number(width) : null, suffix } : null;
}

/** The distinct keys of the upload addresses in the texts. The uploads need not exist. */
export function uploadKeysIn(texts: readonly (string | null | undefined)[]): string[] {
  const keys = new Set<string>();
  for (const text of texts) {
    if (!text?.includes('/media/')) continue;
    for (const [, key = ''] of text.matchAll(KEYS)) keys.add(key);
  }
  return [...keys];
}

/** Matches an upload's key, and nothing around it. */
export const UPLOAD_KEY = /^[\da-f]{32}$/;
