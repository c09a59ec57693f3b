import { parseSlug, type Slug, slugStem } from '../../domain/slug.ts';

/** The slugs of one table, for giving out many new ones without asking the database about each. */
export class FreeSlugs {
  readonly #taken: Set<string>;
  /** So that ten thousand untitled posts do not each count up from 2. */
  readonly #lastSuffixes = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /** Takes the slug if it is free, and says whether it was. */
  claim(slug: Slug): boolean {
    if (this.#taken.has(slug)) return false;
    this.#taken.add(slug);
    return true;
  }

  /** Takes `wanted`, or else the first of `wanted-2`, `wanted-3` and so on that is free. */
  claimNearest(wanted: Slug): Slug {
    const stem = slugStem(wanted);
    let slug = wanted;
    while (!this.claim(slug)) {
      const suffix = (this.#lastSuffixes.get(stem) ?? 1) + 1;
      this.#lastSuffixes.set(stem, suffix);
      slug = parseSlug(`${stem}-${suffix}`);
    }
    return slug;
  }

  /**
   * Gives each its slug. One that the source gives wins over one that was made for want of it, and
   * over any that has a suffix added. `meanwhile` can claim slugs that rank between the two.
   */
  shareOut<Wish extends SlugWish>(wishes: readonly Wish[], meanwhile?: () => void): [Wish, Slug][] {
    const granted = new Set(wishes.filter((wish) => wish.isGiven && this.claim(wish.slug)));
    meanwhile?.();
    return wishes.map((wish) => [
      wish,
      granted.has(wish) ? wish.slug : this.claimNearest(wish.slug),
    ]);
  }
}

export interface SlugWish {
  readonly slug: Slug;
  /** False if the slug was made from a title or a name. */
  readonly isGiven: boolean;
}

export function wishFor(given: Slug | null, make: () => Slug): SlugWish {
  return { slug: given ?? make(), isGiven: given !== null };
}
