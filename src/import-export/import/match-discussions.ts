import type { Site } from '../../domain/site.ts';
import type { Slug } from '../../domain/slug.ts';
import { oldPathOf } from '../old-paths.ts';
import { nearestSlug } from './import-normalizer.ts';
import type { ImportRepository } from './import-repository.ts';

const PAGE_FILE = /(?:\/index)?\.html?$/;

/**
 * For each address, the id of the post that was shown there before an import, or is shown there
 * now, or has its last segment as a slug. Drafts count too.
 */
export async function matchDiscussions(
  addresses: readonly string[],
  site: Site,
  repository: ImportRepository,
): Promise<Map<string, number | undefined>> {
  if (addresses.length === 0) return new Map();
  const clues = addresses.map((address) => ({ address, ...cluesIn(address, site) }));
  const byPath = await repository.postIdsByOldPath(clues.flatMap(({ paths }) => paths));
  const bySlug = await repository.postIdsBySlug(clues.flatMap(({ slugs }) => slugs));
  return new Map(
    clues.map(({ address, paths, slugs }) => {
      const ids = [...paths.map((path) => byPath.get(path)), ...slugs.map((it) => bySlug.get(it))];
      return [address, ids.find((id) => id !== undefined)];
    }),
  );
}

function cluesIn(address: string, site: Site): { paths: string[]; slugs: Slug[] } {
  // Some sites gave Disqus addresses with no scheme, or with that of a local file.
  const path = oldPathOf(address.replace(/^(?:[a-z][\w+.-]*:)?\/\//i, 'https://'));
  if (path === null) return { paths: [], slugs: [] };
  if (path.startsWith('/?')) return { paths: [path], slugs: [] };

  const bare = path.replace(PAGE_FILE, '');
  if (bare === '') return { paths: [], slugs: [] };
  const lastSegment = bare.slice(bare.lastIndexOf('/') + 1);
  const fromSegment = /[\p{L}\p{N}]/u.test(lastSegment) ? [nearestSlug(lastSegment)] : [];
  return {
    paths: [path, bare, `${bare}.html`, `${bare}/index.html`],
    slugs: [...site.slugsAt(path), ...site.slugsAt(bare), ...fromSegment],
  };
}
