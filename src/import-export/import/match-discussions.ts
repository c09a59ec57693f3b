import type { Site } from '../../domain/site.ts';
import { type Slug, spellingsOf } from '../../domain/slug.ts';
import { oldPathOf, spellingsOfPath, withoutPageFile } from '../old-paths.ts';
import { nearestSlug } from './import-normalizer.ts';
import type { ImportRepository } from './import-repository.ts';

/**
 * Finds the post for each address: by the post's address before an import, by its current address,
 * or by a slug that equals the address's last segment. Drafts are matched too.
 */
export async function matchDiscussions(
  addresses: readonly string[],
  site: Site,
  repository: ImportRepository,
): Promise<Map<string, number | undefined>> {
  if (addresses.length === 0) return new Map();
  const lookups = addresses.map((address) => ({ address, ...candidatesFor(address, site) }));
  const byPath = await repository.postIdsByOldPath(lookups.flatMap(({ paths }) => paths));
  const bySlug = await repository.postIdsBySlug(lookups.flatMap(({ slugs }) => slugs));
  return new Map(
    lookups.map(({ address, paths, slugs }) => {
      const ids = [...paths.map((path) => byPath.get(path)), ...slugs.map((it) => bySlug.get(it))];
      return [address, ids.find((id) => id !== undefined)];
    }),
  );
}

function candidatesFor(address: string, site: Site): { paths: string[]; slugs: Slug[] } {
  // Some sites gave Disqus addresses with no scheme, or with the `file:` scheme.
  const path = oldPathOf(address.replace(/^(?:[a-z][\w+.-]*:)?\/\//i, 'https://'));
  if (path === null) return { paths: [], slugs: [] };
  if (path.startsWith('/?')) return { paths: [path], slugs: [] };

  const bare = withoutPageFile(path);
  if (bare === '') return { paths: [], slugs: [] };
  const lastSegment = bare.slice(bare.lastIndexOf('/') + 1);
  const fromSegment = /[\p{L}\p{N}]/u.test(lastSegment)
    ? spellingsOf(nearestSlug(lastSegment))
    : [];
  return {
    paths: spellingsOfPath(path),
    slugs: [...site.slugsAt(path), ...site.slugsAt(bare), ...fromSegment],
  };
}
