import type { BlogAuthor, BlogReader } from '../blog-model.ts';
import { parseDate } from '../source/dates.ts';
import { distinctKeys } from '../source/distinct-keys.ts';
import { parseJson } from '../source/parse-json.ts';
import { peekText, readText } from '../source/text-file.ts';
import { parseGhostData, type UserRow } from './ghost-data.ts';
import { ghostPost } from './ghost-post.ts';
import { ghostSite, readRoutes } from './ghost-site.ts';
import { OldSite } from './old-site.ts';
import { looksLikeRedirects, readRedirects } from './redirects.ts';

export function looksLikeGhost(head: string): boolean {
  const hasEnvelope = /"db"\s*:\s*[[{]|"exported_on"\s*:/.test(head);
  const hasTables = /"data"\s*:\s*\{/.test(head) && /"(?:posts|tags|users)"\s*:\s*\[/.test(head);
  return /^\s*[[{]/.test(head) && (hasEnvelope || hasTables);
}

/** Reads the JSON export of any version of Ghost, or a file of its redirects. */
export const readGhost: BlogReader = async function* (path, options) {
  const { notes, baseUrl, onProgress } = options;
  if (looksLikeRedirects(await peekText(path))) {
    yield { type: 'site', settings: {}, redirects: await readRedirects(path, notes) };
    return;
  }
  const json = parseJson(await readText(path), path);
  const tables = parseGhostData(json, path, notes);
  const routes = await readRoutes(path, options);
  const permalinks = routes.permalink ?? tables.settings.permalinks;
  const site = new OldSite(baseUrl, { ...tables.settings, permalinks });
  yield await ghostSite(path, tables, site, routes, options);

  const writers = new Set(tables.posts.flatMap((post) => tables.authorIdsOf(post)));
  const authors = new Map<string | undefined, BlogAuthor>();
  for (const user of tables.users) {
    const author = ghostAuthor(user, site);
    if (user.status?.startsWith('invited') && !writers.has(user.id ?? '')) {
      notes.skip(`author "${author.name}"`, 'They were invited, and never joined');
      continue;
    }
    authors.set(user.id, author);
    yield author;
  }

  const withDistinctKey = distinctKeys();
  for (const [index, row] of tables.posts.entries()) {
    // Files written by other tools can give several posts one uuid.
    yield withDistinctKey(ghostPost(row, { tables, authors, site, notes }));
    onProgress?.((index + 1) / tables.posts.length);
  }
};

function ghostAuthor(user: UserRow, site: OldSite): BlogAuthor {
  const name = user.name ?? user.slug ?? '';
  const avatar = user.profile_image ?? user.image;
  const createdAt = parseDate(user.created_at);
  return {
    type: 'author',
    // The owner's id is 1 on most sites, so the id alone is not unique across sites.
    key: `ghost:author:${user.id}:${createdAt?.toISOString() ?? user.email ?? name}`,
    name,
    slug: user.slug,
    email: user.email,
    bio: user.bio,
    website: user.website,
    avatar: avatar === undefined ? undefined : { url: site.address(avatar) },
    createdAt,
    updatedAt: parseDate(user.updated_at),
  };
}
