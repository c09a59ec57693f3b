import type { PostKind } from '../../domain/enums.ts';
import type { Document } from './documents.ts';
import { POSTS_FOLDER } from './old-site.ts';
import { writtenDates } from './publication.ts';

const PAGES_FOLDER = /^_?(?:pages?|tabs)$/i;
const USUAL_PAGE = /^(?:about(?:-?me)?|contact|privacy(?:-policy)?|imprint|now|uses|cv|resume)$/i;

/** Whether the site has a folder for posts. If so, a file outside it is probably a page. */
export function hasPostsFolder(documents: readonly Document[]): boolean {
  return documents.some(({ folders }) =>
    folders.some((name) => POSTS_FOLDER.test(name) && !/draft/i.test(name)),
  );
}

/** Decides between post and page by the front matter, then by the folder, then by the date. */
export function postKind(document: Document, siteHasPostsFolder: boolean): PostKind {
  const { fields, folders, name, day } = document;
  const declared = fields
    .texts('type', 'layout')
    .map((value) => value.replace(/^.*\/|\.\w+$/g, '').toLowerCase());
  if (folders.includes('_posts')) return 'POST';
  if (declared[0] === 'page') return 'PAGE';

  const folder = folders.findLast((each) => POSTS_FOLDER.test(each) || PAGES_FOLDER.test(each));
  if (folder !== undefined) return PAGES_FOLDER.test(folder) ? 'PAGE' : 'POST';
  if (day !== undefined || declared.includes('post')) return 'POST';
  if (folders.length === 0 && (siteHasPostsFolder || USUAL_PAGE.test(name))) return 'PAGE';
  return siteHasPostsFolder && writtenDates(document).length === 0 ? 'PAGE' : 'POST';
}
