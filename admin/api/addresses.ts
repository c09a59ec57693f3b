import { readUploadAddress, uploadPath } from '../../src/domain/upload-address.ts';

/** The server's address as this browser reaches it, with any sub-path and no last slash. */
export const SERVER_URL = new URL('../..', import.meta.url).href.replace(/\/$/, '');

/** The path of the admin, such as `/blog/admin`. */
export const ADMIN_PATH = new URL(`${SERVER_URL}/admin`).pathname;

/**
 * The address at which the admin may load an upload. Null for any other file, because the admin
 * calls no other host. An upload's own address can name another, such as `PUBLIC_URL`.
 */
export function loadableUrl(address: string): string | null {
  const upload = readUploadAddress(address);
  const name = /([^/?#]*)(?:[?#]|$)/.exec(address)?.[1] ?? '';
  return upload && SERVER_URL + uploadPath(upload.key, upload.width, name);
}
