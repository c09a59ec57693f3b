import { join } from 'node:path';
import { UPLOAD_KEY } from '../../domain/upload-address.ts';
import { percentDecode } from '../../domain/web-url.ts';
import { fileWithin } from '../source/folder-files.ts';

const MAX_SEGMENTS = 30;
const YEAR = /^(?:19|20)\d\d$/;

/**
 * Finds a file by the end of its address, and prefers the longest match. So for
 * `/wp-content/uploads/2021/05/a.png`, a folder may be the site's root, `wp-content` or `uploads`.
 */
export function findInFolders(url: URL, folders: readonly string[]): string | undefined {
  const segments = url.pathname.split('/').filter(Boolean).slice(-MAX_SEGMENTS).map(percentDecode);
  const hasUploadKey = segments.some((segment) => UPLOAD_KEY.test(segment));
  for (const [start, segment] of segments.entries()) {
    for (const folder of folders) {
      const file = fileWithin(folder, join(folder, ...segments.slice(start)));
      if (file) return file;
    }
    // Uploads are filed by date, and those of different months often have the same name.
    // A key identifies a file by itself, so a year before it is only part of a post's address.
    if (YEAR.test(segment) && !hasUploadKey) break;
  }
  return undefined;
}
