import { parseSlug, type Slug, slugStem } from '../../domain/slug.ts';
import type { ImportNotes } from '../blog-model.ts';

export interface SlugRequest {
  readonly slug: Slug;
  /** False if the source gave no slug, and this one was made from a title or a name. */
  readonly isGiven: boolean;
}

export function requestSlug(given: Slug | null, make: () => Slug): SlugRequest {
  return { slug: given ?? make(), isGiven: given !== null };
}

/** Allocates unique slugs for one table in memory, without a query for each slug. */
export class SlugAllocator {
  readonly #taken: Set<string>;
  /** Remembered so that ten thousand untitled posts do not each count up from 2. */
  readonly #lastSuffixes = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /** Takes the slug if it is free, and returns whether it was. */
  claim(slug: Slug): boolean {
    if (this.#taken.has(slug)) return false;
    this.#taken.add(slug);
    return true;
  }

  /**
   * Gives each request a slug, and warns of each given slug that was in use. Given slugs are claimed
   * first. Then `claimOthers` runs, and made slugs and slugs with a suffix are claimed last.
   */
  allocate<Request extends SlugRequest & { item: string }>(
    requests: readonly Request[],
    notes: ImportNotes,
    claimOthers?: () => void,
  ): [Request, Slug][] {
    const granted = new Set(requests.filter(({ isGiven, slug }) => isGiven && this.claim(slug)));
    claimOthers?.();
    return requests.map((request) => {
      const slug = granted.has(request) ? request.slug : this.#claimNearest(request.slug);
      if (request.isGiven && slug !== request.slug) {
        notes.warn(request.item, 'Its slug was in use', `"${request.slug}" is now "${slug}"`);
      }
      return [request, slug];
    });
  }

  /** Takes `wanted`, or else the first of `wanted-2`, `wanted-3` and so on that is free. */
  #claimNearest(wanted: Slug): Slug {
    const stem = slugStem(wanted);
    let slug = wanted;
    while (!this.claim(slug)) {
      const suffix = (this.#lastSuffixes.get(stem) ?? 1) + 1;
      this.#lastSuffixes.set(stem, suffix);
      slug = parseSlug(`${stem}-${suffix}`);
    }
    return slug;
  }
}
