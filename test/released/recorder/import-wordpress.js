import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { drawPicture } from './add-uploads.js';

export const WORDPRESS_EXPORT = join(import.meta.dirname, 'wordpress.xml');

/** Imports one post with its old addresses, its picture and a comment. */
export async function importWordPress(blog) {
  const uploads = join(blog.folder, 'uploads');
  mkdirSync(join(uploads, '2019/05'), { recursive: true });
  await drawPicture('green').toFile(join(uploads, '2019/05/ferry.png'));
  await blog.run('import', WORDPRESS_EXPORT, '--media-dir', uploads);
}
