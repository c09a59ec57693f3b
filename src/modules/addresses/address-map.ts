import { TAXONOMIES } from '../../domain/enums.ts';
import { groupBy } from '../../domain/group-by.ts';
import { isSamePath, type Site } from '../../domain/site.ts';
import type { Author } from '../authors/author.ts';
import type { Post } from '../posts/post.ts';
import type { Tag } from '../tags/tag.ts';
import type { Found, FoundPost, FoundTag } from './address-repository.ts';
import { nextPathOf, type RedirectRule, ruleFor } from './redirect-rule.ts';

interface Redirect {
  readonly url: string;
  readonly permanent: boolean;
}

export type Route = Post | Tag | Author | Redirect;

/** Something that a path leads to. `url` is its current address. */
type Match<Thing = Post | Tag | Author> = Found<Thing> & { readonly url: string };

export interface AddressCandidates {
  readonly posts: readonly FoundPost[];
  readonly tags?: readonly FoundTag[];
  readonly authors?: readonly Found<Author>[];
  /** By `fromPath`. */
  readonly rules?: ReadonlyMap<string, RedirectRule>;
}

/** Says where paths lead, from the rows that were read for them. Every path must come from `readPath`. */
export class AddressMap {
  readonly #posts: Index<FoundPost>;
  readonly #tags: Index<FoundTag>;
  readonly #authors: Index<Found<Author>>;
  readonly #rules: ReadonlyMap<string, RedirectRule>;
  readonly #destinations = new Map<RedirectRule, Redirect | null>();

  constructor(
    private readonly site: Site,
    { posts, tags = [], authors = [], rules = new Map() }: AddressCandidates,
  ) {
    this.#posts = indexByKey(posts);
    this.#tags = indexByKey(tags);
    this.#authors = indexByKey(authors);
    this.#rules = rules;
  }

  /** The public post that has or had the path. */
  postAt(path: string): Post | null {
    return currentOrFormerOf(this.#postsAt(path), path)?.thing ?? null;
  }

  /** The public thing whose current address the path is. */
  thingAt(path: string): Route | undefined {
    return currentOf(this.#matchesAt(path), path)?.thing;
  }

  routeOf(path: string): Route | null {
    const thing = this.thingAt(path);
    if (thing) return thing;
    const rule = ruleFor(path, this.#rules);
    const former = this.#matchesAt(path).find(({ isPublic }) => isPublic);
    return (
      (rule && this.destinationOf(rule)) ??
      (former ? { url: encode(former.url), permanent: true } : null)
    );
  }

  /** Follows a chain of rules. Null if it ends at something that the viewer may not see, or never ends. */
  destinationOf(first: RedirectRule): Redirect | null {
    const chain = new Set<RedirectRule>();
    let rule: RedirectRule | undefined = first;
    let end: Redirect | null = null;
    while (rule && !chain.has(rule) && !this.#destinations.has(rule)) {
      chain.add(rule);
      const path = nextPathOf(rule, this.site);
      const next = path === null || this.thingAt(path) ? undefined : ruleFor(path, this.#rules);
      if (!next) end = this.#targetOf(rule, path);
      rule = next;
    }
    if (rule) end = this.#destinations.get(rule) ?? null;
    // Destinations are remembered, so that listing every rule of a long chain takes linear time.
    for (const each of [...chain].reverse()) {
      end &&= { url: end.url, permanent: end.permanent && each.permanent };
      this.#destinations.set(each, end);
    }
    return end;
  }

  /** Where the last rule of a chain leads. A former address gives the current one. */
  #targetOf({ to }: RedirectRule, path: string | null): Redirect | null {
    const matches = path === null ? [] : this.#matchesAt(path);
    const found = path === null ? undefined : currentOrFormerOf(matches, path);
    if (found) {
      const suffix = (path?.startsWith('/?') ? /#.*/ : /[?#].*/).exec(to)?.[0] ?? '';
      return { url: encode(found.url + suffix), permanent: true };
    }
    const isHidden = matches.length > 0 && !matches.some(({ isVisible }) => isVisible);
    return isHidden ? null : { url: encode(this.site.absolute(to)), permanent: true };
  }

  /** Lists posts, pages, tags and authors, in that order. */
  #matchesAt(path: string): Match[] {
    const { site } = this;
    const tags = TAXONOMIES.flatMap((kind) =>
      site
        .slugsAt(path, [kind])
        .flatMap(this.#tags)
        .filter(({ taxonomy }) => taxonomy === kind),
    );
    return [
      ...this.#postsAt(path),
      ...tags.map((found) => ({ ...found, url: site.tagUrlOf(found.thing) })),
      ...site
        .slugsAt(path, ['AUTHOR'])
        .flatMap(this.#authors)
        .map((found) => ({ ...found, url: site.authorUrlOf(found.thing.slug) })),
    ];
  }

  #postsAt(path: string): Match<Post>[] {
    const { site } = this;
    const hadPath = ({ key: slug, thing: post, formerDates }: FoundPost) => {
      const dates = [post.date, ...formerDates.map((time) => new Date(time))];
      // The date that a hidden post will get is not known yet, so any date counts as its address.
      return !post.isPublic || site.hasHadPath(path, { kind: post.kind, slug }, dates);
    };
    const bySlug = (['POST', 'PAGE'] as const).flatMap((kind) =>
      site
        .slugsAt(path, [kind])
        .flatMap(this.#posts)
        .filter((found) => found.thing.kind === kind && hadPath(found)),
    );
    return [...bySlug, ...this.#posts(path)].map((found) => ({
      ...found,
      url: site.urlOf(found.thing),
    }));
  }
}

type Index<Item> = (key: string) => readonly Item[];

function indexByKey<Item extends { readonly key: string }>(items: readonly Item[]): Index<Item> {
  const groups = groupBy(items, ({ key }) => key);
  return (key) => groups.get(key) ?? [];
}

/** The public match whose current address is `path`. */
function currentOf<Thing>(
  matches: readonly Match<Thing>[],
  path: string,
): Match<Thing> | undefined {
  return matches.find(({ isPublic, url }) => isPublic && isSamePath(url, path));
}

/** Like `currentOf`, but falls back to a public match that once had the address. */
function currentOrFormerOf<Thing>(
  matches: readonly Match<Thing>[],
  path: string,
): Match<Thing> | undefined {
  return currentOf(matches, path) ?? matches.find(({ isPublic }) => isPublic);
}

/** A front end puts the address into a `Location` header, which takes only ASCII. */
function encode(url: string): string {
  return /[^!-~]/.test(url) ? new URL(url).href : url;
}
