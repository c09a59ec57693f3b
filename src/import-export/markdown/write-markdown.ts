import { posix } from 'node:path';
import { TimeZone } from '../../domain/time-zone.ts';
import { readUploadAddress } from '../../domain/upload-address.ts';
import type { BlogExport, ExportedPost } from '../blog-model.ts';
import { replaceAddresses } from '../source/body-addresses.ts';
import { exportedFile } from './exported-file.ts';

/** At four bytes per character, a 255-byte name has room for a date, a number and the extension. */
const MAX_NAME_CHARACTERS = 50;
/** Windows reserves some of these names for devices, and generators treat the others specially. */
const RESERVED_NAME = /^(?:con|prn|aux|nul|(?:com|lpt)\p{N}|index|404|readme.*|)$/u;

/**
 * Yields one file for each post and page. Each path is relative, uses `/`, and is safe and unique
 * on any file system. Comments, revisions and author profiles are not written. With `mediaFolder`, which is
 * relative to the export's own folder, posts name the files there in place of uploads.
 */
export async function* writeMarkdown(
  blog: BlogExport,
  mediaFolder?: string,
): AsyncIterable<{ path: string; text: string }> {
  const authors = new Map(blog.authors.map((author) => [author.key, author]));
  const zone = new TimeZone(blog.site.timeZone);
  const uploads = new Map(blog.site.uploads?.map(({ key, path }) => [key, path]));
  const copyOf = (address: string) => {
    const { key = '', suffix = '' } = readUploadAddress(address) ?? {};
    const path = mediaFolder === undefined ? undefined : uploads.get(key);
    // Every file is one folder deep.
    return (
      path &&
      posix.join('..', mediaFolder?.split('/').map(encodeURIComponent).join('/') ?? '', path) +
        suffix
    );
  };
  const taken = new Set<string>();
  for await (const post of blog.posts) {
    const stem = pathStem(post, zone);
    let path = `${stem}.md`;
    for (let number = 2; taken.has(foldPath(path)); number++) path = `${stem}-${number}.md`;
    taken.add(foldPath(path));
    const { coverImage: cover } = post;
    const content = mediaFolder === undefined ? post.content : replaceAddresses(post, copyOf);
    const coverImage = cover && { ...cover, url: copyOf(cover.url) ?? cover.url };
    yield {
      path,
      text: exportedFile({ ...post, content, coverImage }, authors.get(post.authorKey ?? '')),
    };
  }
}

function pathStem({ slug, kind, publishedAt }: ExportedPost, zone: TimeZone): string {
  const lowerCase = slug.toLowerCase().normalize();
  const words = lowerCase.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const name = [...words.join('-')].slice(0, MAX_NAME_CHARACTERS).join('');
  const safeName = RESERVED_NAME.test(name) ? `${kind.toLowerCase()}-${name}` : name;
  if (kind === 'PAGE') return `pages/${safeName}`;
  return `posts/${publishedAt ? `${zone.localTime(publishedAt).slice(0, 10)}-` : ''}${safeName}`;
}

/** Normalizes the differences that some file systems ignore, such as case and ß versus ss. */
function foldPath(path: string): string {
  return path.normalize('NFKD').toUpperCase().toLowerCase();
}
